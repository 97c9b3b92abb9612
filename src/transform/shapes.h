#pragma once

#include "support/names.h"

#include <functional>
#include <optional>

/// What the methods ask about the written form of an integrand.
namespace risch {

/// The subexpressions of f that are of the kind and hold x, the smaller ones first.
[[nodiscard]] exvector parts_with(const ex& x, const ex& f, bool (*is_kind)(const ex&));
[[nodiscard]] bool has_part_with(const ex& x, const ex& f, bool (*is_kind)(const ex&));

/// e with the outermost parts replaced for which the rule has a value.
[[nodiscard]] ex replace_parts(const ex& e,
                               const std::function<std::optional<ex>(const ex&)>& rule);

/// Whether e is a power with a negative exponent.
[[nodiscard]] bool is_reciprocal(const ex& e);
/// Whether e is a call of exp, sinh, cosh or tanh.
[[nodiscard]] bool is_exponential(const ex& e);
/// Whether e calls exp or a trigonometric function of x, or is a power with x in its exponent.
[[nodiscard]] bool is_exponential_in(const ex& e, const ex& x);
[[nodiscard]] bool has_exponential(const ex& f, const ex& x);
/// Whether e calls log, atan or atanh, whose derivatives are rational in their arguments.
[[nodiscard]] bool is_weight_one(const ex& e);
/// Whether e calls log, lambert_w or an inverse trigonometric or hyperbolic function.
[[nodiscard]] bool is_inverse_function(const ex& e);
/// Whether e calls a known function of x that is not elementary.
[[nodiscard]] bool is_special_call(const ex& e, const ex& x);
/// Whether e is a function of x to a constant power that is not whole.
[[nodiscard]] bool is_irrational_power(const ex& e, const ex& x);

/// Whether f is a polynomial in the call, which is of weight one, and holds no irrational power.
/// The call is then of no use as a new variable.
[[nodiscard]] bool is_plain_polynomial_in(const ex& f, const ex& call, const ex& x);

/// u'/u, with no power of u left in it.
[[nodiscard]] ex logarithmic_rate(const ex& u, const ex& x);

/// base^exponent on the principal branch, for a rational exponent that is not whole.
struct root_power {
    ex base;
    numeric exponent;
};

/// Also reads exp(q*log(base)), the spelling of a root of a reciprocal.
[[nodiscard]] std::optional<root_power> as_root(const ex& e);
[[nodiscard]] bool is_root(const ex& e);

/// The outermost parts of e that are not algebraic in x and in the keys of known.
[[nodiscard]] exset transcendental_parts(const ex& e, const ex& x, const exmap& known = {});

/// Whether e holds a function of x that is not elementary.
[[nodiscard]] bool has_special_function(const ex& e, const ex& x);

/// The degree of e as it is written, if it is a polynomial in parts that have a degree of their
/// own.
[[nodiscard]] std::optional<numeric>
weighted_degree(const ex& e, const std::function<std::optional<long>(const ex&)>& degree_of);
/// The same if it is a polynomial in x.
[[nodiscard]] std::optional<numeric> written_degree(const ex& e, const ex& x);

/// The slope of e if that degree is 1.
[[nodiscard]] std::optional<ex> linear_slope(const ex& e, const ex& x);

/// The value of e at a point if that is real and finite; else 0.
[[nodiscard]] ex finite_value(const ex& e, const ex& x, const ex& point);

/// merge_powers, in the arguments of calls too.
[[nodiscard]] ex merge_powers_throughout(const ex& e);

} // namespace risch
