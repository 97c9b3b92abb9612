#pragma once

#include "definite/points/interval.h"

namespace risch::definite {

/// f with each hyperlogarithm whose letters depend on x written by hyperlogarithms in the distance
/// from an end of the range, whose letters do not. An inner integral leaves the first kind, and the
/// next integration needs the second. The differences of the letters must have only linear factors
/// in x; else this throws gave_up.
/// Panzer, Algorithms for the symbolic integration of hyperlogarithms, sections 2.4 and 2.5.
[[nodiscard]] GiNaC::ex in_fibration_basis(const GiNaC::ex& f, const interval& range,
                                           const facts& known);

} // namespace risch::definite
