#include "definite/guarded/closed_forms.h"

#include "catalog/root_objects.h"
#include "definite/conditions.h"
#include "definite/derived.h"
#include "definite/guarded/removable_poles.h"
#include "definite/guarded/value.h"
#include "definite/guarded/whole_guards.h"
#include "definite/methods/methods.h"
#include "domain/integers.h"
#include "domain/sign_log.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "present/value/decimals.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Adds that the denominators of the value do not vanish.
void require_divisors(evaluation& found, const domain& known) {
    const exvector parameters = free_symbols(found.value);
    const auto is_local = [&](const ex& e) {
        return is_bound_variable(e) || (is_a<symbol>(e) && !is_among(e, parameters));
    };
    const auto divides = [&](const ex& e) {
        return is_exactly_a<power>(e) && e.op(1).info(info_flags::negative) && has_symbols(e) &&
               !any_subexpression(e, is_local);
    };
    for (const ex& reciprocal : subexpressions(found.value, divides))
        if (const ex base = reciprocal.op(0); is_discrete(base, known))
            for (const ex& w : vanishing_factors(base, known))
                found.require(w != 0);
        else if (!known.sign(base) && !is_call_of(base, tgamma_record))
            found.require((has_minus_sign(base) ? -base : base) != 0);
    for (const ex& condition : off_removable_poles(found.value, known))
        found.require(condition);
}

/// Whether an integral that diverges for generic real parameters may converge for others.
bool may_converge_elsewhere(const ex& f, const interval& range, const divergence& found) {
    const ex variable_part = split_constant_factor(f, range.x).variable_part;
    const bool is_at_an_end = found.point.is_equal(range.low) || found.point.is_equal(range.high);
    return !free_symbols(unevaluated(variable_part, is_at_an_end ? interval{range.x, 0, 1} : range))
                .empty();
}

} // namespace

ex closed_forms::operator()(const ex& e) {
    if (is_guarded(e))
        return e;
    if (!is_a<integral>(e))
        return holds<integral>(e) ? map_operands(e, [&](const ex& u) { return (*this)(u); }) : e;
    if (overrides(e, &basic::eval_integ)) {
        nested_evaluator own = evaluator();
        ex value = own(e, known_);
        record_.add(own.record());
        obstacle_ = own.obstacle().empty() ? obstacle_ : own.obstacle();
        return value;
    }
    if (const auto value = integrate_polynomial(e)) {
        record_.add({0, polynomial_method});
        return in_decimals_ ? in_decimals(*value) : *value;
    }
    const ex value = integrate(e.op(3), {e.op(0), e.op(1), e.op(2)});
    return value.is_equal(base_integral(e)) ? e : value;
}

ex closed_forms::integrate(const ex& f, const interval& range) {
    check_arguments(f, range);
    const ex data = reopened(lst{f, range.low, range.high});
    const interval open{range.x, data.op(1), data.op(2)};
    if (holds<integral>(data))
        return scalar(data.op(0), open);
    return by_scalar_parts(data.op(0), open, obstacle_,
                           [&](const ex& part) { return scalar(part, open); });
}

ex closed_forms::scalar(const ex& f, const interval& range) {
    const bool assumes_for_numbers =
        purpose_ == purpose::numbers && !assumptions_of(known_).empty();
    if (purpose_ != purpose::formula && !in_decimals_ && !assumes_for_numbers) {
        nested_evaluator stock = evaluator();
        if (const auto value = stock.as_stock_would(f, range, known_)) {
            evaluation found = stock.record();
            found.value = *value;
            require_divisors(found, known_);
            record_.add({0, found.method, found.conditions});
            return *value;
        }
    }
    ex source = unevaluated(f, range);
    solution found;
    try {
        found = solve_with_decimals(range.x, lst{f, range.low, range.high});
    } catch (const divergence& failure) {
        if (purpose_ != purpose::numbers || !may_converge_elsewhere(f, range, failure))
            throw;
        obstacle_ = failure.what();
        return source;
    }
    guard& parts = found.parts;
    if (found.method.empty())
        return has_decimals(source) ? source : parts.form;
    const bool is_in_powers = found.method == polynomial_method || found.method == power_method;
    parts.source = source;
    parts.is_decimal = parts.is_decimal || in_decimals_ ||
                       (purpose_ != purpose::formula && is_in_powers && has_decimals(source));
    const exvector poles = away_from_zeta_poles(parts.form, known_);
    parts.conditions = joined(parts.conditions, poles);
    const bool is_fragile = !poles.empty() || fails_for_some_integer(parts, known_) ||
                            may_meet_removable_pole(parts.form, known_);
    if (is_fragile || assumes_for_numbers)
        add_assumptions(parts, known_);
    if ((purpose_ == purpose::numbers || is_fragile) && !holds_object(parts.form))
        return guarded_if_needed(parts);
    if (parts.is_decimal)
        return in_decimals(parts.form);
    if (has_symbols(parts.form) || !cancels(parts.form))
        return parts.form;
    return guarded_value({parts.form, free_symbols(source).empty() ? source : parts.form});
}

closed_forms::solution closed_forms::solve(const ex& x, const ex& data) {
    const interval range{x, data.op(1), data.op(2)};
    nested_evaluator nested = evaluator();
    const sign_log signs;
    const ex value = nested.integrate(data.op(0), range, known_);
    evaluation found = nested.record();
    found.value = value;
    if (!found.method.empty())
        require_divisors(found, known_);
    if (holds<integral>(value))
        obstacle_ = nested.obstacle();
    solution result{{holds<integral>(value) ? value : resolve_integers(value, known_),
                     unevaluated(data.op(0), range), found.conditions},
                    found.method};
    if (purpose_ == purpose::numbers)
        result.parts.add_tacit_conditions(signs.subjects());
    record_.add({0, found.method, found.conditions});
    return result;
}

/// The rationals of long decimals decide every sign. Parameters do where those are too long, as
/// they are for the degree of a root.
closed_forms::solution closed_forms::solve_with_decimals(const ex& x, const ex& data) {
    const decimal_reading reading = read_decimals(data);
    if (reading.values.empty())
        return solve(x, reading.exact);
    solution exact;
    try {
        exact = solve(x, reading.exact);
    } catch (const std::length_error& refusal) {
        obstacle_ = refusal.what();
    }
    exact.parts.is_decimal = true;
    if (!exact.method.empty() && !holds<integral>(exact.parts.form))
        return exact;
    closed_forms generic(purpose::numbers, false, known_);
    solution found;
    try {
        found = generic.solve(x, reading.general);
    } catch (const divergence&) {
        return exact;
    }
    const bool is_solved = !found.method.empty() && !holds<integral>(found.parts.form);
    const auto special = is_solved ? found.parts.at(reading.values) : std::nullopt;
    if (!special)
        return exact;
    for (const ex& condition : generic.record_.conditions)
        if (const ex narrowed = substituted(condition, reading.values);
            !free_symbols(narrowed).empty())
            record_.require(narrowed);
    record_.add({0, found.method});
    found.parts = *special;
    found.parts.is_decimal = true;
    return found;
}

} // namespace risch::definite
