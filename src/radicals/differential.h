#pragma once

#include "kernel/factor.h"
#include "radicals/algebra.h"

namespace risch::radicals {

/// The curve y^n = radicand(v), where radicand = constant * product of base^exponent with
/// squarefree coprime bases, 0 < exponent < n, and no factor common to n and all exponents.
/// For n = 1 there is no base, and y is locally constant.
struct root_curve {
    variable v = 0;
    element position; ///< v in the algebra
    element y;        ///< in the algebra
    long n = 1;
    element radicand;
    polynomial_factors branches;

    /// The product of the bases.
    [[nodiscard]] polynomial support() const;
    [[nodiscard]] long radicand_degree() const;
    [[nodiscard]] long genus() const;
    /// A rational function of v as an element of the algebra.
    [[nodiscard]] element lift(const element& a) const;
};

/// factor * r(v)/y dv, with a locally constant factor.
struct differential {
    root_curve curve;
    element r;
    element factor = 1;
};

/// coefficient(v) * root dv, where root lies in the algebra and root^index = power(v).
struct rooted_term {
    element coefficient;
    element root;
    long index;
    element power;
};

[[nodiscard]] differential to_differential(algebra& field, const rooted_term& term, variable v,
                                           const element& position);
/// The term times du.
[[nodiscard]] differential to_differential(algebra& field, const algebra::term& term);

/// a = constant * rational, for a locally constant first factor and a rational function of u.
struct rational_multiple {
    element constant;
    element rational;
};
[[nodiscard]] std::optional<rational_multiple> as_rational_multiple(algebra& field,
                                                                    const element& a);

/// The reduction of curve/hermite.h for this form. It changes r and returns g in the algebra with
///     factor * r/y dv = dg + factor * (new r)/y dv.
/// The new r has simple poles, none at a branch, and a degree below that of the support minus one.
[[nodiscard]] element reduce(differential& form, const ring& variables);

/// Whether a reduced differential cannot be elementary: it has a multiple pole at infinity, or it
/// is not zero and has no pole at all.
[[nodiscard]] bool is_of_first_or_second_kind(const differential& form);

} // namespace risch::radicals
