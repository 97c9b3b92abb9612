#pragma once

#include "field/tower.h"
#include "kernel/linear_algebra.h"

namespace risch {

/// Members w of an integral basis over k[t] whose span over k(t) is closed under D.
struct differential_module {
    differential_field base;   ///< k(t)
    element_matrix rates;      ///< D(w[i]) = sum of rates[i][j]*w[j]
    std::vector<long> degrees; ///< as in curve_model

    /// The rates of the w[i] modulo t, for a hyperexponential; or of the w[i]/t^degrees[i] modulo
    /// 1/t, for any t but x.
    [[nodiscard]] element_matrix special_rates(bool at_infinity) const;
};

/// All by their coordinates: f = D(integrated) + rest.
struct curve_reduction {
    elements integrated;
    /// Its denominators are squarefree, but for the powers of a hyperexponential t.
    elements rest;
    /// For t = x, the multiple poles of rest*dx at infinity. It is linear in f, and unless it is
    /// zero no integral of f is elementary.
    elements excess;
};

/// Hermite reduction, for t = x at infinity too. Trager, Integration of Algebraic Functions,
/// chapter 4; Chen, Kauers and Koutschan, Reduction-Based Creative Telescoping for Algebraic
/// Functions.
///
/// The reduction of risch/hermite.h cannot serve here. It needs D to keep k[t], so that it works on
/// partial fractions, and it divides by Dp at a pole p. On a curve D mixes the coordinates and has
/// poles of its own at the branch points, so that each step solves a linear system modulo p, and
/// the poles at infinity are no polynomial part.
[[nodiscard]] curve_reduction hermite_reduce(elements f, const differential_module& module);

/// The same for f*w, where D = d/dx for a variable of the ring and the one member w has D(w) =
/// rate*w and the given degree.
[[nodiscard]] curve_reduction hermite_reduce(const element& f, const element& rate, long degree,
                                             variable x, const ring& variables);

/// The value modulo m of a function of t that has no pole at its roots.
[[nodiscard]] polynomial value_modulo(const element& a, const polynomial& m, variable t);

/// The coefficient of x^degree in the expansion at infinity of a, whose degree is no higher.
[[nodiscard]] element coefficient_at_infinity(const element& a, variable x, long degree);

/// The factors over the integers of the denominators of f that hold t, and are not t itself for a
/// hyperexponential, with their highest exponents.
[[nodiscard]] std::map<element, long> normal_poles(const elements& f,
                                                   const differential_field& base);

} // namespace risch
