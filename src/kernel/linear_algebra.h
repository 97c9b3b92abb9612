#pragma once

#include "kernel/element.h"

#include <optional>

namespace risch {

/// A list of rows of one length.
using element_matrix = std::vector<elements>;

/// Brings m to reduced row echelon form, drops its zero rows and returns the pivot columns.
std::vector<size_t> row_reduce(element_matrix& m);

/// A basis of the vectors c with m * c = 0.
[[nodiscard]] element_matrix null_space(element_matrix m, size_t columns);

[[nodiscard]] element determinant(element_matrix m);
[[nodiscard]] std::optional<element_matrix> inverse(element_matrix m);

/// A basis, in reduced echelon form, of the vectors c with sum of c[i] * rows[i] = 0 whose entries
/// lack the variables in free_of. Short rows count as padded with zeros.
[[nodiscard]] element_matrix linear_relations(const element_matrix& rows,
                                              const variable_set& free_of);

/// The relations with rational coefficients.
[[nodiscard]] element_matrix rational_relations(const element_matrix& rows);

/// Each entry as a row of its own.
[[nodiscard]] element_matrix as_rows(const elements& entries);

/// The sum of c[i] * values[i].
[[nodiscard]] element dot(const elements& c, const elements& values);

/// The sum of c[i] * rows[i].
[[nodiscard]] elements combine_rows(const elements& c, const element_matrix& rows);

} // namespace risch
