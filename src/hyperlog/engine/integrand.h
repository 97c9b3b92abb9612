#pragma once

#include "hyperlog/engine/fractions.h"

namespace risch::hyperlog::engine {

struct range {
    ex x;
    ex low;
    ex high;
};

/// The integral of f over the ranges, the innermost first. With one range, f may hold
/// integral(x,low,x,g), which stands for the primitive of g that vanishes at the lower end.
struct flat_nest {
    ex f;
    std::vector<range> ranges;
};

/// A polynomial in calls, by the ascending lists of their numbers.
using integrand = std::map<std::vector<id>, fraction>;

struct call {
    enum kind_type {
        word,      ///< G(letters,argument), which is a logarithm for the one letter 0
        power,     ///< argument^(slope * regulator)
        primitive, ///< of inner, from 0
    } kind;
    std::vector<fraction> letters = {};
    fraction argument = {1};
    rational slope = 0;
    integrand inner = {};
};

/// A quadratic in the only variable whose sign may change, and that stands for itself plus I*0.
struct crossing {
    fraction quadratic;
    bool surely_rises; ///< through zero, on the path
};

/// An integral over (0,Infinity) in each of the first variables of a field; the innermost is 0.
struct orthant_integral {
    int dimension = 0;
    std::map<int, integrand> parts; ///< by the power of the regulator that multiplies them
    std::vector<call> calls;
    std::vector<fraction> ends; ///< of the ranges, whose poles the integrand may not show
    std::vector<crossing> crossings;
    exvector meanings; ///< of the variables
    std::optional<variable> regulator;

    [[nodiscard]] variable_set bound() const { return only(dimension) - 1; }
    /// The number of the call, which is added if it is new.
    [[nodiscard]] id number_of(call fresh);
    /// Puts the value for v; for a variable of integration, the Jacobian is to be given.
    void substitute(fraction_field& field, variable v, const fraction& value,
                    const fraction& jacobian = {1});
    /// The irreducible polynomials in the denominators.
    [[nodiscard]] std::vector<id> poles() const;
    /// The functions at whose zeros and poles a call may be singular, factored. Each has a cut
    /// where it is negative, and takes the side of +I*0. With differences of letters, if asked.
    [[nodiscard]] std::vector<fraction> branch_functions(fraction_field& field,
                                                         bool with_differences) const;
};

[[nodiscard]] integrand sum_of(const std::vector<integrand>& terms, fraction_field& field);
[[nodiscard]] integrand product_of(const integrand& a, const integrand& b, fraction_field& field);

/// The nest with each range mapped to (0,Infinity) by a Moebius map; none may be the whole line.
/// What is free of the variables and no sum, product or whole power is a parameter, and so is the
/// square of a symbol for which is_signed fails. The regulator is a symbol, or 0. The field must be
/// new. Throws gave_up unless f is a polynomial in polylogarithms over rational functions.
[[nodiscard]] orthant_integral read_nest(const flat_nest& nest, const ex& regulator,
                                         const std::function<bool(const ex&)>& is_signed,
                                         fraction_field& field);

} // namespace risch::hyperlog::engine
