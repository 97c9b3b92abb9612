#include "subfield/generate.h"

#include "field/irreducibles.h"
#include "risch/hermite.h"
#include "subfield/symmetry.h"
#include "support/budget.h"

namespace risch {
namespace {

[[noreturn]] void give_up() {
    throw gave_up("the field has no generators of degree one in those of the tower");
}

/// D of the differential sum of form[j] * d(columns[j]).
elements derive_form(const elements& form, const std::vector<variable>& columns,
                     const subfield& field) {
    elements result(form.size());
    for (size_t j = 0; j < form.size(); ++j) {
        if (form[j].is_zero())
            continue;
        result[j] += field.derive(form[j]);
        const elements slopes = gradient(field.derivative(columns[j]), columns);
        for (size_t k = 0; k < form.size(); ++k)
            result[k] += form[j] * slopes[k];
    }
    return result;
}

/// So many differentials of the field of the elements, in the columns, in reduced echelon form.
element_matrix differentials(elements given, const std::vector<variable>& columns, size_t rank,
                             const subfield& field) {
    std::stable_sort(given.begin(), given.end(), [](const element& a, const element& b) {
        return a.term_count() < b.term_count();
    });
    element_matrix rows;
    const auto take = [&](elements form) {
        rows.push_back(std::move(form));
        row_reduce(rows);
    };
    for (size_t i = 0; i < given.size() && rows.size() < rank; ++i)
        take(gradient(given[i], columns));
    while (rows.size() < rank) {
        const size_t before = rows.size();
        for (size_t i = before; i-- > 0 && rows.size() == before;)
            take(derive_form(rows[i], columns, field));
        if (rows.size() == before)
            give_up();
    }
    return rows;
}

/// A rational m with dm/dz = rate * m.
element rational_exponential(const element& rate, variable z, const tower& whole) {
    elements bases;
    elements rows{rate};
    const variable_set over = rate.variables() & whole.constants().algebraics();
    for (const auto& part : irreducible_parts(rate.denominator(), whole, over))
        if (part.first.has(z)) {
            bases.push_back(part.first);
            rows.push_back(-partial_derivative(part.first, z) / part.first);
        }
    const element_matrix relations = rational_relations(as_rows(rows));
    if (relations.empty() || relations[0][0].is_zero())
        give_up();
    integer_vector exponents;
    for (size_t i = 1; i < rows.size(); ++i) {
        if (!relations[0][i].is_integer() || abs(relations[0][i].to_rational()) > limits::degree)
            give_up();
        exponents.push_back(relations[0][i].to_rational().to_long());
    }
    return power_product(bases, exponents);
}

/// A rational h with dh/dz = f.
element rational_integral(const element& f, variable z, const tower& whole) {
    rational_parts parts = hermite_reduce(f, z, whole.variables());
    if (!parts.simple.empty())
        give_up();
    return sum(std::move(parts.integrated));
}

/// For each pivot t, its slopes dt/dz along the free generators z.
using slope_table = std::map<variable, std::map<variable, element>>;

/// Changes the pivot t to a first integral, which it returns; the lower ones must be such already.
element straighten(variable t, slope_table& slopes, const subfield& field) {
    const tower& whole = field.whole();
    const element& self = whole.variables().get(t);
    const variable_set higher =
        field.pivots() & (variable_set().set() << (static_cast<size_t>(t) + 1));
    element integral = self;
    for (auto& [z, slope] : slopes.at(t)) {
        if (slope.is_zero())
            continue;
        if (slope.has_any(higher) || slope.denominator().has(t) || slope.degree(t) > 1)
            give_up();
        const polynomial line(slope, t);
        const element scale = rational_exponential(line[1], z, whole);
        const element shift = scale * rational_integral(line[0] / scale, z, whole);
        const element next = (self - shift) / scale;
        for (auto& [other, along] : slopes.at(t))
            along = partial_derivative(next, other) + along / scale;
        for (auto& row : slopes)
            for (auto& entry : row.second)
                entry.second = substitute(entry.second, t, scale * self + shift);
        integral = substitute(next, t, integral);
    }
    return integral;
}

} // namespace

subfield first_integrals(const elements& given, const subfield& enclosing,
                         const jacobian_rank& jacobian) {
    const tower& whole = enclosing.whole();
    triangular_set generators;
    elements known;
    known.reserve(given.size() + jacobian.spanned.count());
    for (const element& a : given)
        known.push_back(enclosing.rewrite(a));
    for (const variable t : members(jacobian.spanned)) {
        generators[t] = whole.variables().get(t);
        known.push_back(enclosing.derivative(t));
    }
    const std::vector<variable> columns = descending(enclosing.pivots() & ~jacobian.spanned);
    element_matrix rows =
        differentials(known, columns, jacobian.rank - generators.size(), enclosing);
    const std::vector<size_t> pivots = row_reduce(rows);
    slope_table slopes;
    for (size_t i = 0; i < rows.size(); ++i) {
        auto& along = slopes[columns[pivots[i]]];
        for (size_t j = pivots[i] + 1; j < columns.size(); ++j)
            if (!std::binary_search(pivots.begin(), pivots.end(), j))
                along[columns[j]] = -rows[i][j];
    }
    triangular_set lower;
    for (const auto& entry : slopes) {
        const variable t = entry.first;
        const element integral = substitute(straighten(t, slopes, enclosing), lower);
        generators[t] = lower[t] = integral;
    }
    subfield result = enclosing.restricted(generators);
    for (const element& a : given)
        (void)result.rewrite(a);
    for (const auto& entry : generators)
        (void)result.derivative(entry.first);
    return result;
}

} // namespace risch
