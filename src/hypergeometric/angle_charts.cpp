#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "hypergeometric/charts.h"
#include "hypergeometric/reader.h"
#include "kernel/rational_form.h"
#include "present/powers.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch::hypergeometric {

namespace {

class angle_reader : public reader {
public:
    angle_reader(workspace& space, const angle& theta, sinusoid which)
        : reader(space), theta_(theta) {
        const element& u = space.u();
        const long sign = theta.sign();
        variable_ = sine_and_cosine{theta.sine(), theta.cosine()}[which];
        if (which == sinusoid::sine) {
            sine_ = u;
            slope_ = cosine_ = new_root(theta.cosine(), 1 - sign * u * u);
        } else if (which == sinusoid::cosine) {
            cosine_ = u;
            sine_ = new_root(theta.sine(), sign * (1 - u * u));
            slope_ = -sign * sine_;
        } else {
            variable_ = theta.tangent();
            slope_ = 1 + sign * u * u;
            cosine_ = new_root(theta.cosine(), 1 / slope_);
            sine_ = u * cosine_;
        }
        for (int quarters = 1; quarters <= (theta.is_hyperbolic ? 1 : 4); ++quarters)
            add_junction(theta.is_hyperbolic ? 0 : quarters * GiNaC::Pi / 2, which);
    }

private:
    void add_junction(const ex& position, sinusoid which) {
        const angle at{position, theta_.is_hyperbolic};
        const bool is_generic = space_.samples.passes(position);
        if (!is_generic && !space_.samples.passes_with_whole_exponents(position))
            return;
        const bool is_infinite = which == sinusoid::tangent && at.cosine().is_zero();
        junctions_.push_back(
            {is_infinite ? point() : convert(sine_and_cosine{at.sine(), at.cosine()}[which]),
             position, !is_generic});
    }

    std::optional<element> known(const ex& e) override {
        if (!is_trigonometric(e))
            return std::nullopt;
        const sinusoid which = sinusoid_of(e);
        if (e.op(0).is_equal(theta_.value))
            return which == sinusoid::sine     ? sine_
                   : which == sinusoid::cosine ? cosine_
                                               : sine_ / cosine_;
        const linear_form line = as_linear(e.op(0), theta_.value).value();
        return convert(multiple_angle({theta_.sine(), theta_.cosine()},
                                      ex_to<numeric>(line.slope).to_long(),
                                      {line.offset, theta_.is_hyperbolic})[which]);
    }

    element slope() override { return slope_; }

    angle theta_;
    element sine_, cosine_, slope_;
};

/// a + b*cos(u) + c*sin(u) as a + r*cos(u - phase), in the base of an irrational power.
ex with_phase(const ex& f, const ex& x) {
    for (const ex& e :
         subexpressions(f, [&](const ex& part) { return is_irrational_power(part, x); })) {
        const exvector calls = parts_with(x, e.op(0), is_circular);
        if (!is_a<GiNaC::add>(e.op(0)) || calls.size() != 2)
            continue;
        const ex u = calls[0].op(0);
        const auto in_cosine = as_linear(e.op(0), cos(u));
        const auto in_sine = in_cosine ? as_linear(in_cosine->offset, sin(u)) : std::nullopt;
        if (!in_sine)
            continue;
        const ex b = in_cosine->slope;
        const ex c = in_sine->slope;
        if (const lst constants{b, c, in_sine->offset};
            !constants.has(x) && !has_imaginary_unit(constants))
            return replace(
                f, {{e.op(0), in_sine->offset + sqrt(b * b + c * c) * cos(u - atan2(c, b))}});
    }
    return f;
}

} // namespace

std::optional<angle_integrand> as_angle_integrand(const ex& given, const ex& x) {
    const ex f = with_phase(given, x);
    const exvector calls = parts_with(x, f, is_trigonometric);
    const auto is_wanted = [&](const ex& e) { return is_irrational_power(e, x) || is_root(e); };
    const exvector raised = parts_with(x, list_of(subexpressions(f, is_wanted)), is_trigonometric);
    if (raised.empty())
        return std::nullopt;
    const harmonics family = harmonics_of(calls, raised[0].op(0), x);
    angle_integrand found{0, symbol("theta"), family.theta, 0, is_hyperbolic(raised[0])};
    exmap in_theta;
    for (const auto& [call, multiple, shift] : family.members)
        if (abs(multiple) <= largest_multiple && is_hyperbolic(call) == found.is_hyperbolic)
            in_theta[call] = with_argument(call, multiple * found.theta + shift);
    if (in_theta.size() != calls.size())
        return std::nullopt;
    const auto [scale, g] =
        split_constant_factor(replace(f, in_theta) / derivative(found.value, x), found.theta);
    if (g.has(x) || (scale.has(x) && !cancelled(logarithmic_rate(scale, x)).is_zero()))
        return std::nullopt;
    found.g = g;
    found.scale = merge_powers(scale);
    return found;
}

std::vector<chart> charts_of_angle(const angle_integrand& f) {
    // A function that stands in a sum gives the fewest terms.
    std::map<sinusoid, int> weights;
    const exvector sums = parts_with(f.theta, f.g, is_a<GiNaC::add>);
    for (const ex& call : parts_with(f.theta, f.g, is_trigonometric)) {
        const auto holds_call = [&](const ex& e) { return e.has(call); };
        weights[sinusoid_of(call)] = any_of(sums, holds_call) ? 3 : 1;
    }
    if (weights.size() > 1 && weights[sinusoid::tangent] == 1)
        weights[sinusoid::tangent] = -1; // it has no value at Pi/2
    std::vector<sinusoid> order{sinusoid::sine, sinusoid::cosine, sinusoid::tangent};
    std::stable_sort(order.begin(), order.end(),
                     [&](sinusoid a, sinusoid b) { return weights[a] > weights[b]; });
    return transformed(order, [f](sinusoid which) -> chart {
        return [f, which](workspace& space) {
            return angle_reader(space, {f.theta, f.is_hyperbolic}, which).forms_of(f.g);
        };
    });
}

} // namespace risch::hypergeometric
