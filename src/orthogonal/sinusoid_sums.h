#pragma once

#include "domain/domain.h"

/// Sums of polynomials times exponentials and sinusoids, which are closed under products,
/// derivatives and integrals.
namespace risch::orthogonal {

/// amplitude * exp(rate*x) * cos(frequency*x + phase), where only the amplitude, a polynomial,
/// holds x.
struct sinusoid {
    ex amplitude = 1;
    ex rate = 0;
    ex frequency = 0;
    ex phase = 0;
};
using sinusoid_sum = std::vector<sinusoid>;

/// None unless e is such a sum. If a rate is complex, all frequencies are 0.
[[nodiscard]] std::optional<sinusoid_sum> as_sinusoids(const ex& e, const ex& x);

/// The same sum with complex rates in place of frequencies.
[[nodiscard]] sinusoid_sum in_exponentials(const sinusoid_sum& sum);

/// A value that holds unless one of the divisors vanishes.
struct generic_value {
    ex value = 0;
    exvector divisors = {};
};

/// The integral between finite ends. Terms that give 0 unless a whole frequency vanishes give
/// Kronecker's delta.
[[nodiscard]] generic_value integral_of(const sinusoid_sum& sum, const ex& x, const ex& low,
                                        const ex& high, const domain& known);

} // namespace risch::orthogonal
