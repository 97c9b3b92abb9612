#pragma once

#include <ginac-risch/equations.h>

namespace risch {

/// All solutions of f[0]*y + f[1]*y' + ... = g that are built by exponentials, integrals and
/// algebraic functions. In the basis of the result, c is {1} for the particular solution and {0}
/// for the homogeneous ones. The status is impossible if it is proved that there is no particular
/// one. Throws std::invalid_argument if an entry is no function, or every coefficient is zero.
[[nodiscard]] GINAC_RISCH_API equation_result liouvillian_solve(const GiNaC::exvector& f,
                                                                const GiNaC::ex& g,
                                                                const GiNaC::ex& x,
                                                                const options& settings = {});

} // namespace risch
