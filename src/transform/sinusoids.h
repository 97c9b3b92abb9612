#pragma once

#include "present/half_angle.h"

namespace risch {

/// f = g(sine, cosine) for the sine and the cosine of one angle that is linear in x.
struct sinusoid_form {
    angle theta;
    GiNaC::symbol sine{"s"};
    GiNaC::symbol cosine{"c"};
    GiNaC::ex g;
    bool has_one_angle = true; ///< f itself has no other angle than theta
};

/// None if x occurs otherwise, or if circular and hyperbolic functions are mixed.
[[nodiscard]] std::optional<sinusoid_form> find_sinusoid_form(const GiNaC::ex& f,
                                                              const GiNaC::ex& x);

} // namespace risch
