#pragma once

#include "points/interval.h"

namespace risch::definite {

/// F(high) - F(low) = difference + rest(high) - rest(low).
struct split_difference {
    ex difference;
    ex rest;
};

/// Takes from F the constant multiples of logarithms that the parameters may put on their cuts, and
/// writes their differences as real numbers:
///     log(v) - log(u) = log(v/u),    atanh(v) - atanh(u) = atanh((v-u)/(1-u*v)).
/// No critical point of F may lie in the range, except those that are listed as passed.
[[nodiscard]] split_difference real_differences(const ex& F, const interval& range,
                                                const exvector& passed, const domain& known);

} // namespace risch::definite
