#pragma once

#include "hyperlog/engine/points.h"
#include "hyperlog/engine/quadratic_number.h"

#include <array>

namespace risch::hyperlog::engine {

/// The roots of quadratics in the last variable. A square root is a variable like the others, for
/// an identity that holds for all its values holds for the right one.
class radical_table {
public:
    explicit radical_table(point_table& points) : points_(points), field_(points.field()) {}

    /// base = scale * the product of two linear polynomials. At the root of the first the slope of
    /// the base is positive, if the discriminant is and if squares are kept under the root.
    struct splitting {
        std::array<id, 2> linear;
        fraction scale;
    };
    [[nodiscard]] const splitting& split(id base, variable v, bool keeps_squares = false);

    [[nodiscard]] const std::map<variable, fraction>& radicands() const { return radicands_; }
    /// With no root in the denominator, and none squared.
    [[nodiscard]] fraction rationalised(fraction f);
    /// The value of a point that is a number in a field of fourth or sixth roots of unity.
    [[nodiscard]] std::optional<quadratic_number> number(id point);

private:
    fraction square_root(const fraction& radicand, bool keeps_squares);
    /// f = first + second * v
    std::array<fraction, 2> parts_of(const fraction& f, variable v);

    point_table& points_;
    fraction_field& field_;
    std::map<variable, fraction> radicands_;
    std::map<id, variable> roots_; ///< by the point of the radicand
    std::map<id, splitting> splittings_;
};

} // namespace risch::hyperlog::engine
