#include "front/radicals/chart.h"

#include "front/radicals/roots.h"
#include "functions/kind.h"
#include "support/expression.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

struct angle_functions {
    ex sine;
    ex cosine;
    ex tangent;
};

angle_functions functions_at(const ex& angle, bool hyperbolic) {
    if (hyperbolic)
        return {sinh(angle), cosh(angle), tanh(angle)};
    return {sin(angle), cos(angle), tan(angle)};
}

/// Arguments that are whole multiples of one angle.
struct angle_family {
    ex angle;
    bool hyperbolic = false;
    std::vector<std::pair<ex, long>> multiples;
};

std::optional<angle_family> family_of(const ex& f, const ex& x) {
    const auto is_call = [&](const ex& e) {
        return (is_circular(e) || is_hyperbolic(e)) && e.has(x);
    };
    const auto is_root_of_call = [&](const ex& e) {
        return as_root(e) && any_subexpression(e, is_call);
    };
    if (!any_subexpression(f, is_root_of_call))
        return std::nullopt;
    const exvector calls = subexpressions(f, is_call);
    angle_family family{calls[0].op(0), is_hyperbolic(calls[0]), {}};
    std::vector<std::pair<ex, numeric>> ratios;
    numeric unit = 1;
    for (const ex& call : subexpressions(f, [&](const ex& e) {
             return is_call(e) ||
                    (family.hyperbolic && kind_of(e) == function_kind::exp && e.has(x));
         })) {
        const ex ratio = normal(call.op(0) / family.angle);
        if (!ratio.info(info_flags::rational) || is_circular(call) == family.hyperbolic)
            continue;
        const auto& q = ex_to<numeric>(ratio);
        unit = gcd(unit.numer(), q.numer()) / lcm(unit.denom(), q.denom());
        ratios.emplace_back(call.op(0), q);
    }
    family.angle *= unit;
    for (const auto& [argument, ratio] : ratios) {
        if (abs(ratio / unit) > largest_multiple)
            return std::nullopt;
        family.multiples.emplace_back(argument, (ratio / unit).to_long());
    }
    family.multiples.emplace_back(family.angle, 1);
    return family;
}

/// Completes map, in which the angle of the family has the given sine and cosine.
chart with_images(chart map, const angle_family& family, const ex& sine, const ex& cosine) {
    map.angle = family.angle;
    map.is_hyperbolic = family.hyperbolic;
    for (const auto& [argument, multiple] : family.multiples) {
        const auto [s, c] = multiple_angle({sine, cosine}, multiple, family.hyperbolic);
        const angle_functions calls = functions_at(argument, family.hyperbolic);
        map.images[calls.sine] = s;
        map.images[calls.cosine] = c;
        map.images[calls.tangent] = s / c;
        if (family.hyperbolic)
            map.images[exp(argument)] = c + s;
    }
    return map;
}

/// Whether a radicand is a sum with I times a term in x.
bool has_imaginary_radicand(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) {
        return as_root(e) && any_subexpression(e, [&](const ex& term) {
                   return is_exactly_a<mul>(term) && term.has(x) &&
                          !term.op(term.nops() - 1).info(info_flags::real) &&
                          is_exactly_a<numeric>(term.op(term.nops() - 1));
               });
    });
}

void gather_transcendentals(const ex& e, const chart& map, const ex& x, exset& found) {
    if (!e.has(x) || map.images.count(e) > 0)
        return;
    if (const auto root = as_root(e))
        gather_transcendentals(root->base, map, x, found);
    else if (is_arithmetic(e))
        for (const ex& part : e)
            gather_transcendentals(part, map, x, found);
    else
        found.insert(e);
}

} // namespace

bool is_circular(const ex& e) {
    return kind_of(e) >= function_kind::sin && kind_of(e) <= function_kind::tan;
}

bool is_hyperbolic(const ex& e) {
    return kind_of(e) >= function_kind::sinh && kind_of(e) <= function_kind::tanh;
}

exset transcendentals_in(const ex& e, const chart& map, const ex& x) {
    exset found;
    gather_transcendentals(e, map, x, found);
    return found;
}

sine_and_cosine multiple_angle(const sine_and_cosine& single, long multiple, bool hyperbolic) {
    const auto& [sine, cosine] = single;
    ex s = sine;
    ex c = cosine;
    for (long k = 1; k < std::abs(multiple); ++k)
        std::tie(s, c) = std::pair(expand(s * cosine + c * sine),
                                   expand(c * cosine + (hyperbolic ? s : -s) * sine));
    return {multiple < 0 ? -s : s, c};
}

chart plain_chart(const ex& f, const problem& task) {
    const ex scale = has_imaginary_radicand(f, task.x) ? ex(I) : ex(1);
    chart map;
    map.u = new_variable(task);
    map.value = scale * task.x;
    map.images[task.x] = map.u / scale;
    return map;
}

std::vector<chart> angle_charts(const ex& f, const problem& task) {
    const auto family = family_of(f, task.x);
    if (!family)
        return {};
    const ex u = new_variable(task);
    const ex w = symbol("w");
    const ex scale = has_imaginary_radicand(f, task.x) ? ex(I) : ex(1);
    const ex t = u / scale;
    const int sign = family->hyperbolic ? 1 : -1; // cos^2 = 1 + sign*sin^2
    const angle_functions at = functions_at(family->angle, family->hyperbolic);
    const auto rooted = [&](const ex& value, const ex& root, const ex& square) {
        return chart{u, value, {}, w, root, square, 2, 0, false, false};
    };
    chart half;
    half.u = u;
    half.is_last_resort = true;
    half.value = functions_at(family->angle / 2, family->hyperbolic).tangent;
    half.images[half.value] = u;
    const ex norm = 1 - sign * u * u;
    return {
        with_images(rooted(scale * at.sine, at.cosine, 1 + sign * t * t), *family, t, w),
        with_images(rooted(at.cosine, at.sine, sign * (u * u - 1)), *family, w, u),
        with_images(rooted(scale * at.tangent, at.cosine, 1 / (1 - sign * t * t)), *family, t * w,
                    w),
        with_images(half, *family, 2 * u / norm, (2 - norm) / norm),
    };
}

ex merge_angle_functions(const ex& e, const chart& map) {
    if (map.angle.is_zero() || !is_exactly_a<mul>(e))
        return e;
    const angle_functions at = functions_at(map.angle, map.is_hyperbolic);
    ex sines = 0;
    ex cosines = 0;
    ex rest = 1;
    for (const ex& factor : e) {
        const bool is_power = is_whole_power(factor);
        const ex base = is_power ? factor.op(0) : factor;
        const ex exponent = is_power ? factor.op(1) : 1;
        if (base.is_equal(at.sine) || base.is_equal(at.tangent))
            sines += exponent;
        if (base.is_equal(at.cosine))
            cosines += exponent;
        else if (base.is_equal(at.tangent))
            cosines -= exponent;
        else if (!base.is_equal(at.sine))
            rest *= factor;
    }
    return smaller(rest * pow(at.sine, sines) * pow(at.cosine, cosines),
                   rest * pow(at.tangent, sines) * pow(at.cosine, cosines + sines));
}

} // namespace risch::radicals
