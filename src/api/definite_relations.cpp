// The calls that give equations among definite integrals.
#include <ginac-risch/telescoping.h>

#include "api/notes.h"
#include "api/public_call.h"
#include "api/undecided.h"
#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "definite/assumptions.h"
#include "definite/boundary.h"
#include "definite/convergence.h"
#include "definite/integral_equation.h"
#include "definite/methods/methods.h"
#include "definite/nested.h"
#include "domain/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "strategy/relations.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"

namespace risch {

using namespace GiNaC;
using definite::evaluation;
using definite::task;

namespace {

/// The range and the assumptions of a call, as the methods need them.
class setting {
public:
    setting(const interval& given, const lst& relations)
        : assumed_(definite::read_assumptions(relations, given.x)), range_(given) {
        const ex ends = replace(exact_numbers(lst{given.low, given.high}), assumed_.fixed);
        exmap names;
        for (const ex& part : subexpressions(
                 ends, [&](const ex& e) { return e.is_equal(given.x) || is_a<integral>(e); }))
            meanings_[names[part] = symbol(to_text(part))] = part;
        range_.low = replace(ends.op(0), names);
        range_.high = replace(ends.op(1), names);
    }

    [[nodiscard]] bool is_fixed(const ex& parameter) const {
        return assumed_.fixed.count(parameter) != 0;
    }
    [[nodiscard]] exvector prepared(const exvector& integrands, const char* call) const {
        const ex given = without_extrema(replace(list_of(integrands), assumed_.fixed));
        if (any_subexpression(given, [](const ex& e) { return is_piecewise(e) && has_symbols(e); }))
            throw gave_up("an integrand holds floor, ceil or dirac");
        return prepared_list(entries_of(given), range_.x, call);
    }
    [[nodiscard]] task task_for(const ex& f) const { return {f, range_, assumed_.known}; }
    /// Symbols stand for the variable and for integrals in the ends.
    [[nodiscard]] ex restored(const ex& e) const { return replace(e, meanings_); }
    /// The same for a value, with what follows for whole parameters. But sin(n*Pi)/n stays unless n
    /// cannot be 0.
    [[nodiscard]] ex written(const ex& value) const {
        const domain& known = assumed_.known;
        const ex resolved = resolve_integers(value, known);
        const auto zeros_in = [&](const ex& e) {
            return vanishing_factors(mul(assumed_nonzero(e, range_.x)), known);
        };
        return restored(resolved.is_equal(value) ||
                                zeros_in(resolved).size() == zeros_in(value).size()
                            ? resolved
                            : value);
    }

    /// Those of the record, and what else the value takes to be nonzero.
    [[nodiscard]] exvector conditions(evaluation record, const ex& value) const {
        for (const ex& divisor : assumed_nonzero(value, range_.x))
            for (const auto& part :
                 factored(is_call_of(divisor, abs_record) ? divisor.op(0) : divisor).factors)
                if (has_symbols(part.base) && !definite::holds_infinity(part.base) &&
                    !is_excluded(part.base, record.conditions))
                    record.require((has_minus_sign(part.base) ? -part.base : part.base) != 0);
        for (const ex& boundary : assumed_.boundaries)
            record.require(boundary != 0);
        exvector shown;
        for (const ex& condition : record.conditions)
            if (none_of(shown, [&](const ex& old) { return to_text(old) == to_text(condition); }))
                shown.push_back(restored(condition));
        return shown;
    }

private:
    [[nodiscard]] bool is_excluded(const ex& zero, const exvector& conditions) const {
        return assumed_.known.sign(zero) || is_among(zero > 0, conditions) ||
               is_among(-zero > 0, conditions);
    }

    definite::assumptions assumed_;
    interval range_;
    exmap meanings_;
};

/// The integral of the combination; each integral in it must converge.
evaluation right_side(const parametric_relation& relation, const exvector& f,
                      const setting& where) {
    task whole = where.task_for(0);
    ex antiderivative = relation.integral;
    const auto segment = definite::along_segment(whole.range, whole.known);
    exvector used;
    for (size_t i = 0; i < f.size(); ++i) {
        whole.f += relation.coefficients[i] * f[i];
        if (!relation.coefficients[i].is_zero())
            used.push_back(segment ? segment->map.pushed(f[i]) : f[i]);
    }
    if (segment)
        antiderivative = at(antiderivative, whole.x(), segment->map.inverse.value());
    const auto solver = [&](task& t) {
        evaluation total;
        for (const ex& integrand : used)
            if (!definite::is_seen_to_converge({integrand, t.range, t.known}, total))
                trace("the convergence of an integral is taken for granted");
        definite::grant_generic_case(t, total);
        const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
        total.add(definite::boundary_terms(t, parts, antiderivative));
        return total;
    };
    const auto by_cases = [&](const task& t) { return definite::by_signs(t, solver); };
    return segment ? segment->solved(whole, by_cases) : by_cases(whole);
}

telescoping_result telescoped(const char* call, const ex& f, const interval& range,
                              const telescoping::parameter_step& step, const lst& assumptions,
                              const options& settings) {
    definite::check_arguments(f, range);
    const auto refuse_parameter = [&](const char* why) {
        throw std::invalid_argument(std::string(call) + ": the parameter " +
                                    to_text(step.parameter) + why);
    };
    if (!is_a<symbol>(step.parameter) || infinite_sign(step.parameter) != 0)
        refuse_parameter(" is no symbol");
    if (step.parameter.is_equal(range.x))
        refuse_parameter(" is the variable of integration");
    return public_call(call, range.x, settings, [&] {
        const setting where(range, assumptions);
        if (const ex ends = lst{range.low, range.high};
            holds<integral>(ends) || definite::along_segment(range, domain()))
            throw gave_up("an end of the range is complex, or holds an integral");
        if (where.is_fixed(step.parameter))
            refuse_parameter(" has only one value under the assumptions");
        const auto [found, right] =
            definite::equation_of(where.task_for(where.prepared({f}, call)[0]), step);
        const ex value = where.written(right.value);
        return telescoping_result{found.gap.empty() ? status::solved : status::undecided,
                                  found.coefficients,
                                  value,
                                  found.certificate,
                                  lst{list_of(found.coefficients), value},
                                  found.gap.empty() ? "creative telescoping" : found.gap,
                                  where.conditions(right, right.value)};
    });
}

lst assumptions_in(const exvector& arguments, size_t place) {
    return place < arguments.size() ? list_of(entries_of(arguments[place])) : lst{};
}

call_result list_equations(const exvector& a) {
    if (!is_a<lst>(a[0]))
        throw std::invalid_argument("integral_relations: the integrands must be given as a list");
    const relations_result result = integral_relations(entries_of(a[0]), a[1], a[2], a[3],
                                                       assumptions_in(a, 4), session_options());
    show_conditions(result.conditions);
    const lst equations = list_of(result.equations);
    return if_decided("integral_relations", result, equations, equations);
}

call_result list_equation(const char* call, bool is_shift, const exvector& a) {
    const telescoping_result result = telescoped(call, a[0], {a[1], a[2], a[3]}, {a[4], is_shift},
                                                 assumptions_in(a, 5), session_options());
    show_conditions(result.conditions);
    return if_decided(call, result, result.answer,
                      result.coefficients.empty() ? lst() : result.answer);
}

call_result list_ode(const exvector& a) {
    return list_equation("integral_ode", false, a);
}

call_result list_recurrence(const exvector& a) {
    return list_equation("integral_recurrence", true, a);
}

const registered_call integral_relations_call("integral_relations", 4, list_equations);
const registered_call assuming_relations_call("integral_relations", 5, list_equations);
const help_entry integral_relations_help(
    "integral_relations", "integral_relations({f1,...},x,a,b[,{p>0,...}])",
    "The equations among the integrals from a to b that follow from parametric_integrate, with "
    "the boundary terms evaluated under the assumptions. What else they need is shown.",
    "integral_relations({x^n*exp(-x),x^(n+1)*exp(-x)},x,0,Infinity,{n>0});",
    "{(n+1)*integral(x,0,Infinity,x^n*exp(-x))-integral(x,0,Infinity,x^(n+1)*exp(-x))==0}");

const registered_call ode_call("integral_ode", 5, list_ode);
const registered_call assuming_ode_call("integral_ode", 6, list_ode);
const help_entry ode_help(
    "integral_ode", "integral_ode(f,x,a,b,t[,{p>0,...}])",
    "The equation p0*I+p1*dI/dt+...=r of the integral I of f from a to b, as {{p0,p1,...},r}, of "
    "the least order that creative telescoping allows.",
    "integral_ode(cos(t*sin(x)),x,0,Pi,t);", "{{t,1,t},0}");

const registered_call recurrence_call("integral_recurrence", 5, list_recurrence);
const registered_call assuming_recurrence_call("integral_recurrence", 6, list_recurrence);
const help_entry recurrence_help(
    "integral_recurrence", "integral_recurrence(f,x,a,b,n[,{n>0,...}])",
    "The recurrence p0*I(n)+p1*I(n+1)+...=r of the integral I(n) of f from a to b, as "
    "{{p0,p1,...},r}, of the least order that creative telescoping allows.",
    "integral_recurrence(x^n*exp(-x),x,0,Infinity,n,{n>0});", "{{-n-1,1},0}");

} // namespace

relations_result integral_relations(const exvector& integrands, const ex& x, const ex& a,
                                    const ex& b, const lst& assumptions, const options& settings) {
    definite::check_arguments(0, {x, a, b});
    if (integrands.empty())
        throw std::invalid_argument("integral_relations: the list of integrands is empty");
    return public_call("integral_relations", x, settings, [&] {
        const setting where({x, a, b}, assumptions);
        const exvector f = where.prepared(integrands, "integral_relations");
        const parametric_result found = find_relations(f, x);
        relations_result result{found.status, {}, found.reason, {}};
        evaluation record;
        for (const parametric_relation& relation : found.basis) {
            try {
                const evaluation right = right_side(relation, f, where);
                record.add(right);
                ex left = 0;
                for (size_t i = 0; i < f.size(); ++i)
                    left += relation.coefficients[i] * integral(x, a, b, integrands[i]);
                // GiNaC works out the integral of a constant by itself.
                if (holds<integral>(left))
                    result.equations.push_back(left == where.written(right.value));
            } catch (const gave_up& stop) {
                result.status = status::undecided;
                result.reason = stop.what();
            } catch (const interrupted& stop) {
                result.status = status::undecided;
                result.reason = stop.reason;
                break;
            }
        }
        const overtime writing;
        const exvector integrals = transformed(found.basis, &parametric_relation::integral);
        result.conditions = where.conditions(record, list_of(joined(integrals, {record.value})));
        return result;
    });
}

relations_result integral_relations(const exvector& integrands, const ex& x, const ex& a,
                                    const ex& b, const options& settings) {
    return integral_relations(integrands, x, a, b, {}, settings);
}

telescoping_result integral_ode(const ex& f, const ex& x, const ex& a, const ex& b, const ex& t,
                                const lst& assumptions, const options& settings) {
    return telescoped("integral_ode", f, {x, a, b}, {t, false}, assumptions, settings);
}

telescoping_result integral_recurrence(const ex& f, const ex& x, const ex& a, const ex& b,
                                       const ex& n, const lst& assumptions,
                                       const options& settings) {
    return telescoped("integral_recurrence", f, {x, a, b}, {n, true}, assumptions, settings);
}

} // namespace risch
