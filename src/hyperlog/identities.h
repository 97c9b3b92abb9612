#pragma once

#include "domain/domain.h"
#include "hyperlog/words.h"

/// Identities for the values of polylogarithms. Lewin, Polylogarithms and Associated Functions.
namespace risch::hyperlog {

/// G(w,1), which is regularised if it diverges, by zeta values where that is possible.
[[nodiscard]] ex value_at_one(const word& w);

/// e with its polylogarithms and hyperlogarithms written by zeta values, where that is possible.
[[nodiscard]] ex reduce_polylogarithms(const ex& e, const domain& known);

/// e with Li(n,z) written by Li(n,1/z), and Li2(z) also by Li2(1-z) and so on, wherever e holds
/// both.
[[nodiscard]] ex relate_polylogarithms(const ex& e, const domain& known);

} // namespace risch::hyperlog
