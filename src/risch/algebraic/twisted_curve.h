#pragma once

#include "curve/cyclic_curve.h"
#include "risch/algebraic/method.h"

namespace risch {

/// The places over the roots of below, which are unramified, at which z/r is value.
struct sheet {
    bool at_infinity;
    polynomial below;
    polynomial value;
    long multiplicity = 1;
};

/// The curve of z/r, where r^n is a formal root of an irreducible constant polynomial.
class twisted_curve {
public:
    twisted_curve(const cyclic_curve& curve, const polynomial& minimal);

    [[nodiscard]] const curve_model& model() const { return model_; }
    /// r^n.
    [[nodiscard]] const element& twist() const { return twist_; }

    /// The places at which a power of z/r, which divides n, is as on the sheet. A negative
    /// multiplicity gives the other places over the same roots.
    [[nodiscard]] place_set places(const sheet& own, long power, long multiplicity) const;

    /// The unramified places at infinity, and at t = 0 for a hyperexponential, that are rational
    /// over k and r^n.
    [[nodiscard]] std::vector<sheet> special_sheets() const;

    /// Whether the part of the divisor of the sheets on which conjugation acts by primitive roots
    /// of unity is proved to have infinite order. Only that part bears on multiples of z.
    [[nodiscard]] bool has_no_logarithm(const std::vector<sheet>& sheets) const;

    /// The h for which h*z is the derivative of the sum of r*log(v) over all r.
    [[nodiscard]] element derivative(const section& v) const;
    /// That sum, times weight.
    [[nodiscard]] antiderivative logarithms(const section& v, const element& weight) const;

private:
    const cyclic_curve& curve_;
    polynomial minimal_;
    element twist_;
    curve_model model_;
};

// Logarithms on a cyclic curve over a tower whose zeros and poles lie only at infinity, and at
// t = 0 for a hyperexponential.

[[nodiscard]] special_logarithms radical_specials(const cyclic_curve& curve);

/// As curve_method::special_span.
[[nodiscard]] std::optional<elements> radical_special_span(const cyclic_curve& curve);

// The logarithmic part of h*z on a cyclic curve, for h in k(t). Conjugation multiplies each
// residue r by a root of unity, so the work is done on the twisted curve of z/r, over the field of
// r^n.

/// Takes away each family of residues whose places form a divisor of small finite order. If it
/// `decides`, it also looks for a family that is independent of the others and has infinite order.
[[nodiscard]] matched_residues match_radical_residues(const cyclic_curve& curve, const element& h,
                                                      bool decides);

} // namespace risch
