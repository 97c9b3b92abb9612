#pragma once

#include "support/names.h"

#include <optional>

namespace risch {

/// sign * G(letters, argument), where G({a,...},y) is the integral of G({...},t)/(t-a) from 0 to y.
struct polylog_word {
    int sign = 1;
    exvector letters;
    ex argument;
};

/// The word of a call of Li2, Li3, Li, S, H or G, if its indices are whole numbers.
/// Vollinga and Weinzierl, Numerical evaluation of multiple polylogarithms.
[[nodiscard]] std::optional<polylog_word> word_of(const ex& call);

/// G(letters, y), which is 1 for no letters.
[[nodiscard]] ex hyperlogarithm(const exvector& letters, const ex& y);

/// Li(j,z), with -log(1-z) and Li2(z) for the orders 1 and 2.
[[nodiscard]] ex classical_polylog(long j, const ex& z);

} // namespace risch
