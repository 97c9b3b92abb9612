#include "catalog/catalog.h"
#include "kernel/factor.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch {

namespace {

/// csgn(u) as a product over the factors of a rational u; each changes sign at its own roots.
std::optional<ex> factored_sign(const ex& u, const ex& x) {
    if (!is_rational_in(u, x) || linear_slope(u, x))
        return std::nullopt;
    const converted image({u}, x);
    const factorization parts = factor(image[0]);
    if (parts.factors.size() == 1 && parts.factors[0].exponent == 1)
        return std::nullopt;
    ex product = parts.unit.leading_sign();
    for (const auto& [base, exponent] : parts.factors)
        if (exponent % 2 != 0)
            product *= csgn(to_expression(base));
    return product;
}

/// A continuous function with the derivative of csgn(u)*rise, for u = sin(theta) or cos(theta) and
/// a rise that is a multiple of x plus a function of that period. The steps at the roots of u are
/// taken back by a staircase, which is theta plus a sawtooth.
std::optional<ex> joined_periodically(const ex& rise, const ex& u, const ex& x) {
    const bool is_sine = is_call_of(u, sin_record);
    if (!is_sine && !is_call_of(u, cos_record))
        return std::nullopt;
    const ex& theta = u.op(0);
    ex drift = 0;
    for (const ex& term : terms_of(rise))
        drift += linear_slope(term, x).value_or(0);
    const ex jump = rise - drift * x;
    const auto form = find_sinusoid_form(lst{jump, u}, x);
    if (!form || !form->theta.value.is_equal(theta))
        return std::nullopt;
    const ex slope = linear_slope(theta, x).value();
    const ex root = x - (theta + (is_sine ? 0 : GiNaC::Pi / 2)) / slope;
    const ex rising = finite_value(jump, x, root);
    const ex falling = finite_value(jump, x, root + GiNaC::Pi / slope);
    const ex height = simplify(falling - rising, x) / GiNaC::Pi;
    const ex triangle = is_sine ? ex(asin(cos(theta))) : -asin(sin(theta));
    return height * slope * x - drift * triangle / slope +
           csgn(u) * (jump - (rising + falling) / 2 + height * triangle);
}

/// The integrands on the two sides of the roots of u, the argument of the first call.
class sign_cases {
public:
    sign_cases(const problem& task, exvector calls)
        : task_(task), x_(task.x), calls_(std::move(calls)), u_(calls_[0].op(0)),
          slope_(linear_slope(u_, x_)) {}

    [[nodiscard]] std::optional<ex> integral() const {
        const auto integral_for = [&](const ex& sign) {
            return task_.with(integrand_for(sign)).solution();
        };
        if (const auto sign = task_.where.sign(u_))
            return integral_for(*sign);
        if (const auto sign = factored_sign(u_, x_))
            return integral_for(*sign);
        const auto above = integral_for(1);
        const auto below = above ? integral_for(-1) : std::nullopt;
        if (!above || !below)
            return std::nullopt;
        if (all_of(calls_, [](const ex& call) { return is_call_of(call, step_record); }) && slope_)
            return *below + step(u_) * from_root(tidy_antiderivative(*above - *below, x_));
        const ex joined = joined_at_roots(*above, *below);
        const auto folded = slope_ && !above->is_polynomial(x_) ? folded_integral() : std::nullopt;
        return folded && size_of(*folded) <= size_of(joined) + 2 ? *folded : joined;
    }

private:
    [[nodiscard]] ex integrand_for(const ex& sign) const {
        exmap values;
        for (const ex& call : calls_)
            if (const ex ratio = call.op(0) / u_; is_a<numeric>(ratio))
                values[call] = value_of_switch(call, sign * csgn(ratio));
        return replace(task_.f, values);
    }

    /// e less its value at the root of a linear u.
    [[nodiscard]] ex from_root(const ex& e) const {
        return simplify(slope_ ? e - finite_value(e, x_, x_ - u_ / *slope_) : e, x_);
    }

    [[nodiscard]] ex joined_at_roots(const ex& above, const ex& below) const {
        const ex mean = tidy_antiderivative((above + below) / 2, x_);
        const ex jump = from_root(tidy_antiderivative((above - below) / 2, x_));
        if (const auto periodic = joined_periodically(jump, u_, x_))
            return mean + *periodic;
        const ex signed_jump = csgn(u_) * jump;
        return mean + (is_rational_in(u_, x_)
                           ? smaller(signed_jump, abs(u_) * simplify(jump / u_, x_))
                           : signed_jump);
    }

    /// For a linear u: f = even(|u|) + csgn(u)*odd(|u|). Neither side's formula is then used on
    /// the other side, where it may have poles or grow.
    [[nodiscard]] std::optional<ex> folded_integral() const {
        const symbol v("v");
        const ex slope = slope_.value();
        const auto side = [&](int sign) {
            const ex point = sized_expand(x_ + (sign * v - u_) / slope);
            return replace(integrand_for(sign), {{u_, sign * v}, {x_, point}});
        };
        if (has_part_with(v, side(1), is_switch))
            return std::nullopt;
        const auto even = task_.with(simplify((side(1) + side(-1)) / 2, v) / slope, v).solution();
        const auto odd = task_.with(simplify((side(1) - side(-1)) / 2, v) / slope, v).solution();
        if (!even || !odd)
            return std::nullopt;
        const ex rising = *even - finite_value(*even, v, 0);
        const ex folded =
            smaller(csgn(u_) * rising, u_ * merge_powers(simplify(rising / v, v))) + *odd;
        // GiNaC would write an even power of abs(u) with conjugate(u).
        exmap back{{v, abs(u_)}};
        for (const ex& power : subexpressions(folded, is_whole_power))
            if (power.op(0).is_equal(v) && power.op(1).info(info_flags::even))
                back[power] = sized_pow(u_, power.op(1));
        return replace(folded, back);
    }

    const problem& task_;
    const ex& x_;
    exvector calls_;
    ex u_;
    std::optional<ex> slope_;
};

} // namespace

attempt integrate_by_sign(const problem& task) {
    const exvector calls = parts_with(task.x, task.f, is_switch);
    if (calls.empty() || has_imaginary_unit(calls[0]))
        return std::nullopt;
    return solved_by(sign_cases(task, calls).integral());
}

} // namespace risch
