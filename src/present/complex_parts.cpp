#include "present/complex_parts.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "present/angles.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

using split = std::optional<complex_parts>;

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
            result = result * base;
        base = base * base;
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
    const complex_parts product = *logarithm * *w;
    const bool on_axis = logarithm->imaginary.is_zero() || logarithm->imaginary.is_equal(Pi);
    const ex size = !w->imaginary.is_zero() ? exp(product.real)
                    : on_axis
                        ? sized_pow(logarithm->imaginary.is_zero() ? z->real : -z->real, w->real)
                        : sized_pow(norm_of(*z), w->real / 2);
    return {{size * cos(product.imaginary), size * sin(product.imaginary)}};
}

split split_function(const ex& e, const sign_oracle& sign) {
    if (is_call_of(e, log_record))
        return split_logarithm(e.op(0), sign);
    const split z = split_complex(e.op(e.nops() - 1), sign);
    if (!z)
        return std::nullopt;
    if (const auto parts = parts_of_call(e, z->real, z->imaginary))
        return {{parts->first, parts->second}};
    if (const auto definition = by_definition(e))
        return split_complex(*definition, sign);
    // On its cut, a connection formula gives the imaginary part.
    const auto connected = z->imaginary.is_zero() ? across_cut(e) : std::nullopt;
    const std::vector<critical> cuts = criticals_of_node(e);
    const auto is_on_it = [&](const critical& c) { return sign(c.argument) == -1; };
    return connected && !cuts.empty() && all_of(cuts, is_on_it) ? split_complex(*connected, sign)
                                                                : std::nullopt;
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
                           : total * *z;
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

} // namespace risch
