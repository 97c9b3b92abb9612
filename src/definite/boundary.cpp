#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "definite/methods/methods.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr int most_conditions = 4;

evaluation of_known_terms(const ex& F, const task& given, int depth) {
    try {
        task t = given;
        evaluation found = from_antiderivative(t, partition(t.range, t.known), F);
        found.value = simplified_value(found.value, t);
        return found;
    } catch (const needs_sign& question) {
        if (depth == most_conditions)
            throw;
        const auto where_positive = [&](const ex& e) {
            task narrowed = given;
            narrowed.known.assume_positive(e);
            evaluation found = of_known_terms(F, narrowed, depth + 1);
            found.require(e > 0);
            return found;
        };
        try {
            return where_positive(question.subject);
        } catch (const divergence&) {
            return where_positive(-question.subject);
        }
    }
}

ex visible_at(const ex& F, const limit_point& way, const domain& known) {
    bool is_unbounded = false;
    try {
        if (infinite_sign(way.point) == 0) {
            if (const auto value = limit(F, way, known))
                return *value;
            is_unbounded = true;
        }
    } catch (const gave_up&) {
        trace("a boundary term is left as it stands, such as 0^n * f(0)");
    }
    if (is_unbounded)
        throw gave_up("a boundary term with an unknown function may be infinite");
    try {
        return at(F, way.x, way.point);
    } catch (const pole_error&) {
        throw gave_up("a boundary term with an unknown function has no value");
    }
}

} // namespace

evaluation boundary_terms(const ex& F, const interval& range, const domain& known) {
    const ex& x = range.x;
    if (known.compare(range.high, range.low) == -1)
        return boundary_terms(-F, {x, range.high, range.low}, known);
    const auto is_unknown = [&](const ex& e) {
        const bool has_open_order = is_call_of(e, Li_record) && has_symbols(e.op(0));
        return e.has(x) && (is_call_of(e, unspecified_record) || is_foreign(e) || has_open_order);
    };
    ex open = 0;
    ex closed = 0;
    for (const ex& term : terms_of(any_subexpression(F, is_unknown) ? sized_expand(F) : F))
        (any_subexpression(term, is_unknown) ? open : closed) += term;
    evaluation total = of_known_terms(closed, {derivative(closed, x), range, known}, 0);
    domain scratch = known;
    const partition parts(range, scratch, criticals_of(open, x));
    for (const interval& piece : parts.pieces())
        total.value += visible_at(open, {x, piece.high, -1}, known) -
                       visible_at(open, {x, piece.low, 1}, known);
    for (const critical& c : parts.unresolved())
        total.require(c.argument != 0);
    for (const ex& point : parts.loose_points())
        total.require(x != point);
    return total;
}

} // namespace risch::definite
