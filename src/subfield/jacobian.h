#pragma once

#include "subfield/subfield.h"
#include "subfield/unexpanded.h"

/// The rank at a point of the Jacobian of functions and their derivatives. It never exceeds the
/// transcendence degree over the ground of the field that they generate, and at almost every point
/// equals it; so it is a proof whenever it meets an upper bound.
namespace risch {

struct jacobian_rank {
    size_t rank = 0;
    /// The pivots of the generators whose differentials seem to lie in the span of the rows.
    variable_set spanned;
};

/// For functions that lie in the given field. Opaque constants count as generic.
[[nodiscard]] jacobian_rank differential_rank(const unexpanded_list& functions,
                                              const subfield& field);

/// Whether the functions generate a differential field of the given one's transcendence degree
/// where the opaque constants have their true values.
[[nodiscard]] bool keeps_rank(const unexpanded_list& functions, const subfield& field);

/// Whether f is proved to be transcendental over the field.
[[nodiscard]] bool is_transcendental_over(const unexpanded& f, const subfield& field);

/// Throws gave_up if the true values of opaque constants might make generators dependent, as the
/// value 0 of log(x^2)-2*log(x) does with log(log(x^2)) and log(log(x)).
void require_independent_generators(const tower& whole);

} // namespace risch
