#include "field/algebraic_constants.h"

#include "kernel/factor.h"
#include "kernel/stride.h"
#include "numeric/evaluate.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/functions.h>

#include <numeric>

namespace risch {

namespace {

constexpr long most_extension_degree = 512;

} // namespace

ex expression_at(const polynomial& p, const ex& point) {
    ex value = 0;
    for (long k = 0; k <= p.degree(); ++k)
        value += to_expression(p[k]) * sized_pow(point, k);
    return value;
}

polynomial binomial(long n, const element& c) {
    return polynomial::monomial(1, n) - c;
}

factorization factor_with_primes(const element& c) {
    factorization parts = factor(c);
    const numeric unit = parts.unit.to_rational();
    for (const auto& [prime, exponent] : factor_integer(abs(unit.numer())))
        parts.factors.push_back({element(prime), exponent});
    for (const auto& [prime, exponent] : factor_integer(unit.denom()))
        parts.factors.push_back({element(prime), -exponent});
    parts.unit = unit.csgn();
    return parts;
}

root_split split_powers(const element& c, long n) {
    const factorization parts = factor_with_primes(c);
    const numeric unit = parts.unit.to_rational();
    root_split split;
    for (const auto& [base, exponent] : parts.factors) {
        const long left = (exponent % n + n) % n;
        split.outside *= base.pow((exponent - left) / n);
        if (left != 0)
            split.inside.emplace_back(base, left);
    }
    if (unit.is_negative() && n % 2 == 1)
        split.outside = -split.outside;
    else if (unit.is_negative())
        split.inside.emplace_back(-1, 1);
    return split;
}

/// A binomial is irreducible if it ramifies fully at a place where the field does not ramify.
bool algebraic_constants::is_evidently_irreducible(const polynomial& p) const {
    if (!is_binomial(p) || p[0].has_any(variables_.algebraics()))
        return false;
    const variable_set fresh = ~variables_.closure(adjoined_);
    if (!p[0].has_any(fresh))
        return false;
    long common = p.degree();
    for (const auto& [base, exponent] : factor(p[0]).factors)
        if (base.has_any(fresh))
            common = std::gcd(common, exponent);
    return common == 1;
}

std::vector<polynomial> algebraic_constants::factors(const polynomial& p) const {
    if (is_evidently_irreducible(p))
        return {p};
    long degree = p.degree();
    for (const variable v : members(adjoined_))
        if ((degree *= variables_.minimal(v).degree()) > most_extension_degree)
            throw gave_up("the field of algebraic constants is too large");
    // A polynomial stays irreducible in an extension whose degree is prime to its own.
    if (degree > p.degree() && std::gcd(degree / p.degree(), p.degree()) == 1 &&
        (p.variables() & variables_.algebraics()).none())
        if (const polynomial_factors parts = factor(p, variables_);
            parts.size() == 1 && parts[0].exponent == 1)
            return {parts[0].base};
    std::vector<polynomial> found =
        transformed(factor(p, variables_, adjoined_), &factor_power<polynomial>::base);
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& a, const auto& b) { return a.degree() < b.degree(); });
    return found;
}

element algebraic_constants::adjoin(const polynomial& p, const ex& value) {
    if (p.degree() == 1)
        return -p[0] / p[1];
    const variable v = variables_.add_algebraic(p, value);
    adjoined_.set(static_cast<size_t>(v));
    return variables_.get(v);
}

std::optional<element> algebraic_constants::select(const std::vector<polynomial>& candidates,
                                                   const ex& value) {
    if (candidates.size() == 1)
        return adjoin(candidates[0], value);
    const polynomial* chosen = nullptr;
    for (const polynomial& p : candidates) {
        const ex residual = expression_at(p, value);
        const auto is_free = [](const ex& s) { return !s.info(info_flags::positive); };
        const exvector symbols = symbols_of(lst{residual, value});
        // On positive symbols a root of a monomial is continuous, so one point decides.
        if (any_of(symbols, is_free) || (!symbols.empty() && holds<GiNaC::add>(value)))
            return std::nullopt;
        if (is_certainly_nonzero(residual))
            continue;
        if (chosen)
            return std::nullopt;
        chosen = &p;
    }
    return chosen ? std::optional(adjoin(*chosen, value)) : std::nullopt;
}

element algebraic_constants::some_root(const element& c, long n) {
    if (n == 1 || c.is_zero())
        return c;
    const root_split split = split_powers(c, n);
    long common = n;
    for (const auto& part : split.inside)
        common = std::gcd(common, part.second);
    element radicand = 1;
    for (const auto& [base, exponent] : split.inside)
        radicand *= base.pow(exponent / common);
    const long degree = n / common;
    if (degree == 1)
        return split.outside;
    const polynomial least = factors(binomial(degree, radicand)).front();
    if (least.degree() < degree)
        return split.outside * some_root(least);
    return split.outside * adjoin(least, sized_pow(to_expression(radicand), numeric(1, degree)));
}

element algebraic_constants::some_root(const polynomial& p) {
    const polynomial least = factors(p.monic()).front();
    if (is_binomial(least))
        return some_root(-least[0], least.degree());
    if (least.degree() == 2) {
        const element centre = least[1] / -2;
        return centre + some_root(centre * centre - least[0], 2);
    }
    const symbol z("z");
    return adjoin(least, root_of(expression_at(least, z), z, 1));
}

} // namespace risch
