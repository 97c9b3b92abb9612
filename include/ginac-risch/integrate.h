#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <string>
#include <vector>

namespace risch {

/// An indefinite integral of f:  f = d(value)/dx + remainder.
struct GINAC_RISCH_API integral_result {
    risch::status status = risch::status::undecided;
    GiNaC::ex value;                        ///< the part that was integrated
    GiNaC::ex remainder;                    ///< the integrand that is left; zero when solved
    GiNaC::ex answer;                       ///< value plus the left-over integral of remainder
    std::string reason;                     ///< the method, the obstruction or what stopped us
    std::vector<GiNaC::ex> assumed_nonzero; ///< what the value divides by, among the parameters
};

/// The best closed form of an antiderivative of f, special functions allowed.
[[nodiscard]] GINAC_RISCH_API integral_result integrate(const GiNaC::ex& f, const GiNaC::ex& x,
                                                        const options& settings = {});

/// An antiderivative that is elementary over the field of f, or a proof that there is none.
[[nodiscard]] GINAC_RISCH_API integral_result integrate_elementary(const GiNaC::ex& f,
                                                                   const GiNaC::ex& x,
                                                                   const options& settings = {});

} // namespace risch
