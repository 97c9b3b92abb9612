#include "definite/parameter/auxiliary.h"

#include "catalog/root_objects.h"
#include "definite/methods/methods.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Each sign doubles the work.
constexpr int deepest_cases = 3;
/// Each term is a search of its own.
constexpr std::size_t most_terms = 8;

/// Longer expressions in elliptic, Bessel or hypergeometric functions fail, and slowly.
constexpr long longest_higher_integrand = 30;
/// In milliseconds of effort, for a related integral that is itself one of a related integral.
constexpr std::uint64_t effort_for_a_second_step = 80;

int steps_taken = 0;

std::optional<evaluation> by_cases(const task& t, const partial_solver& solver,
                                   const std::function<bool(const ex&)>& is_split, int depth) {
    ex subject;
    try {
        return solver(t);
    } catch (const needs_sign& asked) {
        subject = asked.subject;
        const ex data = lst{t.f, t.range.low, t.range.high};
        const auto is_inner = [&](const ex& s) { return s.is_equal(t.x()) || !data.has(s); };
        if (!is_split(subject))
            throw;
        if (depth == deepest_cases || any_of(symbols_of(subject), is_inner) ||
            !t.known.is_real(subject))
            return std::nullopt;
    }
    task cases[] = {t, t};
    try {
        cases[0].known.assume_positive(subject);
        cases[1].known.assume_positive(-subject);
    } catch (const std::invalid_argument&) {
        return std::nullopt;
    }
    auto above = by_cases(cases[0], solver, is_split, depth + 1);
    if (!above)
        return std::nullopt;
    // For a whole number, zero is a case of its own, which the caller knows how to join.
    const auto below = t.known.has_integer(subject)
                           ? std::nullopt
                           : by_cases(cases[1], solver, is_split, depth + 1);
    if (!below)
        throw needs_sign(subject);
    const ex value = joined_cases(subject, simplified_value(above->value, cases[0]),
                                  simplified_value(below->value, cases[1]), cases[0], cases[1]);
    above->add(*below);
    above->value = value;
    return above;
}

/// The terms of f, with those gathered that differ by a constant factor.
exvector distinct_terms(const ex& f, const ex& x) {
    const auto [constant, rest] = split_constant_factor(f, x);
    exmap weights;
    for (const ex& term : terms_of(rest)) {
        const auto form = split_constant_factor(term, x);
        weights[form.variable_part] += constant * form.constant;
    }
    return sorted(transformed(weights, [](const auto& w) { return w.first * w.second; }));
}

evaluation whole_or_by_terms(const task& t) {
    const exvector terms = distinct_terms(t.f, t.x());
    try {
        return by_any_method(t);
    } catch (const needs_sign&) {
        throw;
    } catch (const gave_up&) {
        if (terms.size() == 1 || terms.size() > most_terms)
            throw;
    }
    evaluation total;
    for (const ex& term : terms)
        total.add(by_any_method({term, t.range, t.known}));
    return total;
}

void refuse_conditions_on(const ex& t, const evaluation& found) {
    if (list_of(found.conditions).has(t))
        throw gave_up("a condition may fail on the path of the parameter");
}

} // namespace

derivation_steps::derivation_steps(int count) : before_(steps_taken) {
    steps_taken += count;
}

derivation_steps::~derivation_steps() {
    steps_taken = before_;
}

int derivation_steps::taken() {
    return steps_taken;
}

ex new_parameter() {
    return symbol("t" + std::to_string(steps_taken));
}

long primitive_weight(const ex& e, const ex& x) {
    if (!e.has(x))
        return 0;
    long inner = 0;
    for (const ex& operand : e) {
        const long next = primitive_weight(operand, x);
        inner = is_exactly_a<mul>(e) ? inner + next : std::max(inner, next);
    }
    if (is_whole_power(e))
        return inner * std::min(abs(ex_to<numeric>(e.op(1))), numeric(limits::degree)).to_long();
    const bool is_primitive =
        is_logarithmic(e) || is_named_integral(e) || is_ex_the_function(e, lgamma);
    return inner + classical_weight(e).value_or(is_primitive ? 1 : 0);
}

evaluation derived_integral(const task& t) {
    if (is_tracing())
        trace("the integral of " + to_text(t.f) + " from " + to_text(t.range.low) + " to " +
              to_text(t.range.high));
    std::optional<effort_limit> share;
    if (steps_taken == derivation_steps::most)
        share.emplace(effort_for_a_second_step * effort_millisecond);
    try {
        return whole_or_by_terms(t);
    } catch (const divergence&) {
        throw gave_up("a related integral diverges");
    }
}

evaluation integral_on_path(const task& family, const interval& path) {
    const ex& t = path.x;
    const task within{family.f, family.range, family.known.with_range(t, path.low, path.high)};
    const auto solver = [](const task& one) {
        evaluation found = derived_integral(one);
        found.value = simplified_value(found.value, one);
        return std::optional(found);
    };
    auto found = by_cases(
        within, solver, [&](const ex& subject) { return subject.has(t); }, 0);
    if (!found)
        throw gave_up("the sign of the parameter could not be settled");
    erase_if(found->conditions, [&](const ex& c) { // these fail at single points
        return c.has(t) && !c.has(family.x()) && c.info(info_flags::relation_not_equal) &&
               (c.lhs() - c.rhs()).is_polynomial(t);
    });
    refuse_conditions_on(t, *found);
    return *found;
}

evaluation integral_along_path(const task& t) {
    const auto is_higher = [&](const ex& e) {
        return is_special_function(e) && e.has(t.x()) && !is_named_integral(e) &&
               !is_polylogarithm(e) && !is_call_of(e, psi_record, tgamma_record) &&
               !is_ex_the_function(e, lgamma);
    };
    const auto is_moving_root = [&](const ex& e) { return is_root_sum(e) && e.has(t.x()); };
    if (any_subexpression(t.f, is_moving_root) ||
        (size_of(t.f) > longest_higher_integrand && any_subexpression(t.f, is_higher)))
        throw gave_up("the integral over the parameter is harder than the given one");
    const derivation_steps last(derivation_steps::most);
    evaluation found = derived_integral(t);
    refuse_conditions_on(t.x(), found);
    found.value = bottom_up(found.value, [](const ex& e) -> ex { // which is often elementary
        const bool is_plain = is_ex_the_function(e, lgamma) &&
                              (2 * e.op(0)).info(info_flags::posint) && is_a<numeric>(e.op(0));
        return is_plain ? log(sized_call(tgamma(e.op(0)))) : e;
    });
    return found;
}

std::optional<evaluation> for_both_signs(const task& t, const partial_solver& solver) {
    return by_cases(
        t, solver, [](const ex&) { return true; }, 0);
}

} // namespace risch::definite
