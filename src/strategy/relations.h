#pragma once

#include <ginac-risch/parametric.h>

#include "support/names.h"

namespace risch {

/// prepared_integrand of each entry. Throws std::invalid_argument, naming the call, for an entry
/// that is a list or a matrix.
[[nodiscard]] exvector prepared_list(const exvector& entries, const ex& x, const std::string& call);

/// All constants c for which
///     sum of c[i]*f[i] = d(integral)/dx
/// with an integral that is elementary over the field of all f, which must be prepared integrands.
/// Raab, Integration of Unspecified Functions and Families of Iterated Integrals, problem 1.
[[nodiscard]] parametric_result find_relations(const exvector& f, const ex& x);

} // namespace risch
