#pragma once

#include <ginac-risch/definite.h>

namespace risch {

/// Cauchy's principal value of the integral of f from a to b, under assumptions as for integrate.
/// Each pole inside the range is approached at the same rate from both sides, and so are the two
/// ends of the whole line. Throws std::domain_error if that limit does not exist. If it is
/// undecided, the answer is the unevaluated call.
[[nodiscard]] GINAC_RISCH_API definite_result
principal_value(const GiNaC::ex& f, const GiNaC::ex& x, const GiNaC::ex& a, const GiNaC::ex& b,
                const GiNaC::lst& assumptions = {}, const options& settings = {});

} // namespace risch
