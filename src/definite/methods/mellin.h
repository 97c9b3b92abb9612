#pragma once

#include "definite/task.h"
#include "points/partition.h"

/// The Mellin method for a task: src/mellin/ has the G functions, and here are the kernels that are
/// none.
namespace risch::definite {

inline constexpr char meijer_method[] = "Mellin transforms of Meijer G functions";

/// Sums of products of two G functions, in a variable that runs from 0.
[[nodiscard]] std::optional<evaluation> by_meijer_functions(const task& t);

/// Two Bessel functions of one order, or of neighbouring ones, beside a third factor.
[[nodiscard]] std::optional<evaluation> by_product_formula(const task& t);

/// Whether the integrand holds a function of the Bessel, elliptic or hypergeometric kind.
[[nodiscard]] bool holds_higher_function(const task& t);

/// Whether that method is likely to be much cheaper than the search for an antiderivative.
[[nodiscard]] bool suits_meijer_functions(const task& t);

/// Powers of x and log(x) times a rational function of exp(-a*x^p) with the poles 1 and -1, from 0
/// to infinity: gamma times zeta.
[[nodiscard]] std::optional<ex> transform_of_exponential_fraction(const task& t);

} // namespace risch::definite
