// FLINT's fmpz_factor may reach its sieve, which writes a file and seeds the C library's rand.

#include "kernel/factor.h"
#include "kernel/flint_object.h"
#include "kernel/integer.h"
#include "support/step.h"

#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

namespace risch {
namespace {

constexpr long most_factored_bits = 100;
constexpr long trial_primes = 3000;

using prime_powers = std::map<numeric, long>;

#if __FLINT_RELEASE >= 30200
using random_state = flint_object<flint_rand_t, flint_rand_init, flint_rand_clear>;
#else
using random_state = flint_object<flint_rand_t, flint_randinit, flint_randclear>;
#endif

/// Of a composite n without small factors. Lenstra, Factoring integers with elliptic curves.
integer proper_divisor(const fmpz* n) {
    random_state random;
    integer divisor;
    for (ulong bound = 300;; bound += bound / 16) {
        begin_step({1e-5 * static_cast<double>(bound), 1e3 * static_cast<double>(bound)});
        if (fmpz_factor_ecm(divisor.raw(), 1, bound, 50 * bound, random.raw(), n) != 0 &&
            fmpz_cmp_ui(divisor.raw(), 1) > 0 && fmpz_cmp(divisor.raw(), n) < 0)
            return divisor;
    }
}

void add_primes(const fmpz* n, long exponent, prime_powers& found) {
    integer part;
    if (fmpz_abs_fits_ui(n)) {
        n_factor_t primes;
        n_factor_init(&primes);
        n_factor(&primes, fmpz_get_ui(n), 1);
        for (int i = 0; i < primes.num; ++i)
            found[primes.p[i]] += exponent * primes.exp[i];
    } else if (fmpz_is_probabprime(n)) {
        found[to_numeric(n)] += exponent;
    } else if (const int power = fmpz_is_perfect_power(part.raw(), n); power > 1) {
        add_primes(part.raw(), exponent * power, found);
    } else {
        part = proper_divisor(n);
        add_primes(part.raw(), exponent, found);
        fmpz_divexact(part.raw(), n, part.raw());
        add_primes(part.raw(), exponent, found);
    }
}

/// Leaves in n what the small primes do not divide, unless it fits in a limb.
void divide_by_small_primes(integer& n, prime_powers& found) {
    integer prime;
    ulong p = 2;
    for (long i = 0; i < trial_primes && !fmpz_abs_fits_ui(n.raw()); ++i, p = n_nextprime(p, 1)) {
        const double limbs = limbs_of(n.raw());
        begin_step({3 * product_seconds(limbs, 1), 0});
        if (fmpz_fdiv_ui(n.raw(), p) != 0)
            continue;
        begin_step({10 * product_seconds(limbs, limbs), 80 * limbs});
        fmpz_set_ui(prime.raw(), p);
        found[p] = fmpz_remove(n.raw(), n.raw(), prime.raw());
    }
}

} // namespace

std::vector<factor_power<numeric>> factor_integer(const numeric& n) {
    integer rest(n);
    prime_powers found;
    divide_by_small_primes(rest, found);
    if (fmpz_bits(rest.raw()) >= most_factored_bits)
        found[to_numeric(rest.raw())] = 1;
    else if (!fmpz_is_one(rest.raw()))
        add_primes(rest.raw(), 1, found);
    std::vector<factor_power<numeric>> result;
    result.reserve(found.size());
    for (const auto& [base, exponent] : found)
        result.push_back({base, exponent});
    return result;
}

} // namespace risch
