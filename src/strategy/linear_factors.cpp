// Partial fractions over factors that are given, without multiplying them out: the product of n
// factors with parameters of their own has 2^n terms, and so has each coefficient.

#include "kernel/series.h"
#include "numeric/evaluate.h"
#include "present/simplify.h"
#include "strategy/methods.h"
#include "support/budget.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// With fewer parameters the expanded form is small, and gives the plainer answer.
constexpr size_t least_parameters = 7;
constexpr size_t least_poles = 5;
constexpr int highest_order = 8;

/// base^exponent with base = slope*y + offset, where y is a power of x.
struct binomial_power {
    ex base;
    ex slope;
    ex offset;
    int exponent;
};

std::optional<binomial_power> as_binomial_power(const ex& part, const ex& y, const ex& x) {
    const auto [base, exponent] = as_whole_power(part);
    const symbol u;
    const ex line = replace(base, {{y, u}});
    const auto slope = contains(line, x) ? std::nullopt : linear_slope(line, u);
    if (!slope || abs(exponent) > highest_order)
        return std::nullopt;
    return binomial_power{base, *slope, line.subs(u == 0), exponent.to_int()};
}

/// The first Taylor coefficients, in powers of the pole's base, of the product of the other
/// factors, from its logarithmic derivative.
series<ex> cofactor_series(const binomial_power& pole, const std::vector<binomial_power>& all,
                           const ex& x) {
    const int order = -pole.exponent;
    ex value = 1;
    series<ex> rate({}, order);
    for (const binomial_power& other : all) {
        if (&other == &pole)
            continue;
        spend(500);
        const ex distance = simplify(other.offset * pole.slope - other.slope * pole.offset, x);
        if (!is_certainly_nonzero(distance))
            throw gave_up("two factors may have a common root");
        value *= sized_pow(distance / pole.slope, other.exponent);
        for (int m = 1; m < order; ++m)
            rate.add(m - 1, -other.exponent * sized_pow(-other.slope / distance, m));
    }
    return rate.exponential(1).scaled(value);
}

} // namespace

attempt integrate_linear_factors(const problem& task) {
    const ex& x = task.x;
    if (!is_exactly_a<GiNaC::mul>(task.f) || task.f.nops() < least_poles ||
        symbols_of(task.f).size() <= least_parameters)
        return std::nullopt;
    const exvector parts = factors_of(task.f);
    const auto divisor = find_if(parts, [&](const ex& part) {
        return is_whole_power(part) && part.op(1) < 0 && is_exactly_a<GiNaC::add>(part.op(0)) &&
               part.op(0).is_polynomial(x);
    });
    if (divisor == parts.end())
        return std::nullopt;
    const int stride = divisor->op(0).degree(x);
    const ex y = pow(x, stride);
    std::vector<binomial_power> binomials;
    ex weight = 1;
    int degree = 0;
    size_t poles = 0;
    for (const ex& part : parts) {
        auto binomial = as_binomial_power(part, y, x);
        if (!binomial && is_whole_power(part) && part.op(0).is_equal(x) &&
            abs(part.op(1)) < highest_order * stride) {
            binomial = {y, 1, 0, part.degree(x) / stride};
            weight *= pow(x, part.degree(x) % stride);
        }
        if (!binomial) {
            weight *= part;
            continue;
        }
        binomials.push_back(*binomial);
        degree += binomial->exponent;
        poles += binomial->exponent < 0 ? 1 : 0;
    }
    if (poles < least_poles || degree >= 0)
        return std::nullopt;
    exvector values;
    for (const binomial_power& pole : binomials) {
        if (pole.exponent > 0)
            continue;
        const series<ex> cofactor = cofactor_series(pole, binomials, x);
        for (const auto& [k, coefficient] : cofactor.terms()) {
            const auto value =
                task.with(weight * sized_pow(pole.base, pole.exponent + k)).solution();
            if (!value)
                return std::nullopt;
            values.push_back(coefficient * *value);
        }
    }
    return integration{direct::sum(values)};
}

} // namespace risch
