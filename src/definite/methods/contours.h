#pragma once

#include "contour/terms.h"
#include "definite/task.h"
#include "points/partition.h"

/// The methods that bring an integral into the shapes of contour/.
namespace risch::definite {

inline constexpr char circle_method[] = "the constant term on the unit circle";
inline constexpr char strips_method[] = "a sum of residues";
inline constexpr char lerch_method[] = "gamma integrals, summed over a kernel";

/// Which integrands a method takes at its place in the table.
enum class turn {
    early, ///< those that are not likely to have an antiderivative
    late,  ///< the others
};

/// Periodic functions over whole periods, or their halves and quarters.
[[nodiscard]] std::optional<evaluation> by_circle(const task& t, turn when);

/// The same for logarithms of absolute values, whose pieces would need polylogarithms.
[[nodiscard]] std::optional<evaluation> by_circle_across_corners(const task& t);

/// Powers and logarithms of a sinusoid between its zeros, times exponentials and polynomials.
[[nodiscard]] std::optional<evaluation> by_cauchy_beta(const task& t);

/// Functions of x times sqrt((high-x)*(x-low)), which x = centre + radius*cos(y) makes periodic.
[[nodiscard]] std::optional<evaluation> by_chord(const task& t, turn when);

/// A periodic p times a rational r, over the line or a half of it:
///     the integral over one period T of p(x) * the sum of r(x + k*T) over all whole k.
/// For r = 1/x this is Lobachevsky's formula.
[[nodiscard]] std::optional<evaluation> by_periodic_sum(const task& t);

/// Rational functions of exp(c*x) times powers and logarithms, and what x = log(u) makes of them.
[[nodiscard]] std::optional<evaluation> by_strips(const task& t, turn when);
[[nodiscard]] std::optional<evaluation> by_lerch_sums(const task& t, turn when);

// The same where poles may lie in the range.

[[nodiscard]] std::optional<contour::contour_value> around_line(const task& t, bool is_principal);
[[nodiscard]] std::optional<contour::contour_value> around_strips(const task& t);
[[nodiscard]] std::optional<ex> around_chord(const task& t, bool allows_poles);
/// From the limits of an antiderivative, taken at equal distances on the two sides of each point.
[[nodiscard]] evaluation by_symmetric_limits(task& t, const partition& parts);

} // namespace risch::definite
