#pragma once

#include "domain/domain.h"

/// Identities of tgamma, psi, zeta and hurwitz_zeta: DLMF
/// sections 5.4, 5.5, 5.15, 25.4, 25.6, 25.11.
namespace risch {

/// Whether e calls one of these functions.
[[nodiscard]] bool is_of_gamma_family(const ex& e);

/// Expressions that equal the call, in other calls of its function or in none. They lead to the
/// calls given where they can.
[[nodiscard]] exvector other_forms(const ex& call, const exvector& calls, const domain& known);

/// The value of psi at a rational number, or of a derivative of zeta, in simpler constants.
[[nodiscard]] std::optional<ex> special_value(const ex& call);

} // namespace risch
