// When a proof in the tower is a proof about the functions that it stands for.

#include "field/tower.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "domain/domain.h"
#include "domain/samples.h"
#include "field/family.h"
#include "numeric/evaluate.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/meaning.h"

namespace risch {

namespace {

/// The name of an unspecified function counts as a parameter that scales it.
bool moves_with(const ex& value, const ex& parameter) {
    if (is_call_of(value, unspecified_record) && value.op(0).is_equal(parameter))
        return true;
    try {
        const ex slope = derivative(value, parameter);
        return !may_vanish_on_a_region(slope) && is_certainly_nonzero(slope);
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
        if (!parameter.is_equal(whole.x()) && none_of(others, shares) &&
            moves_with(variables.value(v), parameter))
            return true;
    }
    return false;
}

/// a without its constant factor, if that is certainly not zero on some interval of the domain.
element without_constant_factor(const element& a, const tower& whole, const domain& where) {
    const std::vector<variable> generators = members(a.variables() & whole.generator_variables());
    const auto leading = [&](const element& p) {
        return split_by_monomials(p, generators).front().coefficient;
    };
    const element factor = leading(a.numerator()) / leading(a.denominator());
    return is_somewhere_nonzero(to_expression(factor), whole.x(), where) ? a / factor : a;
}

} // namespace

std::string tower::doubt_about(const elements& subjects) const {
    const bool needs_domain = subjects.size() == 1 && constants_.opaques().any();
    return doubt_about(subjects,
                       needs_domain ? domain().where_real(to_expression(subjects[0])) : domain());
}

std::string tower::doubt_about(const elements& subjects, const domain& where) const {
    if (!gap_.empty() || constants_.opaques().none())
        return gap_;
    variable_set used;
    for (const element& a : subjects)
        used |=
            (subjects.size() == 1 && !a.is_zero() ? without_constant_factor(a, *this, where) : a)
                .variables();
    for (auto step = generators_.rbegin(); step != generators_.rend(); ++step) {
        used = variables_.closure(used);
        if (step->occurs_in(used))
            used |= step->members ? step->members->dependencies() : step->derivative.variables();
    }
    const variable_set constants = variables_.closure(used) & ~moving_;
    for (const variable v : members(constants & constants_.opaques()))
        if (!is_generic(v, constants, *this))
            return "the relations of the constant " + described(variables_.value(v)) +
                   " are not known";
    return {};
}

} // namespace risch
