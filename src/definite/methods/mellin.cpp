#include "definite/methods/mellin.h"

#include "catalog/catalog.h"
#include "definite/convergence.h"
#include "definite/methods/methods.h"
#include "kernel/rational_form.h"
#include "mellin/integral.h"
#include "points/period.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The integral in u = exp(c*x), over the whole line.
std::optional<task> in_an_exponential(const task& t) {
    const ex& x = t.x();
    const symbol u("u");
    const auto form = in_one_exponential(critical_exponentials(t.f, x), x, u);
    const auto line = form ? as_linear(form->base, x) : std::nullopt;
    const auto direction = line ? t.known.sign(line->slope) : std::nullopt;
    if (!line || !direction)
        return std::nullopt;
    const change_of_variable map{x, u, exp(form->base), (log(u) - line->offset) / line->slope};
    return change_of_range{map, 0, infinity(), *direction}.pushed(
        {replace(t.f, form->values), t.range, t.known});
}

/// The integral in the sine, over a quarter or a half of a turn.
std::optional<task> in_the_sine(const task& t) {
    const ex& x = t.x();
    const auto quarters = as_rational(2 * t.range.high / Pi);
    if (!t.range.low.is_zero() || !quarters ||
        (*quarters != 1 && (*quarters != 2 || t.f.has(cos(x)) || t.f.has(tan(x)))))
        return std::nullopt;
    const symbol s("s");
    const ex cosine = sqrt(1 - s * s);
    const ex g = replace(t.f, {{sin(x), s}, {cos(x), cosine}, {tan(x), s / cosine}});
    if (g.has(x))
        return std::nullopt;
    return change_of_range{{x, s, sin(x), asin(s)}, 0, 1}.pushed({*quarters * g, t.range, t.known});
}

/// The integral from 0 to 1 in -log(x), if that stands under a root or a symbolic power.
std::optional<task> in_the_logarithm(const task& t) {
    const ex& x = t.x();
    const auto is_root_of_logarithm = [&](const ex& e) {
        return is_exactly_a<power>(e) && !is_whole_power(e) &&
               (e.op(0).has(log(x)) || e.op(0).has(log(1 / x)));
    };
    if (!t.range.low.is_zero() || !t.range.high.is_equal(1) ||
        !any_subexpression(t.f, is_root_of_logarithm))
        return std::nullopt;
    const symbol u("u");
    return task{exp(-u) * replace(t.f, {{log(x), -u}, {log(1 / x), u}, {x, exp(-u)}}),
                {u, 0, infinity()},
                t.known};
}

/// The integral in variables that are positive, such as the distance from an end.
std::vector<task> positive_forms(const task& t) {
    const ex& x = t.x();
    const interval& range = t.range;
    const ex length = range.is_bounded() ? range.high - range.low : infinity();
    std::vector<task> forms;
    if (const auto changed = range.is_whole_line() ? in_an_exponential(t) : in_the_sine(t))
        forms.push_back(*changed);
    if (const auto changed = in_the_logarithm(t))
        forms.push_back(*changed);
    const bool is_centred = range.is_whole_line() || (range.low + range.high).is_zero();
    if (is_centred && is_even_in(t.f, x))
        forms.push_back({2 * t.f, {x, 0, range.high}, t.known});
    if (infinite_sign(range.low) == 0 && t.known.sign(range.low).value_or(-1) >= 0)
        forms.push_back(t);
    if (infinite_sign(range.low) == 0 && !range.low.is_zero())
        forms.push_back(change_of_range{{x, x, x - range.low, range.low + x}, 0, length}.pushed(t));
    if (infinite_sign(range.high) == 0)
        forms.push_back(
            change_of_range{{x, x, range.high - x, range.high - x}, 0, length, -1}.pushed(t));
    return forms;
}

/// The first value that a form gives; a question for a sign waits until all have been tried.
std::optional<ex> in_any_form(const task& t, std::optional<ex> (*method)(const task&)) {
    std::optional<ex> question;
    for (const task& form : positive_forms(t)) {
        try {
            const auto value = method(form);
            if (!value)
                continue;
            const bool is_real =
                has_imaginary_unit(*value) && !has_imaginary_unit(t.f) && t.inside().is_real(t.f);
            const auto parts = is_real ? split_complex(*value, t.known.signs()) : std::nullopt;
            return parts ? parts->real : *value;
        } catch (const needs_sign& asked) {
            question = question.value_or(asked.subject);
        } catch (const pole_error&) {
            trace("a Mellin transform has a pole");
        }
    }
    if (question)
        throw needs_sign(*question);
    return std::nullopt;
}

std::optional<ex> in_gamma_functions(const task& t) {
    // The step at an end is the one G function that there is room for.
    const auto is_kernel = [&](const ex& e) {
        return is_a<function>(e) && !is_call_of(e, log_record) && e.has(t.x());
    };
    if (t.range.is_bounded() && (is_rational_in(t.f, t.x()) || any_subexpression(t.f, is_kernel)))
        return std::nullopt;
    if (auto value = transform_of_exponential_fraction(t))
        return value;
    return mellin::integrate_by_gamma(t.f, t.range, t.known);
}

/// For sums of waves whose amplitudes are elementary, or have no parameters.
bool has_convergent_tail(const task& t) {
    if (has_imaginary_unit(t.f) ||
        (any_subexpression(t.f, is_special_function) && t.known.has_free_parameters(t.f, t.x())))
        return false;
    try {
        evaluation granted;
        return is_seen_to_converge({t.f, {t.x(), t.range.low + 1, infinity()}, t.known}, granted) &&
               granted.conditions.empty();
    } catch (const divergence&) {
        return false; // it is for the methods that know the user's variable to say so
    }
}

std::optional<ex> in_meijer_functions(const task& t) {
    return mellin::integrate(t.f, t.range, t.known, [&] { return has_convergent_tail(t); });
}

/// The two sides of 0, each of which must converge.
std::optional<ex> on_both_sides(const task& t) {
    const ex& x = t.x();
    if (t.known.compare(t.range.low, 0) != -1 || t.known.compare(t.range.high, 0) != 1)
        return std::nullopt;
    const auto right = in_any_form({t.f, {x, 0, t.range.high}, t.known}, in_meijer_functions);
    const auto left =
        right ? in_any_form({at(t.f, x, -x), {x, 0, -t.range.low}, t.known}, in_meijer_functions)
              : std::nullopt;
    return left ? std::optional(*left + right.value()) : std::nullopt;
}

} // namespace

std::optional<evaluation> by_euler_integrals(const task& t) {
    // Over a segment, only a root or a logarithm at an end leads here.
    if (t.range.is_bounded() && ((criticals_of(t.f, t.x()).empty() && !in_the_sine(t)) ||
                                 !t.known.compare(t.range.high, t.range.low)))
        return std::nullopt;
    const auto value = in_any_form(t, in_gamma_functions);
    return value ? std::optional(evaluation{*value, "a gamma or beta integral"}) : std::nullopt;
}

std::optional<evaluation> by_meijer_functions(const task& t) {
    if (!t.known.compare(t.range.high, t.range.low)) {
        task ascending = t;
        ascending.known.assume_positive(t.range.high - t.range.low);
        if (in_any_form(ascending, in_meijer_functions))
            throw needs_sign(t.range.high - t.range.low);
        return std::nullopt;
    }
    auto value = in_any_form(t, in_meijer_functions);
    value = value ? value : on_both_sides(t);
    return value ? std::optional(evaluation{*value, meijer_method}) : std::nullopt;
}

bool suits_meijer_functions(const task& t) {
    if (holds_higher_function(t))
        return true;
    const auto is_root_of_sum = [&](const ex& e) {
        return is_radical(e) && any_subexpression(e.op(0), [&](const ex& part) {
                   return is_exactly_a<add>(part) && part.has(t.x());
               });
    };
    // The search is slow to fail on a root inside a function, on two inverse functions, and
    // on one beside a general power.
    exset inverted;
    bool has_curve = false;
    for (const ex& call :
         subexpressions(t.f, [&](const ex& e) { return is_a<function>(e) && e.has(t.x()); })) {
        const ex& argument = call.op(call.nops() - 1);
        const bool holds_root = any_subexpression(argument, is_root_of_sum);
        if (holds_root && !is_logarithmic(call))
            return true;
        if (is_logarithmic(call))
            inverted.insert(argument);
        has_curve =
            has_curve || holds_root || is_call_of(call, asin_record, acos_record, asinh_record);
    }
    const auto is_general_power = [&](const ex& e) {
        return is_exactly_a<power>(e) && e.op(0).is_equal(t.x()) && has_symbols(e.op(1));
    };
    return (has_curve && inverted.size() > 1) ||
           (inverted.size() > inverted.count(t.x()) && any_subexpression(t.f, is_general_power));
}

bool holds_higher_function(const task& t) {
    return any_subexpression(t.f, [&](const ex& e) {
        return is_special_function(e) && !is_named_integral(e) && !is_polylogarithm(e) &&
               e.has(t.x());
    });
}

} // namespace risch::definite
