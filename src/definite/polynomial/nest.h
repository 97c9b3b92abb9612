#pragma once

#include "support/names.h"

#include <cstdint>
#include <optional>

namespace risch::definite {

enum class polynomial_goal : std::uint8_t {
    exact_value, ///< for scalars in exact numbers
    eval_integ,  ///< also for decimals, which stay decimals, and for objects such as indexed ones
    expand,      ///< the same, but each integral(x,a,b,x^k) stays, for numbers a and b
};

/// The expanded value of an expression that is built by sums and products from constants and from
/// nested integrals of polynomials between polynomial ends. None for other expressions.
///
/// It may be called outside a public call. It then opens one with the session's options, unless the
/// work is sure to be slight: a generator of finite elements asks for millions of integrals that
/// each take less time than that. Throws interrupted.
[[nodiscard]] std::optional<ex>
integrate_polynomial(const ex& nest, polynomial_goal goal = polynomial_goal::exact_value);

} // namespace risch::definite
