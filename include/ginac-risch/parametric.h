#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <string>
#include <vector>

namespace risch {

/// A relation among integrands:  sum of coefficients[i]*f[i] = d(integral)/dx.
struct GINAC_RISCH_API parametric_relation {
    std::vector<GiNaC::ex> coefficients; ///< constants, not all zero
    GiNaC::ex integral;
};

struct GINAC_RISCH_API parametric_result {
    /// Solved if the basis, which may be empty, is proved to be complete. Undecided if it is
    /// partial: its relations hold, but there may be more.
    risch::status status = risch::status::undecided;
    std::vector<parametric_relation> basis;
    std::string reason; ///< what rules out other combinations, or why the basis is partial
    std::vector<GiNaC::ex> assumed_nonzero; ///< what the integrals divide by, among the parameters
};

/// A basis of the constant combinations of the integrands that have an integral which is elementary
/// over the field of all of them. Throws std::invalid_argument if there is no integrand.
[[nodiscard]] GINAC_RISCH_API parametric_result parametric_integrate(
    const std::vector<GiNaC::ex>& integrands, const GiNaC::ex& x, const options& settings = {});

} // namespace risch
