#include "front/radicals/logarithms.h"

#include "front/dispatch.h"
#include "front/methods.h"
#include "present/compact.h"
#include "support/expression.h"

#include <numeric>

namespace risch::radicals {

using namespace GiNaC;

namespace {

variable add_spare(algebra& field) {
    return field.variables().add_variable(new_variable(field.task()));
}

logarithms times(workspace& work, const element& factor, logarithms result) {
    result.value = scaled(work.field.show(factor), result.value);
    return result;
}

/// For n = 1. Functions of an angle are left to the methods for those.
logarithms integrate_rational_class(workspace& work, const differential& form) {
    algebra& field = work.field;
    const element factor = form.factor / form.curve.y;
    if (form.curve.v == field.u() && !field.map().angle.is_zero()) {
        const problem& task = field.task();
        const integration found =
            find_integral(task.lead_to(field.show(form.r * field.speed()), task.x));
        return found.is_solved() ? times(work, factor, {found.status, found.value}) : logarithms{};
    }
    const variable t = add_spare(field);
    const element r = substitute(form.r, form.curve.v, field.variables().get(t));
    return times(work, factor, integrate_rational_in(work, r, t, form.curve.position));
}

/// A curve of genus 0 has two branch points, and t^n is a Moebius function that has its zero and
/// its pole there.
logarithms integrate_by_parameter(workspace& work, const differential& form) {
    ring& variables = work.field.variables();
    const root_curve& curve = form.curve;
    const element& v = variables.get(curve.v);
    const auto& [line, exponent] = curve.branches[0];
    const polynomial other = curve.branches.size() == 2 ? curve.branches[1].base : element(1);
    long j = 1;
    while (j * exponent % curve.n != 1)
        ++j;
    const long whole = j * exponent / curve.n;
    const element divisor = line.at(v).pow(whole) * other.at(v).pow(j - whole);
    const element scale = curve.radicand.pow(j) / divisor.pow(curve.n) * other.at(v) / line.at(v);
    // t = y^j/divisor has t^n = scale*line/other, and y is a rational function times t^exponent.
    const element cofactor =
        divisor.pow(exponent) / curve.radicand.pow((j * exponent - 1) / curve.n);
    const variable t = add_spare(work.field);
    const element power = variables.get(t).pow(curve.n);
    const element inverse =
        (scale * line[0] - power * other[0]) / (power * other[1] - scale * line[1]);
    const element integrand = substitute(form.r / cofactor, curve.v, inverse) *
                              partial_derivative(inverse, t) / variables.get(t).pow(exponent);
    const element value = curve.y.pow(j) / curve.lift(divisor);
    return times(work, form.factor, integrate_rational_in(work, integrand, t, value));
}

/// The largest k such that p is a power of its variable times a polynomial in the k-th power.
long period_of(const polynomial& p) {
    long period = 0;
    for (long i = 0; i < p.degree(); ++i)
        if (!p[i].is_zero())
            period = std::gcd(period, p.degree() - i);
    return period;
}

/// A change of variable v = centre + s after which the radicand is s^m times a polynomial in s^k.
struct symmetry {
    element centre;
    long order;
};

symmetry symmetry_of(const root_curve& curve) {
    const polynomial p(curve.radicand, curve.v);
    if (const long order = period_of(p); order > 1 || curve.genus() == 0)
        return {0, order};
    const element centre = -p[p.degree() - 1] / (p.degree() * p.leading());
    return {centre, period_of(p.composed_with(polynomial(elements{centre, 1})))};
}

/// Splits the differential by the characters of the rotations s -> zeta*s, which loses no
/// elementary integral, and takes each part to the variable s^k. This includes Chebyshev's cases.
std::vector<differential> quotient_parts(algebra& field, const differential& form,
                                         const symmetry& turn) {
    const root_curve& curve = form.curve;
    const long k = turn.order;
    const polynomial shift(elements{turn.centre, 1});
    const polynomial p = polynomial(curve.radicand, curve.v).composed_with(shift);
    const polynomial_fraction r = as_fraction(form.r, curve.v);
    const polynomial old_bottom = r.denominator.composed_with(shift);
    const polynomial kth = polynomial::monomial(1, k);
    const polynomial bottom =
        old_bottom.degree() == 0 ? old_bottom : minimal_polynomial(kth % old_bottom, old_bottom);
    const polynomial top = r.numerator.composed_with(shift) * polynomial::monomial(1, 1) *
                           (bottom.composed_with(kth) / old_bottom);
    const element s = curve.position - turn.centre;
    const variable z = add_spare(field);
    const element& point = field.variables().get(z);
    const long low = p.degree() % k;
    std::vector<differential> parts;
    for (long m = 0; m < k; ++m) {
        const polynomial part = every_kth(top, k, m);
        if (part.is_zero())
            continue;
        const long excess = m * curve.n - low; // (s^m/y)^n = s^excess / (a polynomial in z)
        const long repeats = k / std::gcd(k, excess);
        const rooted_term term{
            part.at(point) / (k * point * bottom.at(point)), s.pow(m) / curve.y, curve.n * repeats,
            point.pow(excess * repeats / k) / every_kth(p, k, low).at(point).pow(repeats)};
        parts.push_back(to_differential(field, term, z, s.pow(k)));
        parts.back().factor *= form.factor;
    }
    return parts;
}

logarithms integrate_by_symmetry(workspace& work, const differential& form) {
    const symmetry turn = symmetry_of(form.curve);
    if (turn.order < 2)
        return {};
    logarithms total{status::solved, 0};
    for (const differential& part : quotient_parts(work.field, form, turn)) {
        const logarithms found = integrate_differential(work, part);
        if (found.status == status::impossible)
            return found;
        total = {found.is_solved() ? total.status : found.status, total.value + found.value};
    }
    return total;
}

/// Whether the poles on a conic are best taken in pairs v, -v.
bool has_paired_poles(const differential& form) {
    const variable v = form.curve.v;
    const polynomial bottom(form.r.denominator(), v);
    return bottom.degree() >= 2 && period_of(bottom) % 2 == 0 &&
           period_of(polynomial(form.curve.radicand, v)) == 2 &&
           (bottom.degree() > 2 || factor(form.r.denominator()).factors.back().base.degree(v) != 2);
}

logarithms integrate_by_substitution(workspace& work, const differential& form) {
    const root_curve& curve = form.curve;
    if (form.r.is_zero())
        return {status::solved, 0};
    if (const auto known = as_known_primitive(work, form))
        return {status::solved, *known};
    if (curve.n == 1)
        return integrate_rational_class(work, form);
    if (curve.genus() == 0 && curve.n == 2) {
        if (has_paired_poles(form))
            return integrate_by_symmetry(work, form);
        return {status::solved, integrate_on_conic(work, form)};
    }
    if (curve.genus() == 0)
        return integrate_by_parameter(work, form);
    if (is_of_first_or_second_kind(form))
        return {status::impossible, 0};
    const logarithms found = integrate_by_symmetry(work, form);
    return found.status == status::undecided ? integrate_pseudo_elliptic(work, form) : found;
}

/// The decision procedure works with the principal root of the radicand, of which y is a locally
/// constant multiple.
logarithms integrate_by_decision(workspace& work, const differential& form) {
    algebra& field = work.field;
    const root_curve& curve = form.curve;
    const variable t = add_spare(field);
    const ex symbol = field.variables().value(t);
    const auto in_t = [&](const element& a) {
        return substitute(a, curve.v, field.variables().get(t));
    };
    const element scale = curve.radicand.denominator();
    const radicand root{to_expression(in_t(curve.radicand * scale.pow(curve.n))), curve.n};
    const ex principal = pow(root.base, numeric(1, curve.n));
    const attempt found =
        decide(field.task().lead_to(compact(in_t(form.r * scale)) / principal, symbol));
    if (!found || !found->is_solved())
        return {found ? found->status : status::undecided, 0};
    const ex y = field.show(curve.y * scale);
    const exmap back{{symbol, field.show(curve.position)}};
    const ex placeholder = new_variable(field.task());
    const ex formal = replace_root(found->value, root, placeholder, {});
    const bool has_arcsine = any_subexpression(formal, [](const ex& e) {
        return function_name(e).rfind("asin", 0) == 0 || function_name(e).rfind("acos", 0) == 0;
    });
    if (has_arcsine || has_root(formal, symbol))
        return times(work, form.factor,
                     {status::solved, replace(principal * found->value, back) / y});
    return times(work, form.factor,
                 {status::solved, replace(replace(formal, back), {{placeholder, y}})});
}

} // namespace

std::optional<ex> as_known_primitive(workspace& work, const differential& form) {
    if (work.known.empty())
        return std::nullopt;
    const root_curve& curve = form.curve;
    const element by_u =
        form.factor * curve.lift(form.r) * work.field.derive(curve.position) / curve.y;
    for (const auto& [value, derivative] : work.known)
        if (const element ratio = by_u / derivative; work.field.derive(ratio).is_zero())
            return work.field.show(ratio) * value;
    return std::nullopt;
}

logarithms integrate_rational_in(workspace& work, const element& integrand, variable t,
                                 const element& value) {
    const ex symbol = work.field.variables().value(t);
    variable_set main;
    main.set(static_cast<size_t>(t));
    const integration found =
        find_integral(work.field.task().lead_to(compact(integrand, main), symbol));
    if (!found.is_solved())
        return {};
    return {status::solved, replace(found.value, {{symbol, work.field.show(value)}})};
}

logarithms integrate_differential(workspace& work, differential form) {
    const element exact = reduce(form, work.field.variables());
    logarithms found = integrate_by_substitution(work, form);
    found.value += work.field.show_sum(exact);
    return found;
}

logarithms integrate_reduced(workspace& work, const differential& form) {
    const logarithms found = integrate_by_substitution(work, form);
    if (found.status != status::undecided || form.curve.genus() == 0)
        return found;
    return integrate_by_decision(work, form);
}

} // namespace risch::radicals
