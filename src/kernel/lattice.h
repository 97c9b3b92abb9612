#pragma once

#include <cstddef>
#include <vector>

/// Lattices of integer vectors. An entry that outgrows limits::degree is refused.
namespace risch {

using integer_vector = std::vector<long>;
/// A list of rows of one length.
using integer_matrix = std::vector<integer_vector>;

/// The Hermite basis of the lattice that the rows span: in echelon form, with positive pivots, and
/// the entries above a pivot between zero and it.
[[nodiscard]] integer_matrix hermite_basis(const integer_matrix& rows);

/// The Hermite basis of the vectors r for which the sum of r[i] * rows[i] lies in the lattice that
/// `modulo` spans.
[[nodiscard]] integer_matrix integer_relations(const integer_matrix& rows,
                                               const integer_matrix& modulo);

/// A basis of short vectors for independent rows. Lenstra, Lenstra and Lovász, Factoring
/// Polynomials with Rational Coefficients.
[[nodiscard]] integer_matrix short_basis(integer_matrix rows);

/// As few vectors as span Z^columns together with the relations, by the Smith form.
[[nodiscard]] integer_matrix quotient_generators(integer_matrix relations, std::size_t columns);

} // namespace risch
