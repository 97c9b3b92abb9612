#include "front/special/special.h"

namespace risch {

std::optional<integration> integrate_special(const problem&) {
    return std::nullopt;
}

} // namespace risch
