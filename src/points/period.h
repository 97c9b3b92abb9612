#pragma once

#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch {

/// All the calls as harmonics of one base; it holds the shift of the first if that makes all
/// simpler.
[[nodiscard]] std::optional<harmonics> common_argument(const exvector& calls, const ex& x);

/// The calls of exp, sinh, cosh and tanh in the critical arguments of f that depend on x.
[[nodiscard]] exvector critical_exponentials(const ex& f, const ex& x);

/// The values of some such calls as rational functions of a symbol that stands for exp(base).
struct exponential_form {
    ex base;
    exmap values;
};
[[nodiscard]] std::optional<exponential_form> in_one_exponential(const exvector& calls, const ex& x,
                                                                 const ex& symbol);

/// True only if f is an even function of x.
[[nodiscard]] bool is_even_in(const ex& f, const ex& x);

/// The angle slope * x + offset of which all angles in e are whole multiples, up to constants.
[[nodiscard]] std::optional<ex> linear_angle(const ex& e, const ex& x);

/// e with the arguments of sin, cos and tan expanded.
[[nodiscard]] ex with_expanded_angles(const ex& e);

/// Whether x occurs in e only inside sin, cos and tan.
[[nodiscard]] bool is_function_of_angles(const ex& e, const ex& x);

} // namespace risch
