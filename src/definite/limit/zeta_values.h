#pragma once

#include "definite/signs/facts.h"

namespace risch::definite {

/// A polylogarithm or a hyperlogarithm by zeta values and classical functions, where that is
/// possible; any other call as it is.
[[nodiscard]] GiNaC::ex reduce_polylogarithm(const GiNaC::ex& call, const facts& known);

} // namespace risch::definite
