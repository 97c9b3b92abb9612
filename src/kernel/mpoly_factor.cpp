// Most polynomials that we factor are small and irreducible, and many come again. FLINT's general
// method is slow to start, so it runs only behind a cache and cheap proofs of irreducibility.

#include "kernel/mpoly_factor.h"

#include "support/budget.h"

#include <array>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace risch {
namespace {

/// FLINT cannot be interrupted, and its factorisation is slow past these sizes.
constexpr long most_factored_degree = 1200;
constexpr long most_factored_terms = 20000;
constexpr long most_cached_terms = 40;
constexpr long most_cached_bits = 256;
constexpr long most_specialised_degree = 12;

/// Linear in a variable, with a monomial for one of the two coefficients.
bool is_evidently_irreducible(const mpoly& p) {
    for (const variable v : members(p.variables())) {
        long total = 0;
        for (long i = 0; i < p.length(); ++i)
            total += p.exponent(i, v);
        if (total == 1 || (total == p.length() - 1 && p.degree(v) == 1))
            return true;
    }
    return false;
}

class univariate {
public:
    univariate() { fmpz_poly_init(value_); }
    ~univariate() { fmpz_poly_clear(value_); }
    univariate(const univariate&) = delete;
    univariate& operator=(const univariate&) = delete;

    [[nodiscard]] fmpz_poly_struct* raw() { return value_; }

private:
    fmpz_poly_t value_;
};

class univariate_factors {
public:
    explicit univariate_factors(univariate& p) {
        fmpz_poly_factor_init(list_);
        fmpz_poly_factor(list_, p.raw());
    }
    ~univariate_factors() { fmpz_poly_factor_clear(list_); }
    univariate_factors(const univariate_factors&) = delete;
    univariate_factors& operator=(const univariate_factors&) = delete;

    const fmpz_poly_factor_struct* operator->() const { return list_; }

private:
    fmpz_poly_factor_t list_;
};

/// p as a polynomial in v, with fixed small integers for the other variables.
void specialise(univariate& image, const mpoly& p, variable v) {
    const std::vector<variable> used = members(p.variables());
    integer term;
    integer step;
    for (long i = 0; i < p.length(); ++i) {
        fmpz_set(term.raw(), p.raw()->coeffs + i);
        for (size_t j = 0; j < used.size(); ++j)
            if (const long exponent = p.exponent(i, used[j]); exponent > 0 && used[j] != v) {
                fmpz_set_ui(step.raw(), n_nth_prime(j + 2));
                fmpz_pow_ui(step.raw(), step.raw(), static_cast<ulong>(exponent));
                fmpz_mul(term.raw(), term.raw(), step.raw());
            }
        fmpz_poly_get_coeff_fmpz(step.raw(), image.raw(), p.exponent(i, v));
        fmpz_add(term.raw(), term.raw(), step.raw());
        fmpz_poly_set_coeff_fmpz(image.raw(), p.exponent(i, v), term.raw());
    }
}

/// The gcd of the coefficients of p in v.
mpoly content_in(const mpoly& p, variable v) {
    std::map<long, mpoly> by_power;
    for (long i = 0; i < p.length(); ++i)
        by_power.try_emplace(p.exponent(i, v), p.width())
            .first->second.append(p, i, {v}, {p.exponent(i, v)});
    std::vector<const mpoly*> coefficients;
    variable_set shared = p.variables();
    for (const auto& entry : by_power) {
        coefficients.push_back(&entry.second);
        shared &= entry.second.variables();
    }
    std::stable_sort(coefficients.begin(), coefficients.end(),
                     [](const mpoly* a, const mpoly* b) { return a->length() < b->length(); });
    mpoly common = *coefficients[0];
    for (size_t k = 1; k < coefficients.size() && shared.any() && common.length() > 1; ++k)
        fmpz_mpoly_gcd(common.raw(), common.raw(), coefficients[k]->raw(), p.context());
    return shared.any() && common.length() > 1 ? common : mpoly::constant(1);
}

mpoly_factors factor_by_flint(const mpoly& p, fineness wanted) {
    struct owned_factors {
        const fmpz_mpoly_ctx_struct* context;
        fmpz_mpoly_factor_t list;
        ~owned_factors() { fmpz_mpoly_factor_clear(list, context); }
    } found{p.context(), {}};
    fmpz_mpoly_factor_init(found.list, p.context());
    const auto method =
        wanted == fineness::irreducible ? fmpz_mpoly_factor : fmpz_mpoly_factor_squarefree;
    if (!method(found.list, p.raw(), p.context()))
        throw gave_up("a polynomial is too large to factor");
    mpoly_factors result;
    for (long i = 0; i < found.list->num; ++i) {
        mpoly base(p.width());
        fmpz_mpoly_swap(base.raw(), found.list->poly + i, p.context());
        if (fmpz_sgn(base.leading()) < 0)
            base.negate();
        result.emplace_back(std::move(base), fmpz_get_si(found.list->exp + i));
    }
    return result;
}

mpoly_factors factor_univariate(const mpoly& p, variable v) {
    univariate image;
    specialise(image, p, v);
    const univariate_factors found(image);
    mpoly_factors result;
    for (long i = 0; i < found->num; ++i) {
        mpoly base(p.width());
        fmpz_mpoly_set_fmpz_poly(base.raw(), found->p + i, v, p.context());
        result.emplace_back(std::move(base), found->exp[i]);
    }
    return result;
}

/// Whether an image of the same degree in v shows that p, primitive in v, does not split.
bool has_unsplit_image(const mpoly& p, variable v, fineness wanted) {
    const long degree = p.degree(v);
    if (degree == 1 || degree > most_specialised_degree)
        return degree == 1;
    univariate image;
    specialise(image, p, v);
    if (fmpz_poly_degree(image.raw()) != degree || !fmpz_poly_is_squarefree(image.raw()))
        return false;
    return wanted == fineness::squarefree || univariate_factors(image)->num == 1;
}

mpoly_factors factor_afresh(const mpoly& p, fineness wanted) {
    if (is_evidently_irreducible(p))
        return {{p, 1}};
    const std::vector<variable> used = members(p.variables());
    if (used.size() == 1 && wanted == fineness::irreducible)
        return factor_univariate(p, used[0]);
    const variable v = *std::min_element(used.begin(), used.end(), [&](variable a, variable b) {
        return p.degree(a) < p.degree(b);
    });
    const mpoly content = content_in(p, v);
    if (content.is_constant())
        return has_unsplit_image(p, v, wanted) ? mpoly_factors{{p, 1}} : factor_by_flint(p, wanted);
    if (wanted == fineness::squarefree)
        return factor_by_flint(p, wanted);
    mpoly rest(p.width());
    fmpz_mpoly_divides(rest.raw(), p.raw(), content.raw(), p.context());
    mpoly_factors result = factor_afresh(content, wanted);
    for (auto& part : factor_afresh(rest, wanted))
        result.push_back(std::move(part));
    return result;
}

size_t hash_of(const mpoly& p) {
    const std::vector<variable> used = members(p.variables());
    size_t hash = 0;
    for (long i = 0; i < p.length(); ++i) {
        hash = hash * 31 + fmpz_fdiv_ui(p.raw()->coeffs + i, 65521);
        for (const variable v : used)
            hash = hash * 37 + static_cast<size_t>(p.exponent(i, v) * (v + 1));
    }
    return hash;
}

/// The last polynomial for each value of the hash, with its factors.
const mpoly_factors& cached_factors(const mpoly& p, fineness wanted) {
    constexpr size_t slots = 509;
    using table = std::array<std::pair<mpoly, mpoly_factors>, 2 * slots>;
    static auto* const known = new table;
    auto& entry = (*known)[2 * (hash_of(p) % slots) + static_cast<size_t>(wanted)];
    if (entry.first.width() != p.width() || compare(entry.first, p) != 0)
        entry = {p, factor_afresh(p, wanted)};
    return entry.second;
}

} // namespace

mpoly_factors factor_primitive(const mpoly& p, fineness wanted) {
    if (p.is_constant())
        return {};
    if (is_evidently_irreducible(p))
        return {{p, 1}};
    long degree = 0;
    for (const variable v : members(p.variables()))
        degree = std::max(degree, p.degree(v));
    if (wanted == fineness::irreducible && degree > most_factored_degree)
        throw gave_up("the degree is too high to factor");
    if (p.length() > most_factored_terms)
        throw gave_up("a polynomial is too large to factor");
    // The effort is the same with the cache and without, so that answers are.
    spend(static_cast<std::uint64_t>(1000 + 100 * p.length() + 10 * degree * degree));
    const bool is_small = p.length() <= most_cached_terms &&
                          std::abs(fmpz_mpoly_max_bits(p.raw())) <= most_cached_bits;
    return is_small ? cached_factors(p, wanted) : factor_afresh(p, wanted);
}

} // namespace risch
