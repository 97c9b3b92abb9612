#include "ode/power_basis.h"

#include "support/budget.h"

namespace risch {
namespace {

/// Each is an unknown function of a system that has to be uncoupled.
constexpr size_t most_monomials = 128;

} // namespace

differential_field below_curve(differential_field field) {
    while (field.top().kind == generator_kind::algebraic)
        field = field.below();
    return field;
}

variable_set curve_at_top(differential_field field) {
    variable_set curve;
    for (; field.top().kind == generator_kind::algebraic; field = field.below())
        curve.set(static_cast<size_t>(field.top().t));
    return curve;
}

power_basis::power_basis(const differential_field& field, const variable_set& wanted)
    : base_(below_curve(field)) {
    const ring& variables = field.variables();
    for (const variable y : members(variables.closure(wanted) & curve_at_top(field))) {
        const size_t stride = size();
        const size_t total = stride * static_cast<size_t>(variables.minimal(y).degree());
        if (total > most_monomials)
            throw gave_up("the degree of the curve is too high");
        generators_.push_back(y);
        strides_.push_back(stride);
        while (size() < total)
            monomials_.push_back(monomials_[size() - stride] * variables.get(y));
    }
}

elements power_basis::coordinates(const element& a) const {
    elements result(size());
    for (const monomial_term& term : split_by_monomials(a, generators_)) {
        size_t index = 0;
        for (size_t i = 0; i < strides_.size(); ++i)
            index += strides_[i] * static_cast<size_t>(term.exponents[i]);
        result[index] = term.coefficient;
    }
    return result;
}

} // namespace risch
