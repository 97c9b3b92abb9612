#pragma once

#include "ode/linear_operator.h"

namespace risch {

/// A finite list that holds every integer j for which
///     a(t^j * y) = 0,  where Dt = rate*t,
/// has a solution y != 0 in field. There is none if t is algebraic over field, and there may be
/// none if rate holds an algebraic generator.
///
/// At a pole of the logarithmic derivative of a solution the leading terms of the equation cancel.
/// Where rate has no pole that tells, the leading term in the top generator solves an equation of
/// the same kind in the field below, with the power of that generator as a further unknown.
/// Singer, Liouvillian Solutions of Linear Differential Equations with Liouvillian Coefficients.
[[nodiscard]] std::optional<std::vector<long>>
resonant_powers(const linear_operator& a, const element& rate, const differential_field& field);

/// The j for which Dy + (f + j*rate)*y = 0 has a solution y != 0 in field, where the
/// hyperexponential with that rate is transcendental. Sets gap if there may be one that is not
/// found.
[[nodiscard]] std::optional<long> first_order_resonance(const element& f, const element& rate,
                                                        const differential_field& field,
                                                        std::string& gap);

} // namespace risch
