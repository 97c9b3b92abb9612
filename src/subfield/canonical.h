#pragma once

#include "subfield/ambient.h"
#include "subfield/subfield.h"

namespace risch {

/// Generators over a base, written so that the list depends on their field alone, as far as the
/// input's own terms allow.
///
/// Logarithms are split into those of irreducible polynomials, and the linear forms brought to
/// reduced echelon form in these, modulo the base. A form is put back into the input's logarithms
/// unless that makes it longer. The list ascends by the depth of nesting.
[[nodiscard]] GiNaC::exvector canonical_list(const elements& generators, const subfield& base,
                                             ambient& home);

} // namespace risch
