#pragma once

#include "domain/domain.h"

namespace risch::maps {

enum class logarithms {
    of_binomials, ///< log(1 + c*x^p) stays whole, as it is small at one end
    of_factors,
};

/// An expression equal to f where the domain holds, in which the spelling of f is forgotten:
///     constant * product of base^exponent * exp(sum).
/// Each base occurs once, is positive if it has a sign, and is irreducible or a binomial. Positive
/// factors leave powers and logarithms, functions of inverse functions are worked out, and the
/// arguments of calls have this form too. A sum stays one if that is smaller.
[[nodiscard]] ex normal_form(const ex& f, const ex& x, const domain& inside,
                             logarithms kept = logarithms::of_binomials);

/// The terms of e once its products of sums in x, and their low powers, are multiplied out. Other
/// powers stay whole. Just e if there would be more than so many.
[[nodiscard]] exvector distributed_terms(const ex& e, const ex& x, std::size_t most);

} // namespace risch::maps
