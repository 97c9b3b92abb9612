#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "catalog/precision.h"
#include "catalog/root_objects.h"
#include "definite/derived.h"
#include "definite/methods/methods.h"
#include "definite/nested.h"
#include "kernel/rational_form.h"
#include "numeric/accurate.h"
#include "numeric/evaluate.h"
#include "present/identities.h"
#include "quadrature/quadrature.h"
#include "support/expression.h"

#include <cln/cln.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr double stock_tolerance = 1e-8;
constexpr long samples_for_each_bit = 10000;
/// Nested integrals that have bounds mostly need fewer samples than this.
constexpr long samples_for_smooth_nests = 100000;
/// For a second look at a value that is already there.
constexpr long samples_for_a_number = 4000;
/// So many bits may cancel before a closed form is sought, and before the value counts as zero.
constexpr long mild_cancellation = 128;
constexpr long total_cancellation = 1100;
/// Where a range is probed, in thousandths of its length.
constexpr int probed_fractions[] = {437, 13, 983};

bool may_lack_value(const ex& e) {
    if (is_a<constant>(e)) // GiNaC takes one that was given no value for 0.
        return !is_exactly_a<numeric>(e.evalf()) || e.evalf().is_zero();
    return is_foreign(e) || is_formal_object(e);
}

/// A point between the ends, which moves from low to high as t goes from 0 to 1.
ex point_between(const ex& low, const ex& high, const numeric& t) {
    const ex start = infinite_sign(low) == 0 ? low : infinite_sign(high) == 0 ? high : 0;
    if (infinite_sign(low) == 0 && infinite_sign(high) == 0)
        return start + t * (high - low);
    return start + infinite_sign(low) * (1 - t) / t + infinite_sign(high) * t / (1 - t);
}

bool lacks_value_at(const ex& e, const exmap& point, const numeric& t) {
    if (!any_subexpression(e, may_lack_value))
        return false;
    if (is_a<integral>(e)) {
        if (lacks_value_at(e.op(1), point, t) || lacks_value_at(e.op(2), point, t))
            return true;
        const ex x =
            numerical_value(point_between(replace(e.op(1), point), replace(e.op(2), point), t));
        const auto enclosed = evaluate(x, {}, 64); // GiNaC has no value for zeta(5/2), say.
        exmap inner = point;
        inner[e.op(0)] = enclosed ? enclosed->to_numeric() : x;
        return lacks_value_at(e.op(3), inner, t);
    }
    if (is_foreign(e) || is_root_sum(e) || is_root_of(e))
        return !is_exactly_a<numeric>(numerical_value(replace(e, point)));
    return may_lack_value(e) ||
           any_of(e, [&](const ex& operand) { return lacks_value_at(operand, point, t); });
}

/// Whether only its own evalf can give e a value, if anything can.
bool is_foreign_object(const ex& e) {
    return !(is_exactly_a<numeric>(e) || is_exactly_a<add>(e) || is_exactly_a<mul>(e) ||
             is_exactly_a<power>(e) || is_a<symbol>(e) || is_a<constant>(e) || is_a<lst>(e) ||
             !is_call_of(e, no_call_record) ||
             (is_a<integral>(e) && !overrides(e, &basic::evalf)) || is_root_sum(e) ||
             is_root_of(e) || is_bound_variable(e));
}

/// Whether a function or a constant in the integral e, which has no free symbols, is seen to have
/// no numerical value: evalf leaves it as it is at one of a few points of the range.
bool lacks_values(const ex& e) {
    return std::any_of(std::begin(probed_fractions), std::end(probed_fractions),
                       [&](int thousandths) {
                           try {
                               return lacks_value_at(e, {}, numeric(thousandths, 1000));
                           } catch (const std::exception&) {
                               return false; // A pole, say, which is for quadrature to judge.
                           }
                       });
}

/// The integral e by GiNaC's own rule, which needs only subs and evalf of the integrand; e itself
/// if they give no number.
ex by_stock_rule(const ex& e) {
    const ex inside = point_between(e.op(1), e.op(2), numeric(probed_fractions[0], 1000));
    const bool has_values = is_exactly_a<numeric>(e.op(1)) && is_exactly_a<numeric>(e.op(2)) &&
                            is_exactly_a<numeric>(guarded_evalf(e.op(3).subs(e.op(0) == inside)));
    return has_values ? adaptivesimpson(e.op(0), e.op(1), e.op(2), e.op(3)) : e;
}

bool has_free_symbols(const ex& e, exvector& bound) {
    if (is_a<symbol>(e))
        return infinite_sign(e) == 0 && none_of(bound, [&](const ex& x) { return x.is_equal(e); });
    if (!is_a<integral>(e))
        return any_of(e, [&](const ex& u) { return has_free_symbols(u, bound); });
    if (has_free_symbols(e.op(1), bound) || has_free_symbols(e.op(2), bound))
        return true;
    bound.push_back(e.op(0));
    const bool found = has_free_symbols(e.op(3), bound);
    bound.pop_back();
    return found;
}

/// Digits, unless the program has set GiNaC's tolerance or the integrand holds a function of the
/// user's, which may be no better than a double.
long wanted_bits(const ex& f) {
    const ex tolerance = integral::relative_integration_error.evalf();
    if (!is_exactly_a<numeric>(tolerance) || !tolerance.info(info_flags::positive))
        throw std::invalid_argument(
            "integral::relative_integration_error must be a positive number");
    const double bits = -log(ex_to<numeric>(tolerance)).to_double() / std::log(2.0);
    const bool is_set = std::abs(bits + std::log2(stock_tolerance)) > 1e-6;
    const bool is_rough = any_subexpression(f, is_foreign);
    return is_set || is_rough ? std::clamp(static_cast<long>(bits) + 3, 10L, bits_of_digits())
                              : bits_of_digits();
}

/// The bits that the value lacks in one of its parts; none if it cannot be told from zero.
std::optional<long> shortfall(const ball& value, long bits) {
    if (value.contains_zero())
        return std::nullopt;
    long lacking = bits - value.accuracy();
    for (const ball& part : {value.real(), value.imag()})
        if (!part.contains_zero())
            lacking = std::max(lacking, bits - part.accuracy());
    return lacking;
}

bool is_odd_about_middle(const ex& f, const interval& range) {
    if (!range.is_bounded() && !range.is_whole_line())
        return false;
    const ex twice_middle = range.is_bounded() ? range.low + range.high : 0;
    return within_effort(
        5, [&] { return exact_domain().is_zero(f + at(f, range.x, twice_middle - range.x)); });
}

std::optional<ball> by_closed_form(const ex& f, const interval& range) {
    nested_evaluator forms(false);
    const ex value = forms.integrate(f, range, exact_domain());
    return holds<integral>(value) || !forms.record().conditions.empty()
               ? std::nullopt
               : accurate_value(value, bits_of_digits());
}

/// A term without bounds hides the peaks and the poles of the others, so each is taken alone too.
/// The sum of those replaces an estimate that it contradicts. Throws if just one term diverges.
estimate checked_by_terms(const estimate& whole, const ex& f, const interval& range,
                          quadrature_goal goal, long samples_of_whole) {
    estimate total;
    exvector failed;
    for (const ex& term : terms_of(f)) {
        long samples = 2 * samples_of_whole + samples_for_a_number;
        goal.samples_left = &samples;
        if (const auto part = unless_given_up([&] { return quadrature(term, range, goal); }))
            total = total + *part;
        else
            failed.push_back(term);
        if (failed.size() > 1)
            return whole;
    }
    if (failed.empty())
        return total.value.overlaps(whole.value) ? whole : total;
    std::ignore = within_effort(300, [&] { return by_closed_form(failed[0], range); });
    return whole;
}

/// Whether the real or the imaginary part is lost beside the other.
bool hides_part(const ball& value) {
    const auto is_lost = [](const ball& part) { return part.contains_zero() && !part.is_zero(); };
    return is_lost(value.real()) || is_lost(value.imag());
}

/// Repeats with more bits where the positive and the negative parts cancel.
std::optional<ball> by_quadrature(const ex& f, const interval& range, bool may_estimate) {
    constexpr long spare_bits = 4; // of those that Digits asks for
    if (exact_domain().compare(range.high, range.low) == 0)
        return ball();
    const long bits = wanted_bits(f);
    bool has_tried_closed_form = false;
    for (long extra = 0;;) {
        const long plenty = samples_for_each_bit * (bits + extra) * (holds<integral>(f) ? 5 : 1);
        long samples = may_estimate ? plenty : samples_for_smooth_nests;
        quadrature_goal goal{bits + extra, integral::max_integration_level, &samples, true,
                             may_estimate};
        auto found = quadrature(f, range, goal);
        if (!found)
            return std::nullopt;
        if (!found->is_bounded && is_exactly_a<add>(f) && !holds<integral>(f))
            found = checked_by_terms(*found, f, range, goal, plenty - samples);
        if (extra == 0 && bits == bits_of_digits() && has_imaginary_unit(f) &&
            !found->value.contains_zero() && hides_part(found->value)) {
            samples = samples_for_a_number;
            goal.bits += mild_cancellation;
            const auto finer = unless_given_up([&] { return quadrature(f, range, goal); });
            if (finer && !hides_part(finer->value)) {
                found = finer;
                extra = mild_cancellation;
            }
        }
        if (is_tracing())
            trace(found->is_bounded ? "quadrature: the error is bounded"
                                    : "quadrature: the error is estimated");
        const ball& value = found->value;
        const auto lacking = shortfall(value, bits - spare_bits);
        if (value.is_zero() || (lacking && (*lacking <= 0 || bits != bits_of_digits())))
            return value.with_bits(0).snapped();
        if (bits != bits_of_digits()) // then the error allowed is relative to the mass
            return value.midpoint().real();
        if (!lacking && extra == 0 && is_odd_about_middle(f, range))
            return ball();
        if (!lacking && extra >= mild_cancellation && !std::exchange(has_tried_closed_form, true))
            if (auto exact = within_effort(1000, [&] { return by_closed_form(f, range); }))
                return exact;
        if (extra >= total_cancellation + (lacking ? 4 * bits : 0))
            return lacking ? std::nullopt : std::optional(ball());
        extra = lacking ? extra + *lacking + 8
                        : std::clamp(4 * extra, mild_cancellation, total_cancellation);
    }
}

/// f with steps for the absolute values of real lines. A clamped argument can stay at a branch
/// point over a whole range, where balls have no bounds; by cases it is a constant there.
ex by_cases_of_lines(const ex& f, const ex& x, int depth) {
    const exvector calls = subexpressions(f, [&](const ex& e) {
        const auto line = is_call_of(e, abs_record) ? as_linear(e.op(0), x) : std::nullopt;
        return line && !has_symbols(lst{line->slope, line->offset}) &&
               exact_domain().is_real(e.op(0));
    });
    if (calls.empty() || depth == 0)
        return f;
    const auto side = [&](const ex& u) {
        return step(u) * by_cases_of_lines(replace(f, {{calls[0], u}}), x, depth - 1);
    };
    try {
        return side(calls[0].op(0)) + side(-calls[0].op(0));
    } catch (const std::domain_error&) { // a pole in a case that does not occur
        return f;
    }
}

/// Inner integrals in closed form, where that is quick and holds without conditions.
ex with_inner_closed_forms(const ex& f, const interval& range) {
    constexpr int most_corners = 4; // Each doubles the size.
    nested_evaluator inner(false);
    const auto closed = within_effort(300, [&] {
        return std::optional(inner(f, exact_domain().with_range(range.x, range.low, range.high)));
    });
    return closed && inner.record().conditions.empty()
               ? by_cases_of_lines(*closed, range.x, most_corners)
               : f;
}

/// No sample would meet a mass of dirac, so those are taken out exactly.
ex without_impulses(const ex& e) {
    nested_evaluator forms(false);
    ex value = forms(e, exact_domain());
    if (any_subexpression(value, is_impulse) || !forms.record().conditions.empty())
        throw std::runtime_error("evalf: the masses of dirac could not be found in " + to_text(e));
    return value;
}

/// None if something in it has no value, or one that quadrature cannot compute.
std::optional<ex> value_of_integral(const ex& e) {
    if (any_subexpression(e, is_impulse))
        return numerical_value(without_impulses(e));
    if (const auto value = integrate_polynomial(e))
        return any_subexpression(*value, may_lack_value) ? guarded_evalf(*value)
                                                         : accurate_evalf(*value);
    const bool has_entries = is_a<lst>(e.op(3)) || is_a<matrix>(e.op(3));
    if (!has_entries && (any_subexpression(e, is_foreign_object) || lacks_values(e)))
        return std::nullopt;
    interval range{e.op(0), e.op(1), e.op(2)};
    ex f = e.op(3);
    check_arguments(f, range);
    for (ex* end : {&range.low, &range.high})
        if (holds<integral>(*end))
            *end = exact_numbers(numerical_value(*end));
    if (has_entries)
        return map_operands(
            f, [&](const ex& entry) { return numerical_value(unevaluated(entry, range)); });
    if (const auto segment = along_segment(range, exact_domain())) {
        const task real = segment->pushed({f, range, {}});
        f = real.f;
        range = real.range;
    }
    const auto attempt = [&](bool may_estimate) {
        return unless_given_up([&] { return by_quadrature(f, range, may_estimate); });
    };
    std::optional<ball> value;
    if (any_subexpression(f, is_rounding)) // quadrature would have to find each step
        value = within_effort(1000, [&] { return by_closed_form(f, range); });
    if (!value)
        value = attempt(!holds<integral>(f));
    if (!value && holds<integral>(f)) {
        f = with_inner_closed_forms(f, range);
        value = attempt(true);
    }
    if (!value)
        value = by_closed_form(f, range);
    if (!value)
        throw std::runtime_error("evalf: quadrature does not reach the accuracy asked for in " +
                                 to_text(e));
    return value->to_numeric();
}

ex numerical_integral(const ex& e) {
    const auto attempt = [](const ex& candidate) {
        exvector bound;
        return has_free_symbols(candidate, bound)
                   ? std::nullopt
                   : value_of_integral(exact_numbers(base_integral(candidate)));
    };
    if (const auto value = attempt(e))
        return *value;
    // An object of the program's own may turn into a number here.
    ex rest = map_operands(e, numerical_value);
    if (!is_a<integral>(rest))
        return rest;
    if (const auto value = attempt(rest))
        return *value;
    return any_subexpression(rest.op(3), is_foreign_object) ? by_stock_rule(rest) : rest;
}

} // namespace

ex numerical_value(const ex& e) {
    if (overrides(e, &basic::evalf))
        return e.evalf();
    if (!holds<integral>(e)) {
        // GiNaC has no values for psi, or for zeta at a fraction.
        const ex value = guarded_evalf(e);
        return any_subexpression(
                   value, [](const ex& u) { return is_special_function(u) && !has_symbols(u); })
                   ? accurate_evalf(e)
                   : value;
    }
    if (is_a<integral>(e))
        return numerical_integral(e);
    if (is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)))
        return sized_pow(numerical_value(e.op(0)), e.op(1));
    const ex mapped = map_operands(e, numerical_value);
    return is_a<function>(mapped) && !holds<integral>(mapped) ? guarded_evalf(mapped) : mapped;
}

} // namespace risch::definite
