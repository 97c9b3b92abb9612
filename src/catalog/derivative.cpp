#include "catalog/derivative.h"

#include "catalog/kind.h"
#include "catalog/polylog_word.h"
#include "catalog/root_objects.h"
#include "support/budget.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;
using kind = function_kind;

namespace {

/// By the function's own rule.
ex partial_derivative(const ex& call, std::size_t index) {
    const symbol t;
    exvector arguments(call.begin(), call.end());
    arguments[index] = t;
    const ex general = ex_to<function>(call).thiscontainer(arguments);
    return replace(general.diff(t), {{t, call.op(index)}});
}

ex product_rule(const ex& product, const ex& x) {
    const exvector factors(product.begin(), product.end());
    exvector terms;
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const ex slope = derivative(factors[i], x);
        if (slope.is_zero())
            continue;
        exvector term = factors;
        term[i] = slope;
        terms.emplace_back(mul(term));
    }
    return add(terms);
}

ex power_rule(const ex& e, const ex& x) {
    const ex base = e.op(0);
    const ex exponent = e.op(1);
    if (is_exactly_a<numeric>(exponent))
        return exponent * principal_power(base, exponent - 1) * derivative(base, x);
    const ex in_base = base.has(x) ? exponent * derivative(base, x) / base : 0;
    return e * (exponent.has(x) ? in_base + derivative(exponent, x) * log(base) : in_base);
}

/// The real part, with x real.
ex real_part_for_real(const ex& e, const ex& x) {
    const realsymbol t;
    return replace(replace(e, {{x, t}}).real_part(), {{t, x}});
}

/// The total differential of G: Goncharov, Multiple polylogarithms and mixed Tate motives.
/// shortened(i) is the function without its i-th letter.
ex word_rule(const polylog_word& word, const std::function<ex(std::size_t)>& shortened,
             const ex& x) {
    const auto log_slope = [&](const ex& u) { return u.has(x) ? derivative(u, x) / u : 0; };
    const exvector& a = word.letters;
    ex sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const ex before = i == 0 ? word.argument : a[i - 1];
        const ex after = i + 1 == a.size() ? 0 : a[i + 1];
        const ex slope = log_slope(before - a[i]) - log_slope(after - a[i]);
        if (!slope.is_zero())
            sum += slope * shortened(i);
    }
    return word.sign * sum;
}

exvector without(const ex& list, std::size_t index) {
    exvector rest = is_a<lst>(list) ? exvector(list.begin(), list.end()) : exvector{list};
    rest.erase(rest.begin() + static_cast<long>(index));
    return rest;
}

/// G with the sides of its letters, and the functions that are G in disguise.
std::optional<ex> multiple_polylog_rule(const ex& call, const ex& x) {
    const bool has_sides = kind_of(call) == kind::G && call.nops() == 3;
    const auto word = word_of(has_sides ? ex(G(call.op(0), call.op(2)).hold()) : call);
    if (!word)
        return std::nullopt;
    const auto shortened = [&](std::size_t i) -> ex {
        const exvector rest = without(lst(word->letters.begin(), word->letters.end()), i);
        if (!has_sides || rest.empty())
            return hyperlogarithm(rest, word->argument);
        const exvector sides = without(call.op(1), i);
        return G(lst(rest.begin(), rest.end()), lst(sides.begin(), sides.end()), word->argument);
    };
    return word_rule(*word, shortened, x);
}

ex chain_rule(const ex& call, const ex& x) {
    const kind which = kind_of(call);
    // GiNaC gives 0 for the derivative of Li by its index.
    const bool has_index = which == kind::Li || which == kind::S || which == kind::H ||
                           which == kind::psi || which == kind::zetaderiv;
    ex sum = 0;
    for (std::size_t i = 0; i < call.nops(); ++i) {
        if (!call.op(i).has(x))
            continue;
        const bool is_last = i + 1 == call.nops();
        if (is_a<lst>(call.op(i)) || (has_index && !is_last))
            throw gave_up("no derivative of " + to_text(call) + " is known");
        const ex partial = is_last ? outer_derivative(call) : partial_derivative(call, i);
        if (!partial.is_zero())
            sum += partial * derivative(call.op(i), x);
    }
    return sum;
}

ex call_rule(const ex& call, const ex& x) {
    const kind which = kind_of(call);
    switch (which) {
    case kind::abs: {
        const ex rate = derivative(call.op(0), x) / call.op(0);
        return call * (has_imaginary_unit(call) ? real_part_for_real(rate, x) : rate);
    }
    case kind::conjugate:
    case kind::real_part:
    case kind::imag_part: {
        const realsymbol t;
        const ex slope = replace(derivative(call.op(0), x), {{x, t}});
        return replace(function(ex_to<function>(call).get_serial(), slope), {{t, x}});
    }
    case kind::nonelementary_integral:
    case kind::unevaluated_integral:
    case kind::repeated_integral:
        return call.diff(ex_to<symbol>(x));
    default:
        break;
    }
    if (which == kind::G || (which == kind::Li && is_a<lst>(call.op(1))))
        if (const auto slope = multiple_polylog_rule(call, x))
            return *slope;
    return chain_rule(call, x);
}

ex root_rule(const ex& e, const ex& x) {
    const symbol z;
    const ex p = root_polynomial(e, z);
    const ex root_slope = p.has(x) ? -derivative(p, x) / p.diff(z) : 0;
    if (is_root_of(e))
        return replace(root_slope, {{z, e}});
    const ex body = root_body(e, z);
    return root_sum(p, z, derivative(body, x) + (p.has(x) ? derivative(body, z) * root_slope : 0));
}

} // namespace

ex outer_derivative(const ex& call) {
    const ex u = call.op(call.nops() - 1);
    switch (kind_of(call)) {
    case kind::exp:
        return call;
    case kind::log:
        return 1 / u;
    case kind::sin:
        return cos(u);
    case kind::cos:
        return -sin(u);
    case kind::csgn:
    case kind::step:
        return 0;
    case kind::acosh:
        return principal_power(u - 1, numeric(-1, 2)) * principal_power(u + 1, numeric(-1, 2));
    case kind::Li3:
        return Li2(u) / u;
    case kind::Li:
        if (call.op(0).is_zero())
            return pow(1 - u, -2);
        return sized_call(Li(call.op(0) - 1, u)) / u;
    case kind::S:
        if (call.op(0).is_zero())
            return (call.op(1).is_equal(1) ? ex(1) : S(0, call.op(1) - 1, u)) / (1 - u);
        return S(call.op(0) - 1, call.op(1), u) / u;
    case kind::factorial:
        return call * sized_call(psi(u + 1));
    case kind::gamma_upper:
        return -principal_power(u, call.op(0) - 1) * exp(-u);
    default:
        return partial_derivative(call, call.nops() - 1);
    }
}

ex derivative(const ex& e, const ex& x) {
    if (e.nops() == 0)
        return e.is_equal(x) ? 1 : 0;
    if (is_exactly_a<add>(e)) {
        exvector terms;
        terms.reserve(e.nops());
        for (const ex& term : e)
            terms.push_back(derivative(term, x));
        return add(terms);
    }
    if (is_a<lst>(e) || is_a<matrix>(e))
        return map_operands(e, [&](const ex& term) { return derivative(term, x); });
    if (is_exactly_a<mul>(e))
        return product_rule(e, x);
    if (is_exactly_a<power>(e))
        return power_rule(e, x);
    if (!e.has(x))
        return 0;
    if (is_a<function>(e))
        return call_rule(e, x);
    if (is_root_sum(e) || is_root_of(e))
        return root_rule(e, x);
    return e.diff(ex_to<symbol>(x));
}

} // namespace risch
