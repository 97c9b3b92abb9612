#pragma once

#include "subfield/subfield.h"

#include <ginac-risch/subfield.h>

#include <functional>

namespace risch {

/// A differential field by some functions that generate it as such, and a test of membership.
struct known_field {
    elements functions;
    std::function<bool(const element&)> holds;
};

/// The automorphisms of `top` that fix `middle`, for base <= middle <= top, by their action on the
/// generators that the base lacks. They are the shifts and scalings that commute with D, if the
/// fixed field of those is `middle`, or if top is a J-I-E tower; else it throws gave_up.
/// Srinivasan, Extensions by Antiderivatives, Exponentials of Integrals and by Iterated Logarithms,
/// sections 3 and 3.2, and corollary 4.5.1.
[[nodiscard]] galois_group_result galois_group(const subfield& top, const known_field& middle,
                                               const known_field& base);

} // namespace risch
