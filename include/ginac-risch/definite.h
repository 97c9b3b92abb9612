#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <string>
#include <vector>

namespace risch {

/// What became of one or more definite integrals.
struct GINAC_RISCH_API definite_result {
    risch::status status = risch::status::undecided; ///< solved if no integral is left
    GiNaC::ex value;                                 ///< the terms that are settled
    GiNaC::ex remainder;                             ///< the terms that still hold an integral
    GiNaC::ex answer;                                ///< value + remainder
    std::string reason;                              ///< the method, or what stopped us
    /// Relations that the generic answer takes to hold, throughout the range if they name its
    /// variable.
    std::vector<GiNaC::ex> conditions;
};

/// The upper end of the real line. Any symbol named Infinity means the same.
[[nodiscard]] GINAC_RISCH_API const GiNaC::ex& infinity();

/// The integral of f from a to b. The assumptions are inequalities in real parameters.
/// Throws std::domain_error if the integral diverges.
[[nodiscard]] GINAC_RISCH_API definite_result integrate(const GiNaC::ex& f, const GiNaC::ex& x,
                                                        const GiNaC::ex& a, const GiNaC::ex& b,
                                                        const GiNaC::lst& assumptions = {},
                                                        const options& settings = {});

/// Evaluates every GiNaC::integral in e, innermost first.
[[nodiscard]] GINAC_RISCH_API definite_result evaluate_integrals(const GiNaC::ex& e,
                                                                 const GiNaC::lst& assumptions = {},
                                                                 const options& settings = {});

/// The answer of evaluate_integrals, under the session's options for each outermost integral.
[[nodiscard]] GINAC_RISCH_API GiNaC::ex eval_integ(const GiNaC::ex& e);

/// The same, by a name that GiNaC's free function eval_integ does not make ambiguous.
[[nodiscard]] inline GiNaC::ex risch_eval_integ(const GiNaC::ex& e) {
    return risch::eval_integ(e);
}

/// e.evalf(), with each integral that has no free symbols computed to the current Digits.
/// Throws std::domain_error if one diverges, and std::runtime_error if the digits cannot be had.
/// An integral stays if its integrand or an end has no numerical value.
[[nodiscard]] GINAC_RISCH_API GiNaC::ex evalf_integ(const GiNaC::ex& e);

struct GINAC_RISCH_API relations_result {
    /// Undecided if the equations, which hold all the same, may not be all that follow.
    risch::status status = risch::status::undecided;
    std::vector<GiNaC::ex> equations; ///< a combination of the integrals == its boundary terms
    std::string reason;
    std::vector<GiNaC::ex> conditions;
};

/// The equations among the integrals from a to b that follow from parametric_integrate. The
/// integrals are taken to converge; one that is seen to diverge throws std::domain_error.
[[nodiscard]] GINAC_RISCH_API relations_result
integral_relations(const std::vector<GiNaC::ex>& integrands, const GiNaC::ex& x, const GiNaC::ex& a,
                   const GiNaC::ex& b, const options& settings = {});

/// Whether GiNaC's own eval_integ and evalf of an integral have been replaced by these.
[[nodiscard]] GINAC_RISCH_API bool is_dropin_active();

} // namespace risch
