#pragma once

#include "field/tower.h"

namespace risch {

/// a = constant * product of base^exponent over the entries, for an a without algebraic generators.
/// The bases are irreducible over the algebraic constants in `over`, which must hold those of a,
/// and they are normalised alike in calls with the same `over`.
[[nodiscard]] std::map<element, long> irreducible_parts(const element& a, const tower& whole,
                                                        const variable_set& over);

/// The algebraic generators of the tower.
[[nodiscard]] variable_set curve_variables(const tower& whole);

} // namespace risch
