#pragma once

#include "curve/divisor.h"

/// Orders of divisor classes, by reduction modulo primes. At a good odd prime, a class of finite
/// order keeps that order. Trager, Integration of Algebraic Functions, chapter 6.
namespace risch {

/// The multiples of a divisor d modulo a prime.
struct multiples {
    /// At index n-1, the least degree of a section that vanishes on n*d.
    std::vector<long> least_degrees;
    /// Whether the last multiple is the first that is equivalent to whole fibres.
    bool ends_at_order = false;

    [[nodiscard]] long count() const { return static_cast<long>(least_degrees.size()); }
};

/// At most so many multiples, modulo a large prime. Throws gave_up if it finds no good one.
[[nodiscard]] multiples likely_multiples(const curve_model& curve, const divisor& d, long most,
                                         const ring& variables);

/// d plus the least part of choices that makes it equivalent to whole fibres modulo a large prime;
/// empty if none are found.
[[nodiscard]] divisor likely_completion(const curve_model& curve, const divisor& d,
                                        const divisor& choices, const ring& variables);

/// Whether the orders of d at two good primes are found to differ. Its sets may overlap.
[[nodiscard]] bool has_infinite_order(const curve_model& curve, const divisor& d,
                                      const ring& variables);

struct torsion_verdict {
    /// If there is one, a section whose zeros are exactly order*d.
    std::optional<section> function;
    long order = 0;
    bool is_decided = true; ///< false if neither a function nor a proof was found
};

/// Whether a multiple of d is equivalent to whole fibres. It is not if its orders at two good
/// primes differ, or if they agree and there is no function for that order.
[[nodiscard]] torsion_verdict decide_torsion(const curve_model& curve, const divisor& d,
                                             const ring& variables);

} // namespace risch
