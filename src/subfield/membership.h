#pragma once

#include "subfield/generate.h"

namespace risch {

/// f as a rational function of the names, which stand for the field's generators in their order;
/// none if it is proved not to lie in the field. Throws gave_up if neither is known.
[[nodiscard]] std::optional<ex> express_in(const unexpanded& f, const generated_field& found,
                                           const exvector& names);

/// One element that generates the field, small and verified; the candidates are tried too. After
/// Srinivasan, Extensions by Antiderivatives, Exponentials of Integrals and by Iterated Logarithms,
/// theorem 5.16.
[[nodiscard]] ex single_generator(const subfield& field, const unexpanded_list& candidates,
                                  const exvector& candidates_written);

} // namespace risch
