#include "definite/task.h"

#include "definite/cross_check.h"
#include "definite/limit/limit.h"
#include "definite/methods/methods.h"
#include "definite/signs/rational_form.h"
#include "definite/signs/sign_finder.h"
#include "definite/value.h"
#include "functions/kind.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr int deepest_cases = 3;

/// Asks for the signs that tell where a polynomial has real roots.
void demand_sign_of_discriminant(const exvector& c, const facts& known) {
    if (c.size() == 3)
        std::ignore = known.demand_sign((4 * c[0] * c[2] - c[1] * c[1]).expand());
    for (const ex& coefficient : c)
        std::ignore = known.demand_sign(coefficient * c.back());
}

/// Where the parameters decide whether a root or a logarithm in f is real, or whether a denominator
/// vanishes, the generic answer takes the harmless case and says so.
void grant_generic_case(task& t, evaluation& granted) {
    for (const critical& c : criticals_of(t.f, t.x())) {
        const ex& w = c.argument;
        if ((!c.has_cut && !c.is_pole) || has_imaginary_unit(w) ||
            !t.known.has_free_parameters(lst{w, t.range.low, t.range.high}, t.x()) ||
            t.inside().sign(w))
            continue;
        partition probe(t.range, t.known);
        probe.refine({c});
        if (probe.unresolved().empty() && (!c.has_cut || probe.loose_points().empty()))
            continue;
        const auto is_negative_at = [&](const ex& end) {
            return infinite_sign(end) == 0 && w.is_polynomial(t.x()) &&
                   t.known.sign(at(w, t.x(), end)) == -1;
        };
        if (c.has_cut && (is_negative_at(t.range.low) || is_negative_at(t.range.high)))
            continue;
        if (!t.range.is_bounded() && t.known.has_free_parameters(w, t.x()) && !c.has_cut) {
            if (const auto coefficients = coefficients_in(w, t.x()))
                demand_sign_of_discriminant(*coefficients, t.known);
            continue;
        }
        t.known.grant(w, c.has_cut);
        granted.require(c.has_cut ? w > 0 : w != 0);
    }
}

ex with_switches_set(const ex& e, const ex& x, const sign_oracle& sign) {
    if (e.nops() == 0 || !e.has(x))
        return e;
    const auto side = is_switch(e) && is_real_valued(e.op(0), sign) ? sign(e.op(0)) : std::nullopt;
    if (!side)
        return map_operands(e, [&](const ex& u) { return with_switches_set(u, x, sign); });
    if (kind_of(e) == function_kind::abs)
        return *side * with_switches_set(e.op(0), x, sign);
    return kind_of(e) == function_kind::csgn ? ex(*side) : ex(numeric(1 + *side, 2));
}

/// An integrand with abs, csgn or step is an ordinary one on each piece.
std::optional<evaluation> piece_by_piece(const task& t, const partition& parts) {
    if (!any_subexpression(t.f, [&](const ex& e) { return is_switch(e) && e.has(t.x()); }))
        return std::nullopt;
    std::vector<task> pieces;
    for (const interval& piece : parts.pieces()) {
        const ex g = with_switches_set(t.f, t.x(), parts.signs_in(piece));
        if (g.is_equal(t.f) && parts.pieces().size() == 1)
            return std::nullopt;
        pieces.push_back({g, piece, t.known});
    }
    evaluation total;
    for (const task& piece : pieces)
        total.add(by_any_method(piece));
    return total;
}

evaluation by_smooth_methods(task& t, partition& parts) {
    auto closed_form = by_euler_integrals(t);
    if (!closed_form)
        closed_form = by_residues(t);
    const auto is_obscure = [](const ex& e) {
        return kind_of(e) == function_kind::psi || kind_of(e) == function_kind::zetaderiv;
    };
    if (closed_form && !any_subexpression(closed_form->value, is_obscure))
        return *closed_form;
    try {
        return by_antiderivative(t, parts);
    } catch (const needs_sign&) {
        if (!closed_form)
            throw;
    } catch (const gave_up&) {
        if (!closed_form)
            closed_form = by_symmetry(t, parts);
        if (!closed_form)
            throw;
    }
    return *closed_form;
}

bool seems_equal(const ex& a, const ex& b, const facts& known) {
    try {
        return known.is_zero(a - b);
    } catch (const gave_up&) {
        return false;
    } catch (const pole_error&) {
        return false;
    }
}

/// One expression that is above where s is positive, and below where it is negative.
ex joined_cases(const ex& s, const ex& above, const ex& below, const task& positive,
                const task& negative) {
    if (seems_equal(above, below, negative.known))
        return above;
    if (seems_equal(above, below, positive.known))
        return below;
    if (is_a<symbol>(s) && seems_equal(at(above, s, -s), below, negative.known))
        return at(above, s, abs(s));
    if (seems_equal(above, -below, negative.known))
        return csgn(s) * above;
    return step(s) * above + step(-s) * below;
}

evaluation by_cases(const task& t, int depth) {
    std::optional<needs_sign> question;
    try {
        evaluation found = by_any_method(t);
        found.value = simplified_value(found.value, t);
        return found;
    } catch (const needs_sign& asked) {
        const ex data = lst{t.f, t.range.low, t.range.high};
        const auto is_foreign = [&](const ex& e) {
            return is_a<symbol>(e) && (e.is_equal(t.x()) || !data.has(e));
        };
        if (any_subexpression(asked.subject, is_foreign))
            throw gave_up("a sign that a limit needs cannot be told");
        if (depth == deepest_cases || !t.known.is_real(asked.subject))
            throw;
        question = asked;
    }
    task cases[] = {t, t};
    std::vector<evaluation> values;
    std::optional<divergence> failure;
    for (const int i : {0, 1}) {
        try {
            cases[i].known.assume_positive(i == 0 ? question->subject : -question->subject);
            values.push_back(by_cases(cases[i], depth + 1));
        } catch (const divergence& found) {
            if (failure)
                throw;
            failure = found;
        } catch (const std::invalid_argument&) {
            throw needs_sign(question->subject);
        }
    }
    if (failure)
        throw needs_sign(question->subject, true);
    const ex value =
        joined_cases(question->subject, values[0].value, values[1].value, cases[0], cases[1]);
    values[0].add(values[1]);
    values[0].value = value;
    return values[0];
}

} // namespace

void evaluation::add(const evaluation& part) {
    value += part.value;
    if (method.empty() || method == polynomial_method)
        method = part.method;
    for (const ex& condition : part.conditions)
        require(condition);
    needs_confirmation = needs_confirmation || part.needs_confirmation;
}

void evaluation::require(const ex& condition) {
    if (std::none_of(conditions.begin(), conditions.end(),
                     [&](const ex& old) { return old.is_equal(condition); }))
        conditions.push_back(condition);
}

divergence::divergence(const ex& x, const ex& point)
    : std::domain_error("the integral diverges at " + to_text(x) + " = " + to_text(point)) {}

void rule_out_blow_up(const task& t, const partition& parts) {
    if (!t.known.compare(t.range.low, t.range.high))
        return;
    for (const interval& piece : parts.pieces())
        for (const approach& way : {approach{t.x(), piece.low, 1}, {t.x(), piece.high, -1}}) {
            try {
                const effort_limit share(200 * effort_millisecond);
                if (is_too_large_to_integrate(t.f, way, t.known))
                    throw divergence(t.x(), way.point);
            } catch (const gave_up&) {
                continue; // the antiderivative may tell
            }
        }
}

evaluation by_any_method(task t) {
    const auto order = t.known.compare(t.range.high, t.range.low);
    if (order == 0 || t.f.is_zero())
        return {0, polynomial_method};
    if (order == -1) {
        std::swap(t.range.low, t.range.high);
        t.f = -t.f;
    }
    const separated form = separate(t.f, t.x());
    t.f = form.dependent;
    evaluation total;
    if (const auto value = integrate_polynomial(integral(t.x(), t.range.low, t.range.high, t.f));
        value && t.range.is_bounded()) {
        total = {*value, polynomial_method};
    } else if (const auto folded = by_periods(t)) {
        total = *folded;
    } else {
        grant_generic_case(t, total);
        partition parts(t.range, t.known);
        parts.refine(criticals_of(t.f, t.x()));
        rule_out_blow_up(t, parts);
        const auto pieces = piece_by_piece(t, parts);
        total.add(pieces ? *pieces : by_smooth_methods(t, parts));
        if (t.known.has_named_zero(total.value) &&
            !t.known.has_named_zero(lst{t.range.low, t.range.high}))
            throw gave_up("the value depends on a point that has no closed form");
    }
    total.value *= form.constant;
    return total;
}

evaluation solve(const task& given) {
    try {
        evaluation found = by_cases(given, 0);
        if (found.method != polynomial_method || any_subexpression(given.f, is_switch))
            cross_check(given, found);
        return found;
    } catch (const divergence&) {
        if (converges_numerically(given))
            throw gave_up("a limit says that there is no value, but quadrature finds one");
        throw;
    } catch (const pole_error&) {
        throw gave_up("a value at a critical point could not be found");
    } catch (const std::overflow_error&) {
        throw gave_up("a value at a critical point could not be found");
    }
}

} // namespace risch::definite
