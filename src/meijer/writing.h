#pragma once

#include "domain/domain.h"
#include "meijer/contiguity.h"

namespace risch::meijer {

/// base^exponent on the principal branch, with the positive factors of the base taken apart.
[[nodiscard]] ex power_by_factors(const ex& base, const ex& exponent, const domain& known);

/// The argument of a family as scale * w^degree.
struct monomial {
    ex scale;
    int degree;
};
[[nodiscard]] monomial argument_of(const family& origin);

/// The value of a member with its gammas, where the symbol of its argument has this value. None if
/// the formula has a pole at those parameters.
[[nodiscard]] std::optional<ex> value_of(const member& m, const ex& root, const domain& known);

/// Whether a gamma function or a series in e has a parameter that is known to be whole, and may lie
/// at any of its poles. A formula for generic parameters says nothing there.
[[nodiscard]] bool has_whole_pole(const ex& e, const domain& known);

} // namespace risch::meijer
