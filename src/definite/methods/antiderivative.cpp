#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/root_objects.h"
#include "definite/conditions.h"
#include "definite/methods/contours.h"
#include "definite/methods/methods.h"
#include "definite/methods/real_differences.h"
#include "definite/methods/spectrum.h"
#include "hypergeometric/methods.h"
#include "kernel/rational_form.h"
#include "limit/jump.h"
#include "numeric/evaluate.h"
#include "points/isolate.h"
#include "points/jumps.h"
#include "points/period.h"
#include "strategy/higher.h"
#include "support/expression.h"
#include "support/sum_signs.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// GiNaC evaluates acosh of an exact number below -1 on another branch than of a decimal. And the
/// cuts in a complex root_sum are easier to find with radicals for its roots.
ex prepared(const ex& e, const domain& known) {
    if (e.nops() == 0)
        return e;
    if (is_root_sum(e) && has_imaginary_unit(e)) {
        const symbol z("z");
        const exvector c = *coefficients_in(root_polynomial(e, z), z);
        if (is_biquadratic(c) && none_of(c, has_symbols)) {
            ex total = 0;
            for (const ex& root : complex_roots(c, known))
                total += prepared(root_body(e, root), known);
            return total;
        }
    }
    ex inner = map_operands(e, [&](const ex& operand) { return prepared(operand, known); });
    return is_call_of(inner, acosh_record) ? *by_definition(inner) : inner;
}

/// F with half the logarithm of the square for each constant multiple of a logarithm of a real
/// function. That has no symmetric jump at a pole.
ex with_real_logarithms(const ex& F, const task& t) {
    ex total = 0;
    for (const ex& term : terms_of(F)) {
        const auto [constant, call] = split_constant_factor(term, t.x());
        if (is_exactly_a<add>(call))
            total += constant * with_real_logarithms(call, t);
        else if (!is_call_of(call, log_record, atanh_record) || !t.inside().is_real(call.op(0)))
            total += term;
        else if (is_call_of(call, log_record))
            total += constant * log(pow(call.op(0), 2)) / 2;
        else
            total += constant * (log(pow(1 + call.op(0), 2)) - log(pow(1 - call.op(0), 2))) / 4;
    }
    return total;
}

/// F with the terms of each root_sum apart, since one of its roots may be a pole in the range.
ex with_sums_written_out(const ex& F, const task& t) {
    return bottom_up(F, [&](const ex& e) -> ex {
        if (!is_root_sum(e) || !e.has(t.x()))
            return e;
        ex total = 0;
        for (const ex& root : complex_roots(root_coefficients(e), t.known))
            total += root_body(e, root);
        return total;
    });
}

ex unit_step(const ex& u, const domain& known) {
    const auto sign = known.sign(u);
    return sign ? ex(numeric(1 + *sign, 2)) : step(u);
}

/// e with exp(I*u) by cos and sin, for each real u that is linear in x.
ex in_angles(const ex& e, const ex& x) {
    return bottom_up(e, [&](const ex& part) -> ex {
        if (!is_call_of(part, exp_record) || !as_linear(part.op(0), x))
            return part;
        const ex u = sized_expand(-I * part.op(0));
        return has_imaginary_unit(u) ? part : cos(u) + I * sin(u);
    });
}

class newton_leibniz {
public:
    newton_leibniz(task& t, partition parts, ex antiderivative, bool is_principal = false)
        : t_(t), x_(t.x()), is_principal_(is_principal), parts_(std::move(parts)),
          F_(std::move(antiderivative)), result_{0, "the limits and jumps of an antiderivative"} {}

    evaluation run() {
        parts_.refine(criticals_of(F_, x_));
        unresolved_ = parts_.unresolved();
        // Whether a complex argument meets its cut at such a point depends on the parameters too.
        if (!parts_.loose_points().empty() && has_imaginary_unit(t_.f))
            for (const critical& c : criticals_of(F_, x_))
                if (has_imaginary_unit(c.argument) && may_cross_cut(c) &&
                    t_.known.has_free_parameters(c.argument, x_))
                    unresolved_.push_back(c);
        remove_periodic_jumps();
        accept_unresolved();
        for (const interval& piece : parts_.pieces())
            verify_where_complex(piece);
        for (const ex& point : parts_.loose_points())
            pass_loose_point(point);
        if (is_principal_) {
            add_symmetric_limits();
            return result_;
        }
        for (const interval& piece : parts_.pieces()) {
            const auto [difference, rest] = real_differences(F_, piece, passed_, t_.known);
            result_.value +=
                difference + value_at(rest, piece.high, -1) - value_at(rest, piece.low, 1);
        }
        return result_;
    }

private:
    void add_symmetric_limits() {
        const interval& range = t_.range;
        for (const interval& piece : parts_.pieces()) {
            if (piece.low.is_equal(range.low))
                continue;
            const auto jump = symmetric_jump_of(F_, x_, piece.low, t_.known);
            if (!jump)
                throw divergence(x_, piece.low);
            result_.value -= *jump;
        }
        const auto whole = range.is_whole_line()
                               ? limit(F_ - at(F_, x_, -x_), {x_, range.high}, t_.known)
                               : value_at(F_, range.high, -1) - value_at(F_, range.low, 1);
        if (!whole)
            throw divergence(x_, range.high);
        result_.value += *whole;
    }

    ex value_at(const ex& F, const ex& point, int side) {
        if (!t_.known.compare(t_.range.high, t_.range.low) &&
            !is_continuous_at(F, {x_, point}, t_.known))
            std::ignore = t_.known.demand_sign(t_.range.high - t_.range.low);
        const limit_point way{x_, point, side};
        try {
            if (const auto value = limit(F, way, t_.known))
                return *value;
        } catch (const needs_sign&) {
            throw;
        } catch (const gave_up&) {
            if (!is_small_enough_to_integrate(t_.f, way, t_.known))
                throw;
            return existing_limit(F, way, t_.known);
        }
        throw divergence(x_, point);
    }

    /// An antiderivative is promised only where the integrand is real.
    void verify_where_complex(const interval& piece) {
        if (!is_numerical(t_.f, piece, t_.known) || is_real_valued(t_.f, parts_.signs_in(piece)))
            return;
        const exmap point{{x_, point_inside(piece, t_.known)}};
        const auto error = evaluate(derivative(F_, x_) - t_.f, point, 128);
        if (!error || !error->contains_zero())
            throw gave_up("the antiderivative does not hold where the integrand is complex");
    }

    /// Whether the generic case that was granted keeps the point out of the range.
    [[nodiscard]] bool is_ruled_out(const ex& point) const {
        return any_of(criticals_of(t_.f, x_), [&](const critical& c) {
            const auto test = [&] {
                const bool is_granted = c.has_cut ? t_.inside().strict_sign(c.argument, x_) == 1
                                                  : t_.known.is_granted_nonzero(c.argument);
                const ex w = is_granted ? at(c.argument, x_, point) : 1;
                return t_.known.is_zero(w) || (c.has_cut && t_.known.sign(w) == -1);
            };
            return runner().attempt("a granted condition", 0, test);
        });
    }

    void pass_loose_point(const ex& point) {
        const interval& range = t_.range;
        if (is_ruled_out(point))
            return;
        if (const auto jump =
                (is_principal_ ? symmetric_jump_of : jump_of)(F_, x_, point, t_.known)) {
            passed_.push_back(point);
            if (t_.known.is_zero(*jump))
                return;
            const ex passed_by_high =
                infinite_sign(range.high) != 0 ? 1 : unit_step(range.high - point, t_.known);
            const ex passed_by_low =
                infinite_sign(range.low) != 0 ? 0 : unit_step(range.low - point, t_.known);
            result_.value -= *jump * (passed_by_high - passed_by_low);
            return;
        }
        const bool is_generic =
            t_.known.has_free_parameters(lst{point, range.low, range.high}, x_) &&
            (range.is_bounded() || !has_symbols(point));
        for (const ex& end : {range.low, range.high})
            if (!is_generic && infinite_sign(end) == 0)
                std::ignore = t_.known.demand_sign(point - end);
        if (!is_generic)
            throw gave_up("it cannot be told whether a singular point lies in the range");
        result_.require(x_ != point);
    }

    /// Between symbolic ends the number of periodic jumps is a floor, which atan(tan) spells.
    void remove_periodic_jumps() {
        const auto is_periodic = [&](const critical& c) {
            return is_function_of_angles(in_angles(c.argument, x_), x_);
        };
        lst arguments;
        for (const critical& c : unresolved_)
            if (is_periodic(c))
                arguments.append(in_angles(c.argument, x_));
        const auto angle = linear_angle(arguments, x_);
        if (!angle)
            return;
        const symbol t("t");
        const linear_form line = *as_linear(*angle, x_);
        const auto in_t = [&](const ex& e) {
            return with_expanded_angles(at(in_angles(e, x_), x_, (t - line.offset) / line.slope));
        };
        std::vector<critical> periodic;
        for (const critical& c : criticals_of(in_t(F_), t))
            if (is_function_of_angles(c.argument, t))
                periodic.push_back(c);
        const partition window({t, -Pi, 2 * Pi}, t_.known, periodic);
        if (!window.loose_points().empty())
            return;
        ex staircase = 0;
        bool has_poles = false;
        for (const interval& piece : window.pieces()) {
            const ex& point = piece.high;
            if (t_.known.demand_sign(point - Pi) > 0)
                break;
            const auto jump = jump_of(in_t(F_), t, point, t_.known);
            const auto next = jump ? jump_of(in_t(F_), t, point + 2 * Pi, t_.known) : jump;
            has_poles = has_poles || !next;
            if (next)
                passed_.push_back((point - line.offset) / line.slope);
            if (next && !t_.known.is_zero(*next - *jump))
                throw gave_up("the antiderivative has infinitely many jumps of varying height");
            if (next && !t_.known.is_zero(*jump))
                staircase += *jump * periods_since(*angle, point, 2 * Pi);
        }
        if (has_poles && (!t_.range.is_bounded() || !has_free_parameters()))
            throw gave_up("periodic singular points may lie in the range");
        F_ -= staircase;
        for (const critical& c : unresolved_)
            if (has_poles && is_periodic(c) && t_.f.has(c.argument))
                result_.require(c.argument != 0);
        if (window.unresolved().empty())
            erase_if(unresolved_, is_periodic);
    }

    [[nodiscard]] bool has_free_parameters() const {
        return t_.known.has_free_parameters(lst{t_.f, t_.range.low, t_.range.high}, x_);
    }

    /// Whether it can reach its cut other than through zero, which a real function cannot, nor a
    /// line that is level or passes through a positive number.
    [[nodiscard]] bool may_cross_cut(const critical& c) const {
        if (!c.has_cut || t_.inside().is_real(c.argument))
            return false;
        const auto line = as_linear(c.argument, x_);
        return !line || (t_.known.sign(line->offset) != 1 && !t_.known.is_real(line->slope));
    }

    /// The integrand is finite at a corner, so a value that ignored one would be quietly wrong. If
    /// it lies where a term of one sign meets a constant, as in exp(x) - a, that sign is asked for.
    void ask_whether_corner_exists(const critical& c) const {
        const auto is_corner = [&](const ex& e) {
            return is_switch(e) && (e.op(0).is_equal(c.argument) || e.op(0).is_equal(-c.argument));
        };
        if (!is_exactly_a<add>(c.argument) || !any_subexpression(t_.f, is_corner))
            return;
        const ex level = map_operands(c.argument, [&](const ex& u) { return u.has(x_) ? 0 : u; });
        const ex term = c.argument - level;
        if (!is_exactly_a<add>(term) && t_.known.is_real(level) && t_.known.sign(term))
            std::ignore = t_.known.demand_sign(level);
    }

    /// With parameters, what could not be located becomes a condition of the generic answer.
    void accept_unresolved() {
        for (const critical& c : unresolved_) {
            if (is_numerical(t_.f, t_.range, t_.known) ||
                (!has_free_parameters() && c.is_pole && t_.f.has(c.argument)))
                throw gave_up("the zeros of " + to_text(c.argument) + " could not be found");
            ask_whether_corner_exists(c);
            const auto line = may_cross_cut(c) ? std::nullopt : as_linear(c.argument, x_);
            if (line && is_ruled_out(-line->offset / line->slope))
                continue;
            const bool may_turn = c.is_pole && !c.has_cut;
            const ex base = may_turn ? with_stable_sign(c.argument, x_) : c.argument;
            result_.require(may_cross_cut(c) ? off_the_cut(base) : ex(base != 0));
            result_.needs_confirmation = true;
        }
    }

    task& t_;
    const ex& x_;
    bool is_principal_;
    partition parts_;
    ex F_;
    evaluation result_;
    std::vector<critical> unresolved_;
    exvector passed_; ///< critical points that the range may hold, as F stays finite there
};

ex antiderivative_of(const task& t) {
    const attempt by_equation =
        has_stated_equation(t.f, t.x()) ? find_higher_integral(t.f, t.x()) : std::nullopt;
    const integration found =
        by_equation ? *by_equation : find_integral(t.f, t.x(), answer_class::special);
    if (!found.is_solved())
        throw gave_up("no antiderivative in closed form was found: " + found.reason);
    if (is_tracing())
        trace("antiderivative " + to_text(found.value));
    return found.value;
}

} // namespace

evaluation from_antiderivative(task& t, const partition& parts, const ex& F) {
    return newton_leibniz(t, parts, prepared(F, t.known)).run();
}

evaluation by_antiderivative(task& t, const partition& parts) {
    const ex F = antiderivative_of(t);
    if (infinite_sign(t.range.low) == 0 || !any_subexpression(F, is_root_sum))
        return from_antiderivative(t, parts, F);
    // At -Infinity the logarithms in a root_sum lie on their cuts, on either side.
    return by_reflection(t);
}

evaluation by_symmetric_limits(task& t, const partition& parts) {
    const ex F =
        with_real_logarithms(with_sums_written_out(prepared(antiderivative_of(t), t.known), t), t);
    evaluation found = newton_leibniz(t, parts, F, true).run();
    found.value = bottom_up(found.value, [&](const ex& e) -> ex {
        const auto [base, n] = as_whole_power(is_call_of(e, log_record) ? e.op(0) : ex(1));
        return n.is_even() && t.known.is_real(base) ? n * log(abs(base)) : e;
    });
    const auto is_logarithm = [](const ex& e) { return is_call_of(e, log_record); };
    for (const ex& e : subexpressions(found.value, is_logarithm)) { // they may cancel for each sign
        const ex base = as_whole_power(e.op(0) / coefficient_of(e.op(0))).first;
        if (is_a<symbol>(base) && t.known.is_real(base))
            std::ignore = t.known.demand_sign(base);
    }
    return found;
}

} // namespace risch::definite
