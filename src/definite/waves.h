#pragma once

#include "support/names.h"

namespace risch::definite {

/// amplitude * exp(I*phase). The phase is a real polynomial in x without a constant term, and the
/// amplitude is elementary, does not oscillate, and grows no faster than a power.
struct wave {
    ex amplitude;
    ex phase;
};

struct wave_sum {
    ex rest;
    std::vector<wave> waves; ///< with different phases, none of them zero
};

/// e = rest + the sum of the waves.
[[nodiscard]] wave_sum waves_of(const ex& e, const ex& x);

} // namespace risch::definite
