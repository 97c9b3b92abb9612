#include "definite/nest_check.h"

#include "catalog/functions/piecewise.h"
#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "numeric/quick_quadrature.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t effort_of_the_check = 60;
/// As shares of the mass: an estimate counts within the first, and a value differs beyond the
/// second.
constexpr double tolerance = 1e-6;
constexpr double gross_nest_difference = 1e-3;

/// An inner integral that does not settle is a gap in the outer integrand, and counts for its edge.
std::optional<quick_estimate> estimated(const maps::nest& n, const exmap& point) {
    const ex& x = n.ranges[0].x;
    const auto end_function = [&](const ex& end) {
        const int side = infinite_sign(end);
        return [side, at = evaluator(side != 0 ? 0 : replace(end, point), {x})](double u) {
            return side != 0 ? side * HUGE_VAL : at.approximate({u}).value_or(NAN).real();
        };
    };
    const evaluator f(replace(n.f, point), {x, n.ranges[1].x});
    const auto low = end_function(n.ranges[1].low);
    const auto high = end_function(n.ranges[1].high);
    std::vector<std::complex<double>> place(2);
    const auto inner = [&](double v) {
        spend(10);
        place[1] = v;
        return f.approximate(place);
    };
    const auto outer = [&](double u) -> std::optional<std::complex<double>> {
        place[0] = u;
        const auto found = std::isnan(low(u)) || std::isnan(high(u))
                               ? std::nullopt
                               : quick_integral(inner, low(u), high(u));
        const bool is_settled =
            found && found->error + found->edge <= gross_nest_difference / 10 * found->mass;
        return is_settled ? std::optional(found->value) : std::nullopt;
    };
    return quick_integral(outer, end_function(n.ranges[0].low)(0),
                          end_function(n.ranges[0].high)(0));
}

} // namespace

bool is_contradicted(const maps::nest& given, const ex& value, const domain& known) {
    if (given.ranges.size() != 2 || any_subexpression(given.f, is_impulse))
        return false;
    const interval& outer = given.ranges[0];
    const interval& inner = given.ranges[1];
    exvector parameters = symbols_of(lst{given.f, outer.low, outer.high, inner.low, inner.high});
    erase_if(parameters, [&](const ex& s) {
        return s.is_equal(outer.x) || s.is_equal(inner.x) || infinite_sign(s) != 0;
    });
    return runner().attempt("a check of the nest", effort_of_the_check, [&] {
        const auto points = sampler(known, parameters).exact_points(sample_kind::positive, 1);
        const auto exact = points.empty() ? std::nullopt : evaluate(value, points[0], 192);
        const auto found = exact ? estimated(given, points[0]) : std::nullopt;
        if (!found)
            trace("quadrature has no verdict on the nest");
        return found && found->error + found->edge <= tolerance * found->mass &&
               std::abs(exact->to_complex() - found->value) > gross_nest_difference * found->mass;
    });
}

} // namespace risch::definite
