#include "radicals/logarithms.h"

#include "catalog/catalog.h"
#include "present/compact.h"
#include "risch/decision.h"
#include "support/expression.h"
#include "support/runner.h"
#include "transform/shapes.h"

#include <array>

namespace risch::radicals {

using namespace GiNaC;

namespace {

constexpr size_t most_plain_calls = 4;
constexpr std::uint64_t second_opinion_effort = 30; // milliseconds

logarithms times(workspace& work, const element& factor, logarithms result) {
    result.value = scaled(work.field.show(factor), result.value);
    return result;
}

/// For n = 1. Functions of an angle are left to the methods for those.
logarithms integrate_rational_class(workspace& work, const differential& form) {
    algebra& field = work.field;
    const element factor = form.factor / form.curve.y;
    if (form.curve.v == field.u() && !field.map().theta.value.is_zero()) {
        const auto value = field.task().with(field.show(form.r * field.speed())).solution();
        return value ? times(work, factor, {status::solved, *value}) : logarithms{};
    }
    const variable t = field.add_spare();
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
    const variable t = work.field.add_spare();
    const element power = variables.get(t).pow(curve.n);
    const element inverse =
        (scale * line[0] - power * other[0]) / (power * other[1] - scale * line[1]);
    const element integrand = substitute(form.r / cofactor, curve.v, inverse) *
                              partial_derivative(inverse, t) / variables.get(t).pow(exponent);
    const element value = curve.y.pow(j) / curve.lift(divisor);
    return times(work, form.factor, integrate_rational_in(work, integrand, t, value));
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
    // The rotations would add the poles that are missing, only for their logarithms to cancel.
    std::array methods{integrate_pseudo_elliptic, integrate_by_symmetry};
    if (has_symmetric_poles(form))
        std::swap(methods[0], methods[1]);
    const logarithms found = methods[0](work, form);
    return found.status == status::undecided ? methods[1](work, form) : found;
}

/// The decision procedure works with the principal root of the radicand, of which y is a locally
/// constant multiple.
logarithms integrate_by_decision(workspace& work, const differential& form) {
    algebra& field = work.field;
    const root_curve& curve = form.curve;
    const variable t = field.add_spare();
    const ex symbol = field.variables().value(t);
    const auto in_t = [&](const element& a) {
        return substitute(a, curve.v, field.variables().get(t));
    };
    const element scale = curve.radicand.denominator();
    const radicand root{to_expression(in_t(curve.radicand * scale.pow(curve.n))), curve.n};
    const ex principal = sized_pow(root.base, numeric(1, curve.n));
    const integration found = decide(compact(in_t(form.r * scale)) / principal, symbol, {});
    if (!found.is_solved())
        return {found.status(), 0};
    const ex y = field.show(curve.y * scale);
    const exmap back{{symbol, field.show(curve.position)}};
    const ex placeholder = new_variable(field.task());
    const ex formal = replace_root(found.value, root, placeholder, {});
    const bool has_arcsine = any_subexpression(formal, [](const ex& e) {
        return is_inverse_trigonometric(e) && sinusoid_of(e) != sinusoid::tangent;
    });
    if (has_arcsine || has_part_with(symbol, formal, is_root))
        return times(work, form.factor,
                     {status::solved, replace(principal * found.value, back) / y});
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

logarithms integrate_differential(workspace& work, differential form) {
    const element exact = reduce(form, work.field.variables());
    logarithms found = integrate_by_substitution(work, form);
    found.value = direct::sum(found.value, work.field.show_sum(exact));
    return found;
}

logarithms integrate_reduced(workspace& work, const differential& form) {
    logarithms found = integrate_by_substitution(work, form);
    if (form.curve.genus() == 0 || found.status == status::impossible)
        return found;
    if (!found.is_solved())
        return integrate_by_decision(work, form);
    // Substitutions may split a logarithm into many, which the decision procedure never does.
    if (subexpressions(found.value, is_call).size() <= most_plain_calls ||
        has_symmetric_poles(form))
        return found;
    const logarithms other =
        within_effort(second_opinion_effort, [&] { return integrate_by_decision(work, form); });
    return other.is_solved() && !has_imaginary_unit(other.value) &&
                   4 * size_of(other.value) < 3 * size_of(found.value)
               ? other
               : found;
}

} // namespace risch::radicals
