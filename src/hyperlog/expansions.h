#pragma once

#include "hyperlog/words.h"

/// Hyperlogarithms near 0, 1 and infinity, as polynomials in a small quantity and its logarithm,
/// by Chen's composition of paths with shuffle regularisation at the ends.
namespace risch::hyperlog {

/// Each power series in s ends with remainder * s^length, for a new symbol that stays bounded.
struct truncation {
    int length;
    std::function<ex()> new_remainder;
};

/// G(w,z) for a small z.
[[nodiscard]] ex near_zero(const word& w, const ex& z, const truncation& cut);

/// G(w,1-distance) for a small distance.
[[nodiscard]] ex near_one(const word& w, const ex& distance, const truncation& cut);

/// G(w,z) for a large positive z.
[[nodiscard]] ex near_infinity(const word& w, const ex& z, const truncation& cut);

} // namespace risch::hyperlog
