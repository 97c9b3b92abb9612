#include "orthogonal/products.h"

#include "catalog/functions/hypergeometric.h"
#include "catalog/orthogonal.h"
#include "domain/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "support/lists.h"

namespace risch::orthogonal {

using namespace GiNaC;

namespace {

/// Each unit of the slope of an argument of tgamma is a parameter of the series.
constexpr int steepest_gamma = 8;

/// z*p(n) = steps[0]*p(n-1) + steps[1]*p(n) + steps[2]*p(n+1), for a symbol n.
exvector steps_of(const ex& p, const ex& n) {
    const exvector c = record_of(p).recurrences(at_degree(p, n - 1)).at(0).coefficients;
    const auto line = as_linear(c.at(1), p.op(p.nops() - 1));
    if (!line)
        throw gave_up("the recurrence of a polynomial degenerates");
    return transformed(exvector{c[0], line->offset, c[2]},
                       [&](const ex& e) { return cancelled(-e / line->slope); });
}

/// g^n * hermite_h(n,y/g) for g^2 = square, which is a polynomial in y and the square.
ex scaled_hermite(const ex& n, const ex& y, const ex& square, const domain& known) {
    const bool is_turned = known.sign(square) == -1;
    const ex size = sqrt(is_turned ? -square : square);
    ex argument = sized_expand(y / size / (is_turned ? I : ex(1)));
    ex factor = pow(size, n) * (is_turned ? cos(n * Pi / 2) + I * sin(n * Pi / 2) : ex(1));
    if (has_minus_sign(has_imaginary_unit(argument) ? sized_expand(argument / I) : argument)) {
        argument = -argument;
        factor *= alternating_sign(n, known);
    }
    return factor * hermite_h(n, argument);
}

/// The sum over the terms of amplitude(d/dk) applied to a transform, whose derivatives are given.
template <class Derivative>
ex applied(const sinusoid_sum& factor, const ex& z, const Derivative& derivative_at) {
    ex total = 0;
    for (const sinusoid& term : in_exponentials(factor)) {
        int order = 0;
        for (const ex& c : coefficients_in(term.amplitude, z).value_or(exvector())) {
            spend(100);
            total += c.is_zero() ? c : c * derivative_at(order, term.rate);
            ++order;
        }
    }
    return total;
}

} // namespace

ex at_degree(const ex& p, const ex& n) {
    exvector arguments(p.begin(), p.end());
    arguments[0] = n;
    return function(ex_to<function>(p).get_serial(), arguments);
}

bool is_same_family(const ex& p, const ex& q) {
    return at_degree(q, p.op(0)).is_equal(p);
}

generic_value matrix_element(const ex& p, const ex& q, const exvector& coefficients,
                             const domain& known) {
    const symbol nu("n");
    const exvector steps = steps_of(p, nu);
    std::map<int, ex> expansion; // by Horner's scheme, in p(nu + shift)
    for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
        for (const auto& [shift, weight] : std::exchange(expansion, {{0, *c}}))
            for (const int step : {-1, 0, 1})
                expansion[shift + step] = cancelled(expansion[shift + step] +
                                                    weight * at(steps[step + 1], nu, nu + shift));
    }
    const ex& n = p.op(0);
    const orthogonality facts = orthogonality_of(q);
    generic_value found;
    for (const auto& [shift, weight] : expansion) {
        found.value += at(weight, nu, n) * delta_at_zero(q.op(0) - n - shift, known);
        if (!facts.holds_from_zero && shift >= 0)
            found.divisors = joined(found.divisors, vanishing_factors(n - shift, known));
    }
    found.value *= facts.norm;
    return found;
}

ex hermite_with_gaussian(const ex& n, const ex& a, const sinusoid_sum& factor, const ex& z,
                         const domain& known) {
    // The transform is sqrt(Pi/a) * exp(k^2/(4*a)) * scaled_hermite(n, k/(2*a), 1 - 1/a).
    const ex square = cancelled(1 - 1 / a);
    const auto polynomial_part = [&](int order, const ex& k) -> ex {
        const ex rest = n - order;
        if (!k.is_zero())
            return rising(rest + 1, order) * scaled_hermite(rest, k / (2 * a), square, known);
        return (1 + alternating_sign(rest, known)) / 2 * pow(-square, rest / 2) *
               gamma_quotient({n + 1}, {rest / 2 + 1});
    };
    const symbol s("k");
    const ex gaussian = exp(s * s / (4 * a));
    return sqrt(Pi) / sqrt(a) * applied(factor, z, [&](int order, const ex& k) {
               ex total = 0;
               for (int j = 0; j <= order; ++j)
                   total += binomial(order, j) * at(sized_diff(gaussian, s, order - j), s, k) *
                            pow(a, -j) * polynomial_part(j, k);
               return total;
           });
}

std::optional<ex> two_hermite_polynomials(const ex& n, const ex& m, const ex& shift,
                                          const sinusoid_sum& factor, const ex& z) {
    if (any_of(factor, [&](const sinusoid& term) {
            return cancelled(term.rate + 2 * shift).is_zero() && term.frequency.is_zero();
        }))
        return std::nullopt;
    const symbol s("k");
    const ex moved = s + 2 * shift;
    const ex y = -s * moved / 2;
    const auto derivative_at = [&](int order, const ex& k) {
        // The factors of laguerre_l(m,n-m+i,y); the derivative of each is itself less the next.
        exvector factors{pow(moved, n - m) * exp(s * s / 4)};
        for (int done = 0; done < order; ++done) {
            factors.emplace_back(0);
            for (std::size_t i = factors.size(); i-- > 0;)
                factors[i] = sized_diff(factors[i], s, 1) -
                             (s + shift) * (factors[i] - (i > 0 ? factors[i - 1] : 0));
        }
        ex total = 0;
        for (std::size_t i = 0; i < factors.size(); ++i)
            total += factors[i] * laguerre_l(m, n - m + i, y);
        return at(total, s, k);
    };
    return sqrt(Pi) * pow(2, m) * tgamma(m + 1) * applied(factor, z, derivative_at);
}

ex two_scaled_hermite_polynomials(const ex& n, const ex& a, const ex& m, const ex& b,
                                  const domain& known) {
    // It is sqrt(Pi) * n! * m! times the coefficient of s^n * t^m in exp(u*s^2 + v*t^2 + w*s*t).
    const ex u = cancelled(a * a - 1);
    const ex v = cancelled(b * b - 1);
    const ex w = 2 * a * b;
    if (known.is_zero(u) && !known.is_zero(v))
        return two_scaled_hermite_polynomials(m, b, n, a, known);
    const auto if_even = [&](const ex& e) { return (1 + alternating_sign(e, known)) / 2; };
    if (known.is_zero(v))
        return sqrt(Pi) * pow(w, m) * tgamma(n + 1) *
               (known.is_zero(u)
                    ? delta_at_zero(n - m, known)
                    : if_even(n - m) * pow(u, (n - m) / 2) * gamma_quotient({}, {(n - m) / 2 + 1}));
    ex total = 0;
    for (const int parity : {0, 1}) {
        const ex p = (n - parity) / 2;
        const ex q = (m - parity) / 2;
        if (const ex share = resolve_integers(sized_expand(if_even(2 * p) * if_even(2 * q)), known);
            !share.is_zero())
            total += share * pow(w, parity) * pow(u, p) * pow(v, q) *
                     gamma_quotient({n + 1, m + 1}, {p + 1, q + 1}) *
                     meijer::series_value({-p, -q}, {parity + numeric(1, 2)},
                                          cancelled(w * w / (4 * u * v)), known);
    }
    return sqrt(Pi) * total;
}

std::optional<term_ratio> ratio_of(const ex& moment, const ex& j) {
    term_ratio ratio;
    for (const ex& factor : factors_of(split_constant_factor(moment, j).variable_part)) {
        const auto [base, count] = as_whole_power(factor);
        if (!base.has(j))
            continue;
        term_ratio one;
        const auto line = as_linear(base, j);
        const auto inner = base.nops() > 0 ? as_linear(base.op(base.nops() - 1), j) : std::nullopt;
        if (line) {
            one = {{line->offset / line->slope + 1}, {line->offset / line->slope}};
        } else if (inner && is_exactly_a<power>(base) && !base.op(0).has(j)) {
            one.scale = pow(base.op(0), inner->slope);
        } else if (inner && is_call_of(base, exp_record)) {
            one.scale = exp(inner->slope);
        } else if (const int slope =
                       inner ? whole_number(inner->slope, steepest_gamma).value_or(0) : 0;
                   slope > 0 && is_call_of(base, tgamma_record)) {
            for (int i = 0; i < slope; ++i)
                one.upper.push_back((inner->offset + i) / slope);
            one.scale = pow(ex(slope), slope);
        } else {
            return std::nullopt;
        }
        ratio.scale *= pow(one.scale, count);
        for (int i = 0; i < abs(count); ++i) {
            ratio.upper = joined(ratio.upper, count > 0 ? one.upper : one.lower);
            ratio.lower = joined(ratio.lower, count > 0 ? one.lower : one.upper);
        }
    }
    return ratio;
}

} // namespace risch::orthogonal
