#include "definite/task.h"
#include "catalog/functions/piecewise.h"
#include "definite/cases.h"
#include "definite/pieces/cuts.h"

#include "catalog/catalog.h"
#include "definite/methods/methods.h"
#include "definite/solvers.h"
#include "definite/whole/whole.h"
#include "hyperlog/identities.h"
#include "kernel/rational_form.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Each level doubles the work. The cases of min and max are cheap, and each corner brings two.
constexpr int deepest_cases = 4;
constexpr int deepest_cases_of_corners = 7;

bool seems_equal(const ex& a, const ex& b, const domain& known) {
    return runner().attempt("a comparison of two cases", 0, [&] { return known.is_zero(a - b); });
}

/// GiNaC writes abs(a)^2 as a*conjugate(a). The parameters are real, unless the integral itself
/// takes their complex parts.
ex with_real_parameters(const ex& value, const task& t) {
    if (!any_subexpression(value, is_complex_part) ||
        any_subexpression(lst{t.f, t.range.low, t.range.high}, is_complex_part))
        return value;
    return bottom_up(value, [&](const ex& e) {
        return is_call_of(e, conjugate_record) && t.known.is_real(e.op(0)) ? e.op(0) : e;
    });
}

/// Whether the value or a condition holds a symbol that is not the user's.
bool has_inner_symbol(const evaluation& found, const task& given) {
    const exvector known = symbols_of(lst{given.f, given.range.low, given.range.high, given.x()});
    return found.value.has(given.x()) ||
           any_of(symbols_of(lst{found.value, list_of(found.conditions)}),
                  [&](const ex& s) { return !is_among(s, known); });
}

/// The divergence that the cross-check may find is that for generic parameters.
void check_value(const task& given, const evaluation& found) {
    try {
        cross_check(given, found);
    } catch (const divergence&) {
        if (has_discrete_part(given))
            throw gave_up(generic_divergence);
        throw;
    }
}

evaluation by_cases(const task& t, int depth, evaluation (*solver)(task) = by_any_method) {
    std::optional<needs_sign> question;
    try {
        if (has_whole_parameter(t))
            return by_whole_values(t, solver);
        evaluation found = across_plateaus(t, solver);
        found.value = simplified_value(found.value, t);
        return found;
    } catch (const needs_sign& asked) {
        const ex data = lst{t.f, t.range.low, t.range.high};
        const auto is_foreign = [&](const ex& e) {
            return is_a<symbol>(e) && (e.is_equal(t.x()) || !data.has(e));
        };
        if (any_subexpression(asked.subject, is_foreign))
            throw gave_up("a sign that a limit needs cannot be told");
        const bool has_corners = any_subexpression(t.f, is_extremum);
        if (depth == (has_corners ? deepest_cases_of_corners : deepest_cases) ||
            !t.known.is_real(asked.subject))
            throw;
        question = asked;
    }
    task cases[] = {t, t};
    std::vector<evaluation> values;
    std::optional<divergence> failure;
    for (const int i : {0, 1}) {
        try {
            cases[i].known.assume_positive(i == 0 ? question->subject : -question->subject);
            values.push_back(by_cases(cases[i], depth + 1, solver));
        } catch (const divergence& found) {
            if (failure)
                throw;
            failure = found;
        } catch (const std::invalid_argument&) {
            throw needs_sign(question->subject);
        }
    }
    if (failure)
        throw needs_sign(question->subject, true);
    const ex value =
        joined_cases(question->subject, values[0].value, values[1].value, cases[0], cases[1]);
    values[0].add(values[1]);
    values[0].value = value;
    return values[0];
}

} // namespace

evaluation in_all_cases(const task& t, evaluation (*solver)(task)) {
    return by_cases(t, 0, solver);
}

ex joined_cases(const ex& s, const ex& above, const ex& below, const task& positive,
                const task& negative) {
    if (seems_equal(above, below, negative.known))
        return above;
    if (seems_equal(above, below, positive.known))
        return below;
    std::optional<ex> odd_form;
    for (const ex& v : symbols_of(s)) {
        const auto line = as_linear(s, v);
        if (!line || !as_rational(line->slope))
            continue;
        const symbol p("p");
        const ex g = simplify(at(above, v, (p - line->offset) / line->slope), positive.x());
        if (seems_equal(at(g, p, -s), below, negative.known))
            return with_real_parameters(at(g, p, abs(s)), positive);
        if (!odd_form && seems_equal(at(g, p, -s), -below, negative.known))
            odd_form = csgn(s) * with_real_parameters(at(g, p, abs(s)), positive);
    }
    if (seems_equal(above, -below, negative.known))
        return csgn(s) * above;
    if (odd_form)
        return *odd_form;
    return joined_by_extrema(s, above, below, positive.known, negative.known)
        .value_or(step(s) * above + step(-s) * below);
}

std::optional<evaluation> by_orders_of_corners(const task& t) {
    constexpr std::uint64_t effort = 2000;
    const auto in_one_order = [](task ordered) {
        const auto pieces = smooth_pieces(std::move(ordered));
        if (!pieces)
            throw gave_up("the corners could not be found");
        evaluation total;
        for (const task& piece : *pieces)
            total.add(by_any_method(piece));
        return total;
    };
    return within_effort(effort, [&] {
        return std::optional(by_cases(t, deepest_cases - deepest_cases_of_corners, in_one_order));
    });
}

void evaluation::add(const evaluation& part) {
    value += part.value;
    if (method.empty() || method == polynomial_method)
        method = part.method;
    for (const ex& condition : part.conditions)
        require(condition);
    needs_confirmation = needs_confirmation || part.needs_confirmation;
}

void evaluation::require(const ex& condition) {
    const bool is_implied = condition.info(info_flags::relation_not_equal) &&
                            is_among(condition.lhs() > condition.rhs(), conditions);
    if (!is_implied && !is_among(condition, conditions))
        conditions.push_back(condition);
}

divergence::divergence(const ex& x, const ex& point)
    : conclusive("the integral diverges at " + to_text(x) + " = " + to_text(point)), point(point) {}

task change_of_range::pushed(const task& t) const {
    return {direction * map.pushed(t.f), {map.u, low, high}, t.known};
}

evaluation change_of_range::solved(const task& t,
                                   const std::function<evaluation(const task&)>& solver) const {
    try {
        evaluation found = solver(pushed(t));
        for (ex& condition : found.conditions)
            condition = at(condition, map.u, map.forward);
        return found;
    } catch (const divergence& found) {
        const int side = direction * infinite_sign(found.point);
        throw divergence(map.x, side != 0 ? side * infinity()
                                          : at(map.inverse.value(), map.u, found.point));
    }
}

ex simplified_value(const ex& value, const task& source) {
    const auto is_spurious = [&](const ex& imaginary) {
        const auto box = source.known.enclose(imaginary, 512);
        return box ? box->contains_zero() && !has_imaginary_unit(source.f)
                   : source.inside().is_real(source.f);
    };
    return simplify_value(
        value, source.known,
        {is_spurious, hyperlog::reduce_polylogarithms, hyperlog::relate_polylogarithms});
}

evaluation solve(const task& given) {
    try {
        evaluation found = by_cases(given, 0);
        found.value = without_steps(found.value, given.known);
        found.value = with_real_parameters(found.value, given);
        if (has_inner_symbol(found, given))
            throw gave_up("the value cannot be written in the symbols of the integral");
        if (any_subexpression(given.f, is_impulse)) { // quadrature would miss its mass
            if (found.needs_confirmation)
                throw gave_up("the antiderivative may jump at points that could not be found");
        } else if (found.method != polynomial_method || !found.conditions.empty() ||
                   any_subexpression(given.f, is_switch)) {
            check_value(given, found);
        }
        return found;
    } catch (const divergence&) {
        const auto is_unknown = [&](const ex& e) {
            return is_call_of(e, unspecified_record) && e.has(given.x());
        };
        if (any_subexpression(given.f, is_unknown))
            throw gave_up("convergence depends on the values of an unknown function");
        if (!any_subexpression(given.f, is_impulse) && converges_numerically(given))
            throw gave_up("a limit says that there is no value, but quadrature finds one");
        throw;
    } catch (const pole_error&) {
        throw gave_up("a value at a critical point could not be found");
    } catch (const gave_up&) {
        throw;
    } catch (const std::runtime_error& failure) { // such as GiNaC's division by zero
        throw gave_up(failure.what());
    }
}

} // namespace risch::definite
