#include "kernel/lattice.h"

#include "kernel/flint_object.h"
#include "kernel/integer.h"
#include "support/budget.h"
#include "support/step.h"

#include <algorithm>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <optional>

namespace risch {
namespace {

[[noreturn]] void refuse_exponent() {
    refuse("the exponents of a power product", limits::degree);
}

struct flint_integers : flint_object<fmpz_mat_t, fmpz_mat_init, fmpz_mat_clear> {
    flint_integers(size_t rows, size_t columns)
        : flint_object(static_cast<slong>(rows), static_cast<slong>(columns)) {}

    [[nodiscard]] fmpz* at(size_t i, size_t j) {
        return fmpz_mat_entry(value_, static_cast<slong>(i), static_cast<slong>(j));
    }
};

/// The rows of the Hermite form that begin with so many zeros, without those.
integer_matrix hermite_tail(const integer_matrix& rows, size_t zeros) {
    if (rows.empty() || rows[0].empty())
        return {};
    const size_t columns = rows[0].size();
    // The rows enter in batches, so that the work is linear in their number.
    const size_t height = std::min(rows.size(), 2 * columns + 8);
    const auto entries = static_cast<double>(height * columns);
    const auto side = static_cast<double>(std::min(height, columns));
    const step_size batch{1e-7 * entries * side * (1 + side / 100), entries * (100 + 8 * side)};
    begin_step(batch);
    flint_integers form(height, columns);
    size_t rank = 0;
    for (auto next = rows.begin(); next != rows.end();) {
        spend(height * columns * columns);
        begin_step(batch);
        for (; rank < height && next != rows.end(); ++rank, ++next)
            for (size_t j = 0; j < columns; ++j)
                fmpz_set_si(form.at(rank, j), (*next)[j]);
        flint_integers reduced(height, columns);
        fmpz_mat_hnf(reduced.raw(), form.raw());
        fmpz_mat_swap(reduced.raw(), form.raw());
        while (rank > 0 && fmpz_mat_is_zero_row(form.raw(), static_cast<slong>(rank - 1)) != 0)
            --rank;
    }
    integer_matrix basis;
    for (size_t i = 0; i < rank; ++i) {
        if (!std::all_of(form.at(i, 0), form.at(i, zeros), [](const fmpz& a) { return a == 0; }))
            continue;
        integer_vector& row = basis.emplace_back();
        for (size_t j = zeros; j < columns; ++j) {
            if (fmpz_cmp_si(form.at(i, j), limits::degree) > 0 ||
                fmpz_cmp_si(form.at(i, j), -limits::degree) < 0)
                refuse_exponent();
            row.push_back(fmpz_get_si(form.at(i, j)));
        }
    }
    return basis;
}

void add_multiple(long& target, long factor, long other) {
    target += factor * other;
    if (std::abs(target) > limits::degree * limits::degree)
        refuse_exponent();
}

void add_multiple(integer_vector& target, long factor, const integer_vector& other) {
    for (size_t j = 0; j < target.size(); ++j)
        add_multiple(target[j], factor, other[j]);
}

/// The row and column of the least non-zero entry among those from k on that satisfy wanted.
template <class Test>
std::optional<std::pair<size_t, size_t>> least_entry(const integer_matrix& m, size_t k,
                                                     const Test& wanted) {
    std::optional<std::pair<size_t, size_t>> best;
    for (size_t i = k; i < m.size(); ++i)
        for (size_t j = k; j < m[i].size(); ++j)
            if (m[i][j] != 0 && wanted(i, j) &&
                (!best || std::abs(m[i][j]) < std::abs(m[best->first][best->second])))
                best = {i, j};
    return best;
}

} // namespace

integer_matrix hermite_basis(const integer_matrix& rows) {
    return hermite_tail(rows, 0);
}

integer_matrix short_basis(integer_matrix rows) {
    if (rows.size() < 2)
        return rows;
    const size_t entries = rows.size() * rows[0].size();
    spend(50 * entries * rows.size());
    begin_step({1e-6 * static_cast<double>(entries * entries), 200 * static_cast<double>(entries)});
    flint_integers basis(rows.size(), rows[0].size());
    for (size_t i = 0; i < rows.size(); ++i)
        for (size_t j = 0; j < rows[i].size(); ++j)
            fmpz_set_si(basis.at(i, j), rows[i][j]);
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    fmpz_lll(basis.raw(), nullptr, settings);
    for (size_t i = 0; i < rows.size(); ++i)
        for (size_t j = 0; j < rows[i].size(); ++j)
            rows[i][j] = fmpz_get_si(basis.at(i, j));
    return rows;
}

integer_matrix integer_relations(const integer_matrix& rows, const integer_matrix& modulo) {
    if (rows.empty())
        return {};
    const size_t columns = rows[0].size();
    integer_matrix joined = rows;
    joined.insert(joined.end(), modulo.begin(), modulo.end());
    for (integer_vector& row : joined)
        row.resize(columns + rows.size());
    for (size_t i = 0; i < rows.size(); ++i)
        joined[i][columns + i] = 1;
    return hermite_tail(joined, columns);
}

integer_matrix quotient_generators(integer_matrix relations, size_t columns) {
    integer_matrix basis(columns, integer_vector(columns));
    for (size_t j = 0; j < columns; ++j)
        basis[j][j] = 1;
    integer_matrix& m = relations;
    size_t k = 0;
    while (const auto pivot = least_entry(m, k, [](size_t, size_t) { return true; })) {
        spend(m.size() * columns);
        m[k].swap(m[pivot->first]);
        basis[k].swap(basis[pivot->second]);
        for (integer_vector& row : m)
            std::swap(row[k], row[pivot->second]);
        for (size_t i = k + 1; i < m.size(); ++i)
            add_multiple(m[i], -m[i][k] / m[k][k], m[k]);
        for (size_t j = k + 1; j < columns; ++j) {
            const long quotient = m[k][j] / m[k][k];
            for (integer_vector& row : m)
                add_multiple(row[j], -quotient, row[k]);
            add_multiple(basis[k], quotient, basis[j]);
        }
        if (least_entry(m, k, [k](size_t i, size_t j) { return (i == k) != (j == k); }))
            continue;
        // Only the leading ones matter: the rest of the diagonal need not form a chain.
        const auto stray =
            least_entry(m, k, [&](size_t i, size_t j) { return m[i][j] % m[k][k] != 0; });
        if (stray)
            add_multiple(m[k], 1, m[stray->first]);
        else if (std::abs(m[k][k]) == 1)
            ++k;
        else
            break;
    }
    basis.erase(basis.begin(), basis.begin() + static_cast<long>(k));
    return basis;
}

} // namespace risch
