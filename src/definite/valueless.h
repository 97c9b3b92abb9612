#pragma once

#include <ginac/ginac.h>

namespace risch::definite {

/// Whether a function or a constant in the integral e, which has no free symbols, is seen to have
/// no numerical value: evalf leaves it as it is at one of a few points of the range.
[[nodiscard]] bool lacks_values(const GiNaC::ex& e);

/// Whether e holds an object that only its own evalf can give a value, if anything can.
[[nodiscard]] bool has_foreign_object(const GiNaC::ex& e);

/// The integral e by GiNaC's own rule, which needs only subs and evalf of the integrand; e itself
/// if they give no number.
[[nodiscard]] GiNaC::ex by_stock_rule(const GiNaC::ex& e);

} // namespace risch::definite
