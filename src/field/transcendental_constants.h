#pragma once

#include "field/constant_field.h"

namespace risch {

/// exp(w), with each term c*log(u) of w written as the power u^c.
[[nodiscard]] ex exponential_form(const ex& w);

/// Exponentials, logarithms, cosines and sines of constants. One becomes a variable only if its
/// argument has no rational relation to the earlier ones; by Schanuel's conjecture these variables
/// are algebraically independent.
class transcendental_constants {
public:
    transcendental_constants(constant_field& field, ring& variables)
        : field_(field), variables_(variables) {}

    /// With `is_hyperbolic`, a new one is held as cosh(c) + sinh(c).
    [[nodiscard]] element exponential(const ex& c, bool is_hyperbolic = false);
    [[nodiscard]] element logarithm(const ex& c);
    /// sin(c), or else cos(c).
    [[nodiscard]] element circular(const ex& c, bool wants_sine);

    scale_table* scales = nullptr;

private:
    /// An argument that is independent of the earlier ones.
    struct independent {
        ex key; ///< in the scale table
        ex argument;
        element image;
        std::optional<element> first;  ///< the exponential, or the cosine
        std::optional<element> second; ///< the sine
    };
    struct known_logarithm {
        std::map<element, element> exponents; ///< of the irreducible factors of the argument
        element value;
        bool is_real; ///< the argument is positive
    };
    struct point_on_circle {
        element cosine;
        element sine;
    };

    /// c = sum of k[i] * list[i] + k.back() * period, with whole k[i]; the list grows as needed.
    [[nodiscard]] std::optional<elements>
    coordinates(const ex& c, const element& period, std::vector<independent>& list, const ex& tag);
    /// Whether the angles are related to I times the exponents, as in sin(I*a) beside exp(a).
    bool has_imaginary_angle();
    /// The variable for an exponential, a sine or a cosine of exponent. It is opaque if a logarithm
    /// in some guise may undo the function, as in sin(2*atan(1/2)).
    element new_value(const ex& value, const element& exponent);
    [[nodiscard]] element new_exponential(const independent& exponent, bool is_hyperbolic);
    [[nodiscard]] element coordinate_on_circle(independent& angle, bool wants_sine);
    [[nodiscard]] element cosine_of_fraction(const numeric& half_turns);
    [[nodiscard]] std::optional<std::map<element, element>> exponents_of(const element& a) const;

    constant_field& field_;
    ring& variables_;
    std::vector<independent> exponents_;
    std::vector<independent> angles_;
    std::vector<known_logarithm> logarithms_;
};

} // namespace risch
