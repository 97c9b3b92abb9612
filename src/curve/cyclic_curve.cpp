#include "curve/cyclic_curve.h"

#include "ode/power_basis.h"
#include "support/budget.h"
#include "support/lists.h"

#include <numeric>

namespace risch {
namespace {

/// The index is searched by multiplying, and the integral basis has as many members.
constexpr long most_index = 1000;

/// a = a constant * product of factors, which are monic, squarefree and coprime.
polynomial_factors squarefree_parts(const element& a, const differential_field& base) {
    const variable t = base.top().t;
    polynomial_factors parts;
    if (!a.has_any(base.variables().algebraics())) {
        for (const auto& [part, exponent] : factor_squarefree(a).factors)
            if (part.has(t))
                parts.push_back({polynomial(part, t).monic(), exponent});
        return parts;
    }
    const polynomial_fraction fraction = as_fraction(a, t);
    parts = factor_squarefree(fraction.numerator);
    for (const auto& [part, exponent] : factor_squarefree(fraction.denominator))
        parts.push_back({part, -exponent});
    return parts;
}

} // namespace

cyclic_curve::cyclic_curve(const element& radical, const differential_field& field)
    : base(below_curve(field)), n(1), z(radical) {
    element power = radical;
    for (; base.whole->field_of(power).height > base.height; ++n) {
        if (n == most_index)
            throw gave_up("the index of a radical is too high");
        power *= radical;
    }
    const variable t = base.top().t;
    unit =
        polynomial(power.numerator(), t).leading() / polynomial(power.denominator(), t).leading();
    rate = base.derive(unit) / (unit * n);
    for (const auto& [part, exponent] : squarefree_parts(power, base)) {
        const long rest = (exponent % n + n) % n;
        const element value = part.at(base.t());
        z *= value.pow((rest - exponent) / n);
        if (rest == 0)
            continue;
        factors.push_back({part, rest});
        rate += base.derive(value) / value * (element(rest) / n);
    }
}

polynomial cyclic_curve::radicand(long j) const {
    polynomial product = unit.pow(j);
    for (const auto& [part, exponent] : factors)
        product = product * part.pow(j * exponent % n);
    return product;
}

polynomial cyclic_curve::denominator(long j) const {
    return product_over(factors, [&](const auto& f) { return f.base.pow(j * f.exponent / n); });
}

polynomial cyclic_curve::ramified() const {
    return product_over(factors, &factor_power<polynomial>::base);
}

long cyclic_curve::radicand_degree(long j) const {
    long degree = 0;
    for (const auto& [part, exponent] : factors)
        degree += part.degree() * (j * exponent % n);
    return degree;
}

long cyclic_curve::genus() const {
    long total = 0;
    for (long j = 1; j < n; ++j)
        total += basis_degree(j) - 1;
    return total;
}

bool cyclic_curve::is_connected() const {
    long common = n;
    for (const auto& part : factors)
        common = std::gcd(common, part.exponent);
    return common == 1;
}

divisor cyclic_curve::ramification() const {
    divisor result;
    const auto add = [&](bool at_infinity, const polynomial& below, long exponent) {
        const long count = std::gcd(exponent, n);
        long j = 1; // w[j] vanishes to the first order
        while ((j * exponent - count) % n != 0)
            ++j;
        place_set places{at_infinity,
                         below,
                         section(static_cast<size_t>(n)),
                         section(static_cast<size_t>(n)),
                         count * below.degree(),
                         n / count - 1};
        places.vanishing[static_cast<size_t>(j)] = polynomial(1);
        places.cofactor[static_cast<size_t>(n - j)] = polynomial(1);
        result.push_back(std::move(places));
    };
    for (const auto& [part, exponent] : factors)
        for (const auto& piece : factor(part, base.variables()))
            add(false, piece.base, exponent);
    if (radicand_degree() % n != 0)
        add(true, polynomial::monomial(1, 1), n - radicand_degree() % n);
    return result;
}

curve_model cyclic_curve::model(const element& twist) const {
    const auto size = static_cast<size_t>(n);
    const element scale = unit / twist;
    curve_model result{{}, {size, {size, section(size)}}, ramified() * scale};
    for (long i = 0; i < n; ++i) {
        result.degrees.push_back(basis_degree(i));
        for (long j = 0; j < n; ++j) {
            polynomial product(i + j < n ? 1 : scale);
            for (const auto& [part, exponent] : factors)
                if (i * exponent % n + j * exponent % n >= n)
                    product = product * part;
            result.products[static_cast<size_t>(i)][static_cast<size_t>(j)]
                           [static_cast<size_t>((i + j) % n)] = product;
        }
    }
    return result;
}

} // namespace risch
