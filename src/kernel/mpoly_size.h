#pragma once

#include "kernel/mpoly.h"
#include "support/sized.h"
#include "support/step.h"

#include <algorithm>

/// What the sizes and the effort of steps on polynomials are reckoned from.
namespace risch {

struct extent {
    double terms;
    double limbs; ///< of the longest coefficient
    double words; ///< of the exponents of a term

    /// What so many terms take, with coefficients of so many limbs.
    [[nodiscard]] double bytes(double count, double long_limbs) const {
        constexpr double header = 56; // of a GMP integer and its block
        return count * (8 + 8 * words + (long_limbs > 1 ? header + 8 * long_limbs : 0));
    }
    [[nodiscard]] double bytes() const { return bytes(terms, limbs); }
};
[[nodiscard]] extent extent_of(const mpoly& p);

constexpr long most_slight_terms = 32;

/// Whether p has so few and so short terms that a pass over them needs no sizing.
[[nodiscard]] inline bool is_slight(const mpoly& p) {
    return p.is_inner() || (p.length() <= most_slight_terms &&
                            std::none_of(p.raw()->coeffs, p.raw()->coeffs + p.length(),
                                         [](fmpz c) { return COEFF_IS_MPZ(c); }));
}

/// Begins a step that copies p, or takes each coefficient times or by an integer of so many limbs.
void begin_pass(const mpoly& p, double other_limbs = 1);

/// The length of a, counting long coefficients more.
[[nodiscard]] double weight(const mpoly& a);

/// Spends the effort of one operation; gives up if that alone is more than any method can use.
void spend_at_once(double units);

/// The number of terms of a dense polynomial with the degrees of a^i * b^j; j may be negative.
[[nodiscard]] double dense_length(const mpoly& a, long i, const mpoly& b, long j);

/// The most terms that a^i * b^j can have, from its degree in each variable and in all together.
[[nodiscard]] double most_terms(const mpoly& a, long i, const mpoly& b, long j);

} // namespace risch
