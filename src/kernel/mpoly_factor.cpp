// Most polynomials that we factor are small and irreducible, and many come again. FLINT's general
// method is slow to start, so it runs only behind a cache and cheap proofs of irreducibility.

#include "kernel/mpoly_factor.h"

#include "kernel/integer_polynomial.h"
#include "kernel/interpolation.h"
#include "kernel/mpoly_size.h"
#include "kernel/mpoly_slight.h"
#include "kernel/perfect_root.h"
#include "support/budget.h"

#include <cmath>
#include <flint/fmpz_mpoly_factor.h>
#include <numeric>

namespace risch {
namespace {

/// Past these sizes a factorisation would use up the time of a whole call.
constexpr long most_factored_degree = 1200;
constexpr long most_factored_terms = 20000;

constexpr long most_specialised_degree = 12;

mpoly_factors factor_afresh(const mpoly& p, fineness wanted);

void append(mpoly_factors& result, mpoly_factors&& more, long exponent = 1) {
    for (auto& [base, own] : more)
        result.emplace_back(std::move(base), own * exponent);
}

/// The irreducible factors of a*b.
mpoly_factors factors_of_product(const mpoly& a, const mpoly& b) {
    mpoly_factors result = cached_factors(a, fineness::irreducible, factor_afresh);
    for (auto& [base, exponent] : cached_factors(b, fineness::irreducible, factor_afresh)) {
        const auto same = find_if(
            result, [&base = base](const auto& known) { return compare(known.first, base) == 0; });
        if (same == result.end())
            result.emplace_back(std::move(base), exponent);
        else
            same->second += exponent;
    }
    return result;
}

/// Linear in a variable, with a monomial for one of the two coefficients.
bool is_evidently_irreducible(const mpoly& p) {
    const variable_set used = p.variables();
    for (variable v = 0; v < p.room(); ++v) {
        long total = 0;
        for (long i = 0; i < p.length() && used[static_cast<size_t>(v)]; ++i)
            total += p.exponent(i, v);
        if (total == 1 || (total == p.length() - 1 && p.degree(v) == 1))
            return true;
    }
    return false;
}

/// Whether a single term has some low power of v. Then p has no content in v, as its terms have
/// none.
bool has_lone_term(const mpoly& p, variable v) {
    ulong seen = 0;
    ulong seen_again = 0;
    for (long i = 0; i < p.length(); ++i)
        if (const auto k = static_cast<ulong>(p.exponent(i, v)); k < FLINT_BITS) {
            seen_again |= seen & (1UL << k);
            seen |= 1UL << k;
        }
    return seen != seen_again;
}

mpoly content_of_primitive(const mpoly& p, variable v) {
    return has_lone_term(p, v) ? mpoly::constant(1) : content_in(p, v);
}

variable of_least_degree(const mpoly& p) {
    const std::vector<variable> used = members(p.variables());
    return *std::min_element(used.begin(), used.end(),
                             [&](variable a, variable b) { return p.degree(a) < p.degree(b); });
}

/// p with the values for all variables but v, made primitive; none unless it keeps its degree, is
/// squarefree and has a constant term.
std::optional<mpoly> separable_image(const mpoly& p, variable v, const std::vector<ulong>& values) {
    const integer_polynomial dense(p, v, values);
    if (dense.degree() != p.degree(v) || fmpz_is_zero(dense.raw()->coeffs))
        return std::nullopt;
    mpoly image = primitive_part(to_mpoly(dense.raw(), v), v);
    if (!gcd(image, derivative(image, v)).is_constant())
        return std::nullopt;
    return image;
}

/// Whether an image of the same degree in v shows that p, primitive in v, does not split.
bool has_unsplit_image(const mpoly& p, variable v, fineness wanted) {
    const long degree = p.degree(v);
    if (degree == 1)
        return true;
    if (degree > most_specialised_degree) {
        if (wanted == fineness::irreducible)
            return false;
        chance choose;
        const word prime = choose.prime();
        const modular_polynomial image = modular_evaluator(p, v, prime)(choose.point(p, prime));
        return image.degree() == degree && image.is_squarefree();
    }
    std::vector<ulong> values(static_cast<size_t>(p.room()));
    word prime = 2;
    for (const variable u : members(p.variables()))
        values[static_cast<size_t>(u)] = prime = next_prime(prime);
    const integer_polynomial image(p, v, values);
    constexpr double most_limbs = 200; // which FLINT factors in a few milliseconds
    if (image.degree() != degree || image.limbs() > most_limbs)
        return false;
    begin_step({1e-5 * static_cast<double>(degree) * image.limbs(), 1e4 * image.limbs()});
    if (!fmpz_poly_is_squarefree(image.raw()))
        return false;
    if (wanted == fineness::squarefree)
        return true;
    integer_factors found;
    fmpz_poly_factor(found.raw(), image.raw());
    return found->num == 1;
}

/// Takes out the content in each variable, then follows Yun, On square-free decomposition
/// algorithms.
mpoly_factors squarefree_factors(const mpoly& p) {
    if (is_evidently_irreducible(p))
        return {{p, 1}};
    mpoly_factors result;
    for (const variable v : members(p.variables()))
        if (const mpoly content = content_of_primitive(p, v); !content.is_constant()) {
            result = squarefree_factors(content);
            append(result, squarefree_factors(p / content));
            return result;
        }
    const variable v = of_least_degree(p);
    gcd_parts parts = split_gcd(p, derivative(p, v));
    if (parts.gcd.is_constant())
        return {{p, 1}};
    for (long exponent = 1; !parts.first.is_constant(); ++exponent) {
        parts = split_gcd(parts.first, parts.second - derivative(parts.first, v));
        if (!parts.gcd.is_constant())
            result.emplace_back(parts.gcd, exponent);
    }
    return result;
}

std::optional<mpoly_factors> factors_at_once(const mpoly& p) {
    const extent size = extent_of(p);
    const double d = highest_degree(p);
    const double dense = most_terms(p, 1, p, 0);
    const double limbs = 1 + size.limbs;
    const double seconds = 2e-7 * limbs * std::sqrt(limbs) * dense * d + 4e-8 * std::pow(d, 4);
    if (!try_step({seconds, 4 * size.bytes(dense, limbs + d / 8) + 100 * d * d * d}))
        return std::nullopt;
    struct owned_factors {
        const fmpz_mpoly_ctx_struct* context;
        fmpz_mpoly_factor_t list;
        ~owned_factors() { fmpz_mpoly_factor_clear(list, context); }
    } found{p.context(), {}};
    fmpz_mpoly_factor_init(found.list, p.context());
    if (!fmpz_mpoly_factor(found.list, p.raw(), p.context()))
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

/// Of a squarefree p in several variables that has no content in any. By Hilbert's irreducibility
/// theorem, most images split only as p does.
mpoly_factors factors_by_lifting(const mpoly& p) {
    const variable v = of_least_degree(p);
    chance choose;
    for (word range = 100;; range = std::min(2 * range, 1UL << 30U)) {
        spend();
        const std::vector<ulong> point = choose.point(p, range);
        const std::optional<mpoly> image = separable_image(p, v, point);
        if (!image)
            continue;
        const mpoly_factors parts = factor_afresh(*image, fineness::irreducible);
        if (parts.size() == 1)
            return {{p, 1}};
        try {
            const mpoly factor = lifted_factor(p, v, point, parts[0].first, choose);
            mpoly_factors result = factor_afresh(factor, fineness::irreducible);
            append(result, factor_afresh(p / factor, fineness::irreducible));
            return result;
        } catch (const bad_reduction&) {
            continue;
        }
    }
}

/// If the exponents of p lie on a line, p is a monomial times a polynomial in one ratio of
/// monomials, and splits as that does.
std::optional<mpoly_factors> factors_along_line(const mpoly& p) {
    const std::vector<variable> used = members(p.variables());
    const long last = p.length() - 1;
    long length = 0;
    for (const variable v : used)
        length = std::gcd(length, p.exponent(0, v) - p.exponent(last, v));
    const auto direction = [&](variable v) {
        return (p.exponent(0, v) - p.exponent(last, v)) / length;
    };
    if (used.size() == 1 || direction(used[0]) == 0)
        return std::nullopt;
    powers_of line;
    for (long i = 0; i <= last; ++i) {
        const long k = (p.exponent(i, used[0]) - p.exponent(last, used[0])) / direction(used[0]);
        for (const variable v : used)
            if (p.exponent(i, v) != p.exponent(last, v) + k * direction(v))
                return std::nullopt;
        line.emplace(k, mpoly(p.raw()->coeffs + i));
    }
    mpoly top = mpoly::constant(1);
    mpoly bottom = top;
    for (const variable v : used) {
        mpoly& side = direction(v) > 0 ? top : bottom;
        side = side * power(mpoly::generator(v), std::abs(direction(v)));
    }
    mpoly_factors result =
        cached_factors(from_coefficients(line, 0), fineness::irreducible, factor_afresh);
    for (auto& [base, exponent] : result) {
        mpoly total;
        for (const auto& [k, coefficient] : coefficients_in(base, 0))
            total = total + coefficient * power(top, k) * power(bottom, base.degree(0) - k);
        base = std::move(total);
    }
    return result;
}

mpoly_factors factors_in_pieces(const mpoly& p) {
    const mpoly_factors parts = squarefree_factors(p);
    mpoly_factors result;
    if (parts.size() > 1 || parts[0].second > 1) {
        for (const auto& [base, exponent] : parts)
            append(result, factor_afresh(base, fineness::irreducible), exponent);
        return result;
    }
    if (p.variables().count() > 1)
        return factors_by_lifting(p);
    for (mpoly& base : univariate_factors_in_pieces(p, of_least_degree(p)))
        result.emplace_back(std::move(base), 1);
    return result;
}

mpoly_factors factor_afresh(const mpoly& p, fineness wanted) {
    if (is_evidently_irreducible(p))
        return {{p, 1}};
    if (wanted == fineness::irreducible)
        if (const auto parts = slight::split_by_likely_factor(p))
            return factors_of_product(parts->first, parts->second);
    if (const auto power = as_power_of_few_terms(p)) {
        mpoly_factors result;
        append(result, factor_afresh(power->first, wanted), power->second);
        return result;
    }
    const variable v = of_least_degree(p);
    const mpoly content = content_of_primitive(p, v);
    if (content.is_constant() && is_unsplit_modulo_small_primes(p, v, wanted))
        return {{p, 1}};
    if (p.variables().count() == 1 && wanted == fineness::irreducible) {
        std::optional<mpoly_factors> found = univariate_factors_at_once(p, v);
        return found ? std::move(*found) : factors_in_pieces(p);
    }
    if (wanted == fineness::irreducible)
        if (std::optional<mpoly_factors> found = factors_along_line(p))
            return std::move(*found);
    if (content.is_constant() && has_unsplit_image(p, v, wanted))
        return {{p, 1}};
    if (wanted == fineness::squarefree)
        return squarefree_factors(p);
    if (content.is_constant()) {
        std::optional<mpoly_factors> found = factors_at_once(p);
        return found ? std::move(*found) : factors_in_pieces(p);
    }
    mpoly_factors result = factor_afresh(content, wanted);
    append(result, factor_afresh(p / content, wanted));
    return result;
}

} // namespace

mpoly_factors factor_primitive(const mpoly& p, fineness wanted) {
    if (p.is_constant())
        return {};
    if (is_evidently_irreducible(p))
        return {{p, 1}};
    const auto degree = static_cast<long>(highest_degree(p));
    if (wanted == fineness::irreducible && degree > most_factored_degree)
        throw gave_up("the degree is too high to factor");
    if (p.length() > most_factored_terms)
        throw gave_up("a polynomial is too large to factor");
    // The effort is the same with the cache and without, so that answers are.
    spend(static_cast<std::uint64_t>(1000 + 100 * p.length() + 10 * degree * degree));
    const prepaid_effort paid;
    mpoly_factors result = cached_factors(p, wanted, factor_afresh);
    if (result.size() > 1 || result[0].second > 1)
        for (const auto& part : result)
            slight::keep_as_likely_factor(part.first);
    return result;
}

} // namespace risch
