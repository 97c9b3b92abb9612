#pragma once

#include "domain/domain.h"

/// Where expressions in whole parameters vanish. Unlike the zeros of real parameters, these are not
/// negligible.
namespace risch {

/// All denominators up to 12 divide it.
constexpr long common_denominator = 27720;

/// Whether e times that is whole, so that the values of e are isolated.
[[nodiscard]] bool is_discrete(const ex& e, const domain& known);
/// Whether it is also linear, with rational coefficients.
[[nodiscard]] bool is_whole_linear(const ex& e, const domain& known);

/// The part of a domain on which a symbol has a value, with all that follows for the others.
struct whole_zero {
    ex symbol;
    ex value;
    domain known;

    [[nodiscard]] ex put_into(const ex& e) const;
};
/// For a w that is_whole_linear. None if it is proved not to vanish.
[[nodiscard]] std::optional<whole_zero> zero_of(const ex& w, const domain& known);

/// The irreducible factors of the numerator of e that hold a whole parameter and may vanish.
[[nodiscard]] exvector vanishing_factors(const ex& e, const domain& known);

/// 1 where the linear w vanishes, else 0.
[[nodiscard]] ex delta_at_zero(const ex& w, const domain& known);

/// Whether the whole parameters may make z one of 0, -1, -2, ...
[[nodiscard]] bool may_be_gamma_pole(const ex& z, const domain& known);
/// Whether they may do so for an argument of tgamma or its kin in e.
[[nodiscard]] bool may_meet_gamma_pole(const ex& e, const domain& known);
/// The z for which the topmost node of e has the poles of tgamma(z).
[[nodiscard]] exvector gamma_arguments(const ex& e);

} // namespace risch
