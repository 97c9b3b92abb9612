#pragma once

#include "definite/task.h"

/// Integrals with parameters that are assumed to be whole numbers.
namespace risch::definite {

inline constexpr char sinusoid_method[] = "products of sinusoids as sums";
inline constexpr char orthogonality_method[] = "orthogonal polynomials";

using whole_solver = evaluation (*)(task);

[[nodiscard]] inline bool has_whole_parameter(const task& t) {
    return t.known.has_integer(lst{t.f, t.range.low, t.range.high});
}

/// The simplified value at all whole values of the parameters. The solver gives a generic value.
/// Wherever one of its steps may fail, the integral is done anew and Kronecker's delta adds the
/// difference; where the generic value is singular, a condition says so. Divergence is thrown only
/// if it is proved for all whole values.
[[nodiscard]] evaluation by_whole_values(const task& given, whole_solver solver);

/// A proof that the integral diverges at all whole values of the parameters, except where one of
/// the linear forms vanishes. It is the comparison with 1/x at one point, and the forms are the
/// factors of all that the comparison takes as nonzero. None if there is no such proof.
[[nodiscard]] std::optional<exvector> exceptions_to_divergence(const task& t,
                                                               bool at_finite_ends_only);

/// Whether the integral has a whole parameter or a call such as floor(a). Then it may converge at
/// values that are not negligible although it diverges in general.
[[nodiscard]] bool has_discrete_part(const task& t);

inline constexpr char generic_divergence[] =
    "the integral diverges in general, but may converge at special values of its parameters";

/// The solver's value, also where a call without x, such as floor(a) or max(a,0), is constant on a
/// region of the parameters. If the solver takes it for generic, it gives way to a whole parameter
/// or to its cases.
[[nodiscard]] evaluation across_plateaus(const task& t, whole_solver solver);

/// The methods that rest on whole parameters. They give generic values, like all others.
[[nodiscard]] std::optional<evaluation> by_whole_numbers(const task& t);

/// Throws again if one of the methods asked for the sign of a whole expression. Its cases cost less
/// than the methods that follow, whose generic values are often singular at whole numbers.
void pass_on_whole_question(const runner& methods, const task& t);

/// One or two classical polynomials of symbolic degree, times other factors.
[[nodiscard]] std::optional<evaluation> by_orthogonal_polynomials(const task& t);

/// One value from those for an even and for an odd n, which the solver finds.
[[nodiscard]] evaluation by_parity(const task& t, const ex& n,
                                   const std::function<evaluation(const task&)>& solver);

/// As simplified_value, with the identities of (-1)^n and of Kronecker's delta.
[[nodiscard]] ex simplified_whole_value(const ex& value, const task& source);

} // namespace risch::definite
