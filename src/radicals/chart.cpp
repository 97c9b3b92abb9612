#include "radicals/chart.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "radicals/roots.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// argument = multiple * angle + shift.
struct harmonic {
    ex argument;
    numeric multiple;
    ex shift;
};

/// Arguments that are whole multiples of one angle, up to constants.
struct angle_family {
    ex angle;
    bool hyperbolic = false;
    std::vector<harmonic> members;
};

std::optional<harmonic> as_harmonic(const ex& argument, const ex& angle, const ex& x) {
    if (argument.is_equal(angle))
        return harmonic{argument, 1, 0};
    const ex ratio = normalised(derivative(argument, x) / derivative(angle, x));
    if (!ratio.info(info_flags::rational))
        return std::nullopt;
    const ex shift = normalised(argument - ratio * angle);
    return shift.has(x) ? std::nullopt
                        : std::optional(harmonic{argument, ex_to<numeric>(ratio), shift});
}

std::optional<angle_family> family_of(const ex& f, const ex& x) {
    const auto is_call = [&](const ex& e) { return is_trigonometric(e) && e.has(x); };
    const auto is_root_of_call = [&](const ex& e) {
        return as_root(e) && any_subexpression(e, is_call);
    };
    if (!any_subexpression(f, is_root_of_call))
        return std::nullopt;
    const exvector calls = subexpressions(f, is_call);
    angle_family family{calls[0].op(0), is_hyperbolic(calls[0]), {}};
    // With several phases, none is a better origin than 0.
    const auto is_shifted = [&](const ex& call) {
        const auto member = as_harmonic(call.op(0), family.angle, x);
        return member && !member->shift.is_zero();
    };
    if (const auto slope = linear_slope(family.angle, x);
        slope && std::any_of(calls.begin(), calls.end(), is_shifted))
        family.angle = *slope * x;
    numeric unit = 1;
    for (const ex& call : subexpressions(f, [&](const ex& e) {
             return is_call(e) || (family.hyperbolic && is_call_of(e, exp_record) && e.has(x));
         })) {
        const auto member = as_harmonic(call.op(0), family.angle, x);
        if (!member || member->multiple.is_zero() || is_circular(call) == family.hyperbolic)
            continue;
        unit = common_measure(unit, member->multiple);
        family.members.push_back(*member);
    }
    family.angle *= unit;
    for (harmonic& member : family.members) {
        member.multiple /= unit;
        if (abs(member.multiple) > largest_multiple)
            return std::nullopt;
    }
    family.members.push_back({family.angle, 1, 0});
    return family;
}

/// Completes map, in which the angle of the family has the given sine and cosine.
chart with_images(chart map, const angle_family& family, const ex& sine, const ex& cosine) {
    map.angle = family.angle;
    map.is_hyperbolic = family.hyperbolic;
    for (const auto& [argument, multiple, shift] : family.members) {
        const angle at{argument, family.hyperbolic};
        if (map.images.count(at.sine()) > 0)
            continue;
        const auto functions = [&, &multiple = multiple](const ex& offset) {
            return multiple == 1 && offset.is_zero()
                       ? sine_and_cosine{sine, cosine}
                       : multiple_angle({sine, cosine}, multiple.to_long(),
                                        {offset, family.hyperbolic});
        };
        if (family.hyperbolic)
            map.images[exp(argument)] = (functions(0).cosine + functions(0).sine) * exp(shift);
        const sine_and_cosine image = functions(shift);
        map.images[at.sine()] = image.sine;
        map.images[at.cosine()] = image.cosine;
        map.images[at.tangent()] = image[sinusoid::tangent];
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

} // namespace

chart plain_chart(const ex& f, const problem& task) {
    const ex scale = has_imaginary_radicand(f, task.x) ? ex(I) : ex(1);
    chart map;
    map.x = task.x;
    map.u = new_variable(task);
    map.forward = scale * task.x;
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
    const angle at{family->angle, family->hyperbolic};
    const auto rooted = [&](const ex& value, const ex& root, const ex& square) {
        return chart{{task.x, u, value}, {}, w, root, square, 2, 0, false, false};
    };
    chart half;
    half.x = task.x;
    half.u = u;
    half.is_last_resort = true;
    half.forward = at.times(numeric(1, 2)).tangent();
    half.images[half.forward] = u;
    const ex norm = 1 - sign * u * u;
    return {
        with_images(rooted(scale * at.sine(), at.cosine(), 1 + sign * t * t), *family, t, w),
        with_images(rooted(at.cosine(), at.sine(), sign * (u * u - 1)), *family, w, u),
        with_images(rooted(scale * at.tangent(), at.cosine(), 1 / (1 - sign * t * t)), *family,
                    t * w, w),
        with_images(half, *family, 2 * u / norm, (2 - norm) / norm),
    };
}

ex merge_angle_functions(const ex& e, const chart& map) {
    if (map.angle.is_zero() || !is_exactly_a<mul>(e))
        return e;
    const angle at{map.angle, map.is_hyperbolic};
    ex sines = 0;
    ex cosines = 0;
    ex rest = 1;
    for (const ex& factor : e) {
        const bool is_power = is_whole_power(factor);
        const ex base = is_power ? factor.op(0) : factor;
        const ex exponent = is_power ? factor.op(1) : 1;
        if (base.is_equal(at.sine()) || base.is_equal(at.tangent()))
            sines += exponent;
        if (base.is_equal(at.cosine()))
            cosines += exponent;
        else if (base.is_equal(at.tangent()))
            cosines -= exponent;
        else if (!base.is_equal(at.sine()))
            rest *= factor;
    }
    return smaller(rest * sized_pow(at.sine(), sines) * sized_pow(at.cosine(), cosines),
                   rest * sized_pow(at.tangent(), sines) * sized_pow(at.cosine(), cosines + sines));
}

} // namespace risch::radicals
