#pragma once

#include <ginac-risch/definite.h>

#include <type_traits>

/// Equations that definite integrals satisfy. The assumptions are those of risch::integrate. Each
/// call throws std::domain_error if an integral diverges, and std::invalid_argument for bad input.
namespace risch {

/// With S for the derivative by the parameter, or for its shift by 1, and I for the integral of f:
///     sum of coefficients[i] * S^i(f) = d(certificate)/dx,
///     sum of coefficients[i] * S^i(I) = right_side.
struct GINAC_RISCH_API telescoping_result {
    /// Undecided if there are no coefficients, or if an equation of lower order is not ruled out.
    risch::status status = risch::status::undecided;
    std::vector<GiNaC::ex> coefficients;
    GiNaC::ex right_side;
    GiNaC::ex certificate;
    GiNaC::ex answer; ///< {{coefficients},right_side}, if there are coefficients
    std::string reason;
    std::vector<GiNaC::ex> conditions; ///< what the equation needs beyond the assumptions
};

/// The linear differential equation in t of the integral of f from a to b.
[[nodiscard]] GINAC_RISCH_API telescoping_result
integral_ode(const GiNaC::ex& f, const GiNaC::ex& x, const GiNaC::ex& a, const GiNaC::ex& b,
             const GiNaC::ex& t, const GiNaC::lst& assumptions = {}, const options& settings = {});

/// The linear recurrence in n of the integral of f from a to b.
[[nodiscard]] GINAC_RISCH_API telescoping_result integral_recurrence(
    const GiNaC::ex& f, const GiNaC::ex& x, const GiNaC::ex& a, const GiNaC::ex& b,
    const GiNaC::ex& n, const GiNaC::lst& assumptions = {}, const options& settings = {});

/// The integral_relations of <ginac-risch/definite.h>, under assumptions.
[[nodiscard]] GINAC_RISCH_API relations_result
integral_relations(const std::vector<GiNaC::ex>& integrands, const GiNaC::ex& x, const GiNaC::ex& a,
                   const GiNaC::ex& b, const GiNaC::lst& assumptions, const options& settings);

/// The same with the default options. It is a template so that {} still means options.
template <class List, std::enable_if_t<std::is_same_v<List, GiNaC::lst>, bool> = true>
[[nodiscard]] relations_result integral_relations(const std::vector<GiNaC::ex>& integrands,
                                                  const GiNaC::ex& x, const GiNaC::ex& a,
                                                  const GiNaC::ex& b, const List& assumptions) {
    return integral_relations(integrands, x, a, b, assumptions, options());
}

} // namespace risch
