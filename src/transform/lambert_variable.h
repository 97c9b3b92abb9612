#pragma once

#include "support/names.h"

#include <optional>

namespace risch {

/// The variable w = lambert_w(u), for a rational function u of x. As u = w*exp(w), the field of x
/// and that call is algebraic over that of w and exp(w), where the structure theorem knows every
/// relation. Unless u has degree one, the functions must be rational in x and the call. Otherwise,
/// and where there is no such call or several, the variable is x itself.
class lambert_variable {
public:
    lambert_variable(const exvector& functions, const ex& x);

    [[nodiscard]] const ex& variable() const { return variable_; }
    [[nodiscard]] bool is_new() const { return !variable_.is_equal(x_); }
    /// x as a function of it.
    [[nodiscard]] const ex& inverse() const { return inverse_; }
    /// Its derivative by x, as a function of itself.
    [[nodiscard]] const ex& rate() const { return rate_; }

    /// A function of x as one of the variable, and the reverse.
    [[nodiscard]] ex forward(const ex& e) const;
    [[nodiscard]] exvector forward(const exvector& list) const;
    [[nodiscard]] ex back(const ex& e) const;

private:
    ex x_;
    ex variable_;
    ex rate_ = 1;
    ex call_;
    ex inverse_;
};

} // namespace risch
