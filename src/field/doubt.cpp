// When a proof in the tower is a proof about the functions that it stands for.

#include "field/doubt.h"

#include "catalog/derivative.h"
#include "catalog/kind.h"
#include "field/family.h"
#include "numeric/evaluate.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

/// The name of an unspecified function counts as a parameter that scales it.
bool moves_with(const ex& value, const ex& parameter) {
    if (kind_of(value) == function_kind::unspecified && value.op(0).is_equal(parameter))
        return true;
    try {
        return is_certainly_nonzero(derivative(value, parameter));
    } catch (const std::invalid_argument&) { // it is a name or an order
        return false;
    } catch (const gave_up&) {
        return false;
    }
}

/// Whether a parameter moves the constant v while all the others stay.
bool is_generic(variable v, const variable_set& constants, const tower& whole) {
    const ring& variables = whole.variables();
    const std::vector<variable> others = members(constants);
    for (const ex& parameter : symbols_of(variables.value(v))) {
        const auto shares = [&](variable other) {
            return other != v && variables.value(other).has(parameter);
        };
        if (!parameter.is_equal(whole.x()) && std::none_of(others.begin(), others.end(), shares) &&
            moves_with(variables.value(v), parameter))
            return true;
    }
    return false;
}

/// a divided by a constant that is certainly not zero, so that a constant factor disappears.
element without_constant_factor(const element& a, const tower& whole) {
    const std::vector<variable> moving = members(a.variables() & whole.generator_variables());
    const auto leading = [&](const element& p) {
        return split_by_monomials(p, moving).front().coefficient;
    };
    const element factor = leading(a.numerator()) / leading(a.denominator());
    return is_nonzero_for(factor, a, whole) ? a / factor : a;
}

} // namespace

bool is_nonzero_for(const element& constant, const element& subject, const tower& whole) {
    const ex value = to_expression(constant);
    if (!value.has(whole.x()))
        return is_certainly_nonzero(value);
    constexpr long bits = 128;
    const ex f = to_expression(subject);
    GiNaC::exmap point;
    for (const ex& parameter : symbols_of(GiNaC::lst{f, value}))
        point[parameter] = GiNaC::numeric(static_cast<long>(point.size()) * 7 + 11, 23);
    bool is_somewhere_real = false;
    for (const long numerator : {13, -13, 3, -3, 26, -26, 41, -41, 71, -71, 127, -127, 311, -311}) {
        point[whole.x()] = GiNaC::numeric(numerator, 29);
        const auto here = evaluate(f, point, bits);
        if (!here || !here->imag().contains_zero())
            continue;
        is_somewhere_real = true;
        if (const auto size = evaluate(value, point, bits); size && !size->contains_zero())
            return true;
    }
    return !is_somewhere_real && is_certainly_nonzero(value);
}

std::string tower::doubt_about(const elements& subjects) const {
    if (!gap_.empty() || constants_.opaques().none())
        return gap_;
    variable_set used;
    for (const element& a : subjects)
        used |= (subjects.size() == 1 && !a.is_zero() ? without_constant_factor(a, *this) : a)
                    .variables();
    for (auto step = generators_.rbegin(); step != generators_.rend(); ++step) {
        used = variables_.closure(used);
        if (step->occurs_in(used))
            used |= step->members ? step->members->dependencies() : step->derivative.variables();
    }
    const variable_set constants = variables_.closure(used) & ~moving_;
    for (const variable v : members(constants & constants_.opaques()))
        if (!is_generic(v, constants, *this))
            return "the relations of the constant " + to_text(variables_.value(v)) +
                   " are not known";
    return {};
}

} // namespace risch
