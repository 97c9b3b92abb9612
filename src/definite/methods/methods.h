#pragma once

#include "definite/polynomial/nest.h"
#include "definite/task.h"
#include "points/partition.h"

/// The methods for definite integrals. One that returns an optional gives none where it does not
/// apply. All may throw gave_up, needs_sign or divergence; their values are not yet simplified.
namespace risch::definite {

inline constexpr char polynomial_method[] = "a polynomial";
inline constexpr char power_method[] = "powers of the variable";

/// Chooses among the methods.
[[nodiscard]] evaluation by_any_method(task t);

/// coefficient * x^degree, where the degree is any constant.
struct monomial {
    ex coefficient;
    ex degree;
};
[[nodiscard]] std::optional<monomial> as_monomial(const ex& e, const ex& x);

/// The limits of an antiderivative at the ends, less its jumps between them. The partition has been
/// refined for the integrand.
[[nodiscard]] evaluation by_antiderivative(task& t, const partition& parts);

/// The same for an antiderivative F that is at hand.
[[nodiscard]] evaluation from_antiderivative(task& t, const partition& parts, const ex& F);

/// Rational functions with linear denominators times logarithms and hyperlogarithms, by the algebra
/// of words alone. This is what keeps nested integrals of high weight in one form.
[[nodiscard]] std::optional<evaluation> by_hyperlogarithms(const task& t, const partition& parts);

/// Where the parameters decide whether a root or a logarithm in f is real, or whether a denominator
/// vanishes, the generic answer takes the harmless case and says so.
void grant_generic_case(task& t, evaluation& granted);

/// An integrand with abs, csgn or step is an ordinary one on each piece.
[[nodiscard]] std::optional<evaluation> by_pieces(const task& t, const partition& parts);

/// e with conjugates, real and imaginary parts and complex absolute values worked out for real x.
/// GiNaC brings them in unasked: it writes the square of abs(u) as u * conjugate(u).
[[nodiscard]] ex without_conjugates(const ex& e, const task& t);

/// Throws the divergence that shows in the integrand itself, at the ends of the pieces.
void rule_out_blow_up(const task& t, const partition& parts);

/// Folds many periods into one, for sums of x^m * exp(c*x) * (a periodic function).
[[nodiscard]] std::optional<evaluation> by_periods(const task& t);

/// Euler's integrals of the first and second kind and Riemann's for zeta, after a change of
/// variable, and their derivatives by the exponents, which bring in logarithms.
[[nodiscard]] std::optional<evaluation> by_euler_integrals(const task& t);

/// Rational functions times sin, cos and exp(I*k*x) over the whole line, by Jordan's lemma.
[[nodiscard]] std::optional<evaluation> by_residues(const task& t);

/// Rational functions times powers x^s and log(x)^k from 0 to infinity, by the keyhole contour, or
/// to 1, by the digamma function; and what x = exp(t) makes of these.
[[nodiscard]] std::optional<evaluation> by_mellin_transform(const task& t, const partition& parts);

/// Turns an integral from -Infinity into one or two that run to Infinity.
[[nodiscard]] evaluation by_reflection(const task& t);

/// Replaces f by its mean with its reflection in the centre of the range, if that is simpler.
/// Unless it is to be thorough, it sees only terms that cancel as they stand.
[[nodiscard]] std::optional<evaluation> by_symmetry(const task& t, const partition& parts,
                                                    bool is_thorough);

} // namespace risch::definite
