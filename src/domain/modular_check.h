#pragma once

#include "support/names.h"

namespace risch {

/// True only if dF/dx = f follows from arithmetic, the laws of the exponential and the rules for
/// derivatives alone, with either sign of each square root, so that it holds on every branch. False
/// claims nothing.
///
/// Both sides are evaluated modulo two primes, at one point each. No digits cancel there, so the
/// cost is that of reading F. Gonnet, Determining Equivalence of Expressions in Random Polynomial
/// Time.
[[nodiscard]] bool is_formal_antiderivative(const ex& f, const ex& F, const ex& x);

} // namespace risch
