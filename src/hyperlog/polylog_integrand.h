#pragma once

#include "hyperlog/projective_line.h"
#include "structure/converter.h"

namespace risch::hyperlog {

/// The exponent of each function of a polylog_integrand.
using function_powers = std::vector<long>;

/// The sum of (product of functions) * form.
using function_form = std::map<function_powers, element>;

/// coefficient * Li(order, z)
struct polylog_part {
    element coefficient;
    element z;
    ex z_as_written;
};

/// A logarithm, an arctangent or a polylogarithm, perhaps times a constant and plus another.
struct polylog_function {
    ex value;
    long weight = 1;
    function_form differential;
    /// If there are parts, the value is exactly offset plus their sum, with the weight as order.
    element offset;
    std::vector<polylog_part> parts;
    /// If there is an argument, the value is exactly sign * G(letters, argument).
    std::optional<element> argument;
    elements letters;
    long sign = 1;
};

/// An integrand as a polynomial in functions whose differentials are polynomials in them again,
/// with coefficients that are rational forms on a line. The coordinate of the line is x, or an
/// exponential of x; then x is one of the functions.
struct polylog_integrand {
    std::unique_ptr<converted> field;
    std::unique_ptr<projective_line> line;
    std::vector<polylog_function> functions;
    function_form form;
    exvector symbols; ///< x and the parameters

    /// The product of the values.
    [[nodiscard]] ex value_of(const function_powers& m) const;
    [[nodiscard]] function_form differential_of(const function_powers& m) const;
};

[[nodiscard]] long weight_of(const function_powers& m,
                             const std::vector<polylog_function>& functions);

[[nodiscard]] std::optional<polylog_integrand> as_polylog_integrand(const ex& f, const ex& x);

} // namespace risch::hyperlog
