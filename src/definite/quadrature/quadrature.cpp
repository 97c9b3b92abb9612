#include "definite/quadrature/quadrature.h"

#include "definite/points/partition.h"
#include "definite/points/zeros.h"
#include "definite/signs/rational_form.h"
#include "functions/derivative.h"
#include "functions/kind.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

bool is_integral(const ex& e) {
    return is_exactly_a<integral>(e);
}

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
        if (!is_integral(e))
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

/// The polynomials at whose turning points f may have a peak too narrow for the rule to notice.
exvector peak_makers(const ex& f, const ex& x) {
    exvector found;
    const auto note = [&](const ex& u) {
        if (u.is_polynomial(x) && u.has(x))
            found.push_back(u);
    };
    for (const ex& part :
         subexpressions(f, [&](const ex& e) { return e.nops() > 0 && e.has(x); })) {
        if (is_exactly_a<power>(part) && part.op(1).info(info_flags::negative))
            note(part.op(0));
        if (kind_of(part) == function_kind::exp)
            note(part.op(0));
        if (kind_of(part) == function_kind::cosh || kind_of(part) == function_kind::tanh)
            note(pow(part.op(0), 2));
    }
    return found;
}

std::vector<interval> smooth_pieces(const ex& f, const interval& range, facts& known) {
    partition parts(range, known);
    try {
        const effort_limit limit(300 * effort_millisecond);
        if (!any_subexpression(f, is_integral)) {
            parts.refine(criticals_of(f, range.x));
            for (const ex& u : peak_makers(f, range.x))
                for (const ex& point :
                     zeros_of(u.diff(ex_to<symbol>(range.x)), range, known).value_or(exvector{}))
                    parts.insert(point);
        }
    } catch (const gave_up&) {
        trace("quadrature: not all critical points were found");
    }
    if (parts.pieces().size() == 1 && range.is_whole_line())
        parts.insert(0);
    return parts.pieces();
}

sampled_end sampled(const ex& end, const facts& known) {
    auto values = std::make_shared<std::map<long, ball>>();
    return {[end, &known, values](long bits) {
                const auto [entry, is_new] = values->try_emplace(bits);
                if (is_new)
                    entry->second = known.enclose(end, bits).value_or(ball::indeterminate()).real();
                return entry->second;
            },
            infinite_sign(end)};
}

} // namespace

std::optional<estimate> quadrature(const ex& f, const interval& range,
                                   const quadrature_goal& goal) {
    facts known;
    quadrature_goal inner_goal = goal;
    inner_goal.bits += 4;
    const compiled function(f, {range.x}, inner_goal);
    const sampled_function values = [&](const ball& x, long bits) { return function({x}, bits); };
    estimate total;
    for (const interval& piece : smooth_pieces(f, range, known)) {
        const sampled_end a = sampled(piece.low, known);
        const sampled_end b = sampled(piece.high, known);
        std::optional<estimate> part;
        if (function.is_nested() && piece.is_bounded())
            part = gauss_legendre(values, a.value(2 * goal.bits), b.value(2 * goal.bits), goal);
        if (!part)
            part = double_exponential(values, a, b, goal);
        if (!part)
            return std::nullopt;
        total = {total.value + part->value, total.mass + part->mass};
    }
    return total;
}

} // namespace risch::definite
