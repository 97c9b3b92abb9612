#pragma once

#include "catalog/record.h"

/// What the special cases of the incomplete gamma function share.
namespace risch {

/// gamma_upper(a,z) * exp(z) * z^(1-a), for large z in any direction.
[[nodiscard]] ex gamma_tail(const ex& a, const ex& z, approach& way);

/// An odd entire integral f with the sign of its argument, and with f(I*y) = I*turned(y).
void describe_odd_integral(function_record& f, ex (*turned)(const ex& y));

[[nodiscard]] inline bool is_negative_number(const ex& z) {
    return is_exactly_a<numeric>(z) && z.info(info_flags::negative);
}

} // namespace risch
