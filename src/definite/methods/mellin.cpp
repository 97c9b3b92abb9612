#include "definite/methods/mellin.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "definite/convergence.h"
#include "definite/methods/methods.h"
#include "kernel/rational_form.h"
#include "mellin/addition_theorems.h"
#include "mellin/appell.h"
#include "mellin/integral.h"
#include "mellin/laplace.h"
#include "mellin/readings.h"
#include "mellin/vertical_line.h"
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

/// The integral in cos(x), sin(x), cosh(x) or sinh(x), from where that is 0 or 1, if it stands in
/// the argument of a function. A wave of another frequency becomes one of the inverse function.
std::optional<task> in_an_inner_wave(const task& t) {
    const ex& x = t.x();
    const symbol u("u");
    const bool is_quarter = t.range.high.is_equal(Pi / 2);
    if (!t.range.low.is_zero() || (!is_quarter && t.range.is_bounded()))
        return std::nullopt;
    const auto is_inner = [&](const ex& wave) {
        return any_subexpression(t.f, [&](const ex& e) {
            return is_a<function>(e) && !is_call_of(e, log_record) &&
                   e.op(e.nops() - 1).has(wave) && !e.is_equal(wave);
        });
    };
    const ex even = is_quarter ? cos(x) : cosh(x);
    const ex odd = is_quarter ? sin(x) : sinh(x);
    const bool is_even = is_inner(even);
    if (!is_even && !is_inner(odd))
        return std::nullopt;
    const ex root = sqrt(is_quarter ? 1 - u * u : u * u + (is_even ? -1 : 1));
    const ex angle = is_quarter ? (is_even ? acos(u) : asin(u)) : (is_even ? acosh(u) : asinh(u));
    const ex g =
        replace(t.f, {{is_even ? even : odd, u}, {is_even ? odd : even, root}, {x, angle}});
    return task{
        g / root, {u, is_even && !is_quarter ? 1 : 0, is_quarter ? 1 : infinity()}, t.known};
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
    else if (const auto unwound = in_an_inner_wave(t))
        forms.push_back(*unwound);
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
    mellin::open_question question;
    auto value = question.around([&] {
        return mellin::integrate(t.f, t.range, t.known, [&] { return has_convergent_tail(t); });
    });
    for (const auto method :
         {mellin::integrate_cylinders, mellin::integrate_convolution, mellin::integrate_by_appell})
        value = value ? value : question.around([&] { return method(t.f, t.range, t.known); });
    if (!value)
        question.ask();
    return value;
}

/// The even part of an exponential or a sinusoid of a constant plus an odd function.
std::optional<ex> even_part(const ex& call, const ex& x) {
    if (!is_call_of(call, exp_record, sin_record, cos_record))
        return std::nullopt;
    const bool is_exponential = is_call_of(call, exp_record);
    ex even = 0;
    ex odd = 0;
    for (const ex& term : terms_of(sized_expand(call.op(0)))) {
        const bool is_even = is_even_in(term, x);
        if (is_even ? term.has(x) && (!is_exponential || has_imaginary_unit(term))
                    : !is_even_in(term * x, x))
            return std::nullopt;
        (is_even ? even : odd) += term;
    }
    if (!is_exponential)
        return (is_call_of(call, sin_record) ? ex(sin(even)) : ex(cos(even))) * cos(odd);
    const ex phase = sized_expand(odd / I);
    return has_imaginary_unit(phase) ? std::nullopt : std::optional(exp(even) * cos(phase));
}

/// A wave times an even function, over a range centred at 0 or over a half turn, as a cosine
/// transform. The sine transform that is left out must converge too: on a segment it does if the
/// even function is integrable, and on the line unless that has a wave that may cancel this one.
std::optional<ex> as_cosine_transform(const task& t) {
    const ex& x = t.x();
    const bool is_half_turn = t.range.low.is_zero() && t.range.high.is_equal(Pi);
    if (is_half_turn ? !holds_higher_function(t)
                     : !has_imaginary_unit(t.f) ||
                           (!t.range.is_whole_line() && !(t.range.low + t.range.high).is_zero()))
        return std::nullopt;
    const ex f =
        is_half_turn ? replace(t.f, {{sin(x), cos(x)}, {cos(x), sin(x)}, {x, Pi / 2 - x}}) : t.f;
    std::optional<ex> wave;
    ex rest = 1;
    for (const ex& part : factors_of(f)) {
        const bool is_even = is_even_in(part, x);
        if (!is_even && wave)
            return std::nullopt;
        if (is_even)
            rest *= part;
        else if (wave = even_part(part, x); !wave)
            return std::nullopt;
    }
    const auto half = [&](const ex& g) {
        return in_any_form({g, {x, 0, is_half_turn ? Pi / 2 : t.range.high}, t.known},
                           in_meijer_functions);
    };
    const auto may_cancel = [&](const ex& e) {
        return is_a<function>(e) && e.has(x) &&
               !is_call_of(e, exp_record, log_record, bessel_j_record, bessel_y_record,
                           bessel_k_record);
    };
    if (!wave || has_imaginary_unit(rest) ||
        (t.range.is_bounded() ? !half(rest) : any_subexpression(rest, may_cancel)))
        return std::nullopt;
    return half(2 * rest * *wave);
}

/// The methods for which the range is an angle, or a vertical line.
std::optional<ex> over_special_range(const task& t) {
    const ex& x = t.x();
    if (t.range.low.is_zero() && t.range.high.is_equal(Pi))
        return mellin::integrate_over_angle(t.f, x, t.known);
    const auto is_gamma = [&](const ex& e) { return is_call_of(e, tgamma_record) && e.has(x); };
    if (t.range.is_bounded() || !any_subexpression(t.f, is_gamma))
        return std::nullopt;
    const bool is_half = t.range.low.is_zero() && is_even_in(t.f, x);
    return is_half || t.range.is_whole_line()
               ? mellin::integrate_along_vertical(t.f / (is_half ? 2 : 1), x, t.known)
               : std::nullopt;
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
    auto value = over_special_range(t);
    value = value ? value : as_cosine_transform(t);
    value = value ? value : in_any_form(t, in_meijer_functions);
    value = value ? value : on_both_sides(t);
    return value ? std::optional(evaluation{*value, meijer_method}) : by_product_formula(t);
}

bool suits_meijer_functions(const task& t) {
    if (holds_higher_function(t) || (!t.range.is_bounded() && in_an_inner_wave(t)))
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
        // The antiderivative of a damped chirp is complex.
        if (is_call_of(call, sin_record, cos_record) && !t.range.is_bounded() &&
            !as_linear(argument, t.x()) && t.f.has(exp(wild())))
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
