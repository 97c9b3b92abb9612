#include "catalog/catalog.h"
#include "field/transcendental_constants.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/partial_fractions.h"
#include "present/powers.h"
#include "present/present.h"
#include "special/methods.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "transform/shapes.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

/// How many exponential integrals one pole may bring.
constexpr size_t most_eigenvalues = 8;
/// In milliseconds. A relation among derivatives shows early; independent ones only swell.
constexpr std::uint64_t effort_for_eigenvectors = 100;

struct eigenvector {
    element eigenvalue;
    element vector;
};

/// a as a sum of eigenvectors of D/slope, if the eigenvalues are distinct constants of the field.
std::optional<std::vector<eigenvector>> eigenvectors(const element& a, const element& slope,
                                                     const tower& whole) {
    elements derivatives{a};
    element_matrix relations;
    while (relations.empty()) {
        if (derivatives.size() > most_eigenvalues)
            return std::nullopt;
        const long size = derivatives.back().term_count();
        derivatives.push_back(whole.derive(derivatives.back()) / slope);
        // Derivatives that swell like this span no space of low dimension.
        if (derivatives.size() > 2 && derivatives.back().term_count() > 4 * size)
            return std::nullopt;
        relations = whole.field().constant_relations(as_rows(derivatives));
    }
    const polynomial minimal = polynomial(relations[0]).monic();
    std::vector<eigenvector> found;
    for (const auto& [line, multiplicity] : factor(minimal, whole.variables())) {
        if (line.degree() > 1 || multiplicity > 1)
            return std::nullopt;
        const polynomial projector = minimal / line;
        derivatives.resize(projector.coefficients().size());
        found.push_back(
            {-line[0], dot(projector.coefficients(), derivatives) / projector.at(-line[0])});
    }
    return found;
}

/// The integral of the sum of numerators[j] / P^(j+1).
std::optional<ex> integrate_polar_part(elements numerators, const element& P, const tower& whole) {
    const element slope = whole.derive(P);
    elements exact;
    for (long j = static_cast<long>(numerators.size()) - 1; j > 0; --j) {
        const element a = numerators.back() / (slope * j);
        numerators.pop_back();
        exact.push_back(-a / P.pow(j));
        numerators.back() += whole.derive(a);
    }
    ex value = present(sum(exact), whole);
    if (numerators[0].is_zero())
        return value;
    const auto parts = within_effort(
        effort_for_eigenvectors, [&] { return eigenvectors(numerators[0] / slope, slope, whole); });
    if (!parts)
        return std::nullopt;
    for (const auto& [k, a] : *parts) {
        const ex u = present(k.is_zero() ? P : k * P, whole);
        value += k.is_zero()
                     ? present(a, whole) * log(u)
                     : merge_powers(present(a, whole) * exponential_form(sized_expand(-u))) * Ei(u);
    }
    return value;
}

} // namespace

std::optional<ex> integrate_logarithmic_poles(const problem& task) {
    const auto is_logarithm = [](const ex& e) { return is_call_of(e, log_record); };
    const auto divides = [&](const ex& e) {
        return is_whole_power(e) && is_reciprocal(e) && has_part_with(task.x, e, is_logarithm);
    };
    if (!any_subexpression(task.f, divides))
        return std::nullopt;
    const converted image({task.f}, task.x);
    const tower& whole = image.whole();
    const element bottom = image[0].denominator();
    const auto& steps = whole.generators();
    const auto top = std::find_if(steps.rbegin(), steps.rend(), [&](const generator& step) {
        return bottom.has(step.t) && is_logarithm(whole.variables().value(step.t));
    });
    if (top == steps.rend() || std::any_of(steps.rbegin(), top, [&](const generator& step) {
            return step.derivative.has(top->t);
        }))
        return std::nullopt;
    const element& t = whole.variables().get(top->t);
    const partial_fraction_form parts = partial_fractions(image[0], top->t);
    ex value = 0;
    for (const auto& [base, numerators] : parts.poles) {
        const auto coefficients = transformed(numerators, [](const polynomial& p) { return p[0]; });
        const auto part = base.degree() == 1 ? integrate_polar_part(coefficients, base.at(t), whole)
                                             : std::nullopt;
        if (!part)
            return std::nullopt;
        value += *part;
    }
    const auto rest = task.with(present(parts.polynomial_part.at(t), whole)).solution();
    return rest ? std::optional(value + *rest) : std::nullopt;
}

std::optional<ex> integrate_in_logarithm(const problem& task) {
    const exvector calls =
        parts_with(task.x, task.f, [](const ex& e) { return is_call_of(e, log_record); });
    if (calls.empty())
        return std::nullopt;
    const ex& L = calls.back();
    const symbol t("t");
    const split_factor parts = split_constant_factor(replace(task.f, {{L, t}}), t);
    if (contains(parts.variable_part, task.x) || is_rational_in(parts.variable_part, t))
        return std::nullopt;
    const converted image({parts.constant, L}, task.x);
    const tower& whole = image.whole();
    const element slope = whole.derive(image[1]);
    const auto terms = within_effort(effort_for_eigenvectors,
                                     [&] { return eigenvectors(image[0] / slope, slope, whole); });
    if (!terms)
        return std::nullopt;
    ex total = 0;
    for (const auto& [k, a] : *terms) {
        const ex rate = present(k, whole);
        const auto value =
            task.solve_by({{task.x, t, L}, parts.variable_part * exp(rate * t)}).solution();
        if (!value)
            return std::nullopt;
        total += merge_powers(present(a, whole) * principal_power(L.op(0), -rate)) * *value;
    }
    return total;
}

} // namespace risch
