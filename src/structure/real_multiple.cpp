#include "structure/builder.h"

namespace risch {
namespace {

/// scale * p = value * (the monomial whose exponents are half of doubled_centre).
struct centred_polynomial {
    element scale;
    ex value;
    std::vector<long> doubled_centre;
};

/// None unless conjugation maps the terms of a multiple of p onto each other.
std::optional<centred_polynomial> centred(const element& p, const std::vector<variable>& rotations,
                                          variable unit, const tower& whole) {
    const element& i = whole.variables().get(unit);
    const std::vector<monomial_term> terms = split_by_monomials(p, rotations);
    const element turn = substitute(terms.front().coefficient, unit, -i) / terms.back().coefficient;
    if (!whole.is_constant(turn))
        return std::nullopt;
    centred_polynomial result{turn == -1 ? i : 1 + turn, 0, terms.front().exponents};
    for (size_t k = 0; k < rotations.size(); ++k)
        result.doubled_centre[k] += terms.back().exponents[k];
    auto mirror = terms.rbegin();
    for (const monomial_term& term : terms) {
        ex angle = 0;
        for (size_t k = 0; k < rotations.size(); ++k) {
            if (term.exponents[k] + mirror->exponents[k] != result.doubled_centre[k])
                return std::nullopt;
            angle += whole.generator_of(rotations[k])->exponent *
                     (term.exponents[k] - mirror->exponents[k]) / 2;
        }
        if (substitute(term.coefficient, unit, -i) != turn * mirror->coefficient)
            return std::nullopt;
        // A term and its mirror image have the same real part.
        const long side = term.exponents < mirror->exponents ? -1 : 1;
        const polynomial parts(result.scale * term.coefficient, unit);
        result.value += to_expression(parts[0]) * cos(side * angle) -
                        to_expression(parts[1] * side) * sin(side * angle);
        ++mirror;
    }
    return result;
}

} // namespace

written_element real_multiple(const element& a, const tower& whole) {
    std::vector<variable> rotations;
    for (const generator& step : whole.generators())
        if (step.style == exponential_style::circular && a.has(step.t))
            rotations.push_back(step.t);
    const std::optional<variable> unit = whole.constants().imaginary_variable();
    if (!rotations.empty() && unit && whole.is_real()) {
        const polynomial_fraction parts = as_fraction(a, rotations.back());
        const element& t = whole.variables().get(rotations.back());
        const element above = parts.numerator.at(t).numerator();
        const element below = parts.denominator.at(t).numerator();
        const auto top = centred(above, rotations, *unit, whole);
        const auto bottom = centred(below, rotations, *unit, whole);
        if (top && bottom && top->doubled_centre == bottom->doubled_centre &&
            whole.is_constant(a * below / above))
            return {above * top->scale / (below * bottom->scale), top->value / bottom->value};
    }
    return {a, to_expression(a)};
}

} // namespace risch
