#pragma once

#include <ginac/ginac.h>

namespace risch {

/// Throws std::invalid_argument, naming the call, unless x is a symbol.
void require_symbol(const GiNaC::ex& x, const char* call);

/// f with decimals made exact and the sums that are zero in disguise replaced by 0. Throws
/// std::invalid_argument for what is no integrand, std::length_error for one that is nested too
/// deeply, and std::domain_error for a hidden division by zero.
[[nodiscard]] GiNaC::ex prepared_integrand(const GiNaC::ex& f, const GiNaC::ex& x);

/// The factors of the denominators in e that hold parameters but not x.
[[nodiscard]] GiNaC::exvector assumed_nonzero(const GiNaC::ex& e, const GiNaC::ex& x);

} // namespace risch
