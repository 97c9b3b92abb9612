#pragma once

#include <ginac/ginac.h>

/// GiNaC's operations whose cost has no bound in the size of their operands: it works out
/// 3^1000000000 and psi(1,1000000) as soon as they are written down. Within a call these versions
/// size the work first (see support/step.h), and refuse what passes the limits.
namespace risch {

[[nodiscard]] GiNaC::ex sized_pow(const GiNaC::ex& base, const GiNaC::ex& exponent);
[[nodiscard]] GiNaC::numeric sized_pow(const GiNaC::numeric& base, const GiNaC::numeric& exponent);
template <class Base, class Exponent>
[[nodiscard]] GiNaC::ex sized_pow(const Base& base, const Exponent& exponent) {
    return sized_pow(GiNaC::ex(base), GiNaC::ex(exponent));
}

/// Whether GiNaC has exact values for this function that grow with its arguments, as for tgamma.
[[nodiscard]] bool has_growing_values(const GiNaC::function& call);

/// The value of a call that is not evaluated yet, as in sized_call(tgamma(z)).
[[nodiscard]] GiNaC::ex sized_call(const GiNaC::function& call);

[[nodiscard]] GiNaC::ex sized_expand(const GiNaC::ex& e);

/// Sizes the making of a fraction with so many bits, and its first few uses.
void begin_number(double numerator_bits, double denominator_bits);

} // namespace risch
