#pragma once

#include <ginac/ginac.h>

#include <optional>

namespace risch {

/// sign * G(letters, argument), where G({a,...},y) is the integral of G({...},t)/(t-a) from 0 to y.
struct polylog_word {
    int sign = 1;
    GiNaC::exvector letters;
    GiNaC::ex argument;
};

/// The word of a call of Li2, Li3, Li, S, H or G, if its indices are whole numbers.
/// Vollinga and Weinzierl, Numerical evaluation of multiple polylogarithms.
[[nodiscard]] std::optional<polylog_word> word_of(const GiNaC::ex& call);

/// G(letters, y), which is 1 for no letters.
[[nodiscard]] GiNaC::ex hyperlogarithm(const GiNaC::exvector& letters, const GiNaC::ex& y);

/// Li(j,z), with -log(1-z) and Li2(z) for the orders 1 and 2.
[[nodiscard]] GiNaC::ex classical_polylog(long j, const GiNaC::ex& z);

} // namespace risch
