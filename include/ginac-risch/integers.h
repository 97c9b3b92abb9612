#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

namespace risch {

/// The assumption that e is a whole number. It stands in a list of assumptions, beside
/// inequalities; e is a parameter, or is linear in one, as n/2 and n-m are.
GINAC_RISCH_API GiNaC::ex integer(const GiNaC::ex& e);

/// 1 if m equals n, else 0.
GINAC_RISCH_API GiNaC::ex kronecker_delta(const GiNaC::ex& m, const GiNaC::ex& n);

} // namespace risch
