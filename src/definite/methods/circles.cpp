#include "catalog/catalog.h"
#include "contour/cauchy_beta.h"
#include "contour/circle.h"
#include "contour/fraction.h"
#include "definite/methods/contours.h"
#include "definite/solvers.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// From this power of a sinusoid on, an antiderivative costs more than the constant term.
constexpr int lowest_high_power = 12;
/// In a denominator, a higher power gives poles without a closed form.
constexpr int highest_inner_power = 48;

bool is_hard_for_antiderivatives(const task& t) {
    const ex& x = t.x();
    const bool has_parameter = t.known.has_integer(t.f);
    return any_subexpression(t.f, [&](const ex& e) {
        if (!e.has(x))
            return false;
        if (is_whole_power(e))
            return e.op(1) >= lowest_high_power || (has_parameter && e.op(1) < 0);
        if (is_exactly_a<power>(e))
            return has_parameter || !is_radical(e);
        return is_weight_one(e) ||
               (is_exp_or_trigonometric(e) && any_subexpression(e.op(0), [&](const ex& inner) {
                    return is_exp_or_trigonometric(inner) && inner.has(x);
                }));
    });
}

bool has_too_many_poles(const task& t) {
    const auto is_high_power = [&](const ex& e) {
        return is_whole_power(e) && e.has(t.x()) &&
               abs(ex_to<numeric>(e.op(1))) > highest_inner_power;
    };
    return any_of(criticals_of(t.f, t.x()),
                  [&](const critical& c) { return any_subexpression(c.argument, is_high_power); });
}

/// e as a + b*root for each of its square roots, which must not be nested.
ex linear_in_roots(ex e) {
    const auto is_square_root = [](const ex& part) {
        return is_radical(part) && (2 * part.op(1)).info(info_flags::integer);
    };
    const symbol r("r");
    for (const ex& root : subexpressions(e, is_square_root)) {
        exmap powers;
        for (const ex& atom : atoms_of(e))
            powers[atom] = is_square_root(atom) && atom.op(0).is_equal(root.op(0))
                               ? sized_pow(r, 2 * atom.op(1))
                               : atom;
        const ex g = replace(e, powers);
        const auto half = [&](int sign, const ex& divisor) {
            const ex even = cancelled((g + sign * at(g, r, -r)) / (2 * divisor));
            return cancelled(even.subs(r == sqrt(root.op(0))));
        };
        e = half(1, 1) + half(-1, r) * principal_power(root.op(0), numeric(1, 2));
    }
    return e;
}

std::optional<evaluation> found_by(const std::optional<ex>& value, const char* method) {
    return value ? std::optional(evaluation{*value, method}) : std::nullopt;
}

std::optional<evaluation> around_circle(const task& t) {
    return found_by(contour::integral_over_circle(t.f, t.range, t.known, false), circle_method);
}

/// Where f is even or odd in a whole parameter, its absolute value saves the cases.
evaluation on_circle(task t) {
    exmap magnitudes;
    ex factor = 1;
    for (const ex& n : symbols_of(t.f)) {
        if (!t.known.is_integer(n) || t.known.sign(n + 1) ||
            ex(lst{t.range.low, t.range.high}).has(n) ||
            any_of(t.known.positives(), [&](const ex& e) { return e.has(n); }) ||
            any_of(t.known.integers(), [&](const ex& e) { return e.has(n) && !e.is_equal(n); }))
            continue;
        const ex ratio = reduce_angles(at(t.f, n, -n)) / reduce_angles(t.f);
        if (!ratio.is_equal(1) && !ratio.is_equal(-1))
            continue;
        t.known.assume_positive(n + 1);
        magnitudes[n] = abs(n);
        factor *= ratio.is_equal(1) ? ex(1) : csgn(n);
    }
    auto found = around_circle(t);
    if (!found)
        throw gave_up("the range is no whole period");
    if (!magnitudes.empty())
        found->value = factor * replace(simplified_value(found->value, t), magnitudes);
    return *found;
}

} // namespace

std::optional<evaluation> by_circle(const task& t, turn when) {
    if (!t.range.is_bounded() || !any_subexpression(t.f, is_exp_or_trigonometric) ||
        is_hard_for_antiderivatives(t) != (when == turn::early) || has_too_many_poles(t))
        return std::nullopt;
    return quietly([&]() -> std::optional<evaluation> {
        try {
            return around_circle(t);
        } catch (const needs_sign&) {
            if (when == turn::late)
                throw;
            // Special whole values are found within each case of the other signs.
            return t.known.has_integer(t.f) ? on_circle(t) : in_all_cases(t, on_circle);
        }
    });
}

std::optional<evaluation> by_circle_across_corners(const task& t) {
    const auto is_logarithm_of_modulus = [&](const ex& e) {
        return is_call_of(e, log_record) && is_call_of(e.op(0), abs_record) && e.has(t.x());
    };
    if (!any_subexpression(t.f, is_logarithm_of_modulus))
        return std::nullopt;
    return runner().attempt("the unit circle", 1000, [&] { return by_circle(t, turn::early); });
}

std::optional<evaluation> by_cauchy_beta(const task& t) {
    return found_by(
        quietly([&] { return contour::integral_by_cauchy_beta(t.f, t.range, t.known); }),
        "Cauchy's beta integral");
}

std::optional<ex> around_chord(const task& t, bool allows_poles) {
    const ex& x = t.x();
    const ex& low = t.range.low;
    const ex& high = t.range.high;
    if (!t.range.is_bounded() || t.known.compare(high, low) != 1)
        return std::nullopt;
    const symbol y("y");
    const ex radius = (high - low) / 2;
    const ex place = sized_expand((high + low) / 2) + radius * cos(y);
    // high - x = 2*radius * sin(y/2)^2 and x - low = 2*radius * cos(y/2)^2
    const ex sine = sqrt(1 - cos(y)) / sqrt(ex(2));
    const ex cosine = sin(y) / (2 * sine);
    exmap values{{x, place}};
    for (const ex& root : parts_with(x, t.f, is_radical)) {
        if (!(2 * root.op(1)).info(info_flags::integer) || !is_rational_in(root.op(0), x))
            continue;
        const contour::fraction base(root.op(0), x, t.known);
        const contour::laurent ends[] = {base.around(low, 2), base.around(high, 2)};
        const long i = ends[0].lowest().value();
        const long j = ends[1].lowest().value();
        const ex scale =
            cancelled(ends[0][i] * sized_pow(2 * radius, i)); // if there is no other factor
        const ex rest = root.op(0) - scale * sized_pow((x - low) / (2 * radius), i) *
                                         sized_pow((high - x) / (2 * radius), j);
        if (t.known.sign(scale) == 1 && t.known.is_zero(sized_expand(rest)))
            values[root] = sized_pow(scale, root.op(1)) * sized_pow(cosine, 2 * root.op(1) * i) *
                           sized_pow(sine, 2 * root.op(1) * j);
    }
    if (values.size() == 1)
        return std::nullopt;
    // A complex pole becomes one symbol, in which the residues cancel.
    domain known = t.known;
    exmap poles;
    for (const ex& power : parts_with(x, t.f, is_reciprocal)) {
        const auto line = is_whole_power(power) ? as_linear(power.op(0), x) : std::nullopt;
        if (!line || !has_symbols(line->offset) || t.known.is_real(line->offset / line->slope))
            continue;
        const symbol pole("pole" + std::to_string(poles.size()));
        poles[pole] = sized_expand(-line->offset / line->slope);
        known = known.image(pole, poles[pole]);
        values[power] = sized_pow(line->slope * (place - pole), power.op(1));
    }
    const ex g = replace(t.f, values) * radius * sin(y);
    const auto value = contour::integral_over_circle(g, {y, 0, Pi}, known, allows_poles);
    return value && !poles.empty() ? replace(linear_in_roots(*value), poles) : value;
}

std::optional<evaluation> by_chord(const task& t, turn when) {
    // The cuts of a complex antiderivative move with the parameters.
    const bool is_hard = has_imaginary_unit(t.f) && t.known.has_free_parameters(t.f, t.x());
    if (is_hard != (when == turn::early))
        return std::nullopt;
    return found_by(quietly([&] { return around_chord(t, false); }), circle_method);
}

} // namespace risch::definite
