#include "subfield/symmetry.h"

#include "subfield/formula.h"

namespace risch {
namespace {

template <class Row, class Test> size_t first_column(const Row& row, const Test& is_set) {
    return static_cast<size_t>(std::find_if(row.begin(), row.end(), is_set) - row.begin());
}

/// A row for each variable; a translation fixes a if it is a constant relation among the rows.
element_matrix slopes_of(const element& a, const std::vector<variable>& used, const tower& whole) {
    const element top = a.numerator();
    const element bottom = a.denominator();
    // With algebraic numbers the two may share a factor, so that neither need be fixed.
    const bool are_coprime = !a.has_any(whole.variables().algebraics());
    element_matrix rows;
    rows.reserve(used.size());
    for (const variable t : used) {
        const element up = partial_derivative(top, t);
        const element down = partial_derivative(bottom, t);
        rows.push_back(are_coprime ? elements{up, down} : elements{up * bottom - top * down});
    }
    return rows;
}

/// Dg for a linear form g, and Dg/g for a power product.
formula slope_of(const element& g, const tower& whole) {
    const std::vector<variable> used = members(g.variables() & whole.generator_variables());
    formulas terms;
    terms.reserve(used.size());
    for (const variable t : used) {
        const generator& step = *whole.generator_of(t);
        terms.emplace_back(step.kind == generator_kind::primitive
                               ? partial_derivative(g, t) * step.derivative
                               : step.rate * (g.degree(t) - g.denominator().degree(t)));
    }
    return {formula::operation::sum, std::move(terms)};
}

} // namespace

linear_forms::linear_forms(const tower& whole, const variable_set& variables)
    : whole_(whole), variables_(variables), columns_(descending(variables)) {}

void linear_forms::add(const element& a) {
    const std::vector<variable> used = members(a.variables() & variables_ & ~single_);
    if (used.empty())
        return;
    const element_matrix translations =
        used.size() == 1
            ? element_matrix()
            : linear_relations(slopes_of(a, used, whole_), whole_.generator_variables());
    for (const elements& form : null_space(translations, used.size())) {
        elements& row = rows_.emplace_back(columns_.size());
        variable_set support;
        for (size_t i = 0; i < used.size(); ++i) {
            row[first_column(columns_, [&](variable t) { return t == used[i]; })] = form[i];
            support.set(static_cast<size_t>(used[i]), !form[i].is_zero());
        }
        if (support.count() == 1)
            single_ |= support;
    }
}

triangular_set linear_forms::basis() {
    const elements variables = elements_of(columns_, whole_);
    const std::vector<size_t> pivots = row_reduce(rows_);
    triangular_set forms;
    for (size_t i = 0; i < pivots.size(); ++i)
        forms[columns_[pivots[i]]] = dot(rows_[i], variables).numerator();
    return forms;
}

power_products::power_products(const tower& whole, const variable_set& variables)
    : whole_(whole), variables_(variables), columns_(descending(variables)) {}

/// A denominator that was rationalised does no harm: a scaling that fixes a fixes its conjugates.
void power_products::add(const element& a) {
    if (!a.has_any(variables_))
        return;
    integer_vector origin;
    for (const element& p : {a.denominator(), a.numerator()})
        for (monomial_term& term : split_by_monomials(p, columns_)) {
            if (origin.empty())
                origin = term.exponents;
            for (size_t j = 0; j < origin.size(); ++j)
                term.exponents[j] -= origin[j];
            rows_.push_back(std::move(term.exponents));
        }
}

triangular_set power_products::basis() {
    const elements variables = elements_of(columns_, whole_);
    rows_ = hermite_basis(rows_);
    triangular_set products;
    for (const integer_vector& row : rows_)
        products[columns_[first_column(row, [](long k) { return k != 0; })]] =
            power_product(variables, row);
    return products;
}

element power_product(const elements& factors, const integer_vector& exponents) {
    element product = 1;
    for (size_t i = 0; i < factors.size(); ++i)
        if (exponents[i] != 0)
            product *= factors[i].pow(exponents[i]);
    return product;
}

elements elements_of(const std::vector<variable>& variables, const tower& whole) {
    elements list;
    list.reserve(variables.size());
    for (const variable t : variables)
        list.push_back(whole.variables().get(t));
    return list;
}

integer_vector leading_exponents(const element& a, const std::vector<variable>& variables) {
    integer_vector top = split_by_monomials(a.numerator(), variables).front().exponents;
    const integer_vector bottom = split_by_monomials(a.denominator(), variables).front().exponents;
    for (size_t j = 0; j < top.size(); ++j)
        top[j] -= bottom[j];
    return top;
}

hull plain_hull(elements pieces, const tower& whole, const variable_set& ground, double limit) {
    const variable_set used = support_of(variables_of(pieces), whole) | ground;
    linear_forms forms(whole, used & ~ground & variables_of(generator_kind::primitive, whole));
    power_products products(whole,
                            used & ~ground & variables_of(generator_kind::hyperexponential, whole));
    triangular_set generators;
    std::set<element> derived;
    bool is_least = true;
    while (!pieces.empty()) {
        for (const element& piece : std::set<element>(pieces.begin(), pieces.end())) {
            forms.add(piece);
            products.add(piece);
        }
        generators = forms.basis();
        generators.merge(products.basis());
        formulas slopes;
        for (const auto& entry : generators)
            if (derived.insert(entry.second).second)
                slopes.push_back(merged(slope_of(entry.second, whole), limit));
        is_least = is_least && are_pieces(slopes);
        pieces = pieces_of(slopes);
    }
    return {subfield(whole, used, ground).restricted(generators), is_least};
}

} // namespace risch
