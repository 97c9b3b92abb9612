#include "risch/algebraic.h"

#include "field/family.h"
#include "kernel/monomials.h"
#include "kernel/stride.h"
#include "ode/combinations.h"
#include "ode/power_basis.h"
#include "risch/algebraic/method.h"
#include "risch/rows.h"
#include "support/budget.h"
#include "support/runner.h"

namespace risch {
namespace {

/// What a component may spend before the others have had their turn.
constexpr std::uint64_t first_turn_effort = 20; // milliseconds

/// The generators of the curve on which f depends, from the lowest upward.
std::vector<variable> curve_generators(const elements& f, const differential_field& field) {
    return members(field.variables().closure(variables_of(f)) & curve_at_top(field));
}

/// Whether each monomial in the generators has a power in the field below the curve.
bool are_pure_radicals(const std::vector<variable>& generators, const ring& variables) {
    return all_of(generators, [&](variable y) {
        const polynomial& minimal = variables.minimal(y);
        return is_binomial(minimal) && split_by_monomials(minimal[0], generators).size() == 1;
    });
}

/// The radicals among the generators on which no other depends.
std::vector<variable> outer_radicals(const std::vector<variable>& generators,
                                     const ring& variables) {
    variable_set inner;
    for (const variable y : generators)
        inner |= variables.minimal(y).variables();
    std::vector<variable> result;
    for (const variable y : generators)
        if (!inner[static_cast<size_t>(y)] && is_binomial(variables.minimal(y)))
            result.push_back(y);
    return result;
}

/// The parts of the integrands that the conjugations of radicals multiply by one root of unity.
struct component {
    elements f;
    element monomial;
};

/// An integral is elementary only if those of its conjugates are, and so of each component. The
/// component that lies below the curve comes last.
std::vector<component> components(const elements& f, const differential_field& field) {
    const ring& variables = field.variables();
    std::vector<variable> chosen = curve_generators(f, field);
    if (!are_pure_radicals(chosen, variables))
        chosen = outer_radicals(chosen, variables);
    std::map<std::vector<long>, component, std::greater<>> parts;
    for (size_t i = 0; i < f.size(); ++i)
        for (const monomial_term& term : split_by_monomials(f[i], chosen)) {
            const element roots = monomial(term, chosen, variables);
            parts.try_emplace(term.exponents, component{elements(f.size()), roots})
                .first->second.f[i] = term.coefficient * roots;
        }
    return transformed(parts, [](const auto& part) { return part.second; });
}

/// None if the component lies in a smaller field, and has to be split again there.
std::unique_ptr<curve_method> method_for(const component& part, bool is_alone,
                                         const differential_field& field) {
    const std::vector<variable> generators = curve_generators(part.f, field);
    if (!part.monomial.is_one() && generators == curve_generators({part.monomial}, field) &&
        are_pure_radicals(generators, field.variables()))
        return radical_method(part.monomial, field);
    if (!is_alone || generators.empty())
        return nullptr;
    return general_method(variables_of(part.f), field);
}

integrable_space integrate_component(const component& part, bool is_alone, bool decides,
                                     const differential_field& field) {
    if (const auto method = method_for(part, is_alone, field))
        return integrate_by(*method, part.f, decides);
    if (curve_generators(part.f, field).empty())
        return integrate_parametric(part.f, below_curve(field));
    return integrate_on_curve(part.f, field);
}

/// None unless the component is decided with little effort.
std::optional<integrable_space> integrate_quickly(const component& part,
                                                  const differential_field& field) {
    const auto space = within_effort(first_turn_effort, [&] {
        return std::optional(integrate_component(part, false, false, field));
    });
    return space && space->gap.empty() ? space : std::nullopt;
}

} // namespace

integrable_space integrate_on_curve(const elements& f, const differential_field& field) {
    std::vector<component> parts = components(f, field);
    const size_t count = parts.size();
    integral_rows rows = unit_rows<integral_row>(f.size());
    integrable_space result;
    // One component may settle the matter, so the hard ones go to the end of the list.
    for (size_t i = 0; i < parts.size() && !rows.empty(); ++i) {
        component left{{}, parts[i].monomial};
        for (const integral_row& known : rows)
            left.f.push_back(dot(known.c, parts[i].f));
        const std::optional<integrable_space> step =
            i < count && i + 1 < parts.size() ? integrate_quickly(left, field)
                                              : integrate_component(left, count == 1, true, field);
        if (!step) {
            parts.push_back(component(parts[i]));
            continue;
        }
        add_integrals(rows, *step, result);
    }
    return spanned_by(rows, result);
}

partial_antiderivative reduce_on_curve(const element& f, const differential_field& field) {
    const std::vector<component> parts = components({f}, field);
    partial_antiderivative result;
    for (const component& part : parts) {
        const auto method = method_for(part, parts.size() == 1, field);
        const partial_antiderivative step = method ? reduce_by(*method, part.f[0])
                                            : curve_generators(part.f, field).empty()
                                                ? integrate_partly(part.f[0], below_curve(field))
                                                : reduce_on_curve(part.f[0], field);
        add_partial(result, step);
    }
    return result;
}

} // namespace risch
