#pragma once

#include "field/antiderivative.h"

namespace risch {

/// Turns an element into the expression that the user sees.
using element_writer = std::function<ex(const element&)>;

/// A sum of constants times logarithms, kept as the coefficient of each irreducible argument.
/// Additive constants are dropped.
class logarithm_sum {
public:
    explicit logarithm_sum(const variable_set& varying,
                           const std::vector<logarithm_term>& terms = {});

    void add(const element& coefficient, const element& argument);
    /// Removes the logarithm of an irreducible argument and gives its coefficient.
    [[nodiscard]] element take(const element& argument);
    [[nodiscard]] const std::map<element, element>& terms() const { return terms_; }

    /// Joins logarithms with equal or opposite coefficients where that is smaller.
    [[nodiscard]] ex expression(const element_writer& write) const;

private:
    variable_set varying_;
    std::map<element, element> terms_;
};

/// f(argument) for an odd function f, with the sign taken out.
[[nodiscard]] ex odd_atan(const ex& argument);
[[nodiscard]] ex odd_atanh(const ex& argument);

/// A continuous function with the derivative of atan(argument), for argument = k*tan(phi) + m. None
/// for other arguments, and, unless any length will do, where parameters make it much longer.
/// Jeffrey and Rich, The Evaluation of Trigonometric Integrals Avoiding Spurious Discontinuities.
[[nodiscard]] std::optional<ex> continuous_arctangent(const ex& argument, const ex& x,
                                                      bool at_any_length = false);

/// A call of atan or atanh, with a minus sign moved out from before x: atan(1-x) gives -atan(x-1).
[[nodiscard]] ex rising_call(const ex& call, const ex& x);

} // namespace risch
