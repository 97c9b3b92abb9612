#include "definite/task.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "definite/conditions.h"
#include "domain/check.h"
#include "domain/critical.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "numeric/quick_quadrature.h"
#include "points/period.h"
#include "present/angles.h"
#include "quadrature/quadrature.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr long goal_bits = 36;
constexpr long agreeing_bits = 24;
constexpr long samples_for_a_check = 2500;
/// In doubles, as shares of the mass: a value agrees within the first, and differs beyond the
/// second.
constexpr double quick_tolerance = 1e-6;
constexpr double gross_difference = 1e-4;
/// Of each kind of sample, among which one that meets the conditions is looked for.
constexpr std::size_t candidates_for_a_witness = 60;
/// Samples that are neither proved to meet them nor confirmed by quadrature, which is costly.
constexpr int most_doubtful_witnesses = 4;

/// A sample has a number for the name of an unknown function too, which has no values.
bool has_unknown_function(const task& given) {
    return any_subexpression(lst{given.f, given.range.low, given.range.high},
                             [](const ex& e) { return is_call_of(e, unspecified_record); });
}

task instance_of(const task& given, const exmap& point) {
    return {replace(given.f, point),
            {given.x(), replace(given.range.low, point), replace(given.range.high, point)},
            given.known};
}

std::optional<estimate> estimated_at(const task& given, const exmap& point) {
    if (has_unknown_function(given))
        return std::nullopt;
    const task one = instance_of(given, point);
    long samples = samples_for_a_check;
    return within_effort(500, [&] {
        return quadrature(one.f, one.range, {goal_bits, 4, &samples});
    });
}

/// The closed form at a sample. Its ball is costly, and is computed once, if at all.
class sampled_value {
public:
    sampled_value(const ex& form, const exmap& point) : form(form), point(point) {}

    const ex& form;
    const exmap& point;

    const std::optional<ball>& precise() {
        constexpr long bits = 192;
        if (!std::exchange(is_evaluated_, true))
            precise_ = evaluate(form, point, bits);
        return precise_;
    }

private:
    bool is_evaluated_ = false;
    std::optional<ball> precise_;
};

/// The integral in doubles, compiled once for all samples.
class quick_check {
public:
    quick_check(const task& given, const exvector& parameters)
        : given_(given), parameters_(parameters), f_(given.f, joined({given.x()}, parameters)) {}

    /// Its "differs" is to be trusted only where balls have no verdict.
    check_result operator()(sampled_value& value) const {
        const exmap& point = value.point;
        const auto found = within_effort(300, [&] { return estimate_at(point); });
        if (found && is_tracing())
            trace("in doubles the integral is " + to_text(found->value.real()) +
                  " with the error " + to_text(found->error) + " at " +
                  to_text(list_of(transformed(
                      point, [](const auto& at) { return ex(at.first == at.second); }))));
        if (!found || found->error > quick_tolerance * found->mass)
            return check_result::unknown;
        const auto agrees = [&](std::complex<double> z, double share) {
            return std::abs(z - found->value) <= share * found->mass;
        };
        if (const auto rough = approximate(value.form, point);
            rough && agrees(*rough, quick_tolerance))
            return check_result::agrees;
        const auto& precise = value.precise();
        if (!precise)
            return check_result::unknown;
        if (agrees(precise->to_complex(), quick_tolerance))
            return check_result::agrees;
        const bool has_left_generic_case =
            !has_imaginary_unit(given_.f) &&
            std::fabs(found->value.imag()) > quick_tolerance * found->mass;
        const bool is_clear = found->edge <= quick_tolerance * found->mass &&
                              precise->accuracy() > agreeing_bits && !has_left_generic_case;
        return is_clear && !agrees(precise->to_complex(), gross_difference) ? check_result::differs
                                                                            : check_result::unknown;
    }

private:
    [[nodiscard]] std::optional<quick_estimate> estimate_at(const exmap& point) const {
        const auto place = [&](const ex& e) {
            const int side = infinite_sign(e);
            return side != 0 ? side * HUGE_VAL : approximate(e, point).value_or(NAN);
        };
        std::vector<std::complex<double>> values{0};
        for (const ex& parameter : parameters_)
            values.push_back(place(parameter));
        const double from = place(given_.range.low).real();
        const double to = place(given_.range.high).real();
        if (std::isnan(from) || std::isnan(to))
            return std::nullopt;
        const auto f = [&](double x) {
            values[0] = x;
            return f_.approximate(values);
        };
        return quick_integral(f, from, to);
    }

    const task& given_;
    const exvector& parameters_;
    evaluator f_;
};

exvector parameters_of(const task& given) {
    exvector parameters;
    for (const ex& s : symbols_of(lst{given.f, given.range.low, given.range.high}))
        if (!s.is_equal(given.x()) && infinite_sign(s) == 0)
            parameters.push_back(s);
    return parameters;
}

check_result judge(const task& given, const evaluation& found, sampled_value sample) {
    const auto& value = sample.precise();
    try {
        const auto numerical = value ? estimated_at(given, sample.point) : std::nullopt;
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

truth truth_at(const task& given, const evaluation& found, const exmap& point) {
    truth all = truth::holds;
    for (const ex& condition : found.conditions) {
        try {
            const truth one = truth_of(substituted(throughout(condition, given.range), point));
            if (one == truth::fails)
                return one;
            all = one == truth::holds ? all : truth::unknown;
        } catch (const pole_error&) {
            return truth::fails;
        }
    }
    return all;
}

/// A sample that is proved to meet the conditions, or at which they are not seen to fail and the
/// value is confirmed.
std::optional<exmap> witness_of(const task& given, const evaluation& found, const sampler& source) {
    int doubtful = 0;
    for (std::size_t n = 0; n < candidates_for_a_witness; ++n)
        for (const auto kind : {sample_kind::positive, sample_kind::mixed, sample_kind::wide}) {
            auto point = source.exact(kind, n);
            const truth met = point ? truth_at(given, found, *point) : truth::fails;
            if (met == truth::holds ||
                (met == truth::unknown &&
                 judge(given, found, {found.value, *point}) == check_result::agrees))
                return point;
            if (met == truth::unknown && ++doubtful == most_doubtful_witnesses)
                return std::nullopt;
        }
    return std::nullopt;
}

/// Whether the continuous real w has opposite signs at two points of the range, for all parameters:
/// at the ends, or half a period apart.
bool must_vanish(const ex& w, const task& given) {
    const ex& x = given.x();
    const ex& low = given.range.low;
    if (!given.range.is_bounded() || !criticals_of(w, x).empty() || !given.known.is_real(w))
        return false;
    exvector others{given.range.high};
    if (const auto angle = linear_angle(w, x))
        if (const ex point = low + Pi / as_linear(*angle, x)->slope;
            place_of(point, given.range, given.known) == place::inside)
            others.push_back(point);
    const ex first = reduce_angles(at(w, x, low));
    return any_of(others, [&](const ex& point) {
        const ex second = reduce_angles(at(w, x, point));
        return given.known.sign(first * second) == -1 ||
               (!given.known.is_zero(first) && given.known.is_zero(first + second));
    });
}

/// Whether u is entire in all its symbols.
bool is_entire(const ex& u) {
    return !any_subexpression(u, [](const ex& part) {
        return part.nops() > 0 && has_symbols(part) &&
               (is_complex_part(part) || is_foreign(part) || is_formal_object(part) ||
                is_root_of(part) || !criticals_of_node(part).empty());
    });
}

/// Whether u is not zero where the irreducible entire w is, for generic parameters. An entire u
/// that vanished on an open part of the zeros of w would do so on all, so one sample tells.
bool spares_zeros_of(const ex& w, const ex& u, const task& given, const exmap& sample) {
    if (is_entire(u) && (!u.has(given.x()) || given.known.is_real(u))) {
        const ex claim = (u.has(given.x()) ? pow(u, 2) + pow(w, 2) : u) != 0;
        if (truth_of(substituted(throughout(claim, given.range), sample)) == truth::holds)
            return true;
    }
    return !any_subexpression(u, is_switch) &&
           given.inside().strict_sign(u, given.x()).value_or(0) != 0;
}

/// Throws divergence if a factor of the denominator must vanish, and nothing can make up for it.
void rule_out_moving_pole(const task& given, const sampler& source) {
    const ex& x = given.x();
    const std::vector<exmap> samples = source.exact_points(sample_kind::positive, 1);
    const auto factors = factored(given.f.subs(tan(wild()) == sin(wild()) / cos(wild()))).factors;
    const auto is_pole = [&](const ex& w) {
        const auto is_harmless = [&](const factor_power<ex>& u) {
            if (u.exponent > 0)
                return spares_zeros_of(w, u.base, given, samples.at(0));
            return none_of(criticals_of(u.base, x), [](const critical& c) { return c.is_pole; });
        };
        return is_entire(w) && given.known.has_free_parameters(w, x) && must_vanish(w, given) &&
               all_of(factors, is_harmless);
    };
    for (const auto& [w, exponent] : factors)
        if (exponent < 0 && !samples.empty() && is_pole(w))
            throw divergence(x, symbol("a zero of " + to_text(w)));
}

/// A point at which the value must be right, if it has conditions on parameters that have values.
std::optional<exmap> point_within_conditions(const task& given, const evaluation& found,
                                             const sampler& source) {
    if (found.conditions.empty() || has_unknown_function(given) ||
        any_subexpression(list_of(found.conditions), is_foreign))
        return std::nullopt;
    if (auto point = witness_of(given, found, source))
        return point;
    rule_out_moving_pole(given, source);
    throw gave_up("no parameters were found that meet the conditions of the value: " +
                  text_of_conditions(found.conditions));
}

/// At how many points the value agrees with quadrature. Throws gave_up if it differs at one.
/// Doubles can miss a faint pole, so they confirm nothing. Where they are silent, balls serve until
/// they are silent too; for special functions, which are costly, only if no sample agrees.
int agreements_at(const std::vector<exmap>& points, const task& given, const evaluation& found,
                  const exvector& parameters) {
    const quick_check in_doubles(given, parameters);
    std::vector<sampled_value> values;
    std::vector<check_result> quick;
    quick.reserve(points.size());
    for (const exmap& point : points)
        quick.push_back(in_doubles(values.emplace_back(found.value, point)));
    bool may_use_balls = std::count(quick.begin(), quick.end(), check_result::agrees) == 0 ||
                         !any_subexpression(given.f, is_special_function);
    int agreements = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        check_result result = quick[i];
        if (found.needs_confirmation || result == check_result::differs ||
            (result == check_result::unknown && may_use_balls)) {
            const check_result sure = judge(given, found, values[i]);
            may_use_balls = may_use_balls && sure != check_result::unknown;
            if (sure != check_result::unknown || result != check_result::differs)
                result = sure;
        }
        if (is_tracing() && result == check_result::unknown)
            trace("quadrature has no verdict on " + to_text(found.value));
        if (result == check_result::differs)
            throw gave_up("the closed form that was found disagrees with quadrature");
        agreements += result == check_result::agrees ? 1 : 0;
    }
    return agreements;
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
    if (const auto witness = point_within_conditions(given, found, source))
        if (none_of(points, [&](const exmap& point) { return point == *witness; }))
            points.push_back(*witness);
    const int agreements = agreements_at(points, given, found, parameters);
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
