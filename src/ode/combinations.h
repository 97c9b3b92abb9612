#pragma once

#include "field/tower.h"
#include "kernel/linear_algebra.h"
#include "support/lists.h"

/// A parametric problem is worked on as a list of rows, each a constant combination of the inputs
/// with what is known of its solution. Every condition replaces the rows by the combinations of
/// them that meet it. A row type has the vector `c` and `add(other, constant)`.
namespace risch {

inline void add_multiple(element& total, const element& a, const element& constant) {
    total += a * constant;
}
template <class Sum> void add_multiple(Sum& total, const Sum& a, const element& constant) {
    total.add(a, constant);
}

/// A partial solution y of an equation, which leaves the right side `rest`.
template <class Value> struct partial_solution_in {
    elements c;
    Value y;
    Value rest;

    void add(const partial_solution_in& other, const element& constant) {
        add_multiple(y, other.y, constant);
        add_multiple(rest, other.rest, constant);
    }
};
using partial_solution = partial_solution_in<element>;

/// The rows of the inputs themselves.
template <class Row> [[nodiscard]] std::vector<Row> unit_rows(size_t count) {
    std::vector<Row> rows(count);
    for (size_t i = 0; i < count; ++i) {
        rows[i].c.resize(count);
        rows[i].c[i] = 1;
    }
    return rows;
}

/// The same, with each input as its rest.
template <class Row> [[nodiscard]] std::vector<Row> rows_of(const elements& inputs) {
    std::vector<Row> rows = unit_rows<Row>(inputs.size());
    for (size_t i = 0; i < inputs.size(); ++i)
        rows[i].rest = inputs[i];
    return rows;
}

/// The sum of weights[i] * rows[i], for a problem with so many inputs.
template <class Row>
[[nodiscard]] Row combined(const std::vector<Row>& rows, const elements& weights, size_t inputs) {
    Row result;
    result.c.resize(inputs);
    for (size_t i = 0; i < rows.size(); ++i) {
        if (weights[i].is_zero())
            continue;
        result.add(rows[i], weights[i]);
        for (size_t j = 0; j < inputs; ++j)
            result.c[j] += rows[i].c[j] * weights[i];
    }
    return result;
}

/// Combinations of rows whose vectors c are in reduced echelon form, then those with c = 0.
template <class Row> [[nodiscard]] std::vector<Row> in_echelon_form(const std::vector<Row>& rows) {
    if (rows.empty() || (rows.size() == 1 && !rows[0].c.empty() && rows[0].c[0].is_one()))
        return rows;
    const size_t inputs = rows[0].c.size();
    element_matrix m;
    for (size_t i = 0; i < rows.size(); ++i) {
        m.push_back(rows[i].c);
        m.back().resize(inputs + rows.size());
        m.back()[inputs + rows.size() - 1 - i] = 1;
    }
    row_reduce(m);
    return transformed(m, [&](const elements& line) {
        return combined(rows, {line.rbegin(), line.rend()}, inputs);
    });
}

/// The least multiple of `known` and the denominators of the entries.
[[nodiscard]] inline element common_denominator(const elements& list, element known = 1) {
    for (const element& a : list)
        known = lcm(known, a.denominator());
    return known;
}

[[nodiscard]] inline bool all_zero(const elements& list) {
    return all_of(list, [](const element& a) { return a.is_zero(); });
}

/// Keeps the constant combinations of the rows on which the conditions, a line for each row,
/// vanish. Returns whether any was ruled out.
template <class Row>
bool restrict_rows(std::vector<Row>& rows, const element_matrix& conditions,
                   const differential_field& field) {
    if (all_of(conditions, all_zero))
        return false;
    rows = transformed(field.constant_relations(conditions), [&](const elements& weights) {
        return combined(rows, weights, rows[0].c.size());
    });
    return true;
}

/// Takes over the gap or the obstruction of a step, if it has one.
inline void take_note(std::string& note, const std::string& of_step) {
    if (!of_step.empty())
        note = of_step;
}

} // namespace risch
