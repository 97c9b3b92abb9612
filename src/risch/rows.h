#pragma once

#include "ode/combinations.h"
#include "risch/hermite.h"
#include "risch/parametric.h"
#include "support/meaning.h"

/// The steps that every kind of generator takes on its rows, each of which has an `integral`.
namespace risch {

/// The sum of c[i]*f[i] is D(integral) + rest.
template <class Rest> struct integral_row_in {
    elements c;
    antiderivative integral;
    Rest rest;

    void add(const integral_row_in& other, const element& constant) {
        integral.add(other.integral, constant);
        add_multiple(rest, other.rest, constant);
    }
};

using integral_row = integral_row_in<element>;
using integral_rows = std::vector<integral_row>;

[[nodiscard]] inline elements rests_of(const integral_rows& rows) {
    return transformed(rows, &integral_row::rest);
}

/// Whether no combination of the integrands is left.
template <class Row> [[nodiscard]] bool is_exhausted(const std::vector<Row>& rows) {
    return all_of(rows, [](const Row& r) { return all_zero(r.c); });
}

/// Keeps the combinations whose residues in t are constant for D.
template <class Row>
void demand_constant_residues(std::vector<Row>& rows, variable t, const differential_field& field,
                              integrable_space& notes) {
    std::map<std::pair<elements, long>, size_t> columns; // for each pole and power
    element_matrix conditions(rows.size());
    for (size_t i = 0; i < rows.size(); ++i)
        for (const residue_sum& part : rows[i].integral.residues) {
            const polynomial variation =
                part.t == t ? residue_variation(part, field) : polynomial();
            for (long k = 0; k <= variation.degree(); ++k) {
                const size_t column =
                    columns.try_emplace({part.poles.coefficients(), k}, columns.size())
                        .first->second;
                conditions[i].resize(columns.size());
                conditions[i][column] = variation[k];
            }
        }
    if (restrict_rows(rows, conditions, field))
        notes.obstruction = "as a function of " + described(field.variables().value(t)) +
                            " it has a residue that is not constant";
}

/// Passes to the combinations in a space of integrals of the rests, and takes its notes.
template <class Row>
void add_integrals(std::vector<Row>& rows, const integrable_space& of_rests,
                   integrable_space& notes) {
    take_note(notes.gap, of_rests.gap);
    if (of_rests.basis.size() < rows.size())
        take_note(notes.obstruction, of_rests.obstruction);
    rows = transformed(of_rests.basis, [&](const integrable_combination& found) {
        Row made = combined(rows, found.c, rows[0].c.size());
        made.integral.add(found.integral);
        return made;
    });
}

/// The notes with the basis that finished rows span.
template <class Row>
[[nodiscard]] integrable_space spanned_by(const std::vector<Row>& rows, integrable_space notes) {
    for (Row& found : in_echelon_form(rows))
        if (!all_zero(found.c))
            notes.basis.push_back({std::move(found.c), std::move(found.integral)});
    return notes;
}

/// Integrates the rests, which lie in field.
[[nodiscard]] inline integrable_space
integrate_rests(integral_rows rows, const differential_field& field, integrable_space notes) {
    if (is_exhausted(rows))
        return notes;
    add_integrals(rows, integrate_parametric(rests_of(rows), field), notes);
    return spanned_by(rows, std::move(notes));
}

inline void add_partial(partial_antiderivative& result, const partial_antiderivative& part) {
    result.integral.add(part.integral);
    result.remainder.insert(result.remainder.end(), part.remainder.begin(), part.remainder.end());
}

} // namespace risch
