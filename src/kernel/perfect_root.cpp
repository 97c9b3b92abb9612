#include "kernel/perfect_root.h"

#include "kernel/mpoly_size.h"
#include "support/budget.h"

#include <numeric>

namespace risch {
namespace {

/// Each term of the root costs a power.
constexpr long most_root_terms = 5;

/// The k-th root of a term of p, up to its sign.
std::optional<mpoly> root_of_term(const mpoly& p, long term, const std::vector<variable>& used,
                                  long k) {
    const fmpz* coefficient = p.raw()->coeffs + term;
    begin_step({20 * product_seconds(limbs_of(coefficient), limbs_of(coefficient)),
                64 * limbs_of(coefficient)});
    integer size;
    integer root;
    integer back;
    fmpz_abs(size.raw(), coefficient);
    fmpz_root(root.raw(), size.raw(), k);
    fmpz_pow_ui(back.raw(), root.raw(), static_cast<ulong>(k));
    if (!fmpz_equal(back.raw(), size.raw()))
        return std::nullopt;
    mpoly result(root.raw());
    for (const variable v : used)
        if (const long exponent = p.exponent(term, v); exponent > 0)
            result = result * power(mpoly::generator(v), exponent / k);
    return result;
}

std::optional<mpoly> root_by_terms(const mpoly& p, const std::vector<variable>& used, long k) {
    std::optional<mpoly> root = root_of_term(p, 0, used, k);
    if (!root || !root_of_term(p, p.length() - 1, used, k))
        return std::nullopt;
    const mpoly divisor = power(*root, k - 1) * mpoly::constant(k);
    mpoly lead(p.width());
    lead.append(p, 1, {}, {});
    while (root->length() < most_root_terms) {
        const std::optional<mpoly> next = exact_quotient(lead, divisor);
        if (!next || any_of(used, [&](variable v) { return k * next->degree(v) > p.degree(v); }))
            return std::nullopt;
        root = *root + *next;
        const double terms = std::min(
            monomial_count(static_cast<double>(k), static_cast<double>(root->length() - 1)),
            most_terms(*root, k, *root, 0));
        if (terms > 4 * static_cast<double>(p.length()))
            return std::nullopt;
        const mpoly rest = p - power(*root, k);
        if (rest.is_zero())
            return root;
        lead = mpoly(rest.width());
        lead.append(rest, 0, {}, {});
    }
    return std::nullopt;
}

} // namespace

std::optional<std::pair<mpoly, long>> as_power_of_few_terms(const mpoly& p) {
    if (p.length() < 3 || fmpz_sgn(p.leading()) < 0)
        return std::nullopt;
    const std::vector<variable> used = members(p.variables());
    long common = 0;
    for (const variable v : used)
        common = std::gcd(common, std::gcd(p.exponent(0, v), p.exponent(p.length() - 1, v)));
    if (common == 1 || highest_degree(p) > limits::degree)
        return std::nullopt;
    // The k-th power of a sum has more than k terms, but for rare cancellation.
    for (long k = std::min(common, p.length() - 1); k > 1; --k)
        if (common % k == 0)
            if (std::optional<mpoly> root = root_by_terms(p, used, k))
                return std::pair(std::move(*root), k);
    return std::nullopt;
}

} // namespace risch
