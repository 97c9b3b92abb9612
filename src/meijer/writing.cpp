#include "meijer/writing.h"

#include "catalog/functions/hypergeometric.h"
#include "present/simplify.h"
#include "support/lists.h"

#include <ginac-risch/elliptic.h>

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// gamma_upper is written out up to half this order; each step brings a term.
constexpr int highest_doubled_order = 12;

/// With the powers of 2 apart, which Gauss's formula and Bessel's series bring in plenty.
ex power_of_number(numeric n, const ex& exponent) {
    int twos = 0;
    for (; n.is_even(); n /= 2)
        ++twos;
    return sized_pow(2, twos * exponent) * (n == 1 ? 1 : sized_pow(ex(n), exponent));
}

/// A sum as a number times a product, in which it has given up its denominator and its monomial.
std::pair<numeric, ex> with_content_apart(const ex& e) {
    const factored_form form = factored(e);
    exvector parts;
    std::map<long, ex> sums;
    for (const auto& [base, exponent] : form.factors)
        if (is_exactly_a<add>(base))
            sums.try_emplace(exponent, 1).first->second *= base;
        else
            parts.push_back(sized_pow(base, exponent));
    for (const auto& [exponent, product] : sums)
        parts.push_back(sized_pow(smaller(product, sized_expand(product)), exponent));
    return {form.unit, mul(parts)};
}

ex positive_power(const ex& base, const ex& exponent, const domain& known) {
    if (const auto number = as_rational(base))
        return power_of_number(number->numer(), exponent) *
               power_of_number(number->denom(), -exponent);
    if (is_call_of(base, exp_record) && known.is_real(base.op(0)))
        return exp(exponent * base.op(0));
    if (!is_exactly_a<add>(base) || has_imaginary_unit(base) || exponent.is_equal(1))
        return sized_pow(base, exponent);
    const auto [unit, product] = with_content_apart(base);
    const ex size = unit.is_negative() ? -product : product;
    return positive_power(abs(unit), exponent, known) *
           (is_exactly_a<add>(size) ? sized_pow(size, exponent)
                                    : power_by_factors(size, exponent, known));
}

/// By erfc, Ei or exp for the orders that allow it.
ex incomplete_gamma(const ex& a, const ex& x, const domain& known) {
    const auto doubled = whole_number(2 * a, highest_doubled_order);
    const auto step = [&](const ex& order) { return power_by_factors(x, order, known) * exp(-x); };
    if (!doubled || *doubled == 2)
        return gamma_upper(a, x);
    if (*doubled == 1)
        return sqrt(Pi) * erfc(power_by_factors(x, a, known));
    if (*doubled == 0)
        return known.sign(x) == 1 ? -Ei(-x) : gamma_upper(a, x);
    return *doubled < 0 ? (incomplete_gamma(a + 1, x, known) - step(a)) / a
                        : (a - 1) * incomplete_gamma(a - 1, x, known) + step(a - 1);
}

/// By Hankel's functions on the imaginary axis, and by Airy's where its argument is the simpler
/// one.
ex macdonald(const ex& order, const ex& x, const domain& known) {
    const ex n = has_minus_sign(order) ? -order : order;
    if (const int up = has_imaginary_unit(x) ? known.sign(x / I).value_or(0) : 0; up != 0) {
        const ex unit = -up * I;
        return unit * Pi / 2 * exp(unit * Pi * n / 2) *
               (bessel_j(n, unit * x) + unit * bessel_y(n, unit * x));
    }
    const int thirds = whole_number(3 * n, 2).value_or(0);
    if (thirds == 0 || known.sign(x) != 1)
        return bessel_k(n, x);
    const ex y = resolve_signs(power_by_factors(3 * x / 2, numeric(2, 3), known), known);
    if (size_of(y) >= size_of(x))
        return bessel_k(n, x);
    return Pi * sqrt(ex(3)) *
           (thirds == 1 ? airy_ai(y) * power_by_factors(y, numeric(-1, 2), known)
                        : -airy_ai_prime(y) / y);
}

/// Of the first or the second kind, and without the imaginary modulus of a negative parameter.
ex complete_elliptic(bool is_first, const ex& m, const domain& known) {
    const auto integral = is_first ? elliptic_f : elliptic_e;
    ex call = integral(Pi / 2, m);
    if (!has_imaginary_unit(call) || known.sign(m) != -1)
        return call;
    return power_by_factors(1 - m, numeric(is_first ? -1 : 1, 2), known) *
           integral(Pi / 2, cancelled(m / (m - 1)));
}

/// The pattern with its symbols replaced, built from the leaves up in the plainest functions.
ex filled(const ex& pattern, const exmap& values, const domain& known) {
    if (pattern.nops() == 0)
        return replace(pattern, values);
    const auto part = [&](size_t i) { return filled(pattern.op(i), values, known); };
    if (is_exactly_a<power>(pattern) && !is_whole_power(pattern))
        return power_by_factors(part(0), part(1), known);
    if (const ex& base = pattern.op(0); is_whole_power(pattern) && is_exactly_a<power>(base))
        return filled(sized_pow(base.op(0), base.op(1) * pattern.op(1)), values, known);
    if (is_whole_power(pattern) && is_call_of(pattern.op(0), exp_record))
        return exp(filled(pattern.op(0).op(0), values, known) * pattern.op(1));
    if (const ex& z = placeholders().z; pattern.nops() == 2 && pattern.op(0).is_equal(Pi / 2))
        if (const bool is_first = is_call_of(pattern, record_of(elliptic_f(z, z)));
            is_first || is_call_of(pattern, record_of(elliptic_e(z, z))))
            return complete_elliptic(is_first, part(1), known);
    if (is_call_of(pattern, gamma_upper_record))
        return incomplete_gamma(part(0), part(1), known);
    if (is_call_of(pattern, bessel_k_record))
        return macdonald(part(0), part(1), known);
    return map_operands(pattern, [&](const ex& e) { return filled(e, values, known); });
}

} // namespace

ex power_by_factors(const ex& base, const ex& exponent, const domain& known) {
    if (exponent.is_zero())
        return 1;
    const bool is_whole = is_exactly_a<numeric>(exponent) && exponent.info(info_flags::integer);
    if (base.is_zero() || (is_whole && !is_exactly_a<add>(base)))
        return sized_pow(base, exponent);
    ex outside = 1;
    ex rest = 1;
    for (const ex& part : factors_of(base)) {
        const bool is_power = is_exactly_a<power>(part) && known.is_real(part.op(1));
        const ex root = is_power ? part.op(0) : part;
        const ex n = is_power ? part.op(1) : 1;
        const int sign = known.sign(root).value_or(0);
        if (sign == 0 || (sign < 0 && is_power && !is_whole_power(part))) {
            rest *= part;
            continue;
        }
        outside *= positive_power(sign * root, sized_expand(n * exponent), known);
        rest *= sign < 0 ? sized_pow(-1, n) : 1;
    }
    return outside * principal_power(rest, exponent);
}

monomial argument_of(const family& origin) {
    const ex& root = origin.argument.has(placeholders().z) ? placeholders().z : placeholders().w;
    return {replace(origin.argument, {{root, 1}}), origin.argument.degree(root)};
}

std::optional<ex> value_of(const member& m, const ex& root, const domain& known) {
    exmap values = m.values;
    values[placeholders().z] = values[placeholders().w] = root;
    const auto each = [&](const exvector& list) {
        return transformed(list, [&](const ex& x) { return in_lowest_terms(replace(x, values)); });
    };
    const exvector above = each(m.origin->gammas.above);
    if (any_of(above, is_gamma_pole))
        return std::nullopt;
    try {
        return gamma_quotient(above, each(m.origin->gammas.below)) *
               filled(m.origin->value, values, known);
    } catch (const std::domain_error&) {
        return std::nullopt;
    } catch (const std::overflow_error&) {
        return std::nullopt;
    }
}

bool has_whole_pole(const ex& e, const domain& known) {
    const auto is_pole = [&](const ex& x) { return known.is_integer(x) && known.sign(x) != 1; };
    if (!known.has_integer(e))
        return false;
    if (is_call_of(e, tgamma_record, psi_record))
        return is_pole(e.op(e.nops() - 1));
    if (is_hypergeometric(e))
        return any_of(entries_of(e.op(e.nops() - 2)), is_pole);
    if (is_whole_power(e) && e.op(1).info(info_flags::negative) &&
        is_call_of(e.op(0), tgamma_record))
        return false;
    return any_of(e, [&](const ex& part) { return has_whole_pole(part, known); });
}

} // namespace risch::meijer
