#include "transform/substitutions.h"

#include "present/compact.h"
#include "present/half_angle.h"
#include "present/simplify.h"
#include "risch/decision.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

#include <array>

namespace risch {

namespace {

/// What the new variable is.
enum class change { sine, cosine, tangent, half_tangent };
constexpr std::array parity_changes{change::sine, change::cosine, change::tangent};

/// A rational function of the sine, which is variable 0 and doubles as the new variable, and the
/// cosine.
class sinusoid_fraction {
public:
    sinusoid_fraction(const ex& g, const sinusoid_form& form)
        : images_({g, form.cosine}, form.sine), sign_(form.theta.sign()),
          s_(images_.whole().variables().get(0)), c_(images_[1]),
          cosine_(members(c_.variables())[0]) {}

    [[nodiscard]] const element& value() const { return images_[0]; }

    /// a in the new variable, if it is a function of it.
    [[nodiscard]] std::optional<element> rewritten(const element& a, change kind) const {
        const auto secant_squared = [&] { return 1 + s_ * s_ * sign_; };
        switch (kind) {
        case change::sine:
            return without(a, cosine_, 1 - s_ * s_ * sign_);
        case change::cosine: {
            const auto in_cosine = without(a, 0, (1 - c_ * c_) * sign_);
            return in_cosine ? std::optional(substitute(*in_cosine, cosine_, s_)) : std::nullopt;
        }
        case change::tangent:
            return without(substitute(a, 0, s_ * c_), cosine_, secant_squared().inverse());
        default:
            return substitute(
                a, {{0, 2 * s_ / secant_squared()}, {cosine_, 2 / secant_squared() - 1}});
        }
    }

    /// a * d(theta)/du in the new variable u.
    [[nodiscard]] std::optional<element> integrand(const element& a, change kind) const {
        return rewritten(kind == change::sine      ? a / c_
                         : kind == change::cosine  ? a / (s_ * -sign_)
                         : kind == change::tangent ? a * c_.pow(2)
                                                   : a * (1 + c_),
                         kind);
    }

    /// The part of a that is odd in the cosine or in the sine, if that costs no new denominator.
    [[nodiscard]] element odd_part(const element& a, change kind) const {
        const element mirrored =
            kind == change::sine ? substitute(a, cosine_, -c_) : substitute(a, 0, -s_);
        // With algebraic constants the denominator is a norm, more symmetric than the true one.
        const bool is_norm =
            a.has_any(images_.whole().variables().algebraics()) && a.denominator().term_count() > 2;
        return !is_norm && mirrored.denominator() == a.denominator() ? (a - mirrored) / 2 : 0;
    }

    [[nodiscard]] bool is_polynomial(const element& a) const {
        return !a.denominator().has(0) && !a.denominator().has(cosine_);
    }

    /// The expression of an element in the new variable, named as the sine is.
    [[nodiscard]] ex expression(const element& a) const { return compact(a, s_.variables()); }

private:
    /// a with v^2 replaced by square, if v then drops out.
    [[nodiscard]] static std::optional<element> without(const element& a, variable v,
                                                        const element& square) {
        const polynomial relation(elements{-square, 0, 1});
        const polynomial top = polynomial(a.numerator(), v) % relation;
        const polynomial bottom = polynomial(a.denominator(), v) % relation;
        if (top[0] * bottom[1] != top[1] * bottom[0])
            return std::nullopt;
        return top[bottom.degree()] / bottom.leading();
    }

    converted images_;
    long sign_;
    element s_;
    element c_;
    variable cosine_;
};

ex value_of(change kind, const angle& theta) {
    return kind == change::sine      ? theta.sine()
           : kind == change::cosine  ? theta.cosine()
           : kind == change::tangent ? theta.tangent()
                                     : theta.times(numeric(1, 2)).tangent();
}

/// The cost of a rational integrand; poles away from 0 cost the most.
long cost(const element& g) {
    const element bottom = g.denominator();
    return g.term_count() + 4 * (bottom.degree(0) - bottom.low_degree(0));
}

/// Integrates rational functions of the sine and the cosine by theta.
class rational_sinusoids {
public:
    rational_sinusoids(const problem& task, const sinusoid_form& form)
        : task_(task), form_(form), fraction_(form.g, form),
          slope_(linear_slope(form.theta.value, task.x).value()) {}

    [[nodiscard]] attempt run() const {
        // Products of sines of several angles, and even powers, read best as sums of harmonics.
        if (fraction_.is_polynomial(fraction_.value()) && !form_.has_one_angle)
            return std::nullopt;
        const auto value = integral(fraction_.value());
        return value ? solved_by(tidy_antiderivative(direct::quotient(*value, slope_), task_.x))
                     : std::nullopt;
    }

private:
    [[nodiscard]] std::optional<ex> integral(const element& a) const {
        std::optional<std::pair<change, element>> best;
        for (const change kind : parity_changes) {
            if (kind == change::tangent && fraction_.is_polynomial(a))
                continue;
            const auto g = fraction_.integrand(a, kind);
            if (g && (!best || cost(*g) < cost(best->second)))
                best.emplace(kind, *g);
        }
        if (best)
            return integral_by(best->first, best->second);
        for (const change kind : {change::sine, change::cosine}) {
            const element odd = fraction_.odd_part(a, kind);
            if (odd.is_zero())
                continue;
            const auto first = integral(odd);
            const auto second = integral(a - odd);
            return first && second ? std::optional(*first + *second) : std::nullopt;
        }
        if (!fraction_.is_polynomial(a))
            return integral_by(change::half_tangent,
                               fraction_.integrand(a, change::half_tangent).value());
        const ex f = replace(to_expression(a), {{form_.sine, form_.theta.sine()},
                                                {form_.cosine, form_.theta.cosine()}});
        return decide(direct::product(f, slope_), task_.x, task_.where).solution();
    }

    [[nodiscard]] std::optional<ex> integral_by(change kind, const element& g) const {
        const ex& u = form_.sine;
        const angle& theta = form_.theta;
        const auto value = task_.with(fraction_.expression(g), u).solution();
        if (!value)
            return std::nullopt;
        if (kind == change::sine || kind == change::cosine)
            return use_pythagoras(replace(*value, {{u, value_of(kind, theta)}}));
        const bool is_whole = kind == change::tangent;
        return undo_tangent(*value, u, is_whole ? theta.times(2) : theta, is_whole);
    }

    const problem& task_;
    const sinusoid_form& form_;
    sinusoid_fraction fraction_;
    ex slope_; ///< of theta
};

/// e in the new variable, times d(theta)/du if it is the integrand. Its parts that are not rational
/// are rewritten on their own, and stand as symbols meanwhile.
std::optional<ex> rewritten(const ex& e, const sinusoid_form& form, change kind,
                            bool is_integrand) {
    exmap symbols;
    exmap back;
    bool is_invariant = true;
    const std::function<ex(const ex&)> outer = [&](const ex& part) -> ex {
        if (is_a<symbol>(part) || (!part.has(form.sine) && !part.has(form.cosine)))
            return part;
        if (is_arithmetic(part))
            return map_operands(part, outer);
        const auto [entry, is_new] = symbols.try_emplace(part, symbol(to_text(part)));
        if (is_new)
            back[entry->second] = map_operands(part, [&](const ex& operand) {
                if (!operand.has(form.sine) && !operand.has(form.cosine))
                    return operand;
                const auto inner = rewritten(operand, form, kind, false);
                is_invariant = is_invariant && inner;
                return inner.value_or(operand);
            });
        return entry->second;
    };
    const ex rational = outer(e);
    if (!is_invariant)
        return std::nullopt;
    const sinusoid_fraction fraction(rational, form);
    const auto found = is_integrand ? fraction.integrand(fraction.value(), kind)
                                    : fraction.rewritten(fraction.value(), kind);
    return found ? std::optional(replace(fraction.expression(*found), back)) : std::nullopt;
}

} // namespace

attempt substitute_trigonometric(const problem& task) {
    const auto form = find_sinusoid_form(task.f, task.x);
    if (!form)
        return std::nullopt;
    if (is_rational_in(form->g, form->sine) && is_rational_in(form->g, form->cosine))
        return rational_sinusoids(task, *form).run();
    std::optional<std::pair<change, ex>> best;
    for (const change kind : parity_changes)
        if (const auto g = rewritten(form->g, *form, kind, true);
            g && (!best || size_of(*g) < size_of(best->second)))
            best.emplace(kind, *g);
    if (!best)
        return std::nullopt;
    const ex slope = linear_slope(form->theta.value, task.x).value();
    integration found =
        solve_and_tidy(task, {{task.x, form->sine, value_of(best->first, form->theta)},
                              direct::quotient(best->second, slope)});
    found.value = tidy_antiderivative(use_pythagoras(found.value), task.x);
    return found;
}

} // namespace risch
