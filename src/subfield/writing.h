#pragma once

#include "subfield/subfield.h"

namespace risch {

/// The same field, with each linear form that the input has as one logarithm replaced by that.
[[nodiscard]] subfield in_given_terms(const subfield& field);

/// A shortest list of generators of a field over a subfield, as elements of the tower. Throws
/// gave_up if one is algebraic.
[[nodiscard]] elements generators_over(const subfield& field, const subfield& base);

/// An expression equal to a; a power product of exponentials becomes one exponential.
[[nodiscard]] GiNaC::ex written(const element& a, const tower& whole);

} // namespace risch
