#include "definite/quadrature/quadrature.h"

#include "definite/methods/spectrum.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "numeric/evaluate.h"
#include "points/period.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// An expression in some variables that may hold integrals, which are done by quadrature.
class compiled {
public:
    compiled(const ex& e, const exvector& variables, const quadrature_goal& goal) : goal_(goal) {
        exvector inputs = variables;
        const ex plain = hide_integrals(e, variables, inputs);
        value_.emplace(plain, inputs);
    }

    [[nodiscard]] bool is_nested() const { return !inner_.empty(); }

    ball operator()(std::vector<ball> values, long bits) const {
        const std::vector<ball> outer = is_nested() ? values : std::vector<ball>{};
        for (const inner_integral& inner : inner_)
            values.push_back(integrate(inner, outer));
        return (*value_)(values, bits);
    }

private:
    struct inner_integral {
        std::unique_ptr<compiled> f;
        std::unique_ptr<compiled> ends[2];
        int infinite_signs[2];
    };

    ex hide_integrals(const ex& e, const exvector& variables, exvector& inputs) {
        if (!is_a<integral>(e))
            return e.nops() == 0 ? e : map_operands(e, [&](const ex& operand) {
                return hide_integrals(operand, variables, inputs);
            });
        exvector more = variables;
        more.emplace_back(symbol());
        inner_integral inner;
        inner.f = std::make_unique<compiled>(at(e.op(3), e.op(0), more.back()), more, goal_);
        for (const size_t i : {0U, 1U}) {
            inner.ends[i] = std::make_unique<compiled>(e.op(i + 1), variables, goal_);
            inner.infinite_signs[i] = infinite_sign(e.op(i + 1));
        }
        inner_.push_back(std::move(inner));
        return inputs.emplace_back(symbol());
    }

    [[nodiscard]] ball integrate(const inner_integral& inner, std::vector<ball> outer) const {
        for (ball& value : outer)
            value = value.midpoint();
        const sampled_function f = [&](const ball& x, long bits) {
            std::vector<ball> values = outer;
            values.push_back(x);
            return (*inner.f)(std::move(values), bits);
        };
        const auto end = [&](size_t i) {
            return sampled_end{[&, i](long bits) { return (*inner.ends[i])(outer, bits); },
                               inner.infinite_signs[i]};
        };
        const auto found = integrate_between(f, end(0), end(1));
        if (!found)
            throw gave_up("an inner integral does not converge numerically");
        return found->value.midpoint();
    }

    [[nodiscard]] std::optional<estimate>
    integrate_between(const sampled_function& f, const sampled_end& a, const sampled_end& b) const {
        if (a.infinite_sign > 0 || b.infinite_sign < 0) {
            const auto reversed = integrate_between(f, b, a);
            return reversed ? std::optional<estimate>({-reversed->value, reversed->mass})
                            : reversed;
        }
        if (a.infinite_sign != 0 && b.infinite_sign != 0) {
            const auto folded = [&](const ball& x, long bits) { return f(x, bits) + f(-x, bits); };
            return double_exponential(folded, {[](long bits) { return ball(0, bits); }}, b, goal_);
        }
        const long bits = 2 * goal_.bits;
        const bool is_bounded = a.infinite_sign == 0 && b.infinite_sign == 0;
        const auto smooth = is_bounded && seems_smooth_
                                ? gauss_legendre(f, a.value(bits), b.value(bits), goal_)
                                : std::nullopt;
        seems_smooth_ = smooth.has_value();
        return smooth ? smooth : double_exponential(f, a, b, goal_);
    }

    quadrature_goal goal_;
    std::vector<inner_integral> inner_;
    std::optional<evaluator> value_;
    mutable bool seems_smooth_ = true;
};

sampled_end sampled(const ex& end, const domain& known) {
    auto values = std::make_shared<std::map<long, ball>>();
    return {[end, &known, values](long bits) {
                const auto [entry, is_new] = values->try_emplace(bits);
                if (is_new)
                    entry->second = known.enclose(end, bits).value_or(ball::indeterminate()).real();
                return entry->second;
            },
            infinite_sign(end)};
}

/// The integral from a start to infinity of amplitudes, which die out, times exp(I*k*x).
std::optional<estimate> over_harmonics(const spectrum& harmonics, const interval& tail,
                                       const quadrature_goal& goal, const domain& known) {
    const ex& x = tail.x;
    estimate total;
    for (const auto& [rate, amplitude] : harmonics) {
        const ex k = sized_expand(-I * rate);
        const auto far = limit(amplitude, {x, tail.high}, known);
        if (!known.is_real(k) || !far || !far->is_zero())
            return std::nullopt;
        const compiled harmonic(amplitude * exp(rate * x), {x}, goal);
        const sampled_function values = [&](const ball& t, long bits) {
            return harmonic({t}, bits);
        };
        const sampled_end start = sampled(tail.low, known);
        const auto part = k.is_zero()
                              ? double_exponential(values, start, sampled(tail.high, known), goal)
                              : alternating_tail(values, start, sampled(Pi / abs(k), known), goal);
        if (!part)
            return std::nullopt;
        total = total + *part;
    }
    return total;
}

bool is_oscillation(const ex& e, const ex& x) {
    return e.has(x) && (is_circular(e) || (is_exponential(e) && has_imaginary_unit(e)));
}

/// Whether f holds an oscillation and nothing that could damp it exponentially.
bool oscillates_undamped(const ex& f, const ex& x) {
    const auto damps = [&](const ex& e) {
        return is_exponential(e) && !is_oscillation(e, x) && e.has(x) && e.op(0).is_polynomial(x);
    };
    return any_subexpression(f, [&](const ex& e) { return is_oscillation(e, x); }) &&
           !any_subexpression(f, damps);
}

/// An integrand that oscillates all the way to infinity. The harmonics may be singular one by one,
/// so the range up to some way past the last critical point is done as a whole.
std::optional<estimate> with_oscillating_tail(const ex& f, const interval& piece,
                                              const quadrature_goal& goal, const domain& known) {
    const ex& x = piece.x;
    if (infinite_sign(piece.low) != 0)
        return with_oscillating_tail(at(f, x, -x), {x, -piece.high, infinity()}, goal, known);
    const auto harmonics = spectrum_of(f, x, [&](const ex& part) {
        return !any_subexpression(part, [&](const ex& e) { return is_oscillation(e, x); });
    });
    if (!harmonics || known.has_named_zero(piece.low))
        return std::nullopt;
    ex speed = 0;
    for (const auto& harmonic : *harmonics)
        speed += abs(harmonic.first);
    if (speed.is_zero())
        return std::nullopt;
    const ex cut = piece.low + 40 / speed;
    const auto head = quadrature(f, {x, piece.low, cut}, goal);
    auto tail = head ? over_harmonics(*harmonics, {x, cut, piece.high}, goal, known) : std::nullopt;
    if (tail && known.with_range(x, cut, piece.high).is_real(f))
        tail->value = tail->value.real();
    return tail ? std::optional(*head + *tail) : std::nullopt;
}

} // namespace

std::optional<estimate> quadrature(const ex& f, const interval& range,
                                   const quadrature_goal& goal) {
    domain known = exact_domain();
    const int order = known.compare(range.high, range.low).value_or(0);
    if (order <= 0)
        return order < 0 ? quadrature(-f, {range.x, range.high, range.low}, goal) : std::nullopt;
    quadrature_goal inner_goal = goal;
    inner_goal.bits += 4;
    const ex g = with_inner_cuts(f, known.with_range(range.x, range.low, range.high));
    const compiled function(g, {range.x}, inner_goal);
    const sampled_function values = [&](const ball& x, long bits) { return function({x}, bits); };
    estimate total;
    for (const interval& piece : smooth_pieces(g, range, known)) {
        const sampled_end a = sampled(piece.low, known);
        const sampled_end b = sampled(piece.high, known);
        std::optional<estimate> part;
        if (function.is_nested() && piece.is_bounded())
            part = gauss_legendre(values, a.value(2 * goal.bits), b.value(2 * goal.bits), goal);
        if (!function.is_nested() && !piece.is_bounded() && oscillates_undamped(f, range.x))
            part = unless_given_up([&] { return with_oscillating_tail(f, piece, goal, known); });
        if (!part)
            part = function.is_nested() || piece.is_bounded()
                       ? double_exponential(values, a, b, goal)
                       : at_its_own_scale(values, a, b, goal);
        if (!part)
            return std::nullopt;
        total = total + *part;
    }
    return total;
}

} // namespace risch::definite
