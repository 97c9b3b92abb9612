#pragma once

#include "subfield/formula.h"
#include "subfield/subfield.h"

/// Algebraic generators. The field K of some functions is found over a ground that holds them all.
namespace risch {

struct ground_field {
    variable_set variables; ///< the algebraic generators, and those on which they depend
    variable_set radicals;  ///< those that are not proved to lie in K; their radicands do
};

/// Throws gave_up if no such ground is found.
[[nodiscard]] ground_field ground_of(const formulas& functions, const tower& whole);

/// K, given the field that it generates with the radicals. By Kummer theory, that is known if each
/// scaling of the radicals by roots of unity, with one of the exponentials, fixes the functions.
/// Throws gave_up otherwise.
[[nodiscard]] subfield without_radicals(const formulas& functions, const subfield& field,
                                        const variable_set& radicals);

} // namespace risch
