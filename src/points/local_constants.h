#pragma once

#include "points/interval.h"

namespace risch {

/// The intervals of the real line on which e and the functions are analytic, but for those on which
/// a function is not real; all of them, if that leaves none. None if they cannot all be found.
[[nodiscard]] std::optional<std::vector<interval>>
pieces_where_real(const ex& e, const exvector& functions, const ex& x, domain& known);

/// The value of a locally constant expression on one of them.
[[nodiscard]] ex value_in(const ex& constant, const interval& piece, const domain& known);

/// A closed form of a locally constant expression, such as 0 for log(x^2)-2*log(x) or
/// Pi/2*csgn(x) for atan(x)+atan(1/x). It holds on the intervals of the real line on which all the
/// functions are real, or on the whole line if there are none. None if the jumps cannot be found.
[[nodiscard]] std::optional<ex> local_constant_value(const ex& constant, const exvector& functions,
                                                     const ex& x);

} // namespace risch
