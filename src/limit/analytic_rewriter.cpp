#include "limit/analytic_rewriter.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "limit/real_constants.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// True if the constant is not zero or negative, or if it is so only for special parameters.
bool is_off_cut(const ex& c, const domain& known) {
    if (const auto value = known.enclose(c); value && !value->imag().contains_zero())
        return true;
    if (const auto sign = known.sign(c))
        return *sign > 0;
    const auto parts = split_complex(c, known.signs());
    return parts && (known.sign(parts->real) == 1 || !known.is_zero(parts->imaginary));
}

} // namespace

ex analytic_rewriter::operator()(const ex& e) {
    if (e.nops() == 0 || !e.has(engine_.variable()))
        return e;
    if (const auto found = done_.find(e); found != done_.end())
        return found->second;
    spend(200);
    ex rewritten;
    if (is_root_sum(e)) {
        rewritten = of_root_sum(e);
    } else if (is_exactly_a<power>(e)) {
        const ex base = (*this)(e.op(0));
        rewritten = of_power(base, (*this)(e.op(1)));
    } else {
        for (const ex& operand : sorted(e)) // phases and remainders are numbered as they are met
            std::ignore = (*this)(operand);
        const ex node = map_operands(e, [this](const ex& operand) { return (*this)(operand); });
        const bool is_call = is_a<function>(e);
        // GiNaC's evaluation may have turned the call into something else.
        rewritten = !is_call                            ? node
                    : &record_of(node) == &record_of(e) ? of_node(node)
                                                        : (*this)(node);
    }
    done_.emplace(rewritten, rewritten);
    return done_[e] = rewritten;
}

ex analytic_rewriter::of_node(const ex& e) {
    if (is_call_of(e, exp_record))
        return of_exponential(e.op(0));
    if (is_call_of(e, log_record))
        return of_logarithm(e.op(0));
    if (is_trigonometric(e))
        return of_trigonometric(e);
    if (is_switch(e))
        return of_switch(e);
    if (is_inverse_trigonometric(e))
        return of_inverse(e);
    return is_logarithmic(e) ? (*this)(by_definition(e).value()) : of_special(e);
}

ex analytic_rewriter::of_root_sum(const ex& e) {
    const symbol z("root");
    // The root stands for a real number, so it must not decide on which side of a cut we are.
    for (const critical& c : criticals_of(root_body(e, z), engine_.variable()))
        if (c.has_cut && c.argument.has(z) && eventual_sign(c.argument) == -1)
            throw gave_up("the terms of a root_sum approach a branch cut in a limit");
    return engine_.new_sum_marker(root_polynomial(e, z), z) * (*this)(root_body(e, z));
}

std::optional<int> analytic_rewriter::eventual_sign(const ex& u) {
    return engine_.known().sign(engine_.lead((*this)(u)).coefficient);
}

complex_parts analytic_rewriter::parts_of(const ex& u) {
    const auto parts = split_complex(u, [this](const ex& part) { return eventual_sign(part); });
    if (parts)
        return *parts;
    const auto is_open = [&](const ex& part) {
        return is_radical(part) && !part.has(engine_.variable()) &&
               engine_.known().has_parameters(part) && !engine_.known().sign(part.op(0));
    };
    for (const ex& radical : subexpressions(u, is_open))
        std::ignore = engine_.known().demand_sign(radical.op(0));
    throw gave_up("the side of a branch cut cannot be told in a limit");
}

int analytic_rewriter::side_of(const ex& u) {
    const ex imaginary = (*this)(parts_of(u).imaginary);
    const ex coefficient = engine_.lead(imaginary).coefficient;
    engine_.demand_away_from_zero(coefficient);
    return engine_.known().demand_sign(coefficient);
}

ex analytic_rewriter::half_plane_of(const ex& u) {
    const domain& known = engine_.known();
    const ex c = engine_.lead(u).coefficient;
    engine_.demand_away_from_zero(c);
    if (const auto sign = known.sign(c))
        return *sign;
    if (const auto value = known.enclose(c); value && value->real_sign().value_or(0) != 0)
        return *value->real_sign();
    const complex_parts parts = parts_of(u);
    ex deciding = engine_.lead((*this)(parts.real)).coefficient;
    if (deciding.is_zero())
        deciding = engine_.lead((*this)(parts.imaginary)).coefficient;
    engine_.demand_away_from_zero(deciding);
    return known.demand_sign(deciding);
}

std::pair<ex, ex> analytic_rewriter::direction_of(const ex& u) {
    const ex c = engine_.lead(u).coefficient;
    if (c.is_zero())
        return {1, 0};
    engine_.demand_away_from_zero(c);
    if (is_off_cut(c, engine_.known()))
        return {1, 0};
    if (!engine_.phases_in(c).empty() && !engine_.known().is_real(c))
        throw gave_up("an argument circles a branch point in a limit");
    const bool is_negative = engine_.known().sign(c) == -1;
    if (is_negative)
        return {-1, (side_of(u) < 0 ? -I : I) * Pi};
    // The cut is met only if c is negative, and -log(1/c) differs from log(c) only then.
    return {c,
            may_lie_on_real_axis(c, engine_.known()) && side_of(u) < 0 ? -log(1 / c) : ex(log(c))};
}

ex analytic_rewriter::of_power(const ex& base, const ex& exponent) {
    if (exponent.info(info_flags::integer) && !exponent.has(engine_.variable()))
        return sized_pow(base, exponent);
    if (exponent.has(engine_.variable()) || !engine_.known().is_real(exponent))
        return of_exponential(exponent * of_logarithm(base));
    const auto [c, logarithm] = direction_of(base);
    const ex scale = logarithm.is_equal(log(c)) && !c.is_equal(-1) ? principal_power(c, exponent)
                                                                   : exp(exponent * logarithm);
    return scale * sized_pow(base / c, exponent);
}

ex analytic_rewriter::of_logarithm(const ex& u) {
    if (!u.has(engine_.variable()) && engine_.phases_in(u).empty())
        return log(u);
    const auto [c, logarithm] = direction_of(u);
    return logarithm + log(u / c);
}

ex analytic_rewriter::of_exponential(const ex& u) {
    if (engine_.finite_limit(u))
        return exp(u);
    const complex_parts parts = parts_of(u);
    if (parts.imaginary.is_zero() || engine_.lead((*this)(parts.imaginary)).coefficient.is_zero())
        return exp((*this)(parts.real));
    const ex angle = (*this)(parts.imaginary);
    const ex size = exp((*this)(parts.real));
    return size * exp(I * (engine_.finite_limit(angle) ? angle : engine_.phase_of(angle)));
}

ex analytic_rewriter::of_trigonometric(const ex& call) {
    const ex u = call.op(0);
    const bool has_poles = !criticals_of_node(call).empty();
    if (has_poles ? is_regular(call) : engine_.finite_limit(u).has_value())
        return call;
    if (!has_poles && is_circular(call) && side_of(u) == 0)
        return with_argument(call, engine_.phase_of(u));
    return (*this)(by_definition(call).value());
}

ex analytic_rewriter::of_switch(const ex& call) {
    const ex u = call.op(0);
    if (!u.has(engine_.variable()))
        return call; // a bounded function of phases
    if (!is_call_of(call, abs_record))
        return value_of_switch(call, half_plane_of(u));
    const complex_parts parts = parts_of(u);
    if (parts.imaginary.is_zero())
        return half_plane_of(u) * u;
    return (*this)(sqrt(pow(parts.real, 2) + pow(parts.imaginary, 2)));
}

bool analytic_rewriter::is_regular(const ex& call) {
    for (const ex& operand : call)
        if (!is_a<lst>(operand) && !engine_.finite_limit(operand))
            return false;
    return all_of(criticals_of_node(call), [&](const critical& c) {
        const auto value = engine_.finite_limit((*this)(c.argument));
        if (!value || engine_.known().is_zero(*value))
            return false;
        if (c.has_cut && !engine_.phases_in(*value).empty() &&
            engine_.known().sign(parts_of(*value).real) == 1 && has_imaginary_unit(*value))
            return true;
        engine_.demand_away_from_zero(*value);
        return !c.has_cut || is_off_cut(*value, engine_.known()) || side_of(c.argument) == 0;
    });
}

/// The logarithms of the definition serve always; the other forms keep a real limit real.
ex analytic_rewriter::of_inverse(const ex& call) {
    if (is_regular(call))
        return call;
    const ex u = call.op(0);
    const auto value = engine_.finite_limit(u);
    if (is_call_of(call, atan_record) && !value) {
        const ex c = engine_.lead(u).coefficient;
        if (!parts_of(c).real.is_zero())
            return half_plane_of(u) * Pi / 2 - atan(1 / u);
    }
    if (is_call_of(call, acos_record))
        return Pi / 2 - (*this)(asin(u));
    for (const int end : {1, -1})
        if (is_call_of(call, asin_record) && value && engine_.known().is_zero(*value - end))
            return end * (Pi / 2 - 2 * asin(of_power((1 - end * u) / 2, numeric(1, 2))));
    if (is_call_of(call, asinh_record) && side_of(u) == 0)
        return (*this)(log(u + sqrt(pow(u, 2) + 1)));
    return (*this)(by_definition(call).value());
}

} // namespace risch
