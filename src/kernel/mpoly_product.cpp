// Products, powers and exact quotients.

#include "kernel/mpoly_size.h"
#include "kernel/mpoly_slight.h"
#include "support/budget.h"
#include "support/sized.h"

#include <cmath>
#include <utility>

namespace risch {
namespace {

mpoly scaled(const mpoly& a, const mpoly& constant) {
    spend(5 + static_cast<std::uint64_t>(a.length()) / 2);
    if (std::optional<mpoly> result = slight::product(a, constant))
        return std::move(*result);
    const fmpz* factor = constant.leading();
    begin_pass(a, limbs_of(factor));
    mpoly result(a.width());
    fmpz_mpoly_scalar_mul_fmpz(result.raw(), a.raw(), factor, a.context());
    return result;
}

/// Of so many products of terms that go through a heap, as in Johnson, Sparse polynomial
/// arithmetic.
double heap_seconds(double products, const extent& a, const extent& b) {
    return products * (product_seconds(a.limbs, b.limbs) + 1e-8 * (2 + a.words));
}

step_size size_of_product(const mpoly& a, const mpoly& b) {
    const extent left = extent_of(a);
    const extent right = extent_of(b);
    const double products = left.terms * right.terms;
    const double limbs = left.limbs + right.limbs;
    const double dense = products < 1e3 ? products : dense_length(a, 1, b, 1);
    // FLINT packs such operands into one integer each.
    if (products > 256 * dense)
        return {2 * product_seconds(dense * limbs, dense * limbs), 10 * left.bytes(dense, limbs)};
    return {heap_seconds(products, left, right), 3 * left.bytes(std::min(products, dense), limbs)};
}

mpoly some_terms(const mpoly& p, long begin, long end) {
    mpoly part(p.width());
    for (long i = begin; i < end; ++i)
        part.append(p, i, {}, {});
    return part;
}

mpoly sized_product(const mpoly& a, const mpoly& b) {
    if (a.length() < b.length())
        return sized_product(b, a);
    if (!is_slight(a) || !is_slight(b)) {
        const step_size size = size_of_product(a, b);
        if (a.length() <= 1) {
            begin_step(size);
        } else if (!try_step(size)) {
            const prepaid_effort paid;
            begin_pass(a);
            const long half = a.length() / 2;
            return sized_product(some_terms(a, 0, half), b) +
                   sized_product(some_terms(a, half, a.length()), b);
        }
    }
    mpoly result(a.width());
    fmpz_mpoly_mul(result.raw(), a.raw(), b.raw(), a.context());
    return result;
}

step_size size_of_quotient(const mpoly& a, const mpoly& b) {
    const extent top = extent_of(a);
    const extent bottom = extent_of(b);
    const double length = b.length() == 1 ? top.terms : most_terms(a, 1, b, -1);
    // The coefficients of a division that fails grow with each term of the quotient.
    const double growth = b.length() == 1 ? 0 : std::min(length, highest_degree(a) * 4.0);
    const extent quotient{length, top.limbs + growth * bottom.limbs / 4, top.words};
    return {2 * heap_seconds(top.terms + length * bottom.terms, quotient, bottom),
            3 * quotient.bytes()};
}

/// By powers of the first variable of b, which is no monomial.
std::optional<mpoly> long_division(const mpoly& a, const mpoly& b) {
    const variable v = members(b.variables())[0];
    const powers_of divisor = coefficients_in(b, v);
    const auto& [degree, lead] = *divisor.rbegin();
    powers_of rest = coefficients_in(a, v);
    powers_of quotient;
    while (!rest.empty()) {
        const auto top = rest.extract(std::prev(rest.end()));
        if (top.mapped().is_zero())
            continue;
        const long shift = top.key() - degree;
        std::optional<mpoly> next = shift < 0 ? std::nullopt : exact_quotient(top.mapped(), lead);
        if (!next)
            return std::nullopt;
        for (const auto& [k, coefficient] : divisor)
            if (k < degree)
                rest[k + shift] = rest[k + shift] - *next * coefficient;
        quotient.emplace(shift, std::move(*next));
    }
    return from_coefficients(quotient, v);
}

} // namespace

mpoly operator*(const mpoly& a, const mpoly& b) {
    if (a.is_constant())
        return scaled(b, a);
    if (b.is_constant())
        return scaled(a, b);
    double cost = weight(a) * weight(b) / 3;
    if (cost > 1e5)
        cost = std::min(cost, 50 * dense_length(a, 1, b, 1) * weight(a) / double(a.length()));
    spend_at_once(15 + cost);
    if (std::optional<mpoly> result = slight::product(a, b))
        return std::move(*result);
    align(a, b);
    mpoly result = sized_product(a, b);
    if (result.length() > limits::terms || std::as_const(result).raw()->bits > FLINT_BITS / 2)
        throw gave_up("an intermediate polynomial is too large");
    return result;
}

mpoly power(const mpoly& a, long exponent) {
    slight::keep_as_likely_factor(a);
    if (std::optional<mpoly> result = slight::power(a, exponent)) {
        spend(static_cast<std::uint64_t>(15 + a.length() * result->length()));
        return std::move(*result);
    }
    for (const variable v : members(a.variables()))
        if (exponent > limits::degree / a.degree(v))
            refuse("the degree of a polynomial", limits::degree);
    const auto n = static_cast<double>(exponent);
    const auto terms = static_cast<double>(std::max(a.length(), 1L));
    const double choices = monomial_count(n, terms - 1);
    const double length =
        choices < 100 ? choices : std::min(choices, dense_length(a, exponent, a, 0));
    if (length > limits::terms)
        refuse("the terms of a polynomial", limits::terms);
    const auto bits = static_cast<double>(std::abs(fmpz_mpoly_max_bits(a.raw())) - 1);
    const double growth = std::max(bits, 0.0) + std::log2(terms);
    spend_at_once(15 + length * terms * (1 + n * growth / 256));
    const extent base = extent_of(a);
    const extent result_size{length, 1 + n * (growth + 1) / FLINT_BITS, base.words};
    if (growth > 0)
        begin_number(n * growth, 0);
    const step_size size{3 * heap_seconds(length * terms, result_size, base),
                         4 * result_size.bytes()};
    if (growth > 0 && terms > 1 && exponent > 1 && !try_step(size)) {
        const prepaid_effort paid;
        mpoly product = a;
        for (long k = 1; k < exponent; ++k)
            product = sized_product(product, a);
        return product;
    }
    mpoly result(a.width());
    if (!fmpz_mpoly_pow_ui(result.raw(), a.raw(), static_cast<ulong>(exponent), a.context()))
        throw gave_up("a power is too large");
    return result;
}

std::optional<mpoly> exact_quotient(const mpoly& a, const mpoly& b) {
    if (b.is_zero())
        throw std::overflow_error("division by zero");
    if (std::optional<mpoly> result = slight::quotient(a, b))
        return result;
    align(a, b);
    if (b.length() == 1) {
        begin_pass(a, limbs_of(b.leading()));
    } else if (!try_step(size_of_quotient(a, b))) {
        const prepaid_effort paid;
        return long_division(a, b);
    }
    mpoly result(a.width());
    if (!fmpz_mpoly_divides(result.raw(), a.raw(), b.raw(), a.context()))
        return std::nullopt;
    return result;
}

mpoly operator/(const mpoly& a, const mpoly& b) {
    std::optional<mpoly> quotient = exact_quotient(a, b);
    if (!quotient)
        throw std::logic_error("a division of polynomials is not exact");
    return std::move(*quotient);
}

} // namespace risch
