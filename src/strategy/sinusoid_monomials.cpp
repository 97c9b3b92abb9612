#include "catalog/catalog.h"
#include "strategy/direct_methods.h"
#include "strategy/plainly_nonzero.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/operands.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch {

namespace {

/// sine^m * cosine^n.
struct sinusoid_monomial {
    angle theta;
    long m = 0;
    long n = 0;
};

std::optional<sinusoid_monomial> as_sinusoid_monomial(const ex& f) {
    std::optional<sinusoid_monomial> found;
    const auto is_other = [&](const ex& part) {
        const auto [call, exponent] = as_whole_power(part);
        if (!is_trigonometric(call) || abs(exponent) > limits::degree)
            return true;
        if (!found)
            found = sinusoid_monomial{angle{call.op(0), is_hyperbolic(call)}};
        const sinusoid which = sinusoid_of(call);
        const long k = exponent.to_long();
        found->m += which == sinusoid::cosine ? 0 : k;
        found->n += which == sinusoid::cosine ? k : which == sinusoid::tangent ? -k : 0;
        return !call.op(0).is_equal(found->theta.value) ||
               is_hyperbolic(call) != found->theta.is_hyperbolic;
    };
    const bool fails = is_exactly_a<GiNaC::mul>(f) ? any_operand(f, is_other) : is_other(f);
    return fails ? std::nullopt : found;
}

/// scale * u^low * (1 + sign*u^2)^count * du.
struct binomial_differential {
    ex u;
    long scale;
    long low;
    long sign;
    long count;

    /// The integral, times the factor.
    [[nodiscard]] ex integral(const ex& factor) const {
        exvector terms;
        numeric coefficient = scale;
        for (long k = 0; k <= count; ++k) {
            spend(static_cast<std::uint64_t>(100 + count / 8));
            const long order = low + 2 * k + 1;
            terms.push_back(order == 0 ? log(u) * factor * coefficient
                                       : sized_pow(u, order) * factor * (coefficient / order));
            coefficient = iquo(coefficient * (sign * (count - k)), k + 1);
        }
        return GiNaC::dynallocate<GiNaC::add>(terms);
    }
};

/// In the sine, the cosine or the tangent, whichever gives the fewest terms.
std::optional<binomial_differential> as_binomial_differential(const sinusoid_monomial& f) {
    const auto& [theta, m, n] = f;
    const long sign = theta.sign();
    std::optional<binomial_differential> best;
    const auto is_better = [&](long doubled) {
        return doubled >= 0 && doubled % 2 == 0 && (!best || doubled / 2 < best->count);
    };
    if (is_better(n - 1))
        best = {theta.sine(), 1, m, -sign, (n - 1) / 2};
    if (is_better(m - 1))
        best = {theta.cosine(), m % 4 == 1 ? -sign : -1, n, -1, (m - 1) / 2};
    if (is_better(-m - n - 2))
        best = {theta.tangent(), 1, m, sign, (-m - n - 2) / 2};
    return best;
}

/// Of tangent^m by x, for an m that is even or positive. Each step moves m toward 0 by
/// d(tangent) = (1 + sign*tangent^2) d(theta).
ex tangent_power_integral(const angle& theta, long m, const ex& factor, const ex& x) {
    const ex tangent = theta.tangent();
    exvector terms;
    long weight = 1;
    for (; std::abs(m) > 1; m += m > 0 ? -2 : 2) {
        spend(100);
        const long order = m > 0 ? m - 1 : m + 1;
        terms.push_back(sized_pow(tangent, order) * factor *
                        numeric(m > 0 ? weight * theta.sign() : weight, order));
        weight *= -theta.sign();
    }
    terms.push_back(m == 0 ? weight * x : -weight * theta.sign() * factor * log(theta.cosine()));
    return GiNaC::dynallocate<GiNaC::add>(terms);
}

} // namespace

attempt integrate_sinusoid_monomial(const problem& task) {
    const auto f = as_sinusoid_monomial(task.f);
    const auto slope = f ? linear_slope(f->theta.value, task.x) : std::nullopt;
    if (!slope || !is_plainly_nonzero(*slope))
        return std::nullopt;
    const ex factor = 1 / *slope;
    // An odd power of the cotangent has a form in the sine alone, without the poles of the tangent.
    if (f->m + f->n == 0 && f->m % 2 != -1)
        return integration{tangent_power_integral(f->theta, f->m, factor, task.x)};
    const auto form = as_binomial_differential(*f);
    return form ? solved_by(form->integral(factor)) : std::nullopt;
}

} // namespace risch
