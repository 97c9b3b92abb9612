#include "radicals/methods.h"

#include "catalog/derivative.h"
#include "radicals/roots.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// f = lead*T^degree + lower, for a lower degree of the last term in T.
struct leading_part {
    int degree;
    ex lead;
    ex lower;
};

std::optional<leading_part> leading_in(const ex& f, const ex& call) {
    const symbol t;
    const ex written = replace(f, {{call, t}});
    if (!written.is_polynomial(t))
        return std::nullopt;
    const auto [chosen, rest] = split_factors(written, [&](const ex& e) { return e.has(t); });
    const ex p = sized_expand(chosen);
    const int degree = p.degree(t);
    const ex lower = p - sized_expand(p.lcoeff(t) * sized_pow(t, degree));
    return leading_part{degree, rest * p.lcoeff(t), rest * replace(lower, {{t, call}})};
}

} // namespace

attempt integrate_by_parts(const problem& task) {
    const ex& x = task.x;
    if (task.is_after_parts)
        return std::nullopt;
    const exvector calls = subexpressions(task.f, [&](const ex& e) {
        return is_exactly_a<function>(e) && !is_algebraic_in(e, x) &&
               is_algebraic_in(derivative(e, x), x);
    });
    for (const ex& call : calls) {
        const auto part = leading_in(task.f, call);
        if (!part || part->degree == 0 || is_algebraic_in(part->lead, x))
            continue;
        const integration first = task.with(part->lead).solve();
        if (!first.is_solved())
            continue;
        const ex top = sized_pow(call, part->degree);
        const ex left = part->lower - first.value * derivative(top, x);
        const integration second =
            task.with(part->lower.is_zero() ? left : simplify(left, x)).solve();
        if (second.is_solved())
            return integration{tidy_antiderivative(first.value * top + second.value, x), 0,
                               "integration by parts"};
    }
    return std::nullopt;
}

} // namespace risch::radicals
