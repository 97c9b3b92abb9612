#pragma once

#include "domain/domain.h"
#include "hyperlog/engine/integrand.h"

namespace risch::hyperlog::engine {

/// Compares the value with randomly shifted lattice rules in doubles, at one point of the domain.
/// Throws gave_up if the rules agree with each other but not with the value, or if that has no
/// finite number. In many variables the rules are coarse, and often give no verdict.
/// Sloan and Joe, Lattice Methods for Multiple Integration.
void check_by_numbers(const std::vector<flat_nest>& nests, const ex& value, const domain& known);

} // namespace risch::hyperlog::engine
