#pragma once

#include <ginac/ginac.h>

#include <complex>
#include <optional>

/// The tester's own quadrature, which takes nothing from the library but the values of functions.
/// Takahasi and Mori, Double exponential formulas for numerical integration.
namespace risch::fuzz {

struct estimate {
    std::complex<double> value;
    double error; ///< relative to mass; no bound, but the change over the last refinements
    double mass;  ///< the integral of the absolute value; infinite, as the error is, if it diverges
};

enum class poles { diverge, principal_value };

/// The integral of f in x from a to b, which are numbers or the symbol Infinity with a sign. Empty
/// if f has no value somewhere or does not die out. A factor dirac(u) is taken at the zeros of u.
std::optional<estimate> quadrature(const GiNaC::ex& f, const GiNaC::ex& a, const GiNaC::ex& b,
                                   poles at_poles = poles::diverge);

/// The same for a nest of integrals of a real elementary function, between real ends.
std::optional<estimate> cubature(const GiNaC::ex& nest);

inline std::complex<double> rounded(const GiNaC::numeric& z) {
    return {z.real().to_double(), z.imag().to_double()};
}

} // namespace risch::fuzz
