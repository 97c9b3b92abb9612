#pragma once

#include "kernel/factor.h"
#include "kernel/ring.h"

namespace risch {

/// Expressions as rational functions over Q of their atoms, which are the largest subexpressions
/// that are no sums, products or whole powers. No relation among atoms is used.
class rational_form {
public:
    /// Numbers the atoms of e in an order that is the same on every run.
    explicit rational_form(const GiNaC::ex& e);
    virtual ~rational_form() = default;

    [[nodiscard]] element convert(const GiNaC::ex& e);
    [[nodiscard]] variable variable_of(const GiNaC::ex& atom);
    [[nodiscard]] ring& variables() { return ring_; }

protected:
    /// Converts what is no sum, product or exact number.
    [[nodiscard]] virtual element convert_factor(const GiNaC::ex& e);

private:
    ring ring_;
    std::map<GiNaC::ex, variable, GiNaC::ex_is_less> variables_;
};

/// The atoms of e in stable order.
[[nodiscard]] GiNaC::exvector atoms_of(const GiNaC::ex& e);

/// e = unit * product of base^exponent; the bases are irreducible polynomials in the atoms.
struct factored_form {
    GiNaC::numeric unit;
    std::vector<factor_power<GiNaC::ex>> factors;
};
[[nodiscard]] factored_form factored(const GiNaC::ex& e);

/// e over a common denominator, in lowest terms; and the numerator of that.
[[nodiscard]] GiNaC::ex cancelled(const GiNaC::ex& e);
[[nodiscard]] GiNaC::ex numerator_of(const GiNaC::ex& e);

/// The coefficients of e as a polynomial in the atom, the constant one first. None if it is no
/// polynomial, or if the atom occurs inside another.
[[nodiscard]] std::optional<GiNaC::exvector> coefficients_in(const GiNaC::ex& e,
                                                             const GiNaC::ex& atom);

/// e = slope * x + offset with a slope that is not zero.
struct linear_form {
    GiNaC::ex slope;
    GiNaC::ex offset;
};
[[nodiscard]] std::optional<linear_form> as_linear(const GiNaC::ex& e, const GiNaC::ex& x);

/// e at x = value, on principal branches.
[[nodiscard]] GiNaC::ex at(const GiNaC::ex& e, const GiNaC::ex& x, const GiNaC::ex& value);

[[nodiscard]] bool has_symbols(const GiNaC::ex& e);

/// The value of e if it is a rational number.
[[nodiscard]] std::optional<GiNaC::numeric> as_rational(const GiNaC::ex& e);

} // namespace risch
