#pragma once

#include "elliptic/writer.h"

namespace risch::elliptic {

/// top/bottom = scale * value^2, for two lines, with a constant scale and without a new radical.
struct ratio_root {
    product value;
    element scale;
    /// If it is given, the value is its tangent. It is linear in the angle of the chart.
    std::optional<angle> arc = std::nullopt;
};

[[nodiscard]] std::optional<ratio_root> root_of_ratio(const context& site, const form& given,
                                                      const polynomial& top,
                                                      const polynomial& bottom);

/// The same if the value is the tangent of an angle; else none.
[[nodiscard]] std::optional<ratio_root> tangent_of_ratio(algebra& field, const form& given,
                                                         const polynomial& top,
                                                         const polynomial& bottom);

/// The value, if it is a rational function of x with a pole.
[[nodiscard]] std::optional<polynomial_fraction>
as_fraction_of_x(algebra& field, const root_curve& curve, const ratio_root& root);

} // namespace risch::elliptic
