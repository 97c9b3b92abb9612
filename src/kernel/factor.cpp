#include "kernel/factor.h"

#include "kernel/mpoly_factor.h"
#include "kernel/packed_fraction.h"
#include "kernel/rational_polynomial.h"
#include "kernel/ring.h"
#include "support/budget.h"

#include <numeric>

namespace risch {
namespace {

void add_monomial(const mpoly& term, long sign, const ring* owner, factorization& result) {
    if (!fmpz_is_one(term.leading()))
        result.unit *= from_polynomial(mpoly(term.leading()), nullptr).pow(sign);
    for (variable v = term.is_constant() ? term.room() : 0; v < term.room(); ++v)
        if (const long exponent = term.exponent(0, v); exponent != 0)
            result.factors.push_back({owner->get(v), sign * exponent});
}

void add_factors(const mpoly& whole, long sign, const ring* owner, fineness wanted,
                 factorization& result) {
    if (whole.length() == 1) {
        add_monomial(whole, sign, owner, result);
        return;
    }
    mpoly monomial = term_content(whole);
    if (fmpz_sgn(whole.leading()) < 0)
        monomial.negate();
    add_monomial(monomial, sign, owner, result);
    for (auto& [base, exponent] : monomial.is_one() ? factor_primitive(whole, wanted)
                                                    : factor_primitive(whole / monomial, wanted))
        result.factors.push_back({from_polynomial(std::move(base), owner), sign * exponent});
}

factorization factor_by(fineness wanted, const element& a) {
    if (a.is_rational())
        return {a, {}};
    constexpr size_t usual_factors = 6;
    factorization result{1, {}};
    result.factors.reserve(usual_factors);
    add_factors(a.packed().numerator, 1, a.owner(), wanted, result);
    add_factors(a.packed().denominator, -1, a.owner(), wanted, result);
    std::sort(result.factors.begin(), result.factors.end(),
              [](const auto& p, const auto& q) { return p.base < q.base; });
    return result;
}

/// The factors of p as FLINT sees them, with algebraic variables as independent ones.
polynomial_factors written_factors(const polynomial& p, fineness wanted) {
    ring plain;
    const ring& owner = owner_of(p, {}) ? *owner_of(p, {}) : plain;
    const variable v = spare_variable(owner, p.variables());
    polynomial_factors result;
    for (const auto& [base, exponent] : factor_by(wanted, p.at(owner.get(v)).numerator()).factors)
        if (base.has(v))
            result.push_back({polynomial(base, v).monic(), exponent});
    return result;
}

bool has_algebraics(const polynomial& p) {
    const ring* owner = owner_of(p, {});
    return owner && (p.variables() & owner->algebraics()).any();
}

std::vector<polynomial> irreducible_factors(const polynomial& p, const ring& over,
                                            variable_set algebraics);

/// Trager's step for a squarefree p: shift until the norm is squarefree, and factor that.
std::vector<polynomial> factors_by_norm(const polynomial& p, const ring& over,
                                        variable_set algebraics) {
    const variable top = members(algebraics).back();
    algebraics.reset(static_cast<size_t>(top));
    const variable v = spare_variable(over, p.variables() | over.get(top).variables());
    for (long k = p.variables()[static_cast<size_t>(top)] ? 0 : 1;; k = k > 0 ? -k : 1 - k) {
        const element shift = over.get(top) * k;
        const element whole = norm(p.at(over.get(v) - shift), top);
        // A norm multiplies the degrees in the parameters too, and lifting a factor is cubic in
        // them.
        for (const variable parameter : members(whole.variables())) {
            const auto degree = static_cast<std::uint64_t>(
                std::min(whole.numerator().degree(parameter), limits::degree));
            spend(degree * degree * degree);
        }
        const polynomial product(whole, v);
        if (gcd(product, product.derivative()).degree() > 0)
            continue;
        const std::vector<polynomial> parts =
            irreducible_factors(product.monic(), over, algebraics);
        std::vector<polynomial> result;
        polynomial rest = p;
        for (size_t i = 0; i + 1 < parts.size(); ++i) {
            result.push_back(gcd(rest, parts[i].composed_with(polynomial(elements{shift, 1}))));
            rest = rest / result.back();
        }
        result.push_back(rest);
        return result;
    }
}

/// Of a monic squarefree p.
std::vector<polynomial> irreducible_factors(const polynomial& p, const ring& over,
                                            variable_set algebraics) {
    if (p.degree() == 1)
        return {p};
    long extension_degree = 1;
    for (const variable v : members(algebraics))
        extension_degree *= over.minimal(v).degree();
    std::vector<polynomial> result;
    for (const auto& part : written_factors(p, fineness::irreducible)) {
        const polynomial& q = part.base;
        if (q.degree() == 1 ||
            (!has_algebraics(q) && std::gcd(q.degree(), extension_degree) == 1)) {
            result.push_back(q);
            continue;
        }
        const auto norm_degree =
            static_cast<std::uint64_t>(std::min(q.degree() * extension_degree, limits::degree));
        spend(5 * norm_degree * norm_degree * norm_degree);
        const std::vector<polynomial> finer = factors_by_norm(q, over, algebraics);
        result.insert(result.end(), finer.begin(), finer.end());
    }
    return result;
}

} // namespace

factorization factor(const element& a) {
    return factor_by(fineness::irreducible, a);
}

factorization factor_squarefree(const element& a) {
    return factor_by(fineness::squarefree, a);
}

polynomial_factors factor_squarefree(const polynomial& p) {
    polynomial_factors result;
    if (p.degree() <= 0)
        return result;
    // Yun's algorithm.
    const polynomial repeated = gcd(p, p.derivative());
    if (repeated.degree() == 0)
        return {{p.monic(), 1}};
    polynomial rest = p / repeated;
    polynomial slope = p.derivative() / repeated - rest.derivative();
    for (long exponent = 1; rest.degree() > 0; ++exponent) {
        const polynomial part = gcd(rest, slope);
        if (part.degree() > 0)
            result.push_back({part, exponent});
        rest = rest / part;
        slope = slope / part - rest.derivative();
    }
    return result;
}

polynomial_factors factor(const polynomial& p, const ring& over, const variable_set& also_over) {
    if (p.degree() <= 1)
        return factor_squarefree(p);
    const variable_set algebraics = over.closure(p.variables() | also_over) & over.algebraics();
    if (algebraics.none())
        return written_factors(p, fineness::irreducible);
    polynomial_factors result;
    for (const auto& [part, exponent] : factor_squarefree(p))
        for (const polynomial& base : irreducible_factors(part, over, algebraics))
            result.push_back({base, exponent});
    return result;
}

element norm(const element& a, variable v) {
    const ring* owner = a.owner();
    if (!owner)
        throw std::logic_error("the norm of a rational number needs the degree of the extension");
    const polynomial& minimal = owner->minimal(v);
    const polynomial p(a, v);
    if (minimal.degree() == 2)
        return p[0] * (p[0] - p[1] * minimal[1]) + p[1] * p[1] * minimal[0];
    return resultant(minimal, p);
}

std::vector<numeric> rational_roots(const polynomial& p) {
    polynomial common = p;
    if (const ring* owner = owner_of(p, {})) {
        const variable v = spare_variable(*owner, p.variables());
        common = {};
        for (const monomial_term& term :
             split_by_monomials(p.at(owner->get(v)).numerator(), members(p.variables())))
            common = gcd(common, polynomial(term.coefficient, v));
    }
    std::vector<numeric> roots;
    if (common.degree() > 0)
        for (const auto& part : written_factors(common, fineness::irreducible))
            if (part.base.degree() == 1)
                roots.push_back(-part.base[0].to_rational());
    std::sort(roots.begin(), roots.end());
    return roots;
}

std::pair<element, element> cofactors(const element& a, const element& b) {
    const ring* owner = a.owner() ? a.owner() : b.owner();
    gcd_parts parts = split_gcd(a.packed().numerator * b.packed().denominator,
                                b.packed().numerator * a.packed().denominator);
    return {from_polynomial(std::move(parts.first), owner),
            from_polynomial(std::move(parts.second), owner)};
}

} // namespace risch
