#include "definite/guarded/leibniz.h"

#include "definite/conditions.h"
#include "definite/guarded/closed_forms.h"
#include "domain/critical.h"
#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "present/compact.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

using speed_rule = ex (*)(const ex& integral, const symbol& s);

/// v = -(dw/ds)/(dw/dx) modulo the squarefree w whose zeros are the singular points.
ex speed_of_singularities(const ex& integral, const symbol& s) {
    const ex x = integral.op(0);
    if (!interval{x, integral.op(1), integral.op(2)}.is_bounded() || x.is_equal(s) ||
        holds<GiNaC::integral>(integral.op(3)))
        throw gave_up("the range is not a bounded interval");
    exset bases;
    for (const critical& c : criticals_of(integral.op(3), x))
        for (const auto& factor : factored(c.argument).factors)
            if (coefficients_in(factor.base, x))
                bases.insert(factor.base.has(x) ? factor.base : 1);
            else if (factor.base.has(s))
                throw gave_up("a singular point that moves is no zero of a polynomial");
    const ex w = mul(sorted(bases));
    if (!w.has(s))
        return 0;
    rational_form form(lst{w, w.diff(s)});
    const variable t = form.variable_of(x);
    const polynomial modulus(form.convert(w), t);
    const auto inverse = inverse_modulo(modulus.derivative(), modulus);
    if (!inverse)
        throw gave_up("two singular points coincide");
    const polynomial v = -(polynomial(form.convert(w.diff(s)), t) * *inverse) % modulus;
    return compact(v.at(form.convert(x)));
}

ex transported(const ex& e, const symbol& s, speed_rule speed) {
    const auto inner = [&](const ex& u) { return transported(u, s, speed); };
    if (!is_among(s, free_symbols(e)))
        return 0;
    if (!is_a<integral>(e))
        return is_exactly_a<add>(e) ? map_operands(e, inner) : e.diff(s);
    const ex x = e.op(0);
    const ex f = e.op(3);
    const ex v = speed(e, s);
    const auto through = [&](const ex& end) {
        const ex lag = v.is_zero() ? end.diff(s) : normalised(end.diff(s) - at(v, x, end));
        return lag.is_zero() ? lag : lag * substituted(f, {{x, end}});
    };
    ex inside = x.is_equal(s) ? 0 : inner(f);
    if (!v.is_zero())
        inside = cancelled(inside + (v * f).diff(ex_to<symbol>(x)));
    return through(e.op(2)) - through(e.op(1)) + unevaluated(inside, {x, e.op(1), e.op(2)});
}

} // namespace

ex derivative_of_integrals(const ex& e, const symbol& s) {
    return transported(e, s, [](const ex&, const symbol&) { return ex(0); });
}

ex derivative_following_singularities(const ex& e, const symbol& s) {
    return transported(exact_numbers(e), s, speed_of_singularities);
}

bool has_inner_singularity(const ex& e) {
    return any_subexpression(exact_numbers(e), [](const ex& part) {
        if (!is_a<integral>(part))
            return false;
        const interval range{part.op(0), part.op(1), part.op(2)};
        return any_of(criticals_of(part.op(3), range.x), [&](const critical& c) {
            return truth_of(throughout(c.argument != 0, range)) == truth::fails;
        });
    });
}

} // namespace risch::definite
