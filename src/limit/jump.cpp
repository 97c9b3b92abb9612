#include "limit/jump.h"

#include "kernel/rational_form.h"

namespace risch {

std::optional<ex> jump_of(const ex& F, const ex& x, const ex& point, const domain& known) {
    const auto above = limit(F, {x, point, 1}, known);
    const auto below = above ? limit(F, {x, point, -1}, known) : std::nullopt;
    return below ? std::optional(*above - *below) : std::nullopt;
}

std::optional<ex> symmetric_jump_of(const ex& F, const ex& x, const ex& point,
                                    const domain& known) {
    return limit(at(F, x, point + x) - at(F, x, point - x), {x, 0, 1}, known);
}

} // namespace risch
