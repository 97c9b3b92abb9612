#include "subfield/writing.h"

#include "catalog/catalog.h"
#include "present/present.h"
#include "subfield/symmetry.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// The fewest power products that generate the field's exponentials over those of the base, if both
/// have power products for them.
std::optional<elements> fewest_exponentials(const subfield& field, const subfield& base) {
    const tower& whole = field.whole();
    const variable_set exponentials = variables_of(generator_kind::hyperexponential, whole);
    const std::vector<variable> columns = descending(field.pivots() & exponentials);
    integer_matrix relations;
    for (const variable t : members(base.pivots() & exponentials)) {
        const element product = field.rewrite(base.generators().at(t));
        relations.push_back(leading_exponents(product, columns));
        if (product != power_product(elements_of(columns, whole), relations.back()))
            return std::nullopt;
    }
    return transformed(
        quotient_generators(relations, columns.size()), [&](const integer_vector& row) {
            return substitute(power_product(elements_of(columns, whole), row), field.generators());
        });
}

/// The logarithm or other primitive of the input that is the generator g but none of the tower.
std::optional<ex> given_term(const element& g, const tower& whole) {
    for (const dependent_primitive& known : whole.dependent_primitives())
        if (known.image == g && g.term_count() > 2)
            return known.value;
    return std::nullopt;
}

/// Leaves out a generator that is a rational function of the radical and the other generators.
void drop_radicand(elements& generators, const generator& radical, const tower& whole) {
    const element radicand = radical.argument.value_or(0);
    for (const variable t : descending(radicand.variables() & whole.generator_variables())) {
        const auto found =
            std::find(generators.begin(), generators.end(), whole.variables().get(t));
        if (found != generators.end() && radicand.degree(t) <= 1 &&
            radicand.denominator().degree(t) <= 1) {
            generators.erase(found);
            return;
        }
    }
}

ex written_monomial(const element& a, const tower& whole) {
    const std::vector<variable> used = members(a.variables() & whole.generator_variables());
    const integer_vector powers = leading_exponents(a, used);
    ex product = to_expression(a / power_product(elements_of(used, whole), powers));
    ex exponent = 0;
    for (size_t i = 0; i < used.size(); ++i) {
        const ex& value = whole.variables().value(used[i]);
        if (is_call_of(value, exp_record))
            exponent += powers[i] * value.op(0);
        else
            product *= sized_pow(value, powers[i]);
    }
    return product * exp(exponent);
}

} // namespace

bool is_linear(const element& a, const tower& whole) {
    if (!whole.is_constant(a.denominator()))
        return false;
    return all_of(members(a.variables() & whole.generator_variables()),
                  [&](variable t) { return whole.is_constant(partial_derivative(a, t)); });
}

subfield in_given_terms(const subfield& field) {
    const tower& whole = field.whole();
    triangular_set generators;
    for (const dependent_primitive& known : whole.dependent_primitives()) {
        const auto inside = field.coordinates(known.image);
        if (!inside || !is_linear(*inside, whole))
            continue;
        const std::vector<variable> used = members(inside->variables() & field.pivots());
        if (used.size() == 1 && !inside->has_any(field.ground()) &&
            field.generators().at(used[0]).term_count() > 2 &&
            partial_derivative(*inside, used[0]).is_rational())
            generators.try_emplace(used[0], *inside);
    }
    for (const variable t : members(field.pivots()))
        generators.try_emplace(t, whole.variables().get(t));
    return field.restricted(generators);
}

elements generators_over(const subfield& field, const subfield& base) {
    const tower& whole = field.whole();
    elements all;
    elements others;
    bool has_torsion = false;
    std::vector<variable> algebraic;
    for (const auto& [t, g] : field.generators()) {
        if (base.degree(t) == field.degree(t))
            continue;
        if (whole.variables().is_algebraic(t))
            algebraic.push_back(t);
        has_torsion = has_torsion || base.degree(t) != 0;
        all.push_back(g);
        if (whole.generator_of(t)->kind == generator_kind::primitive ||
            field.ground()[static_cast<size_t>(t)])
            others.push_back(g);
    }
    if (algebraic.size() > (has_torsion ? 0 : 1))
        throw gave_up(
            "the fewest generators of a field with several algebraic functions are not known");
    if (!algebraic.empty())
        drop_radicand(all, *whole.generator_of(algebraic[0]), whole);
    const auto products = has_torsion ? fewest_exponentials(field, base) : std::nullopt;
    if (!products || others.size() + products->size() >= all.size())
        return all;
    others.insert(others.end(), products->begin(), products->end());
    return others;
}

element with_given_terms(const element& a, const subfield& field) {
    const subfield given = in_given_terms(field);
    ring& variables = field.whole().variables();
    triangular_set values = given.generators();
    for (auto& entry : values)
        if (const auto term = given_term(entry.second, field.whole()))
            entry.second = variables.get(variables.add_variable(*term));
    return substitute(given.rewrite(a), values);
}

ex written_generator(const element& g, const tower& whole) {
    const auto term = given_term(g, whole);
    return term ? *term : written(g, whole);
}

ex written(const element& a, const tower& whole) {
    if (is_linear(a, whole))
        return to_expression(a);
    return a.term_count() == 2 ? written_monomial(a, whole) : present(a, whole);
}

} // namespace risch
