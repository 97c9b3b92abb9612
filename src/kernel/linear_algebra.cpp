#include "kernel/linear_algebra.h"

#include "kernel/flint_object.h"
#include "kernel/packed_fraction.h"
#include "kernel/ring.h"
#include "support/budget.h"
#include "support/lists.h"
#include "support/step.h"

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>

namespace risch {
namespace {

bool is_zero_row(const elements& row) {
    return all_of(row, [](const element& a) { return a.is_zero(); });
}

bool is_rational_matrix(const element_matrix& m) {
    return all_of(m, [](const elements& row) {
        return all_of(row, [](const element& a) { return a.is_rational(); });
    });
}

/// Whether a large matrix has so few entries that elimination by rows beats a dense method.
bool is_sparse(const element_matrix& m) {
    long entries = 0;
    for (const elements& row : m)
        entries += count_if(row, [](auto& a) { return !a.is_zero(); });
    return m.size() > 20 && entries <= 3 * static_cast<long>(m.size());
}

size_t leading_column(const elements& row) {
    const auto first = find_if(row, [](auto& a) { return !a.is_zero(); });
    return static_cast<size_t>(first - row.begin());
}

void subtract_multiple(elements& row, element factor, const elements& other) {
    factor = -factor;
    for (size_t j = 0; j < row.size() && !factor.is_zero(); ++j)
        if (!other[j].is_zero())
            row[j] += factor * other[j];
}

/// Takes the rows in one by one, the simplest first, and stops at full rank.
void reduce_over_field(element_matrix& m) {
    std::vector<std::pair<long, size_t>> order;
    order.reserve(m.size());
    for (size_t i = 0; i < m.size(); ++i) {
        long weight = 0;
        for (const element& a : m[i])
            weight += a.term_count();
        order.emplace_back(weight, i);
    }
    std::sort(order.begin(), order.end());
    std::map<size_t, elements> by_pivot;
    for (const auto& next : order) {
        elements& row = m[next.second];
        for (const auto& [column, known] : by_pivot)
            subtract_multiple(row, row[column], known);
        const size_t pivot = leading_column(row);
        if (pivot == row.size())
            continue;
        const element scale = row[pivot].inverse();
        for (size_t j = pivot; j < row.size(); ++j)
            row[j] = j == pivot ? 1 : row[j] * scale;
        for (auto& known : by_pivot)
            subtract_multiple(known.second, known.second[pivot], row);
        if (by_pivot.emplace(pivot, std::move(row)).first->second.size() == by_pivot.size())
            break;
    }
    m.clear();
    for (auto& known : by_pivot)
        m.push_back(std::move(known.second));
}

struct rational_matrix : flint_object<fmpq_mat_t, fmpq_mat_init, fmpq_mat_clear> {
    explicit rational_matrix(const element_matrix& m)
        : flint_object(static_cast<slong>(m.size()), static_cast<slong>(m[0].size())) {
        for (size_t i = 0; i < m.size(); ++i)
            for (size_t j = 0; j < m[i].size(); ++j) {
                fmpz_set(fmpq_numref(at(i, j)), m[i][j].packed().numerator.leading());
                fmpz_set(fmpq_denref(at(i, j)), m[i][j].packed().denominator.leading());
            }
    }

    /// Returns the rank.
    size_t reduce() { return static_cast<size_t>(fmpq_mat_rref(value_, value_)); }
    [[nodiscard]] fmpq* at(size_t i, size_t j) {
        return fmpq_mat_entry(value_, static_cast<slong>(i), static_cast<slong>(j));
    }
};

/// Of an elimination free of fractions, whose entries are minors.
step_size size_of_reduction(const element_matrix& m) {
    double row_bits = 0;
    for (const elements& row : m) {
        double bits = 0;
        double longest = 0;
        const fmpz* last = nullptr;
        for (const element& a : row) {
            const fmpz* bottom = a.packed().denominator.leading();
            if (!fmpz_is_one(bottom) && !(last && fmpz_equal(bottom, last))) {
                bits += static_cast<double>(fmpz_bits(bottom));
                last = bottom;
            }
            longest =
                std::max(longest, static_cast<double>(fmpz_bits(a.packed().numerator.leading())));
        }
        row_bits = std::max(row_bits, bits + longest);
    }
    const auto entries = static_cast<double>(m.size() * m[0].size());
    const auto rank = static_cast<double>(std::min(m.size(), m[0].size()));
    const double limbs = 1 + rank * (row_bits + 4) / FLINT_BITS;
    return {entries * (rank * product_seconds(limbs, limbs) + gcd_seconds(limbs, limbs)),
            entries * (200 + 32 * limbs)};
}

void reduce_over_rationals(element_matrix& m) {
    const size_t columns = m[0].size();
    const size_t work = m.size() * columns * (4 + std::min(m.size(), columns) / 4);
    if (work > 2000 * effort_millisecond)
        throw gave_up("a linear system is too large");
    spend(work);
    if (!try_step(size_of_reduction(m))) {
        const prepaid_effort paid;
        reduce_over_field(m);
        return;
    }
    rational_matrix packed(m);
    m.resize(packed.reduce());
    for (size_t i = 0; i < m.size(); ++i)
        for (size_t j = 0; j < columns; ++j)
            m[i][j] = from_rational(fmpq_numref(packed.at(i, j)), fmpq_denref(packed.at(i, j)));
}

/// Appends the equations that one column of rows puts on the coefficients, last row first.
void add_equations(const element_matrix& rows, size_t column, const variable_set& free_of,
                   element_matrix& equations) {
    element common = 1;
    variable_set used;
    std::vector<size_t> involved;
    for (size_t i = 0; i < rows.size(); ++i)
        if (column < rows[i].size() && !rows[i][column].is_zero())
            involved.push_back(i);
    if (involved.size() == 1) {
        if (const element& alone = rows[involved[0]][column]; alone.owner())
            alone.owner()->guard(alone);
        equations.emplace_back(rows.size())[rows.size() - 1 - involved[0]] = 1;
        return;
    }
    for (const size_t i : involved) {
        used |= rows[i][column].variables();
        if (const element bottom = rows[i][column].denominator(); bottom.has_any(free_of))
            common = lcm(common, bottom);
    }
    const std::vector<variable> chosen = members(used & free_of);
    std::map<std::vector<long>, elements> by_monomial;
    for (const size_t i : involved)
        for (monomial_term& term : split_by_monomials(rows[i][column] * common, chosen))
            by_monomial.try_emplace(std::move(term.exponents), rows.size())
                .first->second[rows.size() - 1 - i] = std::move(term.coefficient);
    for (auto& equation : by_monomial)
        equations.push_back(std::move(equation.second));
}

} // namespace

std::vector<size_t> row_reduce(element_matrix& m) {
    erase_if(m, is_zero_row);
    if (m.size() > 2 && is_rational_matrix(m) && !is_sparse(m))
        reduce_over_rationals(m);
    else
        reduce_over_field(m);
    return transformed(m, leading_column);
}

element_matrix null_space(element_matrix m, size_t columns) {
    const std::vector<size_t> pivots = row_reduce(m);
    element_matrix basis;
    for (size_t column = 0; column < columns; ++column) {
        if (std::binary_search(pivots.begin(), pivots.end(), column))
            continue;
        elements& vector = basis.emplace_back(columns);
        vector[column] = 1;
        for (size_t i = 0; i < pivots.size(); ++i)
            if (!m[i][column].is_zero())
                vector[pivots[i]] = -m[i][column];
    }
    return basis;
}

element determinant(element_matrix m) {
    element product = 1;
    for (size_t k = 0; k < m.size(); ++k) {
        size_t best = k;
        for (size_t i = k; i < m.size(); ++i)
            if (m[best][k].is_zero() ||
                (!m[i][k].is_zero() && m[i][k].term_count() < m[best][k].term_count()))
                best = i;
        if (m[best][k].is_zero())
            return 0;
        m[k].swap(m[best]);
        product *= best == k ? m[k][k] : -m[k][k];
        for (size_t i = k + 1; i < m.size(); ++i)
            if (!m[i][k].is_zero())
                subtract_multiple(m[i], m[i][k] / m[k][k], m[k]);
    }
    return product;
}

std::optional<element_matrix> inverse(element_matrix m) {
    const size_t n = m.size();
    for (size_t i = 0; i < n; ++i) {
        m[i].resize(2 * n);
        m[i][n + i] = 1;
    }
    if (n > 0 && row_reduce(m).back() != n - 1)
        return std::nullopt;
    for (elements& row : m)
        row.erase(row.begin(), row.begin() + static_cast<long>(n));
    return m;
}

element_matrix linear_relations(const element_matrix& rows, const variable_set& free_of) {
    size_t columns = 0;
    for (const elements& row : rows)
        columns = std::max(columns, row.size());
    element_matrix equations;
    for (size_t column = 0; column < columns; ++column)
        add_equations(rows, column, free_of, equations);
    // With the unknowns in reverse, the null space comes out in reduced echelon form.
    element_matrix basis = null_space(std::move(equations), rows.size());
    std::reverse(basis.begin(), basis.end());
    for (elements& vector : basis)
        std::reverse(vector.begin(), vector.end());
    return basis;
}

element_matrix rational_relations(const element_matrix& rows) {
    return linear_relations(rows, variable_set().set());
}

element_matrix as_rows(const elements& entries) {
    return transformed(entries, [](const element& entry) { return elements{entry}; });
}

element dot(const elements& c, const elements& values) {
    elements terms;
    for (size_t i = 0; i < std::min(c.size(), values.size()); ++i)
        if (!c[i].is_zero())
            terms.push_back(c[i] * values[i]);
    return sum(std::move(terms));
}

elements combine_rows(const elements& c, const element_matrix& rows) {
    elements result;
    for (size_t i = 0; i < rows.size(); ++i) {
        result.resize(std::max(result.size(), rows[i].size()));
        for (size_t j = 0; j < rows[i].size() && !c[i].is_zero(); ++j)
            result[j] += c[i] * rows[i][j];
    }
    return result;
}

} // namespace risch
