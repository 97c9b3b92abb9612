#pragma once

#include <ginac/ginac.h>

/// What the methods for special functions ask about the written form of an integrand.
namespace risch {

/// Whether e calls exp, or a trigonometric or hyperbolic function.
[[nodiscard]] bool is_exponential_call(const GiNaC::ex& e);
/// Whether e is such a call of x, or a power with x in its exponent.
[[nodiscard]] bool is_exponential_in(const GiNaC::ex& e, const GiNaC::ex& x);
[[nodiscard]] bool has_exponential(const GiNaC::ex& f, const GiNaC::ex& x);
/// Whether e calls log, atan or atanh, whose derivatives are rational in their arguments.
[[nodiscard]] bool is_weight_one(const GiNaC::ex& e);
/// Whether e calls log, lambert_w or an inverse trigonometric or hyperbolic function.
[[nodiscard]] bool is_inverse_function(const GiNaC::ex& e);
/// Whether e calls a known function of x that is not elementary.
[[nodiscard]] bool is_special_call(const GiNaC::ex& e, const GiNaC::ex& x);
/// Whether e is a function of x to a constant power that is not whole.
[[nodiscard]] bool is_irrational_power(const GiNaC::ex& e, const GiNaC::ex& x);

/// Whether f is a polynomial in the call, which is of weight one, and holds no irrational power.
/// The call is then of no use as a new variable.
[[nodiscard]] bool is_plain_polynomial_in(const GiNaC::ex& f, const GiNaC::ex& call,
                                          const GiNaC::ex& x);

/// u'/u, with no power of u left in it.
[[nodiscard]] GiNaC::ex logarithmic_rate(const GiNaC::ex& u, const GiNaC::ex& x);

} // namespace risch
