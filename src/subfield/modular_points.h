#pragma once

#include "field/tower.h"
#include "kernel/modular.h"

#include <random>

namespace risch {

/// Random points of a tower modulo one prime, at all of which the constants have the same values.
class modular_points {
public:
    /// Each stream has a prime of its own. Throws gave_up if none suits the algebraic numbers.
    modular_points(const tower& whole, unsigned stream);

    [[nodiscard]] word prime() const { return point_.value().prime(); }

    /// work(point), at the next point at which that throws no bad_reduction.
    template <class Work> auto at_next(const Work& work) {
        for (unsigned tried = 0;; ++tried) {
            try {
                return work(next(tried));
            } catch (const bad_reduction&) {
                continue;
            }
        }
    }

private:
    [[nodiscard]] const specialization& next(unsigned failures);

    const tower& whole_;
    std::mt19937 seeds_;
    std::optional<specialization> point_;
};

} // namespace risch
