#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "maps/monotone.h"
#include "maps/restatement.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// Of one integrand, the smallest first. Each costs two limits and a normal form.
constexpr std::size_t most_inner_functions = 10;
constexpr std::size_t most_centres = 3;
/// More of them are left to the folding of periods, unless f is periodic.
constexpr int most_quarter_turns = 4;

void add_once(exvector& list, const ex& e) {
    if (!is_among(e, list))
        list.push_back(e);
}

/// The coefficients of the polynomials of low degree that stand in f, the smaller ones first.
std::vector<exvector> polynomials_in(const restater& r) {
    std::vector<exvector> found;
    for (const ex& sum : subexpressions(r.f, [](const ex& e) { return is_exactly_a<add>(e); })) {
        const auto degree = written_degree(sum, r.x);
        const auto c =
            degree && *degree >= 1 && *degree <= 4 ? coefficients_in(sum, r.x) : std::nullopt;
        if (c && c->size() > 1 && r.known.is_real(list_of(*c)))
            found.push_back(*c);
    }
    return found;
}

/// The means of the roots of those.
exvector centres_of(const restater& r) {
    exvector centres;
    for (const exvector& c : polynomials_in(r)) {
        const long degree = static_cast<long>(c.size()) - 1;
        const ex centre = cancelled(-c[degree - 1] / (degree * c[degree]));
        if (!centre.is_zero() && centres.size() < most_centres)
            add_once(centres, centre);
    }
    return centres;
}

/// The angles that make a root of a quadratic in f rational.
exvector angles_of_quadratics(const restater& r) {
    exvector angles;
    for (const exvector& c : polynomials_in(r)) {
        const ex square =
            c.size() == 3 ? cancelled(c[1] * c[1] / (4 * c[2] * c[2]) - c[0] / c[2]) : 0;
        const int side = r.known.sign(square).value_or(0);
        if (side == 0)
            continue;
        const ex w = normal_form((r.x + c[1] / (2 * c[2])) / sqrt(side * square), r.x, r.inside);
        const bool has_root = any_subexpression(r.f, [&](const ex& e) {
            return is_exactly_a<power>(e) && !is_whole_power(e) && e.op(0).has(pow(r.x, 2));
        });
        if (side < 0)
            angles.push_back(has_root ? ex(asinh(w)) : ex(atan(w)));
        else if (has_root)
            angles.push_back(r.inside.sign(w - 1) == 1 ? ex(acosh(w)) : ex(acos(w)));
    }
    return angles;
}

/// The functions of the common argument of the exponentials, or of the angles, in f.
exvector functions_of_common_argument(const restater& r) {
    exvector calls = subexpressions(r.f, [&](const ex& e) {
        return is_exponential(e) && e.has(r.x) && as_linear(e.op(0), r.x);
    });
    const exvector factors = factors_of(r.f);
    const bool has_hyperbolic = any_of(calls, is_hyperbolic);
    // A bare factor becomes a power, whatever its rate is.
    erase_if(calls, [&](const ex& call) { return is_among(call, factors); });
    exvector functions;
    if (!calls.empty()) {
        const auto common = common_argument(calls, r.x);
        ex theta = common ? common->theta : calls[0].op(0);
        theta *= r.known.sign(as_linear(theta, r.x).value().slope).value_or(1);
        functions.push_back(exp(r.range.is_whole_line() ? theta : -theta));
        if (has_hyperbolic)
            functions.insert(functions.end(), {sinh(theta), cosh(theta), tanh(theta)});
    }
    if (const auto angle = linear_angle(r.f, r.x))
        if (!r.range.is_bounded() || !as_rational(2 * at(*angle, r.x, r.range.high) / Pi) ||
            !(2 * at(*angle, r.x, r.range.high) / Pi).info(info_flags::integer))
            functions.insert(functions.end(), {sin(*angle), cos(*angle), tan(*angle)});
    return functions;
}

/// The arguments of calls and the bases of roots, and the calls that have an inverse.
exvector inner_functions(const restater& r) {
    exvector found;
    const auto note = [&](const ex& w) {
        const ex part = split_constant_factor(w, r.x).variable_part;
        if (w.has(r.x) && !as_linear(part, r.x))
            add_once(found, part);
    };
    for (const ex& e :
         subexpressions(r.f, [&](const ex& u) { return u.nops() > 0 && u.has(r.x); })) {
        if (is_exactly_a<power>(e) && !is_whole_power(e) && !is_trigonometric(e.op(0)))
            note(e.op(0));
        if (!is_exactly_a<function>(e))
            continue;
        if (is_inverse_function(e))
            note(e);
        const ex& argument = e.op(e.nops() - 1);
        if (!is_trigonometric(split_constant_factor(argument, r.x).variable_part))
            note(argument);
    }
    stable_sort(found);
    return found;
}

/// The branches along which the angle runs through whole steps, each from a multiple of two steps.
std::vector<branch_of_map> branches_of_steps(const ex& angle, const ex& x, const ex& step,
                                             const numeric& first, int count, const ex& offset,
                                             int direction) {
    const linear_form line = as_linear(angle, x).value();
    std::vector<branch_of_map> branches;
    for (numeric k = first; k < first + count; ++k) {
        const ex theta = k.is_even() ? k * step + offset : (k + 1) * step - offset;
        branches.push_back(
            {(theta - line.offset) / line.slope, k.is_even() ? direction : -direction});
    }
    return branches;
}

} // namespace

void by_affine_maps(restater& r) {
    const auto& [x, low, high] = r.range;
    const auto add = [&](const ex& origin, const ex& scale, int direction, const ex& from,
                         const ex& to) {
        r.add({{origin + scale * r.u, direction}}, from, to, (r.x - origin) / scale);
    };
    if (r.range.is_bounded()) {
        add(low, high - low, 1, 0, 1);
        add(high, low - high, -1, 0, 1);
    } else if (r.range.is_whole_line()) {
        for (const ex& centre : centres_of(r))
            add(centre, 1, 1, low, high);
    } else if (infinite_sign(low) != 0) {
        add(high, -1, -1, 0, infinity());
    } else {
        add(low, 1, 1, 0, infinity());
        for (const ex& centre : joined({0}, centres_of(r)))
            if (r.known.sign(low - centre) == 1)
                add(centre, low - centre, 1, 1, infinity());
    }
}

void by_moebius_maps(restater& r) {
    const ex& u = r.u;
    if (r.runs(0, 1))
        r.add({{u / (1 + u)}}, 0, infinity(), r.x / (1 - r.x));
    if (r.runs(0, infinity()))
        r.add({{u / (1 - u)}}, 0, 1, r.x / (1 + r.x));
    if (r.runs(1, infinity()))
        r.add({{1 / u, -1}}, 0, 1, 1 / r.x);
    if (r.runs(0, 1) && r.f.has(1 + r.x))
        r.add({{(1 - u) / (1 + u), -1}}, 0, 1, (1 - r.x) / (1 + r.x));
}

void by_inner_functions(restater& r) {
    exvector candidates = joined(joined(functions_of_common_argument(r), inner_functions(r)),
                                 angles_of_quadratics(r));
    candidates.resize(std::min(candidates.size(), most_inner_functions));
    for (const ex& w : candidates)
        r.attempt([&] {
            const symbol v("v");
            const auto map = inverted(w, r.range, v, r.known);
            if (!map)
                return;
            const int side = r.known.compare(map->image.high, 0).value_or(1) > 0 ? 1 : -1;
            const ex low = side > 0 ? map->image.low : -map->image.high;
            const ex high = side > 0 ? map->image.high : -map->image.low;
            const ex inverse = r.normal_on(at(map->inverse, v, side * r.u), low, high);
            const ex g = replace(r.f, {{w, side * r.u}, {r.x, inverse}}) *
                         derivative(inverse, r.u) * side * map->direction;
            r.add({r.normal_on(g, low, high), {r.u, low, high}, side * w});
        });
}

void by_turns(restater& r) {
    auto angle = r.range.is_bounded() ? linear_angle(r.f, r.x) : std::nullopt;
    const int side = angle ? r.known.sign(as_linear(*angle, r.x).value().slope).value_or(0) : 0;
    if (!angle || side == 0)
        return;
    const ex theta = side * *angle;
    const auto first = as_rational(cancelled(2 * at(theta, r.x, r.range.low) / Pi));
    const auto last = as_rational(cancelled(2 * at(theta, r.x, r.range.high) / Pi));
    if (!first || !last || !first->is_integer() || !last->is_integer())
        return;
    const numeric quarters = *last - *first;
    if (quarters > most_quarter_turns) {
        if (const numeric turns = quarters / 4;
            turns.is_integer() && is_function_of_angles(r.f, r.x))
            r.add({turns * at(r.f, r.x, r.u),
                   {r.u, r.range.low, r.range.low + (r.range.high - r.range.low) / turns},
                   r.x});
        return;
    }
    const ex& u = r.u;
    const auto add = [&](int width, const ex& offset, int direction, const ex& high,
                         const ex& forward) {
        r.add(branches_of_steps(theta, r.x, width * Pi / 2, *first / width,
                                (quarters / width).to_int(), offset, direction),
              0, high, forward);
    };
    add(1, asin(u), 1, 1, sqrt(pow(sin(theta), 2)));
    add(1, acos(u), -1, 1, sqrt(pow(cos(theta), 2)));
    add(1, atan(u), 1, infinity(), sqrt(pow(tan(theta), 2)));
    if (first->is_even() && last->is_even()) {
        add(2, acos(1 - 2 * u), 1, 1, (1 - cos(theta)) / 2);
        add(2, acos(2 * u - 1), -1, 1, (1 + cos(theta)) / 2);
    }
}

} // namespace risch::maps
