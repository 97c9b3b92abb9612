#pragma once

#include "domain/domain.h"
#include "hyperlog/engine/integrand.h"

namespace risch::hyperlog::engine {

/// Compares the value with randomly shifted lattice rules in doubles, at one point of the domain.
/// Throws gave_up if the rules agree with each other but not with the value, or if that has no
/// finite number. In many variables the rules are coarse, and often give no verdict.
/// Sloan and Joe, Lattice Methods for Multiple Integration.
void check_by_numbers(const std::vector<flat_nest>& nests, const ex& value, const domain& known);

/// Whether x0*x1*...*f, of a nest on the orthant, falls like a power of t along a generic ray
/// x[v] = c[v] * t^way[v]. Its terms scale with whole powers of t, down to the lowest.
[[nodiscard]] bool decays(const flat_nest& nest, const std::vector<int>& way, int lowest_power,
                          const domain& known);

} // namespace risch::hyperlog::engine
