// Gegenbauer's product formula: Watson, A Treatise on the Theory of Bessel Functions,
// section 11.41.
#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/mellin/cylinders.h"
#include "definite/methods/mellin.h"
#include "definite/methods/methods.h"
#include "definite/solvers.h"
#include "kernel/rational_form.h"
#include "mellin/gamma_product.h"
#include "mellin/integral.h"
#include "mellin/power_product.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// B_n(a*r) * C_(n+gap)(b*r) with a gap of 0 or 1: J*J or I*I, and for b > a also J*Y or I*K.
struct bessel_pair {
    cylinder_kind which; ///< of C
    ex n;
    int gap;
    ex a;
    ex b;
    ex r;
};

std::optional<bessel_pair> as_pair(const ex& first, const ex& second, const task& t) {
    const auto as_bessel = [&](const ex& e) {
        return is_special_function(e) && e.has(t.x()) ? as_cylinder_function(e) : std::nullopt;
    };
    const auto f = as_bessel(first);
    const auto g = as_bessel(second);
    if (!f || !g || f->which > cylinder_kind::i || f->order.has(t.x()) || !g->positive.empty())
        return std::nullopt;
    const auto partner = f->which == cylinder_kind::j ? cylinder_kind::y : cylinder_kind::k;
    const ex gap = sized_expand(g->order - f->order);
    const auto [a, r] = split_constant_factor(f->argument, t.x());
    const auto [b, other] = split_constant_factor(g->argument, t.x());
    if ((!gap.is_zero() && !gap.is_equal(1)) || !r.is_equal(other) || a.is_equal(b) ||
        t.known.sign(a) != 1 || t.known.sign(b) != 1 || t.inside().sign(r) != 1 ||
        t.known.sign(2 * f->order + 1) != 1)
        return std::nullopt;
    if (g->which != f->which && (g->which != partner || t.known.sign(b - a) != 1))
        return std::nullopt;
    return bessel_pair{g->which, f->order, gap.is_zero() ? 0 : 1, a, b, r};
}

bool may_oscillate(const ex& f, const ex& x) {
    return has_imaginary_unit(f) || any_subexpression(f, [&](const ex& e) {
               return is_a<function>(e) && e.has(x) &&
                      !is_call_of(e, exp_record, log_record, bessel_k_record);
           });
}

evaluation by_two_kernels(task t) { // NOLINT(performance-unnecessary-value-param): as a solver
    const auto value = mellin::integrate(t.f, t.range, t.known, [] { return false; });
    if (!value)
        throw gave_up("a product of Bessel functions leaves too many factors");
    return {*value, meijer_method};
}

/// The pair is a mean of C_(n+gap)(w*r)/w^(n+gap), where w is the third side of a triangle with the
/// sides a and b. The integral with that one function converges uniformly in w.
std::optional<evaluation> as_mean(const bessel_pair& pair, const ex& rest, const task& t) {
    const auto& [which, n, gap, a, b, r] = pair;
    const ex half = numeric(1, 2);
    const ex m = n + gap;
    const symbol w("w");
    task inner{rest * sized_pow(r, n) * bessel_of(which, m, w * r), t.range, t.known};
    const auto order = t.known.sign(a - b);
    inner.known.assume_positive(order ? w - *order * (a - b) : ex(w));
    inner.known.assume_positive(a + b - w);
    const ex single = in_all_cases(inner, by_two_kernels).value * pow(w, -m);
    // A wave of the rest may be as fast as one of the pair, and then adds what no w between shows.
    if (may_oscillate(rest, t.x()))
        for (const ex& end : {a + b, t.known.demand_sign(a - b) * (a - b)})
            std::ignore = in_all_cases({at(inner.f, w, end), t.range, t.known}, by_two_kernels);
    const ex scale = sized_pow(a, n) * sized_pow(b, m) * sized_pow(2, n) /
                     (sqrt(Pi) * mellin::gamma_of(n + half));
    // u is the square of the sine of half the angle.
    const symbol u("u");
    // The least w^2 gets a name that shows its sign, unless a switch must be placed by it.
    const symbol least("least");
    const bool is_named = has_symbols(a - b) && !any_subexpression(single, is_switch);
    const ex square = (is_named ? ex(least) : pow(a - b, 2)) + 4 * a * b * u;
    const ex weight =
        pow(u, n - half) * pow(1 - u, n - half) * pow(1 - a / b * (1 - 2 * u), gap) * scale;
    task outer{weight * at(single, w, sqrt(square)), {u, 0, 1}, t.known};
    outer.known.assume_positive(least);
    const evaluation found = by_any_method(outer);
    if (!found.conditions.empty() || found.needs_confirmation)
        return std::nullopt;
    return evaluation{at(found.value, least, pow(a - b, 2)), meijer_method};
}

} // namespace

std::optional<evaluation> by_product_formula(const task& t) {
    if (t.range.is_bounded() || !t.range.low.is_zero())
        return std::nullopt;
    const exvector factors = factors_of(t.f);
    for (const ex& first : factors)
        for (const ex& second : factors) {
            const auto pair = as_pair(first, second, t);
            if (!pair)
                continue;
            try {
                return as_mean(*pair, t.f / (first * second), t);
            } catch (const needs_sign& asked) {
                if (all_of(symbols_of(asked.subject), [&](const ex& s) { return t.f.has(s); }))
                    throw;
            } catch (const divergence&) {
                trace("the mean of a product formula diverges");
            }
            return std::nullopt;
        }
    return std::nullopt;
}

} // namespace risch::definite
