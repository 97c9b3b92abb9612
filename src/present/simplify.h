#pragma once

#include <ginac/ginac.h>

namespace risch {

/// other if it is smaller than given; else given.
[[nodiscard]] GiNaC::ex smaller(const GiNaC::ex& given, const GiNaC::ex& other);
[[nodiscard]] GiNaC::ex expanded_if_smaller(const GiNaC::ex& e);

/// factor * e, with the factor taken into the terms of a sum where that is smaller.
[[nodiscard]] GiNaC::ex scaled(const GiNaC::ex& factor, const GiNaC::ex& e);

/// An expression equal to e everywhere and no larger. Relations among radicals, exponentials,
/// logarithms and constants are used. x may be any symbol if e is constant.
[[nodiscard]] GiNaC::ex simplify(const GiNaC::ex& e, const GiNaC::ex& x);

/// A small expression with the same derivative as e, for an answer in which a change of variable
/// has been undone: like terms are gathered, arguments simplified, logarithms of products and
/// powers split where that helps, and additive constants dropped.
[[nodiscard]] GiNaC::ex tidy_antiderivative(const GiNaC::ex& e, const GiNaC::ex& x);

/// e with 1 - sin(u)^2 written as cos(u)^2, and the like.
[[nodiscard]] GiNaC::ex use_pythagoras(const GiNaC::ex& e);

} // namespace risch
