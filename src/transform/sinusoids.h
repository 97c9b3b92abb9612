#pragma once

#include "present/half_angle.h"
#include "support/direct.h"

namespace risch {

enum class sinusoid { sine, cosine, tangent };

/// Which function a circular or hyperbolic call is, or is the inverse of.
[[nodiscard]] sinusoid sinusoid_of(const ex& call);

struct sine_and_cosine {
    ex sine;
    ex cosine;

    [[nodiscard]] ex operator[](sinusoid which) const {
        return which == sinusoid::sine     ? sine
               : which == sinusoid::cosine ? cosine
                                           : direct::quotient(sine, cosine);
    }
};

/// Higher multiples of an angle are left to the exponential form.
constexpr long largest_multiple = 24;

/// The functions of multiple*theta + shift as polynomials in those of theta, by the addition
/// theorems.
[[nodiscard]] sine_and_cosine multiple_angle(const sine_and_cosine& of_theta, long multiple,
                                             const angle& shift);

/// w with a constant ratio (1 + c*which(theta))/w^2, if there is one.
[[nodiscard]] std::optional<ex> half_angle_root(sinusoid which, const angle& theta, const ex& c);

/// w with a constant ratio base/w^2, for a base that is linear in one sine or cosine.
[[nodiscard]] std::optional<ex> root_by_half_angle(const ex& base, const ex& x);

/// For theta = the inverse function of z: the square root of radicand that is companion(theta) on
/// the whole principal branch.
struct inverse_companion {
    ex radicand;
    ex root;
    ex companion;
};
[[nodiscard]] inverse_companion companion_of(const ex& inverse_call, const ex& theta);

/// The argument of the call is multiple * theta + shift, with a constant shift.
struct harmonic {
    ex call;
    numeric multiple;
    ex shift;
};
struct harmonics {
    ex theta;
    std::vector<harmonic> members;
};

/// Those of the calls whose arguments are rational multiples of the origin, up to constants. theta
/// is the largest fraction of the origin of which they, and the origin, are whole multiples.
[[nodiscard]] harmonics harmonics_of(const exvector& calls, const ex& origin, const ex& x);

/// f = g(sine, cosine) for the sine and the cosine of one angle that is linear in x.
struct sinusoid_form {
    angle theta;
    symbol sine{"s"};
    symbol cosine{"c"};
    ex g;
    bool has_one_angle = true; ///< f itself has no other angle than theta
};

/// None if x occurs otherwise, or if circular and hyperbolic functions are mixed.
[[nodiscard]] std::optional<sinusoid_form> find_sinusoid_form(const ex& f, const ex& x);

} // namespace risch
