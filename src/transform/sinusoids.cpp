#include "transform/sinusoids.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// Whether the call brings poles; its angle is then the one in which they are simplest.
bool divides(const ex& call, const ex& f) {
    return sinusoid_of(call) == sinusoid::tangent || has_part_with(call, f, is_reciprocal);
}

} // namespace

sinusoid sinusoid_of(const ex& call) {
    return is_call_of(call, sin_record, sinh_record, asin_record, asinh_record) ? sinusoid::sine
           : is_call_of(call, cos_record, cosh_record, acos_record, acosh_record)
               ? sinusoid::cosine
               : sinusoid::tangent;
}

sine_and_cosine multiple_angle(const sine_and_cosine& of_theta, long multiple, const angle& shift) {
    if (multiple == 1 && shift.value.is_zero())
        return {sized_expand(of_theta.sine), sized_expand(of_theta.cosine)};
    const int sign = has_minus_sign(shift.value) ? -1 : 1;
    const ex step = multiple < 0 ? -of_theta.sine : of_theta.sine;
    sine_and_cosine total{sign * shift.times(sign).sine(), shift.times(sign).cosine()};
    for (long k = 0; k < std::abs(multiple); ++k)
        total = {
            sized_expand(direct::sum(direct::product(total.sine, of_theta.cosine),
                                     direct::product(total.cosine, step))),
            sized_expand(direct::difference(direct::product(total.cosine, of_theta.cosine),
                                            direct::product({shift.sign(), total.sine, step})))};
    return total;
}

std::optional<ex> half_angle_root(sinusoid which, const angle& theta, const ex& c) {
    const angle half = theta.times(numeric(1, 2));
    if (which == sinusoid::tangent || !(c * c).is_equal(which == sinusoid::sine ? theta.sign() : 1))
        return std::nullopt;
    return which == sinusoid::sine ? half.cosine() + c * half.sine()
           : c.is_equal(1)         ? half.cosine()
                                   : half.sine();
}

std::optional<ex> root_by_half_angle(const ex& base, const ex& x) {
    const exvector calls = parts_with(x, base, is_exp_or_trigonometric);
    if (calls.size() != 1 || is_call_of(calls[0], exp_record) || !is_exactly_a<GiNaC::add>(base))
        return std::nullopt;
    const auto line = as_linear(base, calls[0]);
    if (!line || line->offset.is_zero() || contains(line->offset, x))
        return std::nullopt;
    return half_angle_root(sinusoid_of(calls[0]), {calls[0].op(0), is_hyperbolic(calls[0])},
                           normalised(line->slope / line->offset));
}

inverse_companion companion_of(const ex& inverse_call, const ex& theta) {
    const angle at{theta, is_inverse_hyperbolic(inverse_call)};
    const ex z = inverse_call.op(0);
    const sinusoid which = sinusoid_of(inverse_call);
    if (which == sinusoid::cosine && at.is_hyperbolic)
        return {z * z - 1, sqrt(z - 1) * sqrt(z + 1), at.sine()};
    const ex radicand = 1 + (which == sinusoid::tangent ? 1 : -1) * at.sign() * z * z;
    return {radicand, sqrt(radicand),
            which == sinusoid::sine     ? at.cosine()
            : which == sinusoid::cosine ? at.sine()
                                        : 1 / at.cosine()};
}

harmonics harmonics_of(const exvector& calls, const ex& origin, const ex& x) {
    const ex rate = derivative(origin, x);
    std::vector<harmonic> members;
    numeric measure = 1;
    for (const ex& call : rate.is_zero() ? exvector() : calls) {
        if (call.op(0).is_equal(origin)) {
            measure = common_measure(measure, 1);
            members.push_back({call, 1, 0});
            continue;
        }
        const ex quotient = direct::quotient(derivative(call.op(0), x), rate);
        const auto ratio =
            as_rational(is_exactly_a<numeric>(quotient) ? quotient : normalised(quotient));
        if (!ratio || ratio->is_zero())
            continue;
        ex shift = sized_expand(call.op(0) - *ratio * origin);
        if (contains(shift, x) && (shift = normalised(shift)).has(x))
            continue;
        measure = common_measure(measure, *ratio);
        members.push_back({call, *ratio, shift});
    }
    for (harmonic& member : members)
        member.multiple /= measure;
    return {direct::product(origin, measure), members};
}

std::optional<sinusoid_form> find_sinusoid_form(const ex& f, const ex& x) {
    const exvector calls = subexpressions(
        f, [&](const ex& e) { return is_trigonometric(e) && linear_slope(e.op(0), x); });
    if (calls.empty())
        return std::nullopt;
    harmonics family = harmonics_of(calls, calls[0].op(0), x);
    const auto is_slower = [&](const harmonic& a, const harmonic& b) {
        return abs(a.multiple) != abs(b.multiple) ? abs(a.multiple) < abs(b.multiple)
                                                  : divides(a.call, f) && !divides(b.call, f);
    };
    const ex slowest =
        std::min_element(family.members.begin(), family.members.end(), is_slower)->call;
    if (!slowest.op(0).is_equal(calls[0].op(0)))
        family = harmonics_of(calls, slowest.op(0), x);
    sinusoid_form form;
    form.theta = {family.theta, is_hyperbolic(slowest)};
    exmap expansions;
    for (const auto& [call, multiple, shift] : family.members) {
        if (abs(multiple) > largest_multiple || is_hyperbolic(call) != form.theta.is_hyperbolic)
            return std::nullopt;
        form.has_one_angle = form.has_one_angle && multiple == 1 && shift.is_zero();
        expansions[call] = multiple_angle({form.sine, form.cosine}, multiple.to_long(),
                                          {shift, form.theta.is_hyperbolic})[sinusoid_of(call)];
    }
    form.g = replace(f, expansions);
    return contains(form.g, x) ? std::nullopt : std::optional(form);
}

} // namespace risch
