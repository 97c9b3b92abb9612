#include "catalog/catalog.h"
#include "numeric/evaluate.h"
#include "present/compact.h"
#include "present/logarithms.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/expression.h"

namespace risch {

namespace {

/// The form that all continuous arctangents have.
ex shifted_angle(const ex& phi, const ex& p, const ex& q, const ex& r) {
    return phi + odd_atan((r * cos(2 * phi) - q * sin(2 * phi)) /
                          (p + q * cos(2 * phi) + r * sin(2 * phi)));
}

/// For real numbers k > 0 and m: phi plus the argument of 1 + g*exp(-2*I*phi), where |g| < 1.
ex with_numbers(const ex& k, const ex& m, const ex& phi) {
    if (subexpressions(lst{k, m}, is_radical).size() > 2)
        return shifted_angle(phi, sized_expand(pow(1 + k, 2) + m * m),
                             sized_expand(1 - k * k + m * m), sized_expand(2 * k * m));
    const symbol c("c");
    const symbol s("s");
    const converted parts({1 - k * k + m * m, 2 * k * m, pow(1 + k, 2) + m * m, c, s}, symbol());
    const element scale = parts[0].is_zero() ? parts[1] : parts[0];
    if (scale.is_zero())
        return phi;
    const element top = (parts[1] * parts[3] - parts[0] * parts[4]) / scale;
    const element bottom = (parts[2] + parts[0] * parts[3] + parts[1] * parts[4]) / scale;
    const ex shift = to_expression(top.numerator()) / to_expression(bottom * top.denominator());
    return phi + odd_atan(replace(shift, {{c, cos(2 * phi)}, {s, sin(2 * phi)}}));
}

/// The derivative is w/(p + q*cos(2*phi) + r*sin(2*phi)) with w^2 = p^2 - q^2 - r^2. The formula
/// holds for either root w, and is continuous for the one that has the sign of p.
std::optional<ex> with_parameters(const ex& k, const ex& m, const ex& phi) {
    const exvector roots = subexpressions(k, is_radical);
    if (roots.size() != 1 || !roots[0].op(1).denom().is_equal(2))
        return std::nullopt;
    const ex root = sqrt(roots[0].op(0));
    const converted parts({1 + m * m + k * k, 1 + m * m - k * k, 2 * k * m, 2 * k / root},
                          symbol());
    elements scaled;
    for (size_t i = 0; i < 3; ++i) {
        scaled.push_back(parts[i] / parts[3]);
        if (scaled[i].has_any(parts.whole().variables().algebraics()))
            return std::nullopt;
    }
    const element common =
        lcm(lcm(scaled[0].denominator(), scaled[1].denominator()), scaled[2].denominator());
    const element content = gcd(gcd(scaled[0] * common, scaled[1] * common), scaled[2] * common);
    const element scale = common / content * scaled[0].leading_sign();
    const ex p = compact(scaled[0] * scale);
    const ex q = compact(scaled[1] * scale);
    const ex r = compact(scaled[2] * scale);
    const ex side = compact(scaled[0] * scaled[0].leading_sign()) * scaled[0].leading_sign();
    const ex sign =
        side.info(info_flags::positive) ? ex(1) : ex(csgn(side / side.integer_content()));
    return sign * shifted_angle(phi, p + sign * compact(scale) * root, q, r);
}

/// The same by the sign of k, at the price of more copies of it.
ex with_any_slope(const ex& k, const ex& m, const ex& phi) {
    const ex size = csgn(k) * k;
    if (m.is_zero())
        return csgn(k) *
               (phi + atan((size - 1) * sin(2 * phi) / (1 + size + (1 - size) * cos(2 * phi))));
    const ex square = simplify(k * k, symbol());
    const ex norm = simplify(1 + m * m, symbol());
    return csgn(k) * shifted_angle(phi, norm + square + 2 * size, norm - square,
                                   simplify(2 * k * m, symbol()));
}

/// Whether the part of e that holds x has a minus sign.
bool is_falling(const ex& e, const ex& x) {
    if (is_whole_power(e))
        return e.op(1).info(info_flags::odd) && is_falling(e.op(0), x);
    const auto falls = [&](const ex& part) { return is_falling(part, x); };
    if (is_exactly_a<GiNaC::mul>(e))
        return count_if(operands_in(e), falls) % 2 == 1;
    if (!is_exactly_a<GiNaC::add>(e) || !contains(e, x))
        return has_minus_sign(e);
    const exvector terms = terms_of(e);
    const auto varies = [&](const ex& term) { return contains(term, x); };
    return falls(*std::find_if(terms.rbegin(), terms.rend(), varies));
}

} // namespace

std::optional<ex> continuous_arctangent(const ex& argument, const ex& x, bool at_any_length) {
    const exvector tangents = subexpressions(
        argument, [&](const ex& e) { return is_call_of(e, tan_record) && contains(e, x); });
    if (tangents.size() != 1)
        return std::nullopt;
    const symbol t;
    const ex& phi = tangents[0].op(0);
    const ex linear = replace(argument, {{tangents[0], t}});
    if (contains(linear, x) || !linear.is_polynomial(t) || linear.degree(t) != 1 ||
        has_imaginary_unit(linear))
        return std::nullopt;
    const ex k = linear.diff(t);
    const ex m = linear.subs(t == 0);
    if (symbols_of(linear).size() > 1) {
        const auto written = with_parameters(k, m, phi);
        if (at_any_length)
            return written ? *written : with_any_slope(k, m, phi);
        return written && size_of(*written) <= 2 * size_of(argument) + 4 ? written : std::nullopt;
    }
    const int sign = numeric_sign(k).value_or(0);
    if (sign == 0 || !numeric_sign(m))
        return std::nullopt;
    return sign * with_numbers(sized_expand(sign * k), sized_expand(sign * m), phi);
}

ex rising_call(const ex& call, const ex& x) {
    if ((!is_call_of(call, atan_record, atanh_record)) || !is_falling(call.op(0), x))
        return call;
    return direct::negative(map_operands(call, direct::negative));
}

} // namespace risch
