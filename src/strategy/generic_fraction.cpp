#include "kernel/modular.h"
#include "kernel/rational_form.h"
#include "kernel/stride.h"
#include "present/compact.h"
#include "strategy/direct_methods.h"
#include "support/expression.h"
#include "support/operands.h"
#include "transform/shapes.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

/// Up to this degree the residues are cheap, and the writer of residues looks for subfields.
constexpr long highest_plain_degree = 16;
/// An irreducible polynomial has one root modulo a prime on average, and a product one a factor.
constexpr size_t most_modular_roots = 7;

/// False only if the roots of the monic p are not all of one size, as they are for a factor of a
/// binomial. That size is the n-th root of the constant term.
bool may_have_roots_on_circle(const polynomial& p) {
    const long n = p.degree();
    long k = 1;
    while (p[k].is_zero() && p[n - k].is_zero())
        ++k;
    return p[k].pow(n) * p[0].pow(2 * k) == (p[n - k] * p[0]).pow(n);
}

/// Whether p looks irreducible, and the residues r of top/p lie in no quadratic field: 1, r and r^2
/// are independent modulo a prime.
bool has_generic_image(const polynomial& top, const polynomial& p, const ring& variables) {
    constexpr word prime = 32003;
    try {
        const specialization reduced(variables, {}, prime, 0);
        const modular_polynomial modulus = reduced.separable(p);
        const modular_polynomial a = reduced(top);
        const modular_polynomial b = reduced(p.derivative());
        modular_matrix products;
        for (const modular_polynomial& product : {a * a, a * b, b * b})
            products.emplace_back((product % modulus).coefficients())
                .resize(static_cast<size_t>(p.degree()));
        return rank(products, prime) == 3 && modulus.simple_roots().size() <= most_modular_roots;
    } catch (const bad_reduction&) {
        return false;
    }
}

} // namespace

attempt integrate_generic_fraction(const problem& task) {
    const auto is_long_divisor = [&](const ex& e) {
        return is_exactly_a<GiNaC::power>(e) && e.op(1).is_equal(-1) && e.op(0).nops() > 2 &&
               written_degree(e.op(0), task.x) > numeric(highest_plain_degree);
    };
    const bool has_long_divisor = is_exactly_a<GiNaC::mul>(task.f)
                                      ? any_operand(task.f, is_long_divisor)
                                      : is_long_divisor(task.f);
    if (!has_long_divisor || has_imaginary_unit(task.f) || atoms_of(task.f).size() != 1 ||
        !is_rational_in(task.f, task.x))
        return std::nullopt;
    rational_form form(task.f);
    ring& variables = form.variables();
    const variable v = form.variable_of(task.x);
    const element& t = variables.get(v);
    const element f = form.convert(task.f);
    const auto [top, p] = as_fraction(f, v);
    if (p.degree() <= highest_plain_degree || stride(p) > 1 || may_have_roots_on_circle(p))
        return std::nullopt;
    const auto [whole, rest] = divide(top, p);
    if (!has_generic_image(rest, p, variables) || factor(f.denominator()).factors.size() > 1)
        return std::nullopt;
    elements powers{0};
    for (long k = 0; k <= whole.degree(); ++k)
        powers.push_back(whole[k] / (k + 1));
    const ex integrated = compact(polynomial(powers).at(t), t.variables());
    const symbol z("z");
    variables.set_value(v, z);
    const ex weight = compact(rest.at(t) / p.derivative().at(t), t.variables());
    return integration{integrated +
                       root_sum(to_expression(f.denominator()), z, weight * log(task.x - z))};
}

} // namespace risch
