#pragma once

#include "support/names.h"

#include <optional>

/// Numerical tests of solutions, in balls.
namespace risch::liouvillian {

/// True only if the sum of f[i] * (the i-th derivative of y) certainly differs from g at one of a
/// few points, with x and the parameters of either sign. A left-over integral takes any value.
[[nodiscard]] bool is_refuted(const exvector& f, const ex& y, const ex& g, const ex& x);

/// Those that are certain to be independent of the ones before them, near one point. None if one of
/// them has no values there. The precision rises while they are fewer than the rank expected.
[[nodiscard]] std::optional<exvector> independent_among(const exvector& functions, const ex& x,
                                                        size_t rank);

} // namespace risch::liouvillian
