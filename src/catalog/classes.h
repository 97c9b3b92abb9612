#pragma once

#include "catalog/kind.h"

namespace risch {

[[nodiscard]] inline bool is_wave(const GiNaC::ex& e) {
    return is_trigonometric(e);
}

} // namespace risch
