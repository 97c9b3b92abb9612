#pragma once

#include "hyperlog/words.h"

#include <optional>

namespace risch::hyperlog {

/// A convergent G(w,1) as a polynomial in Pi, log(2), zeta values, Li(n,1/2) and the like, if its
/// letters are zero or fourth roots of unity, or can be made so by reflecting or halving the path.
/// Words that no relation reduces stay, such as one of weight 8 among the multiple zeta values.
///
/// The linear relations of each weight are solved when they are first needed: the regularised
/// double shuffle relations, duality and distribution. Ihara, Kaneko and Zagier, Derivation and
/// double shuffle relations for multiple zeta values; Zhao, Standard relations of multiple
/// polylogarithm values at roots of unity.
[[nodiscard]] std::optional<ex> zeta_value(const word& w);

} // namespace risch::hyperlog
