#pragma once

#include "field/antiderivative.h"

namespace risch {

/// Turns an element into the expression that the user sees.
using element_writer = std::function<GiNaC::ex(const element&)>;

/// A sum of constants times logarithms, kept as the coefficient of each irreducible argument.
/// Additive constants are dropped.
class logarithm_sum {
public:
    explicit logarithm_sum(const variable_set& varying) : varying_(varying) {}

    void add(const element& coefficient, const element& argument);
    /// Removes the logarithm of an irreducible argument and gives its coefficient.
    [[nodiscard]] element take(const element& argument);
    [[nodiscard]] const std::map<element, element>& terms() const { return terms_; }

    /// Joins logarithms with equal or opposite coefficients where that is smaller.
    [[nodiscard]] GiNaC::ex expression(const element_writer& write) const;

private:
    variable_set varying_;
    std::map<element, element> terms_;
};

/// f(argument) for an odd function f, with the sign taken out.
[[nodiscard]] GiNaC::ex odd_atan(const GiNaC::ex& argument);
[[nodiscard]] GiNaC::ex odd_atanh(const GiNaC::ex& argument);

} // namespace risch
