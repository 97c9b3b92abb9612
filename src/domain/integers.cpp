#include "domain/integers.h"

#include "catalog/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

numeric floor_of(const numeric& q) {
    return (q.numer() - mod(q.numer(), q.denom())) / q.denom();
}

bool is_power_of_minus_one(const ex& e) {
    return is_exactly_a<power>(e) && e.op(0).is_equal(-1);
}

/// angle = Pi*half_turns + rest, where half_turns is whole and takes as much as it can.
struct split_angle {
    ex half_turns = 0;
    ex rest = 0;
};

split_angle split_turns(const ex& angle, const domain& known) {
    split_angle parts;
    ex open = 0;
    ex turns = sized_expand(angle / Pi);
    // Where n - m is whole, neither term need be.
    ex joint = 0;
    for (const ex& term : terms_of(turns))
        if (all_of(symbols_of(term), [&](const ex& s) { return known.has_integer(s); }) &&
            has_symbols(term) && !known.is_integer(term))
            joint += term;
    if (known.is_integer(joint)) {
        parts.half_turns = joint;
        turns -= joint;
    }
    for (const ex& term : terms_of(turns)) {
        if (has_symbols(term) && known.is_integer(term)) {
            parts.half_turns += term;
        } else if (!known.has_integer(term) || has_imaginary_unit(term)) {
            (as_rational(term) ? open : parts.rest) += term;
        } else {
            // 3*n/2 is n + n/2, and -n/2 stays, so that n/2 and -n/2 remain opposite.
            const numeric c = coefficient_of(term);
            const ex whole = csgn(c) * floor_of(abs(c)) * term / c;
            const bool is_whole = known.is_integer(whole);
            parts.half_turns += is_whole ? whole : 0;
            open += is_whole ? term - whole : term;
        }
    }
    for (const numeric& shift : {numeric(0), numeric(1, 2)})
        if (has_symbols(open) && known.is_integer(open - shift)) {
            parts.half_turns += open - shift;
            open = shift;
        }
    parts.rest = sized_expand(Pi * (parts.rest + open));
    return parts;
}

/// sin or cos of an angle from which quarter turns are taken too, so that the two are related.
ex sinusoid(bool is_sine, const ex& angle, const domain& known) {
    for (const ex& term : terms_of(angle)) {
        const auto share = as_rational(term / Pi);
        if (share && (2 * *share).is_integer() && !term.is_equal(angle)) {
            const ex u = angle - term;
            return is_sine ? sinusoid(true, u, known) * cos(term) +
                                 sinusoid(false, u, known) * sin(term)
                           : sinusoid(false, u, known) * cos(term) -
                                 sinusoid(true, u, known) * sin(term);
        }
    }
    if (has_minus_sign(angle))
        return is_sine ? -sin(-angle) : cos(-angle);
    return is_sine ? sin(angle) : cos(angle);
}

ex resolved_call(const ex& call, const domain& known) {
    const bool is_exponential = is_call_of(call, exp_record);
    const split_angle parts = split_turns(is_exponential ? call.op(0) / I : call.op(0), known);
    const bool is_quarter = !is_exponential && known.is_integer(2 * parts.rest / Pi);
    if (parts.half_turns.is_zero() && !is_quarter)
        return call;
    if (is_call_of(call, tan_record))
        return tan(parts.rest);
    return alternating_sign(parts.half_turns, known) *
           (is_exponential ? exp(sized_expand(I * parts.rest))
                           : sinusoid(is_call_of(call, sin_record), parts.rest, known));
}

/// The n of sin(n*Pi/2) or cos(n*Pi/2), if it is whole and linear.
std::optional<ex> quarter_turns(const ex& e, const domain& known) {
    if (!is_call_of(e, sin_record, cos_record) || !e.has(Pi))
        return std::nullopt;
    const ex n = sized_expand(2 * e.op(0) / Pi);
    return known.is_integer(n) && is_whole_linear(n, known) ? std::optional(n) : std::nullopt;
}

ex resolved_power(const ex& e, const domain& known) {
    const ex& base = e.op(0);
    const ex& exponent = e.op(1);
    if (base.is_equal(-1) && is_call_of(exponent, abs_record) && known.is_integer(exponent.op(0)))
        return alternating_sign(exponent.op(0), known);
    if (!known.is_integer(exponent))
        return e;
    if (base.is_equal(-1))
        return alternating_sign(exponent, known);
    if (is_power_of_minus_one(base) && known.is_integer(base.op(1)))
        return alternating_sign(base.op(1) * exponent, known);
    if (const auto n =
            exponent.info(info_flags::posint) ? quarter_turns(base, known) : std::nullopt)
        return known.parity(exponent) == 1 ? base
               : known.parity(exponent) == 0
                   ? (1 + parity_of(base) * alternating_sign(*n, known)) / 2
                   : e;
    if (is_exactly_a<numeric>(exponent))
        return e;
    if ((base.is_equal(I) || base.is_equal(-I)) && known.is_integer(exponent / 2))
        return alternating_sign(exponent / 2, known);
    if (base.is_zero() && known.sign(exponent) == 1)
        return 0;
    if (!is_exactly_a<add>(base) && coefficient_of(base).is_negative())
        return alternating_sign(exponent, known) * pow(-base, exponent);
    return e;
}

ex with_signs_joined(const ex& product, const domain& known) {
    ex exponent = 0;
    exvector others;
    for (const ex& factor : product)
        if (is_power_of_minus_one(factor) && known.is_integer(factor.op(1)))
            exponent += factor.op(1);
        else
            others.push_back(factor);
    if (others.size() == product.nops() && count_if(others, is_circular) < 2)
        return product;
    // Beside sin(n*Pi/2), only an odd n counts; beside the cosine, an even one.
    domain narrowed = known;
    bool is_narrowed = false;
    for (const ex& factor : sorted(others))
        if (const auto n = quarter_turns(factor, known)) {
            const int parity = is_call_of(factor, sin_record) ? 1 : 0;
            if (narrowed.parity(*n) == 1 - parity)
                return 0;
            narrowed.assume_integer((*n - parity) / 2);
            is_narrowed = true;
        }
    return is_narrowed || others.size() + 1 < product.nops()
               ? alternating_sign(exponent, narrowed) * mul(others)
               : product;
}

ex resolved_delta(const ex& call, const domain& known) {
    const ex gap = sized_expand(call.op(0) - call.op(1));
    return is_whole_linear(gap, known) && !zero_of(gap, known) ? 0 : call;
}

} // namespace

ex alternating_sign(const ex& e, const domain& known) {
    if (const auto parity = known.parity(e))
        return 1 - 2 * *parity;
    int sign = 1;
    ex exponent = 0;
    for (const ex& term : terms_of(sized_expand(e))) {
        const numeric c = coefficient_of(term);
        if (const auto parity = known.parity(term))
            sign *= 1 - 2 * *parity;
        else
            exponent += c.is_integer() && known.is_integer(term / c) ? term / c : term;
    }
    return sign * pow(-1, has_minus_sign(exponent) ? -exponent : exponent);
}

ex resolve_integers(const ex& e, const domain& known) {
    if (!known.has_integer(e))
        return e;
    return bottom_up(e, [&](const ex& part) -> ex {
        if (is_exactly_a<mul>(part))
            return with_signs_joined(part, known);
        if (is_exactly_a<add>(part) || !known.has_integer(part))
            return part;
        if (is_exactly_a<power>(part))
            return resolved_power(part, known);
        if (is_call_of(part, kronecker_delta_record))
            return resolved_delta(part, known);
        if (is_call_of(part, abs_record) && is_exactly_a<mul>(part.op(0)) &&
            coefficient_of(part.op(0)).is_rational()) {
            const numeric c = coefficient_of(part.op(0));
            return abs(c) * abs(part.op(0) / c);
        }
        const bool is_periodic = is_circular(part) || is_call_of(part, exp_record);
        return is_periodic && (part.has(Pi) || list_of(known.integers()).has(Pi))
                   ? resolved_call(part, known)
                   : part;
    });
}

} // namespace risch
