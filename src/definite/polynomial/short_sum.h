#pragma once

#include "support/names.h"

#include <optional>

namespace risch::definite {

/// The expanded integral of f = m * (m1 + ... + mn) between short rational ends, for a few
/// monomials in symbols, roots of rationals and objects such as a.1; none for other integrals.
/// There is next to nothing to multiply out, so a conversion would be most of the work.
[[nodiscard]] std::optional<ex> integrate_short_sum(const ex& x, const ex& a, const ex& b,
                                                    const ex& f);

} // namespace risch::definite
