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
/// if it holds at such values too.
[[nodiscard]] evaluation by_whole_values(const task& given, whole_solver solver);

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
