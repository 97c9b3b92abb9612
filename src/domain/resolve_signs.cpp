#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// e = rest * product of base^exponent, with positive bases.
struct positive_part {
    ex rest = 1;
    std::vector<factor_power<ex>> factors;
};

positive_part positive_factors(const ex& e, const domain& known) {
    const factored_form form = factored(e);
    positive_part result{form.unit, {}};
    for (const auto& [base, exponent] : form.factors) {
        const int sign = known.has_parameters(base) ? known.sign(base).value_or(0) : 0;
        if (sign != 0)
            result.factors.push_back({sized_expand(sign * base), exponent});
        result.rest *= sized_pow(sign != 0 ? ex(sign) : base, exponent);
    }
    return result;
}

/// The product with its roots taken factor by factor, so that those which they share cancel.
ex with_roots_apart(const ex& product, const domain& known) {
    const auto is_open = [&](const ex& e) {
        return is_radical(e) && known.has_parameters(e.op(0));
    };
    const exvector factors = factors_of(product);
    if (count_if(factors, is_open) < 2)
        return product;
    ex result = 1;
    for (const ex& factor : factors) {
        if (!is_open(factor)) {
            result *= factor;
            continue;
        }
        const positive_part parts = positive_factors(factor.op(0), known);
        result *= principal_power(parts.rest, factor.op(1));
        for (const auto& [base, exponent] : parts.factors)
            result *= sized_pow(base, exponent * factor.op(1));
    }
    return size_of(result) < size_of(product) ? result : product;
}

/// atan2(y,x) by atan, if the half plane is known.
ex resolved_angle(const ex& call, const domain& known) {
    const ex y = call.op(0);
    const ex x = call.op(1);
    const auto across = known.sign(x);
    const int up = known.sign(y).value_or(0);
    if (across == 1 || (across == -1 && up != 0))
        return atan(cancelled(y / x)) + (across == 1 ? 0 : up) * Pi;
    return up != 0 ? up * Pi / 2 - atan(cancelled(x / y)) : call;
}

/// Whether u may have a generic sign, and yet be zero on a whole step, as floor(a)^2 is.
bool may_touch_zero(const ex& u) {
    return any_subexpression(u, [](const ex& e) {
        return (is_exactly_a<power>(e) || is_call_of(e, abs_record)) && has_symbols(e) &&
               any_subexpression(e.op(0), is_piecewise);
    });
}

/// floor(u), as a whole part and a small number that the signs single out.
std::optional<ex> resolved_floor(const ex& u, const domain& known) {
    constexpr int furthest_level = 4;
    const exvector terms = terms_of(sized_expand(u));
    ex whole = 0;
    for (const ex& term : terms)
        whole += known.is_integer(term) ? term : 0;
    const ex rest = add(terms) - whole;
    if (!has_symbols(rest))
        return whole + risch_floor(rest);
    const int side = known.sign(rest).value_or(0);
    for (int n = 1; side != 0 && n <= furthest_level; ++n) {
        const auto beyond = known.sign(side * rest - n);
        if (beyond != 1)
            return beyond == -1 ? std::optional(whole + (side > 0 ? n - 1 : -n)) : std::nullopt;
    }
    return std::nullopt;
}

ex resolved_piecewise(const ex& call, const domain& known) {
    if (is_rounding(call)) {
        const int direction = is_call_of(call, floor_record) ? 1 : -1;
        const auto value = resolved_floor(direction * call.op(0), known);
        return value ? direction * *value : call;
    }
    const ex u = deciding_argument(call);
    if (is_impulse(call)) // a generic sign would lose its mass
        return !has_symbols(u) && known.sign(u).value_or(0) != 0 ? 0 : call;
    if (const auto sign = known.sign(u))
        return value_of_extremum(call, *sign);
    // min(max(v,c),d) is d for c >= d, and so is its mirror image.
    const int side = is_call_of(call, max_record) ? 1 : -1;
    for (const std::size_t i : {0U, 1U}) {
        ex other = call.op(1 - i);
        const auto is_beyond = [&](const ex& c) {
            return known.sign(side * (other - c)).value_or(-1) >= 0;
        };
        if (is_call_of(call.op(i), side > 0 ? min_record : max_record) &&
            any_of(call.op(i), is_beyond))
            return other;
    }
    return call;
}

} // namespace

ex value_of_switch(const ex& call, const ex& sign) {
    return is_call_of(call, abs_record)    ? sign * call.op(0)
           : is_call_of(call, csgn_record) ? sign
                                           : (1 + sign) / 2;
}

ex resolve_signs(const ex& e, const domain& known) {
    if (e.nops() == 0)
        return e;
    ex inner = map_operands(e, [&](const ex& operand) { return resolve_signs(operand, known); });
    if ((is_switch(inner) || is_rounding(inner)) && !is_call_of(inner, abs_record) &&
        may_touch_zero(inner.op(0)))
        return inner;
    if (is_switch(inner)) {
        const auto sign = known.sign(inner.op(0));
        return sign ? value_of_switch(inner, *sign) : inner;
    }
    if (is_piecewise(inner))
        return resolved_piecewise(inner, known);
    if (is_call_of(inner, atan2_record))
        return resolved_angle(inner, known);
    if (is_exactly_a<mul>(inner) && known.is_restricted())
        return with_roots_apart(inner, known);
    const bool is_root = is_exactly_a<power>(inner) && !inner.op(1).info(info_flags::integer);
    if ((!is_root && !is_call_of(inner, log_record)) || !known.has_parameters(inner.op(0)))
        return inner;
    const positive_part parts = positive_factors(inner.op(0), known);
    const bool has_power = any_of(parts.factors, [](const auto& part) {
        return part.exponent != 1 || is_radical(part.base);
    });
    if (!has_power && !(is_exactly_a<numeric>(parts.rest) && parts.rest.info(info_flags::negative)))
        return inner;
    ex result = is_root ? principal_power(parts.rest, inner.op(1)) : log(parts.rest);
    for (const auto& [base, exponent] : parts.factors) {
        const bool is_nested = is_radical(base) && known.sign(base.op(0)) == 1;
        const ex u = is_nested ? base.op(0) : base;
        const ex n = is_nested ? exponent * base.op(1) : exponent;
        result = is_root ? result * sized_pow(u, n * inner.op(1)) : result + n * log(u);
    }
    return result;
}

} // namespace risch
