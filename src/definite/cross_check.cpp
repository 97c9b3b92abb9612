#include "definite/task.h"

#include "catalog/catalog.h"
#include "definite/quadrature/quadrature.h"
#include "domain/check.h"
#include "domain/critical.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr long goal_bits = 36;
constexpr long agreeing_bits = 24;
constexpr long samples_for_a_check = 2500;

std::optional<estimate> estimated_at(const task& given, const exmap& point) {
    // The point has a number for the name of an unknown function too, which has no values.
    if (any_subexpression(lst{given.f, given.range.low, given.range.high},
                          [](const ex& e) { return is_call_of(e, unspecified_record); }))
        return std::nullopt;
    const ex f = replace(given.f, point);
    const interval range{given.x(), replace(given.range.low, point),
                         replace(given.range.high, point)};
    long samples = samples_for_a_check;
    return within_effort(500, [&] { return quadrature(f, range, {goal_bits, 4, &samples}); });
}

exvector parameters_of(const task& given) {
    exvector parameters;
    for (const ex& s : symbols_of(lst{given.f, given.range.low, given.range.high}))
        if (!s.is_equal(given.x()) && infinite_sign(s) == 0)
            parameters.push_back(s);
    return parameters;
}

check_result judge(const task& given, const evaluation& found, const exmap& point) {
    try {
        const auto value = evaluate(found.value, point, 192);
        const auto numerical = value ? estimated_at(given, point) : std::nullopt;
        if (!numerical)
            return check_result::unknown;
        const ball tolerance = numerical->mass.times_two_to(-agreeing_bits);
        const bool is_complex = !numerical->value.imag().widened(tolerance).contains_zero();
        if (is_complex && !found.conditions.empty() && !has_imaginary_unit(given.f))
            return check_result::unknown; // a root or a logarithm has left the generic case
        if (!value->overlaps(numerical->value.widened(tolerance))) {
            trace("quadrature gives " + to_text(numerical->value.to_numeric()) + " for " +
                  to_text(found.value));
            return check_result::differs;
        }
        return check_result::agrees;
    } catch (const pole_error&) {
        return check_result::unknown;
    } catch (const gave_up&) {
        return check_result::unknown;
    }
}

} // namespace

void cross_check(const task& given, const evaluation& found) {
    const exvector parameters = parameters_of(given);
    const bool is_smooth = criticals_of(given.f, given.x()).empty() && given.range.is_bounded();
    const bool needs_one = parameters.empty() || is_smooth;
    const sampler source(given.known, parameters);
    std::vector<exmap> points = source.exact_points(sample_kind::positive, needs_one ? 1 : 2);
    const auto take = [&](sample_kind kind, std::size_t count) {
        for (exmap& point : source.exact_points(kind, count))
            points.push_back(std::move(point));
    };
    if (!needs_one)
        take(sample_kind::mixed, 1);
    if (!needs_one || points.empty())
        take(sample_kind::wide, found.needs_confirmation ? 13 : 2);
    int agreements = 0;
    for (const exmap& point : points) {
        const check_result result = judge(given, found, point);
        if (result == check_result::differs)
            throw gave_up("the closed form that was found disagrees with quadrature");
        agreements += result == check_result::agrees ? 1 : 0;
    }
    if (found.needs_confirmation && agreements < (needs_one ? 1 : 2))
        throw gave_up("the antiderivative may jump at points that could not be found");
}

bool converges_numerically(const task& given) {
    try {
        const exvector parameters = parameters_of(given);
        const auto points = sampler(given.known, parameters).exact_points(sample_kind::positive, 1);
        return !points.empty() && estimated_at(given, points[0]);
    } catch (const pole_error&) {
        return false;
    }
}

} // namespace risch::definite
