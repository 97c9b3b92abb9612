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
    angle theta;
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
        return is_root(e) && any_subexpression(e, is_call);
    };
    if (!any_subexpression(f, is_root_of_call))
        return std::nullopt;
    const exvector calls = subexpressions(f, is_call);
    angle_family family{{calls[0].op(0), is_hyperbolic(calls[0])}, {}};
    // With several phases, none is a better origin than 0.
    const auto is_shifted = [&](const ex& call) {
        const auto member = as_harmonic(call.op(0), family.theta.value, x);
        return member && !member->shift.is_zero();
    };
    if (const auto slope = linear_slope(family.theta.value, x);
        slope && std::any_of(calls.begin(), calls.end(), is_shifted))
        family.theta.value = *slope * x;
    numeric unit = 1;
    for (const ex& call : subexpressions(f, [&](const ex& e) {
             return is_call(e) ||
                    (family.theta.is_hyperbolic && is_call_of(e, exp_record) && e.has(x));
         })) {
        const auto member = as_harmonic(call.op(0), family.theta.value, x);
        if (!member || member->multiple.is_zero() ||
            is_circular(call) == family.theta.is_hyperbolic)
            continue;
        unit = common_measure(unit, member->multiple);
        family.members.push_back(*member);
    }
    family.theta.value *= unit;
    for (harmonic& member : family.members) {
        member.multiple /= unit;
        if (abs(member.multiple) > largest_multiple)
            return std::nullopt;
    }
    family.members.push_back({family.theta.value, 1, 0});
    return family;
}

/// Completes map, in which the angle of the family has the given sine and cosine.
chart with_images(chart map, const angle_family& family, const ex& sine, const ex& cosine) {
    map.theta = family.theta;
    for (const auto& [argument, multiple, shift] : family.members) {
        const angle at{argument, family.theta.is_hyperbolic};
        if (map.images.count(at.sine()) > 0)
            continue;
        const auto functions = [&, &multiple = multiple](const ex& offset) {
            return multiple == 1 && offset.is_zero()
                       ? sine_and_cosine{sine, cosine}
                       : multiple_angle({sine, cosine}, multiple.to_long(),
                                        {offset, family.theta.is_hyperbolic});
        };
        if (family.theta.is_hyperbolic)
            map.images[exp(argument)] = (functions(0).cosine + functions(0).sine) * exp(shift);
        const sine_and_cosine image = functions(shift);
        map.images[at.sine()] = image.sine;
        map.images[at.cosine()] = image.cosine;
        map.images[at.tangent()] = image[sinusoid::tangent];
    }
    return map;
}

/// I if a radicand is a sum with I times a term in x; else 1.
ex scale_of_radicands(const ex& f, const ex& x) {
    const auto is_imaginary = [](const ex& term) {
        const ex last = is_exactly_a<mul>(term) ? term.op(term.nops() - 1) : 1;
        return is_exactly_a<numeric>(last) && !last.info(info_flags::real);
    };
    const auto is_wanted = [&](const ex& e) {
        return is_root(e) && has_part_with(x, e, is_imaginary);
    };
    return any_subexpression(f, is_wanted) ? I : 1;
}

} // namespace

chart plain_chart(const ex& f, const problem& task) {
    const ex scale = scale_of_radicands(f, task.x);
    const ex u = new_variable(task);
    return {{task.x, u, scale * task.x}, {{task.x, u / scale}}};
}

std::vector<chart> angle_charts(const ex& f, const problem& task) {
    const auto family = family_of(f, task.x);
    if (!family)
        return {};
    const ex u = new_variable(task);
    const ex w = symbol("w");
    const ex scale = scale_of_radicands(f, task.x);
    const ex t = u / scale;
    const angle& at = family->theta;
    const long sign = -at.sign(); // cos^2 = 1 + sign*sin^2
    const auto rooted = [&](const ex& value, const ex& root, const ex& square) {
        return chart{{task.x, u, value}, {}, {w, root, square, 2}};
    };
    chart half{{task.x, u, at.times(numeric(1, 2)).tangent()}};
    half.is_last_resort = true;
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
    const angle& at = map.theta;
    if (at.value.is_zero() || !is_exactly_a<mul>(e))
        return e;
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
