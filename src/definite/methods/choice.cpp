#include "catalog/catalog.h"
#include "definite/methods/changes.h"
#include "definite/methods/contours.h"
#include "definite/methods/methods.h"
#include "definite/methods/plainness.h"
#include "definite/methods/table.h"
#include "definite/pieces/pieces.h"
#include "definite/solvers.h"
#include "definite/whole/whole.h"
#include "hyperlog/fibration.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Whether classical polylogarithms will not do for the integral.
bool needs_words(const task& t) {
    return hyperlog::weight_in(t.f, t.x()).value_or(0) >= 3 ||
           hyperlog::has_variable_letters(t.f, t.x());
}

/// Whether a value is shorter than one that would end the search, and worse in no other way.
bool beats_final(const evaluation& early, const evaluation& last, const task& t) {
    return size_of(early.value) < size_of(last.value) &&
           special_call_count(early.value, t) <= special_call_count(last.value, t) &&
           !is_clumsy(early.value, t) && !has_series(early.value) && !early.needs_confirmation &&
           early.conditions.size() <= last.conditions.size();
}

/// The plainest value: the table is run until one holds no special function, or is final.
evaluation by_smooth_methods(task& t, const partition& parts) {
    smooth_task given{t, parts, needs_words(t)};
    runner methods;
    std::optional<evaluation> best;
    std::uint64_t effort_to_better = 0;
    for (const smooth_method& row : smooth_methods()) {
        if (row.speed == pace::slow && wants_quick_methods())
            continue;
        const std::size_t failures = methods.failures().size();
        const auto found = methods.attempt(row.name, best ? effort_to_better : row.effort, [&] {
            auto result = row.run(given);
            if (result && special_call_count(result->value, t) > 0)
                result->value = simplified_value(result->value, t);
            return result;
        });
        if (!best && methods.failures().size() > failures && row.asks_for_all &&
            row.asks_for_all(t))
            ask_for_sign(methods.failures().back());
        if (!found && !best)
            pass_on_whole_question(methods, t);
        if (!found)
            continue;
        const long count = special_call_count(found->value, t);
        if (count == 0 || (row.is_final && row.is_final(found->value, t)))
            return best && beats_final(*best, *found, t) ? *best : *found;
        if (best && count >= special_call_count(best->value, t))
            continue;
        best = found;
        effort_to_better = row.effort_to_better;
        given.so_far = is_clumsy(found->value, t) ? progress::clumsy_value : progress::fair_value;
        given.has_named_value = !has_series(found->value);
    }
    if (!best)
        give_up(methods);
    return *best;
}

} // namespace

void ask_for_sign(const std::exception_ptr& failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const needs_sign&) {
        throw;
    } catch (const std::exception&) {
        return;
    }
}

void give_up(const runner& methods) {
    methods.pass_on_refusal();
    for (const std::exception_ptr& failure : methods.failures())
        ask_for_sign(failure);
    throw gave_up(methods.first_reason());
}

evaluation by_any_method(task t) {
    const auto order = t.known.compare(t.range.high, t.range.low);
    if (order == 0 || t.f.is_zero())
        return {0, polynomial_method};
    if (order == -1) {
        std::swap(t.range.low, t.range.high);
        t.f = -t.f;
    }
    const auto form = split_constant_factor(without_conjugates(t.f, t), t.x());
    t.f = form.variable_part;
    evaluation total;
    if (const auto value = integrate_polynomial(integral(t.x(), t.range.low, t.range.high, t.f));
        value && t.range.is_bounded()) {
        total = {*value, polynomial_method};
    } else if (const auto piecewise = by_piecewise_methods(t)) {
        total = *piecewise;
    } else if (const auto whole = by_whole_numbers(t)) {
        total = *whole;
    } else if (const auto changed = by_changes_for_high_powers(t)) {
        total = *changed;
    } else if (const auto folded = by_periods(t)) {
        total = *folded;
    } else if (const auto unbroken = by_circle_across_corners(t)) {
        total = *unbroken;
    } else {
        grant_generic_case(t, total);
        const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
        rule_out_blow_up(t, parts);
        const auto pieces = by_pieces(t, parts);
        total.add(pieces ? *pieces : by_smooth_methods(t, parts));
        if (t.known.has_named_zero(total.value) &&
            !t.known.has_named_zero(lst{t.range.low, t.range.high}))
            throw gave_up("the value depends on a point that has no closed form");
    }
    total.value *= form.constant;
    return total;
}

} // namespace risch::definite
