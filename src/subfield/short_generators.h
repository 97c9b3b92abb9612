#pragma once

#include "structure/builder.h"
#include "subfield/function_field.h"

/// Generators that a person would write, for a differential field that is known by its functions.
/// With members of a family the field has no finite list, and their derivatives count too.
namespace risch {

using written_elements = std::vector<written_element>;

/// Generators of the differential field of u and the base, over that of the base. They are chosen,
/// smallest first, among the suggestions and the short combinations of monomials that lie in the
/// field; u and its derivatives fill what is left.
[[nodiscard]] written_elements short_generators(const elements& u, const elements& base,
                                                const written_elements& suggestions, ambient& home);

/// The list without the entries that arithmetic builds from the others, the derivatives of
/// those that rest on a family, and the field of the base.
[[nodiscard]] written_elements irredundant(written_elements generators, const elements& base,
                                           const ambient& home);

/// One function with the differential field of the generators; the candidates are tried too.
[[nodiscard]] ex combined_generator(const written_elements& generators, written_elements candidates,
                                    const ambient& home);

/// A multiple of a by a constant, with the least of factors in front.
[[nodiscard]] written_element written_multiple(const element& a, ambient& home);

} // namespace risch
