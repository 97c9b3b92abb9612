#pragma once

#include <ginac-risch/integrate.h>
#include <ginac-risch/parametric.h>

#include <functional>

namespace risch {

/// Functions t[0], t[1], ... of x with  d(t[n])/dx = a(n)*t[n+1] + b(n).
struct GINAC_RISCH_API function_family {
    using sequence = std::function<GiNaC::ex(unsigned n)>;

    /// t[n]: a call that holds x, such as unspecified(sigma,x). Its own derivative is never used.
    sequence member;
    /// Expressions in x and t[0], ..., t[n]. No a(n) is zero; an empty b stands for zero.
    sequence a;
    sequence b;
    /// Whether the members are known to satisfy no polynomial relation over the other functions in
    /// the integrands. Only then is a failure a proof.
    bool is_independent = false;
};

/// integrate_elementary and parametric_integrate for integrands that hold members of a family.
/// They throw std::invalid_argument if the family breaks the rules above.
[[nodiscard]] GINAC_RISCH_API integral_result integrate_with_family(const GiNaC::ex& f,
                                                                    const GiNaC::ex& x,
                                                                    const function_family& family,
                                                                    const options& settings = {});
[[nodiscard]] GINAC_RISCH_API parametric_result
parametric_integrate_with_family(const std::vector<GiNaC::ex>& integrands, const GiNaC::ex& x,
                                 const function_family& family, const options& settings = {});

/// Among antiderivatives t[i]:  the sum of coefficients[i]*t[i] is value plus a constant.
struct GINAC_RISCH_API primitive_relation {
    std::vector<GiNaC::ex> coefficients;
    GiNaC::ex value;
};

struct GINAC_RISCH_API independence_result {
    /// Solved if they are proved to be algebraically independent, impossible if a relation shows
    /// that they are not.
    risch::status status = risch::status::undecided;
    std::vector<primitive_relation> relations;
    std::string reason;
};

/// Whether the t[i] with  d(t[i])/dx = derivatives[i]  are algebraically independent over the
/// differential field of x, the derivatives and base.
[[nodiscard]] GINAC_RISCH_API independence_result
prove_primitives_independent(const std::vector<GiNaC::ex>& derivatives, const GiNaC::ex& x,
                             const std::vector<GiNaC::ex>& base = {}, const options& settings = {});

/// The same for the iterated integrals with  d(t[0])/dx = kernels[0]  and
/// d(t[i])/dx = kernels[i]*t[i-1],  over the field of x, the kernels and base.
[[nodiscard]] GINAC_RISCH_API independence_result prove_iterated_integrals_independent(
    const std::vector<GiNaC::ex>& kernels, const GiNaC::ex& x,
    const std::vector<GiNaC::ex>& base = {}, const options& settings = {});

} // namespace risch
