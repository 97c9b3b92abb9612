#include "definite/cross_check.h"

#include "catalog/kind.h"
#include "definite/quadrature/quadrature.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr long goal_bits = 36;
constexpr long agreeing_bits = 24;
constexpr long samples_for_a_check = 2500;

enum class verdict { agrees, differs, unknown };

std::optional<estimate> estimated(const ex& f, interval range) {
    const auto order = facts().compare(range.high, range.low);
    if (order.value_or(0) == 0)
        return std::nullopt;
    if (*order < 0)
        std::swap(range.low, range.high);
    long samples = samples_for_a_check;
    try {
        const effort_limit share(500 * effort_millisecond);
        return quadrature(*order * f, range, {goal_bits, 4, &samples});
    } catch (const gave_up&) {
        return std::nullopt;
    }
}

std::optional<estimate> estimated_at(const task& given, const exmap& point) {
    // The point has a number for the name of an unknown function too, which has no values.
    if (any_subexpression(lst{given.f, given.range.low, given.range.high},
                          [](const ex& e) { return kind_of(e) == function_kind::unspecified; }))
        return std::nullopt;
    return estimated(replace(given.f, point), {given.x(), replace(given.range.low, point),
                                               replace(given.range.high, point)});
}

exvector parameters_of(const task& given) {
    exvector parameters;
    for (const ex& s : symbols_of(lst{given.f, given.range.low, given.range.high}))
        if (!s.is_equal(given.x()) && infinite_sign(s) == 0)
            parameters.push_back(s);
    return parameters;
}

verdict judge(const task& given, const evaluation& found, const exmap& point) {
    try {
        const auto value = evaluate(found.value, point, 192);
        const auto numerical = value ? estimated_at(given, point) : std::nullopt;
        if (!numerical)
            return verdict::unknown;
        const ball tolerance = numerical->mass.times_two_to(-agreeing_bits);
        const bool is_complex = !numerical->value.imag().widened(tolerance).contains_zero();
        if (is_complex && !found.conditions.empty() && !has_imaginary_unit(given.f))
            return verdict::unknown; // a root or a logarithm has left the generic case
        if (!value->overlaps(numerical->value.widened(tolerance))) {
            trace("quadrature gives " + to_text(numerical->value.to_numeric()) + " for " +
                  to_text(found.value));
            return verdict::differs;
        }
        return verdict::agrees;
    } catch (const pole_error&) {
        return verdict::unknown;
    } catch (const gave_up&) {
        return verdict::unknown;
    }
}

} // namespace

void cross_check(const task& given, const evaluation& found) {
    const exvector parameters = parameters_of(given);
    const bool is_smooth = criticals_of(given.f, given.x()).empty() && given.range.is_bounded();
    const unsigned rounds = parameters.empty() || is_smooth ? 1 : found.needs_confirmation ? 16 : 5;
    int agreements = 0;
    for (unsigned round = 0; round < rounds; ++round) {
        const auto point = given.known.sample(parameters, round);
        const verdict result = point ? judge(given, found, *point) : verdict::unknown;
        if (result == verdict::differs)
            throw gave_up("the closed form that was found disagrees with quadrature");
        agreements += result == verdict::agrees ? 1 : 0;
    }
    if (found.needs_confirmation && agreements < (rounds == 1 ? 1 : 2))
        throw gave_up("the antiderivative may jump at points that could not be found");
}

bool converges_numerically(const task& given) {
    try {
        const auto point = given.known.sample(parameters_of(given), 0);
        return point && estimated_at(given, *point);
    } catch (const pole_error&) {
        return false;
    }
}

} // namespace risch::definite
