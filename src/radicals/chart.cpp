#include "radicals/chart.h"

#include "catalog/catalog.h"
#include "radicals/roots.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// The calls in f of multiples of an angle that stands under a root, and last the sine of that
/// angle.
std::optional<harmonics> family_of(const ex& f, const ex& x) {
    const auto is_sinusoid = [&](const ex& e) { return is_trigonometric(e) && contains(e, x); };
    if (!any_subexpression(
            f, [&](const ex& e) { return is_root(e) && any_subexpression(e, is_sinusoid); }))
        return std::nullopt;
    const ex first = subexpressions(f, is_sinusoid)[0];
    const exvector calls = parts_with(x, f, is_hyperbolic(first) ? is_exponential : is_circular);
    harmonics family = harmonics_of(calls, first.op(0), x);
    // With several phases, none is a better origin than 0.
    const auto is_shifted = [](const harmonic& h) {
        return is_trigonometric(h.call) && !h.shift.is_zero();
    };
    if (const auto slope = linear_slope(first.op(0), x);
        slope && any_of(family.members, is_shifted))
        family = harmonics_of(calls, *slope * x, x);
    if (family.members.empty() || any_of(family.members, [](const harmonic& h) {
            return abs(h.multiple) > largest_multiple;
        }))
        return std::nullopt;
    family.members.push_back(
        {is_hyperbolic(first) ? sinh(family.theta).hold() : sin(family.theta).hold(), 1, 0});
    return family;
}

angle angle_of(const harmonics& family) {
    return {family.theta, is_hyperbolic(family.members.back().call)};
}

/// Completes map, in which the angle of the family has the given sine and cosine.
chart with_images(chart map, const harmonics& family, const ex& sine, const ex& cosine) {
    map.theta = angle_of(family);
    for (const auto& [call, multiple, shift] : family.members) {
        const angle at{call.op(0), map.theta.is_hyperbolic};
        if (map.images.count(at.sine()) > 0)
            continue;
        const auto functions = [&, &multiple = multiple](const ex& offset) {
            return multiple == 1 && offset.is_zero()
                       ? sine_and_cosine{sine, cosine}
                       : multiple_angle({sine, cosine}, multiple.to_long(),
                                        {offset, at.is_hyperbolic});
        };
        if (at.is_hyperbolic)
            map.images[direct::call(exp_SERIAL::serial, at.value)] =
                direct::product(direct::sum(functions(0).cosine, functions(0).sine), exp(shift));
        const sine_and_cosine image = functions(shift);
        map.images[at.sine()] = image.sine;
        map.images[at.cosine()] = image.cosine;
        map.images[at.tangent()] = image[sinusoid::tangent];
    }
    return map;
}

/// I if a radicand is a sum with I times a term in x; else 1.
ex scale_of_radicands(const ex& f, const ex& x) {
    const auto is_imaginary = [](const ex& term) { return !coefficient_of(term).is_real(); };
    const auto is_wanted = [&](const ex& e) {
        return is_root(e) && has_part_with(x, e, is_imaginary);
    };
    return has_imaginary_unit(f) && any_subexpression(f, is_wanted) ? I : 1;
}

} // namespace

chart plain_chart(const ex& f, const problem& task) {
    const ex scale = scale_of_radicands(f, task.x);
    const ex u = new_variable(task);
    return {{task.x, u, direct::product(scale, task.x)}, {{task.x, direct::quotient(u, scale)}}};
}

std::vector<chart> angle_charts(const ex& f, const problem& task) {
    const auto family = family_of(f, task.x);
    if (!family)
        return {};
    const ex u = new_variable(task);
    const ex w = symbol("w");
    const ex scale = scale_of_radicands(f, task.x);
    const ex t = direct::quotient(u, scale);
    const angle at = angle_of(*family);
    const long sign = -at.sign(); // cos^2 = 1 + sign*sin^2
    const auto rooted = [&](const ex& value, const ex& root, const ex& square) {
        return chart{{task.x, u, value}, {}, {w, root, square, 2}};
    };
    chart half{{task.x, u, at.times(numeric(1, 2)).tangent()}};
    half.is_last_resort = true;
    half.images[half.forward] = u;
    const auto one_plus_square = [](long multiple, const ex& z) {
        return direct::sum(1, direct::product({multiple, z, z}));
    };
    const ex norm = one_plus_square(-sign, u);
    return {
        with_images(
            rooted(direct::product(scale, at.sine()), at.cosine(), one_plus_square(sign, t)),
            *family, t, w),
        with_images(rooted(at.cosine(), at.sine(), direct::product(-sign, one_plus_square(-1, u))),
                    *family, w, u),
        with_images(rooted(direct::product(scale, at.tangent()), at.cosine(),
                           direct::quotient(1, one_plus_square(-sign, t))),
                    *family, direct::product(t, w), w),
        with_images(half, *family, direct::quotient(direct::product(2, u), norm),
                    direct::quotient(one_plus_square(sign, u), norm)),
    };
}

ex merge_angle_functions(const ex& e, const chart& map) {
    const angle& at = map.theta;
    if (at.value.is_zero() || !is_exactly_a<mul>(e))
        return e;
    const ex sine = at.sine();
    const ex cosine = at.cosine();
    const ex tangent = at.tangent();
    numeric sines = 0;
    numeric cosines = 0;
    direct::product_builder others;
    for (const ex& factor : operands_in(e)) {
        const auto [base, exponent] = as_whole_power(factor);
        if (base.is_equal(sine) || base.is_equal(tangent))
            sines += exponent;
        if (base.is_equal(cosine))
            cosines += exponent;
        else if (base.is_equal(tangent))
            cosines -= exponent;
        else if (!base.is_equal(sine))
            others.multiply(factor);
    }
    const ex rest = others.result();
    const ex plain = direct::product({rest, sized_pow(sine, sines), sized_pow(cosine, cosines)});
    return sines.is_zero() ? plain
                           : smaller(plain, direct::product({rest, sized_pow(tangent, sines),
                                                             sized_pow(cosine, cosines + sines)}));
}

} // namespace risch::radicals
