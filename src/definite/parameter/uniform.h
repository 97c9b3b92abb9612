#pragma once

#include "definite/task.h"

/// The proofs that let a limit or a derivative in a parameter pass under the integral sign. The
/// parameter is path.x, which `known` does not hold yet. Each test is true only if it has a proof.
namespace risch::definite {

/// Whether no pole, branch point or jump of e is met while the variables move in the domain.
[[nodiscard]] bool is_regular(const ex& e, const exvector& variables, const domain& where);

/// Whether the integral converges, absolutely or by Dirichlet's test.
[[nodiscard]] bool converges(const task& given);

/// Throws needs_sign if a term has an exponent at an end whose side of -1 is open.
void demand_exponents(const task& given);

/// Whether the integrand is smooth in the parameter, and the integral converges uniformly on each
/// closed part of the path, which may reach those of its ends that are listed. By the tests of
/// Weierstrass and Dirichlet: Zorich, Mathematical Analysis II, section 17.2.
[[nodiscard]] bool converges_uniformly(const task& family, const interval& path,
                                       const exvector& ends = {});

/// The limit of the integrand at an end of the path; none if it has none, or none is found.
[[nodiscard]] std::optional<ex> integrand_at(const task& family, const interval& path,
                                             const ex& end);

} // namespace risch::definite
