#include "catalog/catalog.h"
#include "catalog/family_member.h"
#include "kernel/factor.h"
#include "kernel/normal.h"
#include "present/compact.h"
#include "present/powers.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"
#include "transform/substitutions.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

namespace {

/// u = (locally constant) * base^exponent, with a Moebius function as base.
struct moebius_power {
    ex base;
    ex exponent;
};

std::optional<moebius_power> as_moebius_power(const ex& u, const ex& x) {
    const ex rate = logarithmic_rate(u, x);
    if (!is_rational_in(rate, x))
        return std::nullopt;
    const converted image({rate}, x);
    element base = 1;
    long count = 0;
    for (const auto& [p, order] : factor(image[0].denominator()).factors)
        if (p.has(0))
            base = count++ == 0 ? p : base / p;
    if (count == 0 || count > 2 || base.degree(0) != 1 || base.denominator().degree(0) > 1)
        return std::nullopt;
    const element exponent = image[0] * base / partial_derivative(base, 0);
    if (exponent.has(0))
        return std::nullopt;
    return moebius_power{compact(base), compact(exponent)};
}

/// exp(a*theta + b) as exp(b) times a power of the kernel's argument, where that is exact.
ex without_exponentials(const ex& e, const ex& theta, const ex& kernel) {
    if (!e.has(theta))
        return e;
    const auto each = [&](const ex& part) { return without_exponentials(part, theta, kernel); };
    if (!is_call_of(e, exp_record))
        return map_operands(e, each);
    ex a = 0;
    ex rest = 0;
    for (const ex& term : terms_of(sized_expand(e.op(0)))) {
        if (const ex slope = term / theta; slope.has(theta))
            rest += term;
        else
            a += slope;
    }
    a = normalised(a);
    const bool is_logarithm = is_call_of(kernel, log_record);
    if ((rest.has(theta) && (a.is_zero() || rest.is_polynomial(theta))) ||
        (!is_logarithm && !a.info(info_flags::integer)))
        return map_operands(e, each);
    return exp(rest.has(theta) ? each(rest) : normalised(rest)) *
           (is_logarithm ? principal_power(kernel.op(0), a)
                         : sized_pow(kernel.op(0), a) * sized_pow(theta, -a));
}

/// Rewrites the integrand; what differs among the kernels is how powers of x are treated.
class rewriter {
public:
    rewriter(ex kernel, ex x) : kernel_(std::move(kernel)), x_(std::move(x)) {}

    std::optional<substitution> run(const ex& f) {
        const bool is_power = is_call_of(kernel_, log_record, lambert_w_record);
        if (!(is_power ? prepare_power() : prepare_sinusoid()))
            return std::nullopt;
        substitution step{{x_, theta_, kernel_}, merge_powers(rewritten(f) * x_slope_)};
        for (const auto& [name, value] : factors_)
            step.change.constants[name] = replace(value, {{theta_, kernel_}});
        step.change.writer = [is_power, theta = theta_, kernel = kernel_,
                              factors = factors_](const ex& e) {
            ex value = replace(e, factors);
            if (is_power)
                value = merge_powers_throughout(
                    without_exponentials(merge_powers_throughout(value), theta, kernel));
            return replace(value, {{theta, kernel}});
        };
        return step;
    }

private:
    ex factor_for(const ex& value) {
        if (!contains(value, x_) && !value.has(theta_))
            return value;
        for (const auto& [name, known] : factors_)
            if (known.is_equal(value))
                return name;
        const symbol name("factor" + std::to_string(factors_.size()));
        factors_[name] = value;
        return name;
    }

    /// The argument of the kernel, to the power a, up to a locally constant factor.
    [[nodiscard]] ex growth(const ex& a) const {
        return is_call_of(kernel_, log_record) ? ex(exp(a * theta_))
                                               : sized_pow(theta_, a) * exp(a * theta_);
    }

    /// From w = value, if w is a Moebius function of x.
    bool solve_for_x(const ex& w, const ex& value, const ex& value_slope) {
        if (!is_rational_in(w, x_))
            return false;
        const converted image({w}, x_);
        const auto [top, bottom] = as_fraction(image[0], 0);
        if (std::max(top.degree(), bottom.degree()) != 1)
            return false;
        const symbol v;
        const ex solution =
            (compact(bottom[0]) * v - compact(top[0])) / (compact(top[1]) - compact(bottom[1]) * v);
        x_slope_ = replace(normalised(solution.diff(v)), {{v, value}}) * value_slope;
        whole_ = {{kernel_, theta_}, {w, value}, {x_, replace(solution, {{v, value}})}};
        return true;
    }

    bool prepare_power() {
        const ex u = kernel_.op(0);
        power_ = as_moebius_power(u, x_);
        if (!power_)
            return false;

        const ex rate = is_call_of(kernel_, log_record) ? ex(1) : (1 + theta_) / theta_;
        if (solve_for_x(u, growth(1), growth(1) * rate)) {
            power_ = {u, 1};
            return true;
        }
        const ex a = 1 / power_->exponent;
        const ex value = factor_for(power_->base * growth(-a)) * growth(a);
        return solve_for_x(power_->base, value, a * value * rate);
    }

    /// If the argument u is a critical value c of the sinusoid plus a square, that square is also
    /// one of a sinusoid of half the angle: 1 - cos(theta) = 2*sin(theta/2)^2.
    bool solve_at_critical_value() {
        const angle theta{theta_, is_inverse_hyperbolic(kernel_)};
        for (const int side : {1, -1}) {
            const ex c = is_call_of(kernel_, asinh_record) ? side * I : numeric(side);
            const auto root = half_angle_root(sinusoid_of(kernel_), theta, -1 / c);
            const auto square = root ? as_moebius_power(kernel_.op(0) - c, x_) : std::nullopt;
            if (!square || !square->exponent.is_equal(2))
                continue;
            const ex value = factor_for(square->base / *root) * *root;
            return solve_for_x(square->base, value, value.diff(theta_));
        }
        return false;
    }

    bool prepare_sinusoid() {
        const inverse_companion known = companion_of(kernel_, theta_);
        radicand_ = known.radicand;
        root_ = known.companion;
        const ex value = inverse_at(kernel_, theta_).value();
        const ex slope =
            sinusoid_of(kernel_) == sinusoid::tangent ? pow(root_, 2) : value.diff(theta_);
        return solve_for_x(kernel_.op(0), value, slope) || solve_at_critical_value();
    }

    [[nodiscard]] bool is_free_power(const ex& e) const {
        return is_irrational_power(e, x_) && !e.has(kernel_);
    }

    /// A power of the base, as a power of the kernel's argument.
    std::optional<ex> rewritten_power(const ex& e) {
        const ex ratio = normalised(logarithmic_rate(e, x_) / logarithmic_rate(power_->base, x_));
        if (contains(ratio, x_))
            return std::nullopt;
        const ex a = normalised(ratio / power_->exponent);
        return factor_for(e * growth(-a)) * growth(a);
    }

    /// A product of square roots, if it is a rational function times the root of the kernel's
    /// slope.
    std::optional<ex> rewritten_roots(const exvector& powers) {
        ex roots = 1;
        ex square = 1 / radicand_;
        ex rational = 1;
        for (const ex& e : powers) {
            if (!(2 * e.op(1)).info(info_flags::odd) || !is_rational_in(e.op(0), x_))
                return std::nullopt;
            const numeric half(e.op(1).info(info_flags::positive) ? 1 : -1, 2);
            roots *= principal_power(e.op(0), half);
            square *= sized_pow(e.op(0), 2 * half);
            rational *= sized_pow(e.op(0), e.op(1) - half);
        }
        const converted image({square}, x_);
        const auto [top, bottom] = as_fraction(image[0], 0);
        element rest = 1;
        for (const long side : {1, -1}) {
            for (const auto& [p, order] : factor_squarefree(side > 0 ? top : bottom)) {
                if (order % 2 != 0)
                    return std::nullopt;
                rest *= p.at(image.whole().variables().get(0)).numerator().pow(side * order / 2);
            }
        }
        // A multiple of the radicand goes into the power of its root.
        const ex shown = compact(rest);
        const ex root_in_x = replace(root_, {{theta_, kernel_}});
        const ex left = normalised(shown / normalised(radicand_));
        const ex right = normalised(shown * normalised(radicand_));
        const int k = !contains(right, x_) ? -1 : !contains(left, x_) ? 3 : 1;
        const ex outside = k == 1 ? shown : 1;
        return factor_for(roots / (outside * sized_pow(root_in_x, k))) * sized_pow(root_, k) *
               rewritten(outside * rational);
    }

    ex rewritten(const ex& e) {
        if (const auto known = whole_.find(e); known != whole_.end())
            return known->second;
        if (!contains(e, x_))
            return e;
        const auto each = [this](const ex& part) { return rewritten(part); };
        if (!is_exactly_a<mul>(e) && !is_free_power(e))
            return map_operands(e, each);
        exvector powers;
        ex product = 1;
        for (const ex& part : factors_of(e)) {
            if (!is_free_power(part))
                product *= rewritten(part);
            else if (const auto image = power_ ? rewritten_power(part) : std::nullopt)
                product *= *image;
            else
                powers.push_back(part);
        }
        if (const auto image = power_ || powers.empty() ? std::nullopt : rewritten_roots(powers))
            return product * *image;
        for (const ex& part : powers)
            product *= map_operands(part, each);
        return product;
    }

    ex kernel_;
    symbol theta_{"theta"};
    exmap factors_; ///< from symbols to their locally constant values, in x and theta
    ex x_;

    ex x_slope_;
    exmap whole_;
    std::optional<moebius_power> power_;
    ex radicand_; ///< in x
    ex root_;     ///< its square root, in theta
};

} // namespace

attempt substitute_lambert_w(const problem& task) {
    const exvector calls =
        subexpressions(task.f, [&](const ex& e) { return is_nonelementary(e, task.x); });
    if (calls.size() != 1 || !is_call_of(calls[0], lambert_w_record))
        return std::nullopt;
    const auto step = invert(task.f, calls[0], task.x);
    attempt found =
        step ? if_decided(task.allowing(answer_class::elementary).solve_by(*step)) : std::nullopt;
    if (found)
        found->value = merge_powers(found->value);
    return found;
}

std::optional<substitution> invert(const ex& f, const ex& kernel, const ex& x) {
    return rewriter(kernel, x).run(f);
}

} // namespace risch
