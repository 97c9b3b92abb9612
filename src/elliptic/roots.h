#pragma once

#include "elliptic/form.h"

/// Roots that may be any of their conjugates, taken so that they are short and, for positive
/// parameters, real.
namespace risch::elliptic {

/// a = scale * root^k with a constant scale.
struct scaled_root {
    element root;
    element scale;
};

/// For a root that is a rational function times a product of the smooth radicals.
[[nodiscard]] std::optional<scaled_root> root_at_hand(const context& site, const element& a,
                                                      long k);
/// The same for a rational function, with a new radical if need be.
[[nodiscard]] scaled_root any_root(context& site, const element& a, long k);

/// c = outside^k * inside, where inside holds no k-th power.
struct extracted_power {
    element outside;
    element inside;
};
[[nodiscard]] extracted_power extract_powers(const element& c, long k);

/// A k-th root of a constant, adjoined to the constants.
[[nodiscard]] element constant_root(algebra& field, const element& c, long k);

/// The two linear factors of a quadratic.
[[nodiscard]] std::vector<polynomial> lines_of(algebra& field, const polynomial& quadratic);
[[nodiscard]] element discriminant_of(const polynomial& quadratic);

/// The linear and quadratic factors of a squarefree cubic or quartic, over the field that this
/// takes. They are real where the coefficients are numbers.
[[nodiscard]] std::vector<polynomial> real_factors(algebra& field, const polynomial& p);

} // namespace risch::elliptic
