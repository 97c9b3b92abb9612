#pragma once

#include "curve/cyclic_curve.h"
#include "integrate/algebraic/method.h"

namespace risch {

/// The curve of z/r, where r^n is a formal root of an irreducible constant polynomial.
class twisted_curve {
public:
    twisted_curve(const cyclic_curve& curve, const polynomial& minimal);

    [[nodiscard]] const curve_model& model() const { return model_; }
    /// r^n.
    [[nodiscard]] const element& twist() const { return twist_; }

    /// The places over the roots of below, which are unramified, at which z/r is value.
    [[nodiscard]] place_set places(bool at_infinity, const polynomial& below,
                                   const polynomial& value) const;
    /// The places at which it is neither value nor -value, for even n.
    [[nodiscard]] place_set other_places(bool at_infinity, const polynomial& below,
                                         const polynomial& value) const;

    /// The h for which h*z is the derivative of the sum of r*log(v) over all r.
    [[nodiscard]] element derivative(const section& v) const;
    /// That sum, times weight.
    [[nodiscard]] antiderivative logarithms(const section& v, const element& weight) const;

private:
    [[nodiscard]] place_set powers_equal(bool at_infinity, const polynomial& below,
                                         const polynomial& value, long power) const;

    const cyclic_curve& curve_;
    polynomial minimal_;
    element twist_;
    curve_model model_;
};

/// The other places over the same roots.
[[nodiscard]] place_set complement(place_set places, long n);

} // namespace risch
