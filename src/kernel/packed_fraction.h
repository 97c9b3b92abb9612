#pragma once

#include "kernel/mpoly.h"

namespace risch {

/// What the expression of an element holds. It never reaches the user.
class packed_fraction final : public GiNaC::basic {
public:
    packed_fraction(mpoly&& top, mpoly&& bottom, const ring* home);
    /// The caller writes the two polynomials, in these variables.
    packed_fraction(const variable_set& used, const ring* home);

    /// They come and go by the thousand, so the blocks of a few are kept for the next.
    [[nodiscard]] static void* operator new(std::size_t size);
    static void operator delete(void* block) noexcept;

    mpoly numerator;
    mpoly denominator;
    const variable_set variables;
    const ring* const owner;
};

/// The integers up to this size exist once.
constexpr long most_shared_integer = 16;

/// The element of a pair that is canonical but for the sign of the denominator.
[[nodiscard]] element from_canonical(mpoly numerator, mpoly denominator, const ring* owner);

/// The element of any pair whose denominator is free of algebraic variables.
[[nodiscard]] element from_fraction(mpoly numerator, mpoly denominator, const ring* owner);

[[nodiscard]] element from_polynomial(mpoly numerator, const ring* owner);
[[nodiscard]] element from_rational(const fmpz* numerator, const fmpz* denominator);

/// Those of the powers of v, from the lowest; the denominator must lack v.
[[nodiscard]] elements coefficients_in(const element& a, variable v);

/// A scratch variable of the kernel that is not in the set.
[[nodiscard]] variable spare_variable(const ring& variables, const variable_set& used);

} // namespace risch
