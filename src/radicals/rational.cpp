#include "radicals/logarithms.h"

#include "catalog/catalog.h"
#include "kernel/normal.h"
#include "present/compact.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// A rational function of t at top/bottom, times the bottom to the power of its degree.
ex homogeneous(const ex& e, const ex& t, const ex& top, const ex& bottom) {
    const auto each = [&](const ex& part) { return homogeneous(part, t, top, bottom); };
    if (!e.has(t) || e.is_equal(t))
        return e.is_equal(t) ? top : e;
    if (!is_exactly_a<add>(e))
        return map_operands(e, each);
    if (!e.is_polynomial(t)) {
        const ex parts = numerator_and_denominator(e);
        return each(parts.op(0)) / each(parts.op(1));
    }
    const ex p = sized_expand(e);
    ex total = 0;
    for (int k = 0; k <= p.degree(t); ++k)
        total += p.coeff(t, k) * sized_pow(top, k) * sized_pow(bottom, p.degree(t) - k);
    return total;
}

} // namespace

logarithms integrate_rational_in(workspace& work, const element& integrand, variable t,
                                 const element& value) {
    algebra& field = work.field;
    const ex symbol = field.variables().value(t);
    const ex g = compact(integrand, field.variables().get(t).variables());
    const integration found = field.task().with(g, symbol).solve();
    if (!found.is_solved())
        return {};
    const bool has_root_sum = any_subexpression(found.value, [&](const ex& e) {
        return e.nops() > 0 && !is_arithmetic(e) && is_call_of(e, no_call_record) && e.has(symbol);
    });
    // Without a residue at infinity, the logarithms of the bottom of the value cancel.
    const bool drops_bottom =
        !has_root_sum && integrand.degree(t) + 1 < integrand.denominator().degree(t);
    const ex& x = field.task().x;
    const ex shown = field.show(value);
    const split_product parts =
        split_factors(shown, [&](const ex& e) { return is_reciprocal(e) && contains(e, x); });
    const auto in_x = [&](const ex& e) -> std::optional<ex> {
        if (!e.has(symbol) || is_arithmetic(e))
            return e.has(symbol) ? std::nullopt : std::optional(e);
        const auto at_value = [&](const ex& part) { return replace(part, {{symbol, shown}}); };
        if (is_call_of(e, log_record))
            return tidy_antiderivative(
                log(drops_bottom ? homogeneous(e.op(0), symbol, parts.rest, 1 / parts.chosen)
                                 : at_value(e.op(0))),
                x);
        if (is_call_of(e, atanh_record) && is_typically_large(at_value(e.op(0)), x))
            return atanh(1 / at_value(e.op(0)));
        return at_value(e);
    };
    return {status::solved, replace_parts(found.value, in_x)};
}

} // namespace risch::radicals
