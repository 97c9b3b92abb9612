#include "kernel/mpoly_factor.h"

#include "kernel/integer_polynomial.h"
#include "kernel/interpolation.h"
#include "kernel/modular_flint.h"
#include "kernel/mpoly_size.h"
#include "support/budget.h"

#include <cmath>
#include <numeric>

namespace risch {
namespace {

constexpr double most_subsets = 2e5;
/// Up to so many factors modulo the prime, all subsets are tried.
constexpr size_t few_factors = 16;

using modular_factors = std::vector<modular_polynomial>;

/// For a polynomial with so many factors modulo the prime.
step_size size_of_factoring(const integer_polynomial& p, double count) {
    const auto n = static_cast<double>(p.degree());
    const double bits = FLINT_BITS * p.limbs();
    return {1e-6 * n * (bits + n) * (1 + std::sqrt(bits) / 300) + 4e-8 * std::pow(count, 4),
            20 * n * (bits + n) + 100 * std::pow(count, 3)};
}

/// The shortest factorisation modulo one of the first few primes that keep p squarefree.
modular_factors fewest_modular_factors(const mpoly& p, variable v) {
    modular_factors best;
    word prime = 2;
    for (int tried = 0; tried < 4 && best.size() != 1;) {
        prime = next_prime(prime);
        const modular_polynomial image = modular_evaluator(p, v, prime)({});
        if (image.degree() != p.degree(v) || !image.is_squarefree())
            continue;
        ++tried;
        if (modular_factors found = image.irreducible_factors();
            best.empty() || found.size() < best.size())
            best = std::move(found);
    }
    return best;
}

void fill(flint_factors& list, const modular_factors& factors) {
    for (const modular_polynomial& factor : factors)
        nmod_poly_factor_insert(list.raw(), flint_polynomial(factor).raw(), 1);
}

void add_by_lattice(const integer_polynomial& p, variable v, const modular_factors& factors,
                    std::vector<mpoly>& result) {
    flint_factors local;
    fill(local, factors);
    integer_factors found;
    fmpz_poly_factor_van_hoeij(found.raw(), local.raw(), p.raw(), 1, factors[0].prime());
    for (long i = 0; i < found->num; ++i)
        result.push_back(primitive_part(to_mpoly(found->p + i, v), v));
}

/// The monic factors of p modulo a power of the prime that is far above Mignotte's bound.
class lifted_factors {
public:
    lifted_factors(const integer_polynomial& p, const modular_factors& factors)
        : bound_bits_(static_cast<ulong>(p.degree()) + 8 +
                      2 * static_cast<ulong>(std::abs(fmpz_poly_max_bits(p.raw())))) {
        const word prime = factors[0].prime();
        const auto precision = static_cast<ulong>(static_cast<double>(bound_bits_ + FLINT_BITS) /
                                                  std::log2(static_cast<double>(prime)));
        begin_step(size_of_factoring(p, 0));
        flint_factors local;
        fill(local, factors);
        fmpz_poly_hensel_lift_once(list_.raw(), p.raw(), local.raw(),
                                   static_cast<slong>(precision));
        fmpz_set_ui(modulus_.raw(), prime);
        fmpz_pow_ui(modulus_.raw(), modulus_.raw(), precision);
        for (long i = 0; i < list_->num; ++i)
            for (long k = 0; k < list_->p[i].length; ++k) {
                values_.resize(static_cast<size_t>(i + 1));
                fmpz_add(values_.back().raw(), values_.back().raw(), list_->p[i].coeffs + k);
            }
    }

    /// lead times the chosen factors, unless its value at 1 is too large for a true factor.
    [[nodiscard]] std::optional<mpoly> product(const std::vector<size_t>& chosen, const fmpz* lead,
                                               variable v) const {
        const double limbs = limbs_of(modulus_.raw());
        integer value;
        fmpz_set(value.raw(), lead);
        for (const size_t i : chosen) {
            begin_step({4 * product_seconds(limbs, limbs), 0});
            fmpz_mul(value.raw(), value.raw(), values_[i].raw());
            fmpz_smod(value.raw(), value.raw(), modulus_.raw());
        }
        if (fmpz_bits(value.raw()) > bound_bits_)
            return std::nullopt;
        integer_polynomial whole;
        fmpz_poly_set_fmpz(whole.raw(), lead);
        for (const size_t i : chosen) {
            const fmpz_poly_struct* next = list_->p + i;
            begin_step(size_of_dense_product(static_cast<double>(whole.degree() + next->length),
                                             4 * limbs));
            fmpz_poly_mul(whole.raw(), whole.raw(), next);
            fmpz_poly_scalar_smod_fmpz(whole.raw(), whole.raw(), modulus_.raw());
        }
        if (static_cast<ulong>(std::abs(fmpz_poly_max_bits(whole.raw()))) > bound_bits_)
            return std::nullopt;
        return primitive_part(to_mpoly(whole.raw(), v), v);
    }

    [[nodiscard]] modular_polynomial reduced(size_t i, word prime) const {
        flint_polynomial image(prime);
        fmpz_poly_get_nmod_poly(image.raw(), list_->p + i);
        return image.converted();
    }

private:
    ulong bound_bits_;
    integer modulus_;
    integer_factors list_;
    std::vector<integer> values_;
};

/// Moves to result the factors of rest that are products of so many of the lifted ones in left.
void peel(const lifted_factors& lifted, size_t size, variable v, mpoly& rest,
          std::vector<size_t>& left, std::vector<mpoly>& result) {
    const std::vector<size_t> pool = left;
    std::vector<bool> is_chosen(pool.size());
    std::fill_n(is_chosen.begin(), size, true);
    do {
        spend(pool.size());
        std::vector<size_t> chosen;
        for (size_t i = 0; i < pool.size(); ++i)
            if (is_chosen[i])
                chosen.push_back(pool[i]);
        if (!std::includes(left.begin(), left.end(), chosen.begin(), chosen.end()))
            continue;
        std::optional<mpoly> factor = lifted.product(chosen, rest.leading(), v);
        if (std::optional<mpoly> quotient = factor ? exact_quotient(rest, *factor) : std::nullopt) {
            rest = std::move(*quotient);
            result.push_back(std::move(*factor));
            for (const size_t i : chosen)
                left.erase(std::find(left.begin(), left.end(), i));
        }
    } while (2 * size <= left.size() && std::prev_permutation(is_chosen.begin(), is_chosen.end()));
}

} // namespace

std::optional<mpoly_factors> univariate_factors_at_once(const mpoly& p, variable v) {
    const integer_polynomial dense(p, v);
    if (!try_step(size_of_factoring(dense, static_cast<double>(dense.degree()))))
        return std::nullopt;
    integer_factors found;
    fmpz_poly_factor(found.raw(), dense.raw());
    mpoly_factors result;
    for (long i = 0; i < found->num; ++i)
        result.emplace_back(to_mpoly(found->p + i, v), found->exp[i]);
    return result;
}

std::vector<mpoly> univariate_factors_in_pieces(const mpoly& p, variable v) {
    modular_factors factors = fewest_modular_factors(p, v);
    if (factors.size() == 1)
        return {p};
    std::vector<mpoly> result;
    const integer_polynomial dense(p, v);
    if (factors.size() > few_factors &&
        try_step(size_of_factoring(dense, static_cast<double>(factors.size())))) {
        add_by_lattice(dense, v, factors, result);
        return result;
    }
    const lifted_factors lifted(dense, factors);
    std::vector<size_t> left(factors.size());
    std::iota(left.begin(), left.end(), 0);
    mpoly rest = p;
    for (size_t size = 1; 2 * size <= left.size(); ++size) {
        if (monomial_count(double(size), double(left.size() - size)) > most_subsets) {
            const word prime = factors[0].prime();
            factors.clear();
            for (const size_t i : left)
                factors.push_back(lifted.reduced(i, prime));
            const integer_polynomial hard(rest, v);
            begin_step(size_of_factoring(hard, static_cast<double>(left.size())));
            add_by_lattice(hard, v, factors, result);
            return result;
        }
        peel(lifted, size, v, rest, left, result);
    }
    result.push_back(std::move(rest));
    return result;
}

} // namespace risch
