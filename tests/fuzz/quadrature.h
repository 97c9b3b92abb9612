#pragma once

#include <ginac/ginac.h>

#include <complex>
#include <optional>

namespace risch::fuzz {

struct estimate {
    std::complex<double> value;
    double error; ///< relative to mass; no bound, but the change over the last two refinements
    double mass;  ///< the integral of the absolute value
};

/// The integral of f from a to b, which are numbers or the symbol Infinity with a sign, by GiNaC's
/// evalf and nothing of the library. Empty if f has no value somewhere or does not die out.
/// Takahasi and Mori, Double exponential formulas for numerical integration.
std::optional<estimate> quadrature(const GiNaC::ex& f, const GiNaC::ex& x, const GiNaC::ex& a,
                                   const GiNaC::ex& b);

} // namespace risch::fuzz
