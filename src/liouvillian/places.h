#pragma once

#include "field/tower.h"
#include "kernel/factor.h"

/// Rational functions of the first variable of a tower, at their places.
namespace risch::liouvillian {

/// The variable of x in every tower.
constexpr variable x_variable = 0;

/// The rational functions of x over the constants.
[[nodiscard]] inline differential_field rational_functions(const tower& whole) {
    return {&whole, 1};
}

[[nodiscard]] bool is_rational_function(const element& a, const tower& whole);

/// The algebraic variables that the field of definition of these variables holds.
[[nodiscard]] variable_set algebraics_in(const variable_set& used, const tower& whole);

/// The places where a has poles, with the orders. They are irreducible over its own constants and
/// those among the variables given.
[[nodiscard]] polynomial_factors poles_of(const element& a, const tower& whole,
                                          const variable_set& also_over = {});

/// The polynomial of lower degree that agrees with a at the roots of the place, where a is finite.
[[nodiscard]] polynomial value_at_place(const element& a, const polynomial& place);

} // namespace risch::liouvillian
