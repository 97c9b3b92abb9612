#pragma once

#include "catalog/fuchsian.h"

/// Enclosures of the hypergeometric functions in the whole plane. On the cut z > 1 they are the
/// limits from below.
namespace risch {

[[nodiscard]] ball pfq_value(const balls& upper, const balls& lower, const ball& z);

/// For the arguments a, b1, b2, c, u, v.
[[nodiscard]] ball appell_value(const balls& arguments);

} // namespace risch
