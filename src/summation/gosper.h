#pragma once

#include "support/names.h"

#include <optional>

namespace risch::summation {

/// For a term t with the rational function t(k+1)/t(k) = ratio: the rational y with
///     y(k+1)*t(k+1) - y(k)*t(k) = t(k),
/// if there is one. Gosper, Decision Procedure for Indefinite Hypergeometric Summation.
[[nodiscard]] std::optional<ex> gosper_certificate(const ex& ratio, const ex& k);

} // namespace risch::summation
