#include "risch/algebraic/radical_poles.h"

#include "kernel/modular.h"
#include "risch/algebraic/method.h"
#include "support/budget.h"
#include "support/sized.h"

namespace risch {
namespace {

constexpr unsigned most_frobenius_elements = 300;

/// Over z; zero over a tower, where infinity is special.
element residue_at_infinity(const cyclic_curve& curve, const element& h) {
    const long degree = curve.radicand_degree();
    if (curve.base.height > 1 || degree % curve.n != 0)
        return 0;
    return -coefficient_at_infinity(h, curve.base.top().t, -1 - degree / curve.n);
}

/// The minimal polynomial of top/bottom modulo the irreducible m, without a division.
polynomial minimal_of_quotient(const polynomial& top, const polynomial& bottom,
                               const polynomial& m) {
    std::vector<polynomial> products{polynomial(1)};
    for (long degree = 1;; ++degree) {
        products.push_back(products.back() * top % m);
        element_matrix rows;
        for (size_t j = 0; j < products.size(); ++j) {
            if (j + 1 < products.size())
                products[j] = products[j] * bottom % m;
            rows.push_back(products[j].coefficients());
        }
        if (m.degree() % degree != 0)
            continue;
        if (const element_matrix relations = linear_relations(rows, {}); !relations.empty())
            return polynomial(relations[0]).monic();
    }
}

/// The degrees of the irreducible factors of p whose roots are n-th powers in the fields that they
/// generate, as their norms tell.
std::vector<long> fields_with_roots(const modular_polynomial& p, long n) {
    const word prime = p.prime();
    std::vector<long> degrees;
    for (const modular_polynomial& part : p.irreducible_factors()) {
        const word norm = part.degree() % 2 == 0 ? part[0] : (prime - part[0]) % prime;
        if (norm == 0)
            throw bad_reduction{};
        if (power_modulo(norm, (static_cast<long>(prime) - 1) / n, prime) == 1)
            degrees.push_back(part.degree());
    }
    return degrees;
}

} // namespace

polar_set polar_set_of(const cyclic_curve& curve, const element& h) {
    const differential_field& base = curve.base;
    polar_set result{as_fraction(h * curve.ramified().at(base.t()), base.top().t).denominator,
                     residue_at_infinity(curve, h)};
    while (base.top().kind == generator_kind::hyperexponential && result.finite[0].is_zero())
        result.finite = result.finite / polynomial::monomial(1, 1);
    return result;
}

std::vector<radical_pole> poles_of(const cyclic_curve& curve, const element& h) {
    const differential_field& base = curve.base;
    const polynomial ramified = curve.ramified();
    const polynomial radicand = curve.radicand();
    const element cleared = h * ramified.at(base.t());
    const polynomial_fraction fraction = as_fraction(cleared, base.top().t);
    std::vector<radical_pole> result;
    for (const polynomial& below :
         irreducible_poles({cleared}, base, h.variables() | radicand.variables())) {
        const division others = divide(fraction.denominator, below);
        if (!others.remainder.is_zero())
            continue;
        const polynomial top =
            (others.quotient % below) * (ramified % below) % below * base.derive(below) % below;
        const polynomial value =
            top * inverse_modulo(fraction.numerator % below, below).value() % below;
        radical_pole found{false, below, value, radicand % below, value, {}};
        for (long j = 1; j < curve.n; ++j)
            found.power = found.power * value % below;
        found.minimal = minimal_of_quotient(found.radicand, found.power, below);
        result.push_back(std::move(found));
    }
    if (const element residue = residue_at_infinity(curve, h); !residue.is_zero())
        result.push_back({true, polynomial::monomial(1, 1), residue.inverse(), curve.unit,
                          residue.pow(-curve.n),
                          polynomial(elements{-curve.unit * residue.pow(curve.n), 1})});
    return result;
}

elements rational_scales(const radical_pole& first, const radical_pole& other, long n) {
    const long degree = first.minimal.degree();
    if (other.minimal.degree() != degree)
        return {};
    const element ratio = other.minimal[0] / first.minimal[0];
    if (!ratio.is_rational())
        return {};
    const ex size = sized_pow(ex(abs(ratio.to_rational())), numeric(1, n * degree));
    if (!is_a<numeric>(size))
        return {};
    elements result;
    for (long sign = 1; sign >= (n % 2 == 0 ? 1 : -1); sign -= 2) {
        const element q = element(ex_to<numeric>(size)) * sign;
        if (other.minimal.composed_with(polynomial::monomial(q.pow(n), 1)).monic() == first.minimal)
            result.push_back(q);
    }
    return result;
}

bool is_isolated(const std::vector<polynomial>& minimals, size_t index, const cyclic_curve& curve,
                 const variable_set& used) {
    const polynomial& own = minimals[index];
    const bool has_opposite =
        curve.n % 2 == 1 && own.composed_with(polynomial::monomial(-1, 1)) == own;
    const std::vector<long> fixed(has_opposite ? 2 : 1, 1);
    word prime = 2;
    for (unsigned attempt = 0; attempt < most_frobenius_elements; ++attempt) {
        prime = next_prime(prime, curve.n);
        try {
            const specialization reduce(curve.base.variables(), used, prime, attempt);
            size_t i = 0;
            while (i < minimals.size() &&
                   fields_with_roots(reduce.separable(minimals[i]), curve.n) ==
                       (i == index ? fixed : std::vector<long>()))
                ++i;
            if (i == minimals.size())
                return true;
        } catch (const bad_reduction&) {
            spend(200);
        }
    }
    return false;
}

} // namespace risch
