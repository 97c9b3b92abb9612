#pragma once

#include "transform/problem.h"

namespace risch {

/// Where an antiderivative has to hold.
enum class validity { everywhere, where_real };

/// Tries the methods in turn. It returns only what passed the numerical check of the derivative. A
/// proof is about the points where f is real. Throws interrupted when the time is up.
[[nodiscard]] integration find_integral(const ex& f, const ex& x, answer_class allowed,
                                        validity wanted = validity::everywhere);

/// The problem with which that search begins.
[[nodiscard]] problem problem_of(const ex& f, const ex& x, answer_class allowed);

/// task.solve(), without splitting a sum into its terms.
[[nodiscard]] integration solve_whole(const problem& task);

} // namespace risch
