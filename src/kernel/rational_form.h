#pragma once

#include "kernel/factor.h"
#include "kernel/ring.h"

namespace risch {

/// Expressions as rational functions over Q of their atoms, which are the largest subexpressions
/// that are no sums, products or whole powers. No relation among atoms is used.
class rational_form {
public:
    /// Numbers the atoms of e in an order that is the same on every run.
    explicit rational_form(const ex& e);
    virtual ~rational_form() = default;

    [[nodiscard]] element convert(const ex& e);
    [[nodiscard]] variable variable_of(const ex& atom);
    [[nodiscard]] ring& variables() { return ring_; }

protected:
    /// Converts what is no sum, product or exact number.
    [[nodiscard]] virtual element convert_factor(const ex& e);

private:
    ring ring_;
    std::map<ex, variable, ex_is_less> variables_;
};

/// The atoms of e in stable order.
[[nodiscard]] exvector atoms_of(const ex& e);

/// e = unit * product of base^exponent; the bases are irreducible polynomials in the atoms.
struct factored_form {
    numeric unit;
    std::vector<factor_power<ex>> factors;
};
[[nodiscard]] factored_form factored(const ex& e);

/// e over a common denominator, in lowest terms; and the numerator of that.
[[nodiscard]] ex cancelled(const ex& e);
[[nodiscard]] ex numerator_of(const ex& e);

/// The coefficients of e as a polynomial in the atom, the constant one first. None if it is no
/// polynomial, or if the atom occurs inside another.
[[nodiscard]] std::optional<exvector> coefficients_in(const ex& e, const ex& atom);

/// e = slope * x + offset with a slope that is not zero.
struct linear_form {
    ex slope;
    ex offset;
};
[[nodiscard]] std::optional<linear_form> as_linear(const ex& e, const ex& x);

/// e at x = value, on principal branches.
[[nodiscard]] ex at(const ex& e, const ex& x, const ex& value);

[[nodiscard]] bool has_symbols(const ex& e);

/// The value of e if it is a rational number.
[[nodiscard]] std::optional<numeric> as_rational(const ex& e);

} // namespace risch
