#include "kernel/mpoly_factor.h"

#include "kernel/mpoly_size.h"

#include <array>

namespace risch {
namespace {

/// A slight polynomial in plain words.
struct stored {
    int width = 0;
    flint_bitcnt_t bits = 0;
    std::vector<fmpz> coefficients;
    std::vector<ulong> exponents;

    stored() = default;
    explicit stored(const mpoly& p)
        : width(p.width()), bits(p.raw()->bits),
          coefficients(p.raw()->coeffs, p.raw()->coeffs + p.length()),
          exponents(p.raw()->exps, p.raw()->exps + p.length() * p.words()) {}

    [[nodiscard]] bool is(const mpoly& p) const {
        return width == p.width() && bits == p.raw()->bits &&
               static_cast<long>(coefficients.size()) == p.length() &&
               std::equal(coefficients.begin(), coefficients.end(), p.raw()->coeffs) &&
               std::equal(exponents.begin(), exponents.end(), p.raw()->exps);
    }

    [[nodiscard]] mpoly restored() const {
        mpoly p(width);
        const auto length = static_cast<slong>(coefficients.size());
        if (bits != MPOLY_MIN_BITS)
            fmpz_mpoly_fit_length_reset_bits(p.raw(), length, bits, p.context());
        fmpz_mpoly_struct& value = bits == MPOLY_MIN_BITS ? p.with_room(length) : *p.raw();
        std::copy(coefficients.begin(), coefficients.end(), value.coeffs);
        std::copy(exponents.begin(), exponents.end(), value.exps);
        value.length = length;
        return p;
    }
};

struct entry {
    stored whole;
    std::vector<std::pair<stored, long>> factors;
};

size_t hash_of(const mpoly& p) {
    size_t hash = 0;
    for (long i = 0; i < p.length(); ++i)
        hash = hash * 31 + static_cast<size_t>(p.raw()->coeffs[i]);
    for (long i = 0; i < p.length() * p.words(); ++i)
        hash = hash * 37 + p.raw()->exps[i] % 65521;
    return hash;
}

} // namespace

mpoly_factors cached_factors(const mpoly& p, fineness wanted,
                             mpoly_factors (*compute)(const mpoly&, fineness)) {
    if (!is_slight(p))
        return compute(p, wanted);
    constexpr size_t slots = 509;
    static auto* const known = new std::array<entry, 2 * slots>;
    entry& last = (*known)[2 * (hash_of(p) % slots) + static_cast<size_t>(wanted)];
    mpoly_factors result;
    if (last.whole.is(p)) {
        for (const auto& [base, exponent] : last.factors)
            result.emplace_back(base.restored(), exponent);
        return result;
    }
    result = compute(p, wanted);
    entry fresh{stored(p), {}};
    for (const auto& [base, exponent] : result) {
        if (!is_slight(base))
            return result;
        fresh.factors.emplace_back(stored(base), exponent);
    }
    last = std::move(fresh);
    return result;
}

} // namespace risch
