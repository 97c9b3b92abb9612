#pragma once

#include "support/names.h"

namespace risch {

/// Throws std::invalid_argument, naming the call, unless x is a symbol.
void require_symbol(const ex& x, const char* call);

/// f with decimals made exact and the sums that are zero in disguise replaced by 0. Throws
/// std::invalid_argument for what is no integrand, std::length_error for one that is nested too
/// deeply, and std::domain_error for a hidden division by zero.
[[nodiscard]] ex prepared_integrand(const ex& f, const ex& x);

/// The factors of the denominators in e that hold parameters but not x.
[[nodiscard]] exvector assumed_nonzero(const ex& e, const ex& x);

} // namespace risch
