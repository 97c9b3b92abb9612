#pragma once

#include "support/names.h"

namespace risch {

/// e for a user who gave decimals: each largest constant part is a decimal that is right to Digits,
/// however much cancels in it. Small integers and short exponents stay, unless e is one itself.
[[nodiscard]] ex in_decimals(const ex& e);

} // namespace risch
