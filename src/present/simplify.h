#pragma once

#include "domain/domain.h"

/// The simplifier, for functions, for values and for antiderivatives. All three rest on one normal
/// form, that of a tower of fields, and take their signs from the domain.
namespace risch {

/// other if it is smaller than given; else given.
[[nodiscard]] ex smaller(const ex& given, const ex& other);
[[nodiscard]] ex expanded_if_smaller(const ex& e);

/// factor * e, with the factor taken into the terms of a sum where that is smaller.
[[nodiscard]] ex scaled(const ex& factor, const ex& e);

/// An expression equal to e on the domain and no larger. Relations among radicals, exponentials,
/// logarithms and constants are used. x may be any symbol if e is constant.
[[nodiscard]] ex simplify(const ex& e, const ex& x, const domain& where = {});

using value_step = std::function<ex(const ex&, const domain&)>;

/// What the caller knows of a value. Each may be missing.
struct value_hints {
    /// Whether this imaginary part of it is zero.
    std::function<bool(const ex&)> is_spurious;
    value_step reduce; ///< identities that always make it plainer
    value_step relate; ///< identities that may
};

/// The same with more effort, for a result: its calls worked out, without I if it is real, and with
/// logarithms and arctangents gathered.
[[nodiscard]] ex simplify_value(const ex& value, const domain& where,
                                const value_hints& hints = {});

/// A small expression with the same derivative as e, for an answer in which a change of variable
/// has been undone: like terms are gathered, arguments simplified, logarithms of products and
/// powers split where that helps, and additive constants dropped.
[[nodiscard]] ex tidy_antiderivative(const ex& e, const ex& x);

/// e with 1 - sin(u)^2 written as cos(u)^2, and the like.
[[nodiscard]] ex use_pythagoras(const ex& e);

/// A constant multiple of a sum, with the factors that lack x and stand in every term taken out:
/// a^2*sin(x) + a^3*x gives a^2*(sin(x) + a*x). Anything else, or what would not shrink, stays.
[[nodiscard]] ex with_common_factor(const ex& e, const ex& x);

} // namespace risch
