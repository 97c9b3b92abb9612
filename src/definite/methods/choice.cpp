#include "definite/methods/methods.h"
#include "definite/signs/rational_form.h"
#include "definite/value/gather.h"
#include "definite/value/value.h"
#include "functions/kind.h"
#include "functions/root_objects.h"
#include "support/expression.h"
#include "definite/polylog/fibration.h"
#include "definite/signs/sign_finder.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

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

/// GiNaC writes the square of abs(u) as u * conjugate(u), which is no analytic function as it
/// stands.
ex without_conjugates(const ex& e, const task& t) {
    if (kind_of(e) == function_kind::conjugate && t.known.sign(e.op(0)))
        return e.op(0);
    if (e.nops() == 0)
        return e;
    ex inner = map_operands(e, [&](const ex& u) { return without_conjugates(u, t); });
    const function_kind which = kind_of(inner);
    if (which != function_kind::conjugate && which != function_kind::real_part &&
        which != function_kind::imag_part &&
        (which != function_kind::abs || !has_imaginary_unit(inner)))
        return inner;
    if (!inner.has(t.x()))
        return inner; // a parameter may be complex where only its conjugate shows it
    const facts inside = t.inside();
    const auto z = split_complex(inner.op(0), [&](const ex& u) { return inside.sign(u); });
    if (!z)
        return inner;
    if (which == function_kind::abs)
        return sqrt(simplified(pow(z->real, 2) + pow(z->imaginary, 2)));
    return which == function_kind::conjugate   ? z->real - I * z->imaginary
           : which == function_kind::real_part ? z->real
                                               : z->imaginary;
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
    const exvector& loose = parts.loose_points();
    if (loose.size() == 1 && place_of(loose[0], t.range, t.known) == place::inside)
        for (const interval& piece : parts.pieces())
            if (!piece.high.is_equal(t.range.high))
                std::ignore = t.known.demand_sign(loose[0] - piece.high);
    const ex by_squares = t.f.subs(log(abs(wild())) == log(pow(wild(), 2)) / 2);
    if (!loose.empty() && !by_squares.is_equal(t.f) && !has_imaginary_unit(t.f))
        return by_any_method({by_squares, t.range, t.known});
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

/// The calls in e of functions that are less plain than gamma and zeta; a G counts for many.
long higher_calls(const ex& e) {
    using kind = function_kind;
    long count = 0;
    for (const ex& part : subexpressions(e, [](const ex& u) { return u.nops() > 0; })) {
        const kind which = kind_of(part);
        if (is_root_sum(part) || (which >= kind::erf && which != kind::tgamma && which != kind::zeta))
            count += which == kind::G ? 10 : 1;
    }
    return count;
}

/// Whether classical polylogarithms will not do for the integral.
bool needs_words(const task& t) {
    return weight_in(t.f, t.x()).value_or(0) >= 3 || has_moving_letters(t.f, t.x());
}

bool holds_outer_variable(const ex& e, const facts& known) {
    return any_subexpression(e, [&](const ex& part) { return known.is_ranged(part); });
}

/// Within the range, roots and logarithms of products may come apart.
std::optional<evaluation> with_known_signs(const task& t) {
    task plain{resolve_signs(t.f, t.inside()), t.range, t.known};
    if (plain.f.is_equal(t.f))
        return std::nullopt;
    partition parts(plain.range, plain.known);
    parts.refine(criticals_of(plain.f, t.x()));
    return by_antiderivative(plain, parts);
}

/// Goes on while the best value holds higher functions that another method may do without.
evaluation by_smooth_methods(task& t, const partition& parts) {
    try {
        if (const auto found = needs_words(t) ? by_hyperlogarithms(t, parts) : std::nullopt;
            found && (holds_outer_variable(found->value, t.known) || !found->value.has(G(wild(0), wild(1)))))
            return *found;
    } catch (const gave_up& stop) {
        trace(stop.what());
    }
    const std::function<std::optional<evaluation>()> methods[] = {
        [&] { return by_symmetry(t, parts, false); },
        [&] { return by_euler_integrals(t); },
        [&] { return by_residues(t); },
        [&] { return by_antiderivative(t, parts); },
        [&] { return by_symmetry(t, parts, true); },
        [&] { return with_known_signs(t); },
        [&] { return by_hyperlogarithms(t, parts); },
        [&] { return by_mellin_transform(t, parts); },
    };
    std::optional<evaluation> best;
    std::optional<needs_sign> question;
    std::string reason;
    for (const auto& method : methods) {
        try {
            auto found = method();
            if (found && higher_calls(found->value) > 0)
                found->value = simplified_value(found->value, t);
            if (found && (!best || higher_calls(found->value) < higher_calls(best->value)))
                best = found;
        } catch (const needs_sign& asked) {
            question = question ? question : asked;
        } catch (const gave_up& stop) {
            spend(1); // If it was the effort that ran out, this throws again.
            reason = reason.empty() ? stop.what() : reason;
        }
        if (best && higher_calls(best->value) == 0)
            break;
    }
    if (!best && question)
        throw needs_sign(*question);
    if (!best)
        throw gave_up(reason);
    return *best;
}

} // namespace

void rule_out_blow_up(const task& t, const partition& parts) {
    if (!t.known.compare(t.range.low, t.range.high))
        return;
    for (const approach& way : parts.approaches()) {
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
    const separated form = separate(without_conjugates(t.f, t), t.x());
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

} // namespace risch::definite
