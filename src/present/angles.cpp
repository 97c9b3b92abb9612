#include "present/angles.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "present/complex_parts.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/runner.h"

#include <cln/cln.h>

namespace risch {

using namespace GiNaC;

namespace {

constexpr long largest_multiple = 24;

/// The cosine and the sine of an angle.
using turn = complex_parts;

turn compose(const turn& a, const turn& b) {
    const turn product = a * b;
    return {sized_expand(product.real), sized_expand(product.imaginary)};
}

numeric rational_floor(const numeric& q) {
    return numeric(cln::floor1(cln::the<cln::cl_RA>(q.to_cl_N())));
}

/// term = multiple * rest.
std::pair<numeric, ex> rational_multiple(const ex& term) {
    const auto multiple =
        is_exactly_a<mul>(term) ? as_rational(term.op(term.nops() - 1)) : std::nullopt;
    return multiple ? std::pair(*multiple, term / *multiple) : std::pair(numeric(1), term);
}

/// The cosine and sine of a whole multiple of an inverse circular function.
std::optional<turn> known_turn(const ex& term) {
    auto [multiple, angle] = rational_multiple(term);
    if (!multiple.is_integer() || abs(multiple) > largest_multiple ||
        !is_call_of(angle, atan_record, asin_record, acos_record))
        return std::nullopt;
    turn step{cos(angle), sin(angle)};
    if (is_call_of(angle, atan_record) && multiple.is_even()) {
        const ex t = angle.op(0);
        step = {(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
        multiple /= 2;
    }
    step.imaginary *= csgn(multiple);
    turn total{1, 0};
    for (long i = 0; i < abs(multiple).to_long(); ++i)
        total = compose(total, step);
    return total;
}

std::optional<turn> reduced_turn(const ex& angle) {
    turn known{1, 0};
    ex rest = 0;
    bool changed = false;
    for (const ex& term : terms_of(sized_expand(angle))) {
        const auto [multiple, unit] = rational_multiple(term);
        const numeric quarters = unit.is_equal(Pi) ? rational_floor(2 * multiple) : numeric(0);
        const auto part = quarters.is_zero() ? known_turn(term)
                                             : turn{cos(quarters * Pi / 2), sin(quarters * Pi / 2)};
        if (part)
            known = compose(known, *part);
        if (!part || !quarters.is_zero())
            rest += term - quarters * Pi / 2;
        changed = changed || part;
    }
    const bool flip = has_minus_sign(rest);
    if (!changed && !flip)
        return std::nullopt;
    return compose(known, flip ? turn{cos(-rest), -sin(-rest)} : turn{cos(rest), sin(rest)});
}

/// exp(u), if a term of u is a multiple of a logarithm or of I*Pi.
std::optional<ex> reduced_exponential(const ex& u) {
    ex product = 1;
    ex rest = 0;
    for (const ex& term : terms_of(sized_expand(u))) {
        const auto [multiple, unit] = rational_multiple(term);
        const auto half_turns = as_rational(term / (I * Pi));
        if (is_call_of(unit, log_record) &&
            !is_call_of(principal_power(unit.op(0), multiple), exp_record))
            product *= sized_pow(unit.op(0), multiple);
        else if (half_turns && (12 * *half_turns).is_integer())
            product *= cos(*half_turns * Pi) + I * sin(*half_turns * Pi);
        else
            rest += term;
    }
    return product.is_equal(1) ? std::nullopt : std::optional(product * exp(rest));
}

} // namespace

ex reduce_angles(const ex& e) {
    ex inner = e.nops() == 0 ? e : map_operands(e, reduce_angles);
    if (is_circular(inner)) {
        const auto t = reduced_turn(inner.op(0));
        if (!t)
            return inner;
        if (!is_call_of(inner, tan_record))
            return is_call_of(inner, sin_record) ? t->imaginary : t->real;
        const ex quotient = t->imaginary / t->real;
        return quotient.subs(sin(wild()) / cos(wild()) == tan(wild()), subs_options::algebraic);
    }
    if (!is_exp_or_trigonometric(inner))
        return inner;
    const auto t = reduced_exponential(inner.op(0));
    if (is_call_of(inner, exp_record))
        return t.value_or(inner);
    if (!t && has_minus_sign(inner.op(0)))
        return parity_of(inner) * with_argument(inner, -inner.op(0));
    if (!t)
        return inner;
    const ex even = (*t + 1 / *t) / 2;
    const ex odd = (*t - 1 / *t) / 2;
    return is_call_of(inner, sinh_record)   ? odd
           : is_call_of(inner, cosh_record) ? even
                                            : odd / even;
}

std::optional<numeric> nearby_rational(const ex& constant, long largest_denominator) {
    const auto value = has_symbols(constant) ? std::nullopt : evaluate(constant, {}, 160);
    if (!value || value->radius_magnitude() > -80)
        return std::nullopt;
    const double centre = value->to_complex().real();
    for (long denominator = 1; denominator <= largest_denominator; ++denominator) {
        const double scaled = centre * static_cast<double>(denominator);
        if (std::abs(scaled - std::round(scaled)) > 1e-6 && std::abs(scaled) < 1e9)
            continue;
        if (const auto top = (*value * ball(denominator)).unique_integer())
            return *top / denominator;
    }
    return std::nullopt;
}

ex exact_arctangent(const ex& t) {
    const ex angle = atan(t);
    const auto fraction = nearby_rational(angle / Pi, largest_multiple);
    const auto is_exact = [&] {
        return exact_domain().is_zero(sin(*fraction * Pi) - t * cos(*fraction * Pi));
    };
    return fraction && unless_given_up(is_exact) ? *fraction * Pi : angle;
}

numeric floor_of(const ex& constant) {
    if (const auto rational = as_rational(constant))
        return rational_floor(*rational);
    if (const auto value = evaluate(constant, {}, 256)) {
        const ball half(numeric(1, 2), 256);
        const auto nearest =
            (value->real().midpoint() + ball(numeric(1, 7919), 256)).widened(half).unique_integer();
        if (nearest)
            return exact_domain().demand_sign(constant - *nearest) < 0 ? *nearest - 1 : *nearest;
    }
    throw gave_up("the integer part of " + to_text(constant) + " cannot be told");
}

} // namespace risch
