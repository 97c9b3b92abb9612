#pragma once

#include "field/tower.h"
#include "present/half_angle.h"

namespace risch {

/// Rewrites elements of a tower in sines and cosines where the input had those.
class trigonometric_writer {
public:
    explicit trigonometric_writer(const tower& whole);

    /// The generators that stand for exp(I*u) or, from hyperbolic functions, exp(u).
    [[nodiscard]] const variable_set& sinusoids() const { return sinusoids_; }
    /// The generators and the variables that stand for sines, cosines and tangents.
    [[nodiscard]] const variable_set& varying() const { return main_; }
    [[nodiscard]] angle angle_of(variable t) const;
    /// I for a circular generator, 1 for a hyperbolic one.
    [[nodiscard]] element unit_of(variable t) const;

    /// a, or its real part.
    [[nodiscard]] ex write(const element& a, bool real_part_only);

    /// p = t^shifts[t] * ... * result, for a polynomial p; the shifts may be halves.
    [[nodiscard]] element centred(const element& p, std::map<variable, numeric>& shifts);

    /// a = real + I*imaginary, with every other variable taken as real.
    [[nodiscard]] element real_part(const element& a) const;
    [[nodiscard]] element imaginary_part(const element& a) const;

private:
    /// cosine * cos(theta) + sine * sin(theta)
    struct harmonic {
        angle theta;
        element cosine;
        element sine;
    };
    [[nodiscard]] std::vector<harmonic> harmonics(const element& p,
                                                  const std::vector<variable>& used,
                                                  const std::map<variable, numeric>& shifts) const;
    [[nodiscard]] element joined(const std::vector<harmonic>& terms);
    [[nodiscard]] ex write_fraction(element a, bool real_part_only);
    [[nodiscard]] std::vector<variable> sinusoids_in(const element& a, bool hyperbolic) const;

    const tower& whole_;
    variable_set sinusoids_;
    variable_set main_;
    sum_keeper keeper_;
};

} // namespace risch
