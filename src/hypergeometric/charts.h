#pragma once

#include "hypergeometric/form.h"

/// The changes of variable that make an integrand a sum of forms.
namespace risch::hypergeometric {

/// Gives the forms of f dx, or throws gave_up.
using chart = std::function<std::vector<form>(workspace& space)>;

/// f dx = scale * g(theta) dtheta for a locally constant scale, where g holds theta only in
/// circular or only in hyperbolic functions.
struct angle_integrand {
    ex g;
    ex theta; ///< a symbol
    ex value; ///< of theta in x
    ex scale;
    bool is_hyperbolic;
};
[[nodiscard]] std::optional<angle_integrand> as_angle_integrand(const ex& f, const ex& x);

/// u is the sine, the cosine or the tangent; the most promising comes first.
[[nodiscard]] std::vector<chart> charts_of_angle(const angle_integrand& f);

/// u is x, a power, an exponential, or the parameter of a conic.
[[nodiscard]] std::vector<chart> charts_of_powers(const ex& f, const ex& x);

} // namespace risch::hypergeometric
