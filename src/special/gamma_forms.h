#pragma once

#include "field/root_supply.h"
#include "special/gamma_reduction.h"

namespace risch {

/// A square root of c, with the squares taken out.
[[nodiscard]] ex square_root(const element& c);

/// Writes incomplete gamma functions in the functions that a person would use, and joins those of
/// conjugate exponents into real ones.
class gamma_forms {
public:
    explicit gamma_forms(const tower& whole) : whole_(whole), roots_(whole) {}

    /// Adds all but the elementary part. The style tells how the input wrote exp(exponent).
    void add(const gamma_reduction& found, const element& exponent, exponential_style style);
    [[nodiscard]] ex total() const;

private:
    /// The coefficients of exp(unit*phase) and of exp(-unit*phase), where unit is I or 1.
    struct harmonic {
        element rising;
        element falling;
    };
    using harmonics = std::map<std::pair<exponential_style, element>, harmonic>;

    void add_term(const gamma_term& term, const element& exponent, exponential_style style);
    void add_exponential_integral(const element& coefficient, const element& u,
                                  const element& shift, exponential_style style);
    void add_error_function(const gamma_term& term, const element& u, exponential_style style);
    /// Adds coefficient * exp(shift) * value.
    void add_multiple(const element& coefficient, const element& shift, exponential_style style,
                      const ex& value);
    [[nodiscard]] element unit_of(exponential_style style) const;
    [[nodiscard]] ex argument(const element& u) const;

    const tower& whole_;
    root_supply roots_;
    std::map<ex, harmonics, ex_is_less> terms_;
};

} // namespace risch
