#include "subfield/relations.h"

#include "subfield/function_field.h"
#include "subfield/symmetry.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {
namespace {

/// The index of the products that lie in the base, among those that are algebraic over it. Each
/// coset is tested.
constexpr long highest_index = 120;

/// Which of the u are exponentials of integrals rather than antiderivatives, where they first fit
/// into a tower over the base.
std::vector<bool> kinds_in_tower(const elements& u, elements known, const ambient& home) {
    const elements slopes = transformed(u, [&](const element& a) { return home.derive(a); });
    std::vector<bool> is_exponential(u.size());
    std::set<size_t> open;
    for (size_t i = 0; i < u.size(); ++i)
        open.insert(i);
    while (!open.empty()) {
        const function_field below(known, home.whole());
        for (const size_t i : std::set<size_t>(open)) {
            is_exponential[i] = !below.holds(slopes[i]);
            if (!is_exponential[i] || below.holds(slopes[i] / u[i])) {
                known.push_back(u[i]);
                open.erase(i);
            }
        }
        if (known.size() == below.functions().size())
            throw std::invalid_argument(
                "diff_relations: entry " + std::to_string(*open.begin() + 1) +
                " is neither an antiderivative nor the exponential of an integral over the base "
                "and the other entries");
    }
    return is_exponential;
}

/// For each u, its derivatives along a basis of the directions in which the base is constant.
element_matrix slopes_in_tower(const elements& u, const elements& base, const tower& whole) {
    const std::vector<variable> columns =
        descending(whole.variables().closure(variables_of(u) | variables_of(base)) &
                   whole.generator_variables());
    element_matrix differentials = curve_differentials(columns, whole);
    for (const element& f : base)
        differentials.push_back(gradient(f, columns));
    const element_matrix directions = null_space(differentials, columns.size());
    return transformed(u, [&](const element& a) {
        const elements slopes = gradient(a, columns);
        return transformed(directions, [&](const elements& along) { return dot(slopes, along); });
    });
}

/// Steps through the vectors whose first entries are below the diagonal of the rows.
bool next_coset(integer_vector& exponents, const integer_matrix& rows) {
    for (size_t j = 0; j < rows.size(); exponents[j++] = 0)
        if (++exponents[j] < rows[j][j])
            return true;
    return false;
}

/// A triangular basis of the exponents for which the product of the roots lies in the field.
integer_matrix powers_within(const elements& roots, const function_field& field) {
    integer_matrix rows;
    long index = 1;
    for (size_t i = 0; i < roots.size(); ++i) {
        integer_vector exponents(roots.size());
        exponents[i] = 1;
        while (!field.holds(power_product(roots, exponents)))
            if (!next_coset(exponents, rows) && index * ++exponents[i] > highest_index)
                throw gave_up("a product of the entries is algebraic of a high degree");
        index *= exponents[i];
        rows.push_back(std::move(exponents));
    }
    return rows;
}

/// The lattice of the products of the u that lie in the field, given their logarithmic slopes.
integer_matrix products_within(const elements& u, const element_matrix& rates,
                               const function_field& field) {
    const integer_matrix algebraic = integer_relations(as_integer_rows(rates), {});
    const elements roots =
        transformed(algebraic, [&](const integer_vector& n) { return power_product(u, n); });
    integer_matrix rows;
    for (const integer_vector& weights : powers_within(roots, field)) {
        integer_vector& row = rows.emplace_back(u.size());
        for (size_t i = 0; i < weights.size(); ++i)
            for (size_t j = 0; j < u.size(); ++j)
                row[j] += weights[i] * algebraic[i][j];
    }
    return hermite_basis(rows);
}

} // namespace

std::vector<base_relation> relations_in_tower(const elements& u, const elements& base,
                                              const ambient& home) {
    const tower& whole = home.whole();
    const variable_set slopes_use =
        variables_of(transformed(u, [&](const element& a) { return home.derive(a); }));
    // An offset that is added to an antiderivative does no harm.
    home.require_certainty(slopes_use | variables_of(base) |
                           (variables_of(u) & whole.generator_variables()));
    const function_field field(with_derivatives(base, slopes_use | variables_of(u), home), whole);
    const std::vector<bool> is_exponential = kinds_in_tower(u, field.functions(), home);
    const element_matrix slopes = slopes_in_tower(u, field.functions(), whole);

    std::vector<base_relation> relations;
    for (const bool is_product : {false, true}) {
        std::vector<size_t> chosen;
        elements entries;
        element_matrix rows;
        for (size_t i = 0; i < u.size(); ++i)
            if (is_exponential[i] == is_product) {
                chosen.push_back(i);
                entries.push_back(u[i]);
                rows.push_back(combine_rows({is_product ? u[i].inverse() : 1}, {slopes[i]}));
            }
        const auto add = [&](const elements& c, const element& value) {
            relations.push_back({is_product, elements(u.size()), value});
            for (size_t k = 0; k < chosen.size(); ++k)
                relations.back().c[chosen[k]] = c[k];
        };
        if (is_product && !entries.empty())
            for (const integer_vector& n : products_within(entries, rows, field))
                add({n.begin(), n.end()}, power_product(entries, n));
        else
            for (const elements& c : linear_relations(rows, {}))
                if (field.holds_all(c) && field.holds(dot(c, entries)))
                    add(c, dot(c, entries));
    }
    if (relations.size() != linear_relations(slopes, {}).size())
        throw gave_up(
            "the entries have an algebraic relation that is neither linear nor a product");
    return relations;
}

} // namespace risch
