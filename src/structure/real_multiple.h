#pragma once

#include "field/tower.h"

namespace risch {

/// An element, and an expression that it equals.
struct written_element {
    element image;
    ex value;
};

/// A constant multiple of a that is real, written in sines and cosines, if a holds exp(I*u) for a
/// real input and has such a multiple; else a itself.
[[nodiscard]] written_element real_multiple(const element& a, const tower& whole);

} // namespace risch
