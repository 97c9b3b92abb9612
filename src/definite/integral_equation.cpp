#include "definite/integral_equation.h"

#include "catalog/derivative.h"
#include "definite/boundary.h"
#include "definite/convergence.h"
#include "definite/exceptional_values.h"
#include "definite/methods/methods.h"
#include "definite/waves.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;
using telescoping::parameter_step;
using telescoping::telescoper;

namespace {

void require_convergence(const task& t, evaluation& conditions) {
    if (!is_seen_to_converge(t, conditions) && !holds_unknown_function(t.f, t.x()) &&
        !converges_numerically(t))
        throw gave_up("the integral is not seen to converge");
}

/// The equation holds exactly for the integral over a range that is cut short by a small distance
/// at each singular point. As that shrinks, both sides converge as distributions in the parameter.
class right_side {
public:
    right_side(const ex& f, const telescoper& found, const parameter_step& step)
        : p_(found.coefficients), certificate_(found.certificate), step_(step), images_{f} {
        while (images_.size() < p_.size())
            images_.push_back(step(images_.back()));
        for (size_t i = 0; i < p_.size(); ++i)
            combination_ += p_[i] * images_[i];
    }

    evaluation operator()(task& t) const {
        evaluation total;
        for (size_t i = 0; i < p_.size(); ++i)
            if (i == 0 || (step_.is_shift && !p_[i].is_zero()))
                require_convergence({images_[i], t.range, t.known}, total);
        grant_generic_case(t, total);
        const std::vector<critical> criticals = criticals_of(lst{t.f, combination_}, t.x());
        const partition parts(t.range, t.known, criticals);
        if (step_.is_shift || p_.size() == 1) {
            task whole{combination_, t.range, t.known};
            total.add(boundary_terms(whole, parts, certificate_));
            return total;
        }
        for (const ex& point : parts.loose_points())
            if (point.has(step_.parameter) && !is_among(t.x() != point, total.conditions))
                demand_place(point, t);
        for (const ex& e : exceptional_values(t, step_.parameter))
            total.require(e != 0);
        for (const critical& c : parts.unresolved()) {
            if (!c.argument.has(step_.parameter))
                continue;
            if (!c.is_pole && !c.has_cut)
                throw gave_up("the zeros of " + to_text(c.argument) + " could not be found");
            total.require(c.argument != 0);
        }
        for (const interval& range : parts.pieces()) {
            task piece{combination_, range, t.known};
            try {
                total.add(end_by_end(piece, partition(range, piece.known, criticals)));
            } catch (const divergence&) {
                total.add(with_singular_ends(piece));
            }
        }
        return total;
    }

private:
    [[noreturn]] static void demand_place(const ex& point, const task& t) {
        for (const ex& end : {t.range.low, t.range.high})
            if (infinite_sign(end) == 0)
                std::ignore = t.known.demand_sign(point - end);
        throw gave_up("the order of two singular points cannot be told");
    }

    /// What Leibniz's rule adds for an upper end at x that moves as this one does.
    [[nodiscard]] ex leibniz_terms(const ex& end, const task& t) const {
        if (t.known.has_named_zero(end))
            return 0;
        const ex speed = step_(end);
        ex term = 0;
        ex total = 0;
        for (size_t i = 1; i < p_.size() && !speed.is_zero(); ++i) {
            term = step_(term) + speed * (derivative(term, t.x()) + images_[i - 1]);
            total += p_[i] * term;
        }
        return total;
    }

    [[nodiscard]] evaluation end_by_end(task& t, const partition& parts) const {
        evaluation total;
        for (const limit_point& way :
             {limit_point{t.x(), t.range.low, 1}, {t.x(), t.range.high, -1}})
            if (const ex terms = leibniz_terms(way.point, t); !terms.is_zero())
                total.add(boundary_value(-way.side * terms, t, way));
        total.add(boundary_terms(t, parts, certificate_));
        return total;
    }

    /// The certificate and Leibniz's terms may be infinite each, or oscillate.
    [[nodiscard]] evaluation with_singular_ends(task& t) const {
        const partition parts(t.range, t.known, criticals_of(certificate_, t.x()));
        if (!parts.is_complete())
            throw gave_up("the singular points of the certificate could not be found");
        evaluation total;
        for (const limit_point& way : parts.approaches()) {
            ex F = certificate_;
            if (infinite_sign(way.point) != 0)
                F = without_moving_waves(F, t, way, total);
            else if (way.point.is_equal(way.side > 0 ? t.range.low : t.range.high))
                F += leibniz_terms(way.point, t);
            total.add(boundary_value(-way.side * F, t, way));
        }
        return total;
    }

    /// By the lemma of Riemann and Lebesgue, a wave whose phase moves with the parameter tends to
    /// zero as a distribution.
    ex without_moving_waves(const ex& F, const task& t, const limit_point& way,
                            evaluation& conditions) const {
        const wave_sum parts = waves_of(F, t.x());
        for (const auto& [amplitude, phase] : parts.waves) {
            if (!phase.has(step_.parameter)) {
                if (!boundary_value(amplitude, t, way).value.is_zero())
                    throw divergence(t.x(), way.point);
            } else if (const ex frequency = phase.lcoeff(t.x()); !t.known.sign(frequency)) {
                conditions.require((has_minus_sign(frequency) ? -frequency : frequency) != 0);
            }
        }
        return parts.rest;
    }

    exvector p_;
    ex certificate_;
    parameter_step step_;
    exvector images_;
    ex combination_;
};

} // namespace

integral_equation equation_of(const task& given, const parameter_step& step) {
    if (step.is_shift && ex(lst{given.range.low, given.range.high}).has(step.parameter))
        throw gave_up("an end of the range depends on the index");
    // A divergent integral is an error whether or not it has a telescoper.
    std::ignore = unless_given_up([&] {
        return by_signs(given, [](const task& t) {
            evaluation conditions;
            std::ignore = is_seen_to_converge(t, conditions);
            return conditions;
        });
    });
    const telescoper found = telescoping::find_telescoper(given.f, given.x(), step);
    try {
        return {found, by_signs(given, right_side(given.f, found, step))};
    } catch (const divergence& at) {
        throw gave_up("a term of the equation has no limit at " + to_text(at.point));
    }
}

} // namespace risch::definite
