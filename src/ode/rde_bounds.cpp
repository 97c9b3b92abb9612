#include "ode/rde_bounds.h"

#include "field/irreducibles.h"
#include "kernel/factor.h"
#include "kernel/monomials.h"
#include "ode/denominator_bound.h"
#include "ode/logarithmic_derivative.h"
#include "ode/resonance.h"
#include "support/budget.h"

#include <climits>

namespace risch {
namespace {

/// Stands for an infinite degree, and leaves room for sums.
constexpr long far = LONG_MAX / 4;

long order_at_zero(const element& a, variable t) {
    return a.is_zero() ? far : a.low_degree(t) - a.denominator().low_degree(t);
}

std::optional<long> small_integer(const element& a) {
    if (!a.is_integer())
        return std::nullopt;
    if (abs(a.to_rational()) > limits::degree)
        throw gave_up("a solution may have a degree past the limit");
    return a.to_rational().to_long();
}

/// The order of the pole that y may have at the irreducible p, where g has at most g_order.
long pole_order(const polynomial& p, const polynomial_fraction& f, long g_order,
                const differential_field& field) {
    const long f_order = multiplicity(p, f.denominator);
    if (f_order != 1)
        return g_order - std::max(f_order, 1L);
    // A whole residue of f lets the poles of Dy and f*y cancel.
    const polynomial top = f.numerator % p;
    const polynomial bottom = (f.denominator / p * field.derive(p)) % p;
    const element residue = top.leading() / bottom.leading();
    const bool cancels =
        residue.is_integer() && residue.leading_sign() > 0 && top == bottom * residue;
    return std::max(g_order - 1, cancels ? small_integer(residue).value() : 0);
}

/// The m for which Dz + (value + m*Dt/t)*z = 0 may have a solution below t.
std::optional<long> resonant_power(const element& value, const differential_field& field,
                                   std::string& gap) {
    if (value.is_zero())
        return 0;
    const logarithmic_relations relations = find_logarithmic_relations({value}, field);
    if (relations.basis.empty()) {
        const variable_set curve = curve_variables(*field.whole);
        if (!relations.is_complete && (value.has_any(curve) || field.top().rate.has_any(curve)))
            return first_order_resonance(value, field.top().rate, field.below(), gap);
        return std::nullopt;
    }
    const auto position = std::find(relations.bases.begin(), relations.bases.end(), field.t());
    return small_integer(
        -relations.basis[0].exponents[static_cast<size_t>(position - relations.bases.begin())]);
}

void bound_for_exponential(const element& f, const differential_field& field, bool decoupled,
                           degree_bounds& bounds) {
    const variable t = field.top().t;
    const polynomial top(f.numerator(), t);
    const polynomial bottom(f.denominator(), t);
    const long degree = degree_at_infinity(f, t);
    const long order = order_at_zero(f, t);
    bounds.high -= std::max(degree, 0L);
    bounds.low -= std::min(order, 0L);
    if (decoupled)
        return;
    if (degree <= 0)
        bounds.resonance =
            resonant_power(top[bottom.degree()] / bottom.leading(), field, bounds.gap);
    bounds.always_resonant = !bounds.gap.empty();
    bounds.high = std::max(bounds.high, bounds.resonance.value_or(-far));
    if (order < 0)
        return;
    const long lowest = f.denominator().low_degree(t);
    const auto resonance = f.has(t)
                               ? resonant_power(top[lowest] / bottom[lowest], field, bounds.gap)
                               : bounds.resonance;
    bounds.low = std::min(bounds.low, resonance.value_or(far));
}

void bound_for_primitive(const element& f, const differential_field& field, bool decoupled,
                         degree_bounds& bounds) {
    const variable t = field.top().t;
    bounds.low = 0;
    bounds.high -= std::max(degree_at_infinity(f, t), 0L);
    if (decoupled || degree_at_infinity(f, t) > 0)
        return;
    // f = first + second/t + ...
    const polynomial top(f.numerator(), t);
    const polynomial bottom(f.denominator(), t);
    const long n = bottom.degree();
    const element first = top[n] / bottom[n];
    const element second = (top[n - 1] - first * bottom[n - 1]) / bottom[n];
    const solution_space leading = solve_rde(first, {}, field.below());
    bounds.gap = leading.gap;
    bounds.always_resonant = !leading.basis.empty() || !leading.gap.empty();
    if (leading.basis.empty())
        return;
    // Two leading terms cancel at the degree m with second + m*Dt a derivative.
    bounds.high += 1;
    std::optional<long> cancelling = 0;
    if (!second.is_zero()) {
        const solution_space limited =
            solve_rde(0, {second, field.top().derivative}, field.below());
        const auto found = particular_solution(limited);
        cancelling = found ? small_integer(found->c[1]) : std::nullopt;
        if (!found && !limited.gap.empty())
            bounds.gap = limited.gap;
    }
    bounds.high = std::max(bounds.high, cancelling.value_or(-far));
}

} // namespace

element denominator_in(variable t, const elements& list) {
    element known = 1;
    for (const element& a : list)
        if (const element bottom = a.denominator(); bottom.has(t))
            known = lcm(known, bottom);
    return known;
}

element denominator_bound(const element& f, const elements& g, const differential_field& field) {
    const variable t = field.top().t;
    std::map<element, long> g_orders;
    for (const auto& [base, exponent] : factor(denominator_in(t, g)).factors)
        g_orders[base] = exponent;
    std::map<element, long> f_orders;
    for (const auto& [base, exponent] : factor(denominator_in(t, {f})).factors) {
        g_orders.try_emplace(base, 0);
        f_orders[base] = exponent;
    }
    const polynomial_fraction parts = f_orders.empty() ? polynomial_fraction() : as_fraction(f, t);
    const variable_set over = f.variables() | field.top().derivative.variables();
    element bound = 1;
    for (const auto& [base, g_order] : g_orders) {
        if (!base.has(t) ||
            (base == field.t() && field.top().kind == generator_kind::hyperexponential))
            continue;
        if (f_orders.count(base) == 0) {
            bound *= base.pow(g_order - 1);
            continue;
        }
        for (const auto& part : factor(polynomial(base, t), field.variables(), over))
            if (const long order = pole_order(part.base, parts, g_order, field); order > 0)
                bound *= part.base.at(field.t()).numerator().pow(order);
    }
    return bound;
}

degree_bounds bound_degrees(const element& f, const elements& g, const differential_field& field,
                            bool decoupled) {
    degree_bounds bounds;
    bounds.low = far;
    bounds.high = -far;
    for (const element& side : g) {
        bounds.low = std::min(bounds.low, order_at_zero(side, field.top().t));
        bounds.high = std::max(bounds.high, degree_at_infinity(side, field.top().t));
    }
    if (field.top().kind == generator_kind::hyperexponential)
        bound_for_exponential(f, field, decoupled, bounds);
    else
        bound_for_primitive(f, field, decoupled, bounds);
    return bounds;
}

} // namespace risch
