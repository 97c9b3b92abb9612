#pragma once

#include "subfield/ambient.h"
#include "subfield/subfield.h"

namespace risch {

/// Whether a is a constant plus a linear form in the tower's generators.
[[nodiscard]] bool is_linear(const element& a, const tower& whole);

/// The same field, with each linear form that the input has as one logarithm replaced by that.
[[nodiscard]] subfield in_given_terms(const subfield& field);

/// A shortest list of generators of a field over a subfield, as elements of the tower. Throws
/// gave_up if several are algebraic over the others.
[[nodiscard]] elements generators_over(const subfield& field, const subfield& base);

/// a, which lies in the field, with new variables that stand for the generators of in_given_terms
/// which are single terms of the input.
[[nodiscard]] element with_given_terms(const element& a, const subfield& field);

/// A generator of a field in given terms, as the input has it.
[[nodiscard]] ex written_generator(const element& g, const tower& whole);

/// An expression equal to a; a power product of exponentials becomes one exponential.
[[nodiscard]] ex written(const element& a, const tower& whole);

/// Generators over a base, written so that the list depends on their field alone, as far as the
/// input's own terms allow.
///
/// Logarithms are split into those of irreducible polynomials, and the linear forms brought to
/// reduced echelon form in these, modulo the base. A form is put back into the input's logarithms
/// unless that makes it longer. The list ascends by the depth of nesting.
[[nodiscard]] exvector canonical_list(const elements& generators, const subfield& base,
                                      ambient& home);

} // namespace risch
