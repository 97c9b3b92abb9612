#pragma once

#include "support/names.h"

#include <optional>

namespace risch::hyperlog {

/// The integral of a polynomial in logarithms, arctangents and polylogarithms whose coefficients
/// and arguments are rational in x; or rational in one exponential of x, with x among the
/// logarithms. From the highest weight down, Hermite's reduction and integration by parts leave
/// forms with simple poles. Those go to classical polylogarithms where that can be done, which is
/// always so up to weight 3, and else to G.
[[nodiscard]] std::optional<ex> integrate_polylogarithms(const ex& f, const ex& x);

} // namespace risch::hyperlog
