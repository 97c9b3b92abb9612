#pragma once

#include "transform/problem.h"

namespace risch {

/// Tries the methods in turn, for the points of the domain at which f is real. It returns only what
/// passed the numerical check of the derivative. Throws interrupted when the time is up.
[[nodiscard]] integration find_integral(const GiNaC::ex& f, const GiNaC::ex& x,
                                        answer_class allowed, const domain& where = {});

/// The problem with which that search begins.
[[nodiscard]] problem problem_of(const GiNaC::ex& f, const GiNaC::ex& x, answer_class allowed,
                                 const domain& where = {});

/// task.solve(), without splitting a sum into its terms.
[[nodiscard]] integration solve_whole(const problem& task);

} // namespace risch
