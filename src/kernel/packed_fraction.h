#pragma once

#include "kernel/mpoly.h"

namespace risch {

/// What the expression of an element holds. It never reaches the user.
class packed_fraction : public GiNaC::basic {
public:
    packed_fraction(mpoly top, mpoly bottom, const ring* home);

    const mpoly numerator;
    const mpoly denominator;
    const variable_set variables;
    const ring* const owner;
};

/// The element of a pair that is canonical but for the sign of the denominator.
[[nodiscard]] element from_canonical(mpoly numerator, mpoly denominator, const ring* owner);

/// The element of any pair whose denominator is free of algebraic variables.
[[nodiscard]] element from_fraction(mpoly numerator, mpoly denominator, const ring* owner);

[[nodiscard]] element from_polynomial(mpoly numerator, const ring* owner);
[[nodiscard]] element from_rational(const fmpz* numerator, const fmpz* denominator);

/// A scratch variable of the kernel that is not in the set.
[[nodiscard]] variable spare_variable(const ring& variables, const variable_set& used);

} // namespace risch
