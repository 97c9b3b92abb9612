// DLMF sections 5.7(ii), 25.12 and 25.14.
#include "meijer/rational_series.h"

#include "catalog/functions/hypergeometric.h"
#include "kernel/partial_fractions.h"
#include "meijer/writing.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// A pole p/q brings about q logarithms and arctangents.
constexpr int highest_denominator = 8;

/// The sum of 1/(k+a)^m, less the harmonic series if m is 1.
ex lerch_at_one(int m, const ex& a) {
    return m == 1
               ? -sized_call(psi(a))
               : (m % 2 == 0 ? 1 : -1) * inverse_factorial(m - 1) * sized_call(psi(ex(m - 1), a));
}

/// The sum of (sign * x^q)^k / (k + p/q), by the roots of 1 - sign * x^q.
ex by_roots_of_unity(int p, int q, int sign, const ex& x) {
    ex total = 0;
    for (int n = sign < 0 ? 1 : 0; n <= q; n += 2) {
        const ex angle = Pi * n / q;
        const ex cosine = cos(angle);
        if (n == 0 || n == q)
            total -= cos(p * angle) * log(1 - cosine * x);
        else
            total += 2 * sin(p * angle) * (atan((x - cosine) / sin(angle)) + Pi / 2 - angle) -
                     cos(p * angle) * log(1 - 2 * cosine * x + x * x);
    }
    return total / sized_pow(x, p);
}

/// The sum of z^k/(k+a)^m, where a rational a lies in (0, 1].
ex lerch(const ex& z, int m, const ex& a, const domain& known) {
    if (z.is_equal(1))
        return lerch_at_one(m, a);
    if (a.is_equal(1))
        return (m == 1 ? -log(1 - z) : ex(Li(m, z))) / z;
    const auto number = as_rational(a);
    const int q = number && number->denom() <= highest_denominator ? number->denom().to_int() : 0;
    if (z.is_equal(-1) && q == 2 && m == 2)
        return 4 * Catalan;
    if (z.is_equal(-1) && (m > 1 || q == 0))
        return (lerch_at_one(m, a / 2) - lerch_at_one(m, (a + 1) / 2)) / sized_pow(2, m);
    const int sign = known.sign(z).value_or(0);
    if (q == 2) {
        const bool is_negative = sign == 0 ? has_minus_sign(z) : sign < 0;
        const ex size = is_negative ? -z : z;
        const ex x = sign == 0 ? any_square_root(size) : power_by_factors(size, a, known);
        if (m == 1)
            return 2 * (is_negative ? ex(atan(x)) : ex(atanh(x))) / x;
        if (!is_negative)
            return sized_pow(2, m - 1) * (Li(m, x) - Li(m, -x)) / x;
    }
    if (number && q > 2 && m == 1 && sign != 0)
        return by_roots_of_unity(number->numer().to_int(), q, sign,
                                 power_by_factors(sign * z, numeric(1, q), known));
    return hyp_pfq(list_of(joined({1}, exvector(m, a))), list_of(exvector(m, a + 1)), z) /
           sized_pow(a, m);
}

/// The offset in the class of a to which all its sums are moved.
ex representative(const ex& a, exvector& chosen) {
    if (const auto number = as_rational(a)) {
        const numeric rest = mod(number->numer(), number->denom()) / number->denom();
        return rest.is_zero() ? numeric(1) : rest;
    }
    chosen = one_per_class(joined(chosen, {a}));
    return *find_if(chosen, [&](const ex& b) { return whole_gap(a, b).has_value(); });
}

} // namespace

std::optional<ex> rational_series(const ex& term, const symbol& k, const ex& z,
                                  const domain& known) {
    const symbol argument("z");
    rational_form form(k);
    const variable index = form.variable_of(k);
    const variable v = form.variable_of(argument);
    const element x = form.convert(argument);
    const element given = converted(term, form);
    if (given.is_zero())
        return 0;
    if (z.is_equal(1) && given.degree(index) + 2 > given.denominator().degree(index))
        return std::nullopt;
    const partial_fraction_form parts = partial_fractions(given, index);
    element rational = 0;
    element moment = (1 - x).inverse();
    for (const element& c : parts.polynomial_part.coefficients()) {
        rational += c * moment;
        moment = x * partial_derivative(moment, v);
    }
    exvector chosen;
    std::map<std::pair<element, int>, element> weights;
    for (const polar_part& pole : parts.poles) {
        if (pole.base.degree() != 1)
            return std::nullopt;
        const element& a = pole.base[0];
        const ex start = representative(to_expression(a), chosen);
        const long gap = whole_gap(to_expression(a), start).value_or(0);
        int m = 0;
        for (const polynomial& numerator : pole.numerators) {
            weights[{a - gap, ++m}] += numerator[0] * x.pow(-gap);
            for (long n = std::min(0L, -gap); n < std::max(0L, -gap); ++n)
                rational += (gap > 0 ? -1 : 1) * numerator[0] * x.pow(n) * (a + n).pow(-m);
        }
    }
    const auto at_z = [&](const element& c) {
        const auto number = as_rational(z);
        return number ? in_factors(substitute(c, v, element(*number)))
                      : replace(in_factors(c), {{argument, z}});
    };
    ex total = at_z(rational);
    for (const auto& [pole, weight] : weights)
        if (!weight.is_zero())
            total += at_z(weight) * lerch(z, pole.second, to_expression(pole.first), known);
    return total;
}

} // namespace risch::meijer
