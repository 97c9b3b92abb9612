#include "subfield/symmetry.h"

#include "subfield/points.h"
#include "subfield/unexpanded.h"
#include "support/lists.h"

#include <numeric>

namespace risch {
namespace {

template <class Row, class Test> size_t first_column(const Row& row, const Test& is_set) {
    return static_cast<size_t>(find_if(row, is_set) - row.begin());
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

/// How far the series of a fraction is followed past the length of its numerator.
constexpr size_t further_series_terms = 6;

/// The terms of a polynomial by their total degree, followed by their exponents.
using graded_terms = std::map<integer_vector, element>;

graded_terms by_total_degree(const element& p, const std::vector<variable>& variables) {
    graded_terms terms;
    for (monomial_term& term : split_by_monomials(p, variables)) {
        integer_vector& key = term.exponents;
        key.insert(key.begin(), std::accumulate(key.begin(), key.end(), 0L));
        terms[key] = term.coefficient;
    }
    return terms;
}

integer_vector plus_multiple(integer_vector a, long factor, const integer_vector& b) {
    for (size_t j = 0; j < a.size(); ++j)
        a[j] += factor * b[j];
    return a;
}

/// Dg for a linear form g, and Dg/g for a power product.
unexpanded slope_of(const element& g, const tower& whole) {
    const std::vector<variable> used = members(g.variables() & whole.generator_variables());
    unexpanded_list terms;
    terms.reserve(used.size());
    for (const variable t : used) {
        const generator& step = *whole.generator_of(t);
        terms.emplace_back(step.kind == generator_kind::primitive
                               ? partial_derivative(g, t) * step.derivative
                               : step.rate * (g.degree(t) - g.denominator().degree(t)));
    }
    return {unexpanded::operation::sum, std::move(terms)};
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
    : whole_(whole), variables_(variables),
      columns_(descending(variables & ~whole.variables().algebraics())) {
    for (const variable y : descending(variables & whole.variables().algebraics())) {
        rows_.emplace_back(variables.count())[columns_.size()] =
            whole.variables().minimal(y).degree();
        columns_.push_back(y);
    }
}

/// A denominator that was rationalised does no harm: a scaling that fixes a fixes its conjugates.
void power_products::add(const element& a) {
    if (!a.has_any(variables_))
        return;
    integer_vector origin;
    for (const element& p : {a.denominator(), a.numerator()})
        for (monomial_term& term : split_by_monomials(p, columns_)) {
            if (origin.empty())
                origin = term.exponents;
            rows_.push_back(plus_multiple(std::move(term.exponents), -1, origin));
        }
}

/// A scaling that fixes a fixes each term of its series, whatever cancels in the fraction.
void power_products::add_certain(const element& a) {
    if (!has_opaque(a.variables(), whole_))
        return add(a);
    graded_terms rest = by_total_degree(a.numerator(), columns_);
    const graded_terms bottom = by_total_degree(a.denominator(), columns_);
    const auto& [origin, lead] = *bottom.begin();
    if (!is_surely_nonzero(lead, whole_))
        return;
    for (size_t left = rest.size() + further_series_terms; left > 0 && !rest.empty(); --left) {
        const integer_vector shift = plus_multiple(rest.begin()->first, -1, origin);
        const element quotient = rest.begin()->second / lead;
        if (is_surely_nonzero(quotient.numerator(), whole_))
            rows_.emplace_back(shift.begin() + 1, shift.end());
        for (const auto& [exponents, c] : bottom)
            if (const integer_vector key = plus_multiple(exponents, 1, shift);
                (rest[key] -= quotient * c).is_zero())
                rest.erase(key);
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
    return transformed(variables, [&](const variable t) { return whole.variables().get(t); });
}

integer_vector leading_exponents(const element& a, const std::vector<variable>& variables) {
    return plus_multiple(split_by_monomials(a.numerator(), variables).front().exponents, -1,
                         split_by_monomials(a.denominator(), variables).front().exponents);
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
        unexpanded_list slopes;
        for (const auto& entry : generators)
            if (derived.insert(entry.second).second)
                slopes.push_back(merged(slope_of(entry.second, whole), limit));
        is_least = is_least && are_pieces(slopes);
        pieces = pieces_of(slopes);
    }
    return {subfield(whole, used, ground).restricted(generators), is_least};
}

} // namespace risch
