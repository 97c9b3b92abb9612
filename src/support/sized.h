#pragma once

#include "support/names.h"

/// GiNaC's operations whose cost has no bound in the size of their operands: it works out
/// 3^1000000000 and psi(1,1000000) as soon as they are written down. Within a call these versions
/// size the work first (see support/step.h), and refuse what passes the limits.
namespace risch {

[[nodiscard]] ex sized_pow(const ex& base, const ex& exponent);
[[nodiscard]] numeric sized_pow(const numeric& base, const numeric& exponent);
template <class Base, class Exponent>
[[nodiscard]] ex sized_pow(const Base& base, const Exponent& exponent) {
    return sized_pow(ex(base), ex(exponent));
}

/// Whether GiNaC has exact values for this function that grow with its arguments, as for tgamma.
[[nodiscard]] bool has_growing_values(const GiNaC::function& call);

/// The value of a call that is not evaluated yet, as in sized_call(tgamma(z)).
[[nodiscard]] ex sized_call(const GiNaC::function& call);

[[nodiscard]] ex sized_expand(const ex& e);

/// e.diff(s, order), each order a step that is sized first.
[[nodiscard]] ex sized_diff(ex e, const symbol& s, unsigned order);

/// Sizes the making of a fraction with so many bits, and its first few uses.
void begin_number(double numerator_bits, double denominator_bits);

/// The binomial coefficient of k + n over n, or 1e100 if that is less.
[[nodiscard]] double monomial_count(double k, double n);

} // namespace risch
