#include "present/complex_parts.h"

#include "catalog/kind.h"
#include "catalog/root_objects.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "present/angles.h"
#include "support/budget.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;
using kind = function_kind;

namespace {

using split = std::optional<complex_parts>;

complex_parts times(const complex_parts& a, const complex_parts& b) {
    return {a.real * b.real - a.imaginary * b.imaginary,
            a.real * b.imaginary + a.imaginary * b.real};
}

ex norm_of(const complex_parts& a) {
    return pow(a.real, 2) + pow(a.imaginary, 2);
}

complex_parts whole_power(complex_parts base, long exponent) {
    if (base.real.is_zero()) {
        const numeric unit = I.power(exponent);
        const ex size = sized_pow(base.imaginary, exponent);
        return {unit.real() * size, unit.imag() * size};
    }
    if (exponent < 0)
        base = {base.real / norm_of(base), -base.imaginary / norm_of(base)};
    complex_parts result{1, 0};
    for (long rest = std::labs(exponent); rest > 0; rest /= 2) {
        if (rest % 2 != 0)
            result = times(result, base);
        base = times(base, base);
    }
    return result;
}

/// The principal argument of a number that is not real, or not evidently so.
ex argument_of(const complex_parts& z) {
    if (!has_symbols(z.real) && !has_symbols(z.imaginary)) {
        const auto across = numeric_sign(z.real);
        const auto up = numeric_sign(z.imaginary);
        if (across == 1)
            return exact_arctangent(z.imaginary / z.real);
        if (up && up != 0)
            return *up * Pi / 2 - exact_arctangent(z.real / z.imaginary);
    }
    return z.real.is_zero() ? csgn(z.imaginary) * Pi / 2 : ex(atan2(z.imaginary, z.real));
}

split split_logarithm(const ex& u, const sign_oracle& sign) {
    const split z = split_complex(u, sign);
    if (!z)
        return std::nullopt;
    if (!z->imaginary.is_zero() && !cancelled(z->imaginary).is_zero())
        return {{log(norm_of(*z)) / 2, argument_of(*z)}};
    const int side = sign(z->real).value_or(0);
    if (side == 0)
        return std::nullopt;
    return {{log(side * z->real), side > 0 ? ex(0) : ex(Pi)}};
}

split split_power(const ex& base, const ex& exponent, const sign_oracle& sign) {
    const auto rational = as_rational(exponent);
    if (rational && rational->is_integer()) {
        const split z = abs(*rational) < 1000 ? split_complex(base, sign) : std::nullopt;
        if (z && z->imaginary.is_zero())
            return {{sized_pow(z->real, exponent), 0}};
        return z ? split(whole_power(*z, rational->to_long())) : std::nullopt;
    }
    const split z = split_complex(base, sign);
    const split logarithm = split_logarithm(base, sign);
    const split w = split_complex(exponent, sign);
    if (!z || !logarithm || !w)
        return std::nullopt;
    const complex_parts product = times(*logarithm, *w);
    const bool on_axis = logarithm->imaginary.is_zero() || logarithm->imaginary.is_equal(Pi);
    const ex size = !w->imaginary.is_zero() ? exp(product.real)
                    : on_axis
                        ? sized_pow(logarithm->imaginary.is_zero() ? z->real : -z->real, w->real)
                        : sized_pow(norm_of(*z), w->real / 2);
    return {{size * cos(product.imaginary), size * sin(product.imaginary)}};
}

/// Special functions on their cuts, where a connection formula gives the imaginary part.
split split_on_axis(const ex& e, const ex& u, const sign_oracle& sign) {
    if (const auto n = polylogarithm_weight(e); n && sign(1 - u) == -1)
        return split_complex(inverted_polylogarithm(*n, u), sign);
    if (kind_of(e) == kind::Ci && sign(u) == -1)
        return {{Ci(-u), Pi}};
    if (kind_of(e) == kind::Chi && sign(u) == -1)
        return {{Chi(-u), Pi}};
    return std::nullopt;
}

split split_on_imaginary_axis(const ex& e, const ex& y) {
    switch (kind_of(e)) {
    case kind::erf:
        return {{0, erfi(y)}};
    case kind::erfi:
        return {{0, erf(y)}};
    case kind::Si:
        return {{0, Shi(y)}};
    case kind::Shi:
        return {{0, Si(y)}};
    case kind::Ei:
        return {{Ci(abs(y)), Si(y) + csgn(y) * Pi / 2}};
    default:
        return std::nullopt;
    }
}

split split_function(const ex& e, const sign_oracle& sign) {
    if (kind_of(e) == kind::log)
        return split_logarithm(e.op(0), sign);
    const split z = split_complex(e.op(e.nops() - 1), sign);
    if (!z)
        return std::nullopt;
    const ex& u = z->real;
    const ex& v = z->imaginary;
    switch (kind_of(e)) {
    case kind::exp:
        return {{exp(u) * cos(v), exp(u) * sin(v)}};
    case kind::sin:
        return {{sin(u) * cosh(v), cos(u) * sinh(v)}};
    case kind::cos:
        return {{cos(u) * cosh(v), -sin(u) * sinh(v)}};
    case kind::sinh:
        return {{sinh(u) * cos(v), cosh(u) * sin(v)}};
    case kind::cosh:
        return {{cosh(u) * cos(v), sinh(u) * sin(v)}};
    case kind::tan:
        return split_complex(sin(e.op(0)) / cos(e.op(0)), sign);
    case kind::tanh:
        return split_complex(sinh(e.op(0)) / cosh(e.op(0)), sign);
    case kind::conjugate:
        return {{u, -v}};
    default:
        break;
    }
    if (const auto logarithms = by_logarithms(e))
        return split_complex(*logarithms, sign);
    if (v.is_zero())
        return split_on_axis(e, u, sign);
    return u.is_zero() ? split_on_imaginary_axis(e, v) : std::nullopt;
}

} // namespace

split split_complex(const ex& e, const sign_oracle& sign) {
    spend(100);
    if (is_exactly_a<numeric>(e))
        return {{ex_to<numeric>(e).real(), ex_to<numeric>(e).imag()}};
    if (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) {
        const bool is_sum = is_exactly_a<add>(e);
        complex_parts total{is_sum ? 0 : 1, 0};
        for (const ex& operand : e) {
            const split z = split_complex(operand, sign);
            if (!z)
                return std::nullopt;
            total = is_sum ? complex_parts{total.real + z->real, total.imaginary + z->imaginary}
                           : times(total, *z);
        }
        return total;
    }
    if (is_real_valued(e, sign))
        return {{e, 0}};
    if (is_root_of(e))
        return {{real_part_function(e).hold(), imag_part_function(e).hold()}};
    if (is_exactly_a<power>(e))
        return split_power(e.op(0), e.op(1), sign);
    return is_exactly_a<function>(e) ? split_function(e, sign) : std::nullopt;
}

std::optional<ex> by_logarithms(const ex& call) {
    if (!is_exactly_a<function>(call))
        return std::nullopt;
    const ex u = call.op(0);
    const auto root = [](const ex& radicand) { return principal_power(radicand, numeric(1, 2)); };
    switch (kind_of(call)) {
    case kind::atan:
        return I / 2 * (log(1 - I * u) - log(1 + I * u));
    case kind::atanh:
        return (log(1 + u) - log(1 - u)) / 2;
    case kind::asin:
        return -I * log(I * u + root(1 - u) * root(1 + u));
    case kind::acos:
        return Pi / 2 + I * log(I * u + root(1 - u) * root(1 + u));
    case kind::asinh:
        return log(u + root(1 + I * u) * root(1 - I * u));
    case kind::acosh:
        return log(u + root(u - 1) * root(u + 1));
    case kind::atan2:
        return -I * (log(call.op(1) + I * u) - log(pow(call.op(1), 2) + pow(u, 2)) / 2);
    default:
        return std::nullopt;
    }
}

ex bernoulli_term(int n, const ex& u) {
    ex total = 0;
    for (int k = 0; k <= n; ++k)
        total += bernoulli(k) * sized_pow(2 * Pi * I, k) / factorial(numeric(k)) *
                 (k == n ? ex(1) : sized_pow(u, n - k)) / factorial(numeric(n - k));
    return sized_expand(total);
}

ex inverted_polylogarithm(int n, const ex& z) {
    return (n % 2 == 0 ? -1 : 1) * (n == 2 ? ex(Li2(1 / z)) : ex(Li(n, 1 / z))) -
           bernoulli_term(n, Pi * I + log(-z));
}

std::optional<int> polylogarithm_weight(const ex& e) {
    const kind which = kind_of(e);
    if (which == kind::Li2 || which == kind::Li3)
        return which == kind::Li2 ? 2 : 3;
    const auto n = which == kind::Li ? as_rational(e.op(0)) : std::nullopt;
    return n && n->is_pos_integer() && *n < 100 ? std::optional(n->to_int()) : std::nullopt;
}

} // namespace risch
