#pragma once

#include <ginac-risch/definite.h>

namespace risch {

/// The Laurent series of e at regulator == 0, up to Order(regulator^order), with each integral in e
/// continued analytically in the regulator. If that is undecided, the answer is e. Throws
/// std::domain_error for a divergence that the regulator does not reach.
[[nodiscard]] GINAC_RISCH_API definite_result integral_series(const GiNaC::ex& e,
                                                              const GiNaC::ex& regulator, int order,
                                                              const GiNaC::lst& assumptions = {},
                                                              const options& settings = {});

/// Sets how much the words and polynomials of a nested integral of hyperlogarithms may take, for
/// all later calls; past it they throw std::bad_alloc. Returns the old limit, at first 8000.
GINAC_RISCH_API double set_memory_limit(double megabytes);

} // namespace risch
