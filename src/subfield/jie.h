#pragma once

#include "field/tower.h"

namespace risch {

/// Whether the generators among the variables form a tower of J-I-E (joint irreducible explicit)
/// antiderivatives over the constants. Each has a level, one above the highest in its derivative,
/// and above x that derivative is A/(C*B), where
///   C1: C is irreducible, and divides no other denominator of the level;
///   C2: C holds a generator of the level below that A and B lack.
/// Linear forms then generate every differential subfield. Iterated logarithms are the chief case.
/// Srinivasan, Extensions by Antiderivatives, Exponentials of Integrals and by Iterated Logarithms,
/// definition 4.1 and theorems 4.7 and 5.14.
[[nodiscard]] bool is_jie_tower(const variable_set& variables, const tower& whole);

} // namespace risch
