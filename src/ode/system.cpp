#include "ode/system.h"

#include "ode/combinations.h"
#include "ode/lode.h"

namespace risch {
namespace {

std::pair<long, long> weight(const linear_operator& a) {
    long terms = 0;
    for (const element& coefficient : a.coefficients())
        terms += coefficient.term_count();
    return {a.degree(), terms};
}

void subtract(system_row& row, const linear_operator& multiplier, const system_row& pivot,
              const differential_field& field) {
    for (size_t j = 0; j < row.operators.size(); ++j)
        row.operators[j] = row.operators[j] - compose(multiplier, pivot.operators[j], field);
    for (size_t i = 0; i < row.right.size(); ++i)
        row.right[i] -= apply_operator(multiplier, pivot.right[i], field);
}

void make_monic(system_row& row, size_t column) {
    const element scale = row.operators[column].leading().inverse();
    for (linear_operator& entry : row.operators)
        entry = entry * scale;
    for (element& entry : row.right)
        entry *= scale;
}

/// One round of Euclid's algorithm on rows 0 to last of column last; false once it has ended.
bool reduce_column(linear_system& rows, size_t last, const differential_field& field) {
    const auto entry = [&](size_t i) -> const linear_operator& { return rows[i].operators[last]; };
    for (size_t i = 0; i < last; ++i)
        if (!entry(i).is_zero() &&
            (entry(last).is_zero() || weight(entry(i)) < weight(entry(last))))
            std::swap(rows[i], rows[last]);
    if (entry(last).is_zero())
        throw std::logic_error("a system of differential equations is singular");
    make_monic(rows[last], last);
    bool goes_on = false;
    for (size_t i = 0; i < last; ++i) {
        if (!entry(i).is_zero())
            subtract(rows[i], divide_right(entry(i), entry(last), field).quotient, rows[last],
                     field);
        goes_on = goes_on || !entry(i).is_zero();
    }
    return goes_on;
}

/// A polynomial that vanishes at every pole of a solution of a system whose highest derivatives
/// have the unit matrix. Uncoupling brings further singularities, which are only apparent.
element singularities(const linear_system& rows) {
    element product = 1;
    for (const system_row& row : rows) {
        for (const linear_operator& entry : row.operators)
            product = common_denominator(entry.coefficients(), product);
        product = common_denominator(row.right, product);
    }
    return product;
}

/// The right side that row leaves for its last unknown, given the others.
element right_side(const system_row& row, const system_solution& known,
                   const differential_field& base) {
    element right = dot(known.c, row.right);
    for (size_t j = 0; j < known.z.size(); ++j)
        right -= apply_operator(row.operators[j], known.z[j], base);
    return right;
}

} // namespace

linear_system coordinate_system(const linear_operator& a, const elements& g,
                                const power_basis& basis, const differential_field& field) {
    const size_t n = basis.size();
    linear_system rows(n, {std::vector<linear_operator>(n), elements(g.size())});
    for (size_t j = 0; j < n; ++j) {
        const linear_operator column = compose(a, basis.monomials()[j], field);
        for (long order = 0; order <= column.degree(); ++order) {
            const elements parts = basis.coordinates(column[order]);
            for (size_t i = 0; i < n; ++i)
                rows[i].operators[j] = rows[i].operators[j] + polynomial::monomial(parts[i], order);
        }
    }
    for (size_t k = 0; k < g.size(); ++k) {
        const elements parts = basis.coordinates(g[k]);
        for (size_t i = 0; i < n; ++i)
            rows[i].right[k] = parts[i];
    }
    return rows;
}

linear_system uncouple(linear_system rows, const differential_field& field) {
    for (size_t last = rows.size(); last-- > 0;)
        while (reduce_column(rows, last, field)) {
        }
    return rows;
}

system_solutions solve_system(const linear_system& coupled, const differential_field& field) {
    const element poles = singularities(coupled);
    const linear_system rows = uncouple(coupled, field);
    const size_t sides = rows[0].right.size();
    system_solutions known{unit_rows<system_solution>(sides), {}};
    for (size_t j = 0; j < rows.size(); ++j) {
        const elements right = transformed(known.basis, [&](const system_solution& start) {
            return right_side(rows[j], start, field);
        });
        const solution_space step = solve_lode(rows[j].operators[j], right, field, poles);
        system_solutions next{{}, known.gap.empty() ? step.gap : known.gap};
        for (const solution& s : step.basis) {
            elements& z = next.basis.emplace_back(combined(known.basis, s.c, sides)).z;
            z.resize(j);
            z.push_back(s.y);
        }
        known = std::move(next);
    }
    return known;
}

solution_space solve_lode_on_curve(const linear_operator& a, const elements& g,
                                   const differential_field& field) {
    const power_basis basis(field);
    const element scale = a.leading().inverse();
    const system_solutions found = solve_system(
        coordinate_system(a * scale, combine_rows({scale}, {g}), basis, field), basis.base());
    solution_space result{{}, found.gap};
    for (const system_solution& s : found.basis)
        result.basis.push_back({s.c, dot(s.z, basis.monomials())});
    return result;
}

} // namespace risch
