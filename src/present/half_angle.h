#pragma once

#include "present/kept_sums.h"
#include "support/direct.h"

namespace risch {

/// The angle of a circular or a hyperbolic function.
struct angle {
    ex value;
    bool is_hyperbolic = false;

    /// The sign in cosine^2 + sign * sine^2 = 1.
    [[nodiscard]] long sign() const { return is_hyperbolic ? -1 : 1; }
    [[nodiscard]] angle times(const numeric& factor) const {
        return {direct::product(value, factor), is_hyperbolic};
    }
    [[nodiscard]] ex cosine() const { return call<GiNaC::cos_SERIAL, GiNaC::cosh_SERIAL>(); }
    [[nodiscard]] ex sine() const { return call<GiNaC::sin_SERIAL, GiNaC::sinh_SERIAL>(); }
    [[nodiscard]] ex tangent() const { return call<GiNaC::tan_SERIAL, GiNaC::tanh_SERIAL>(); }

private:
    template <class Circular, class Hyperbolic> [[nodiscard]] ex call() const {
        return direct::call(is_hyperbolic ? Hyperbolic::serial : Circular::serial, value);
    }
};

/// Rewrites functions of tau = tan(theta/2) in sines and cosines, held as variables of the ring.
class half_angle {
public:
    half_angle(ring& variables, variable tau, angle theta, variable_set& main)
        : variables_(variables), tau_(tau), theta_(std::move(theta)), main_(main) {}

    /// a in the cosine and the sine of theta, factor by factor.
    [[nodiscard]] element in_full_angle(const element& a) const;
    /// a in the cosine and the sine of theta/2.
    [[nodiscard]] element in_half_angle(const element& a) const;

    /// p(tau) * cos(theta/2)^degree for an even degree, as a polynomial in those of theta.
    [[nodiscard]] element full_form(const element& p, long degree) const;
    /// p(tau) * cos(theta/2)^degree as a polynomial in those of theta/2.
    [[nodiscard]] element half_form(const element& p, long degree) const;

    /// 1 + tau^2, or 1 - tau^2: the reciprocal of cos(theta/2)^2.
    [[nodiscard]] element secant_squared() const;

private:
    [[nodiscard]] element shortest(const element& p, const angle& of) const;

    ring& variables_;
    variable tau_;
    angle theta_;
    variable_set& main_;
};

/// An antiderivative in the symbol u = tan(theta/2), rewritten in theta with the same derivative.
/// With `half_is_natural`, the user wrote theta/2, so that its sine and cosine may appear too.
[[nodiscard]] ex undo_tangent(const ex& integral, const ex& u, const angle& theta,
                              bool half_is_natural);

} // namespace risch
