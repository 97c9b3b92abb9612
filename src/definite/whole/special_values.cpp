// The whole values of parameters at which a generic value fails.
#include "catalog/functions/piecewise.h"
#include "catalog/integers.h"
#include "definite/conditions.h"
#include "definite/methods/methods.h"
#include "definite/solvers.h"
#include "definite/whole/whole.h"
#include "domain/contradiction.h"
#include "domain/integers.h"
#include "domain/sign_log.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort. Past it a special value is excluded by a condition.
constexpr std::uint64_t effort_of_a_special_value = 1500;
/// Each split by sign or by parity doubles the work.
constexpr int deepest_split = 3;
/// A formula that meets more poles of tgamma than so many is no answer.
constexpr int most_poles = 8;

class split_level {
public:
    split_level() {
        if (depth() == deepest_split)
            throw gave_up("there are too many cases of the whole parameters");
        ++depth();
    }
    ~split_level() { --depth(); }
    split_level(const split_level&) = delete;
    split_level& operator=(const split_level&) = delete;

private:
    static int& depth() {
        static int current = 0;
        return current;
    }
};

/// Only the plain integral can be checked by quadrature.
evaluation solved(const task& t, whole_solver solver) {
    return solver == by_any_method ? solve(t) : in_all_cases(t, solver);
}

ex data_of(const task& t) {
    return lst{t.f, t.range.low, t.range.high};
}

task restricted(const task& t, const whole_zero& zero) {
    const ex data = zero.put_into(data_of(t));
    return {data.op(0), {t.x(), data.op(1), data.op(2)}, zero.known};
}

/// The generators of the whole expressions on which the integral depends.
exvector whole_parameters(const task& t) {
    exvector found = t.known.integers();
    erase_if(found, [&](const ex& n) {
        return !is_whole_linear(n, t.known) ||
               none_of(symbols_of(n), [&](const ex& s) { return data_of(t).has(s); });
    });
    return found;
}

void add_new(exvector& list, const exvector& entries) {
    for (const ex& e : entries)
        if (!is_among(e, list))
            list.push_back(e);
}

/// The factors that may vanish in the critical arguments of a closed form.
struct weak_points {
    exvector singular; ///< the form has no value there
    exvector doubtful; ///< it has one, which may be wrong
};

weak_points weak_points_of(const ex& value, const domain& known) {
    weak_points found;
    for (const ex& part : subexpressions(value, [&](const ex& e) {
             return e.nops() > 0 && !is_exactly_a<add>(e) && !is_exactly_a<mul>(e) &&
                    !is_call_of(e, kronecker_delta_record) && gamma_arguments(e).empty() &&
                    known.has_integer(e);
         }))
        for (const critical& c : criticals_of_node(part)) {
            const bool is_finite = is_switch(part) || is_extremum(part) ||
                                   (is_exactly_a<power>(part) && known.sign(part.op(1)) == 1);
            exvector factors = vanishing_factors(c.argument, known);
            if (!c.is_pole && !is_call_of(part, tan_record))
                erase_if(factors, [&](const ex& w) { return !is_discrete(w, known); });
            add_new(is_finite ? found.doubtful : found.singular, factors);
        }
    return found;
}

/// A pole of tgamma in a denominator makes a term vanish; elsewhere it must be excluded.
void exclude_gamma_poles(const ex& e, const domain& known, evaluation& found) {
    if (is_whole_power(e) && e.op(1).info(info_flags::negative) &&
        is_call_of(e.op(0), tgamma_record))
        return;
    for (const ex& z : gamma_arguments(e))
        if (is_discrete(z, known) && may_be_gamma_pole(z, known)) {
            if (known.sign(z - numeric(1, 8)) == -1 || known.sign(z + most_poles) != 1)
                throw gave_up("the generic value has a pole at whole values of the parameters");
            found.require(z > 0);
        }
    for (const ex& operand : e)
        exclude_gamma_poles(operand, known, found);
}

/// Makes the value right where w vanishes. False if that cannot be done.
bool mend_at_zero(const ex& w, const task& t, whole_solver solver, evaluation& found) {
    const auto mend = [&] {
        const auto zero = zero_of(w, t.known);
        if (!zero)
            return true;
        const task there = restricted(t, *zero);
        const ex generic = zero->put_into(found.value);
        evaluation special = solved(there, solver);
        const ex gap = simplified_whole_value(special.value - generic, there);
        const bool agrees = unless_given_up([&] { return zero->known.is_zero(gap); });
        special.value = agrees ? 0 : delta_at_zero(w, t.known) * gap;
        found.add(special);
        return true;
    };
    try {
        return within_effort(effort_of_a_special_value, mend);
    } catch (const std::domain_error&) { // a pole, or divergence
        return false;
    } catch (const std::overflow_error&) {
        return false;
    }
}

/// The generic value, completed at the zeros of its weak points, its conditions and these.
evaluation completed(const task& t, whole_solver solver, evaluation found,
                     const exvector& taken_as_nonzero) {
    const weak_points before = weak_points_of(found.value, t.known);
    exvector open = joined(before.singular, before.doubtful);
    const auto is_whole = [&](const ex& s) { return is_discrete(s, t.known); };
    for (const ex& e : taken_as_nonzero)
        for (const ex& w : vanishing_factors(e, t.known))
            if (is_discrete(w, t.known) || (!t.known.sign(w) && all_of(symbols_of(w), is_whole)))
                add_new(open, {w});
    for (const ex& condition : std::exchange(found.conditions, {})) {
        const bool is_gap = condition.info(info_flags::relation_not_equal) && !condition.has(t.x());
        if (const ex w = is_gap ? condition.lhs() - condition.rhs() : 1;
            is_gap && is_discrete(w, t.known))
            add_new(open, vanishing_factors(w, t.known));
        else
            found.require(condition);
    }
    found.value = simplified_whole_value(found.value, t);
    const weak_points after = weak_points_of(found.value, t.known);
    add_new(open, joined(after.singular, after.doubtful));
    for (const ex& w : after.singular) // a condition excludes its zero
        if (is_whole_linear(w, t.known) && found.value.has(delta_at_zero(w, t.known)))
            found.value =
                simplified_whole_value(replace(found.value, {{delta_at_zero(w, t.known), 0}}), t);
    const ex generic = found.value;
    const exvector parameters = symbols_of(data_of(t));
    for (const ex& w : sorted(open)) {
        if (w.has(t.x()) ||
            !all_of(symbols_of(w), [&](const ex& s) { return is_among(s, parameters); }))
            continue;
        if (is_among(w, after.singular) || !is_whole_linear(w, t.known) ||
            !mend_at_zero(w, t, solver, found))
            found.require(w != 0);
    }
    if (!found.value.is_equal(generic))
        found.value = simplified_whole_value(found.value, t);
    exclude_gamma_poles(found.value, t.known, found);
    return found;
}

/// The cross-check at the smallest whole values, which its own samples seldom take.
void check_small_values(const task& t, const evaluation& found, int values_of_each) {
    const exvector parameters = whole_parameters(t);
    if (parameters.empty()) {
        cross_check(t, found);
        return;
    }
    int left = values_of_each;
    for (const int value : {0, 1, -1, 2}) {
        const auto zero = left > 0 ? zero_of(parameters[0] - value, t.known) : std::nullopt;
        if (!zero)
            continue;
        --left;
        try {
            evaluation there{zero->put_into(found.value), found.method, {}};
            bool is_excluded = false;
            for (const ex& condition : found.conditions) {
                const ex narrowed = zero->put_into(condition);
                const truth met = narrowed.has(t.x()) ? truth::depends : truth_of(narrowed);
                is_excluded = is_excluded || met == truth::fails;
                if (met != truth::holds)
                    there.require(narrowed);
            }
            if (!is_excluded)
                check_small_values(restricted(t, *zero), there, values_of_each);
        } catch (const std::domain_error&) { // a pole, at which a guard takes over
            continue;
        }
    }
}

/// Throws gave_up unless the integral diverges wherever the linear w vanishes.
void confirm_divergence_at(const ex& w, const task& t, whole_solver solver) {
    const auto zero = zero_of(w, t.known);
    if (!zero)
        return;
    try {
        std::ignore = within_effort(effort_of_a_special_value, [&] {
            return std::optional(solved(restricted(t, *zero), solver));
        });
    } catch (const std::domain_error&) { // divergence, or no integrand at all
        return;
    }
    throw gave_up("the integral diverges in general, but need not where " + to_text(w) + " is 0");
}

/// Throws gave_up unless an integral that diverges in general does so at all whole values.
void confirm_divergence(const task& t, whole_solver solver) {
    // Another solver may be that of principal values.
    const auto exceptions = exceptions_to_divergence(t, solver != by_any_method);
    if (!exceptions)
        throw gave_up(generic_divergence);
    for (const ex& w : *exceptions)
        confirm_divergence_at(w, t, solver);
}

/// The cases in which the linear w is positive, negative and zero.
evaluation by_sign_of(const ex& w, const task& t, whole_solver solver) {
    const split_level level;
    std::vector<task> cases;
    std::vector<evaluation> values;
    std::optional<divergence> failure;
    for (const int side : {1, -1}) {
        task part = t;
        try {
            part.known.assume_positive(side * w);
            values.push_back(solved(part, solver));
            cases.push_back(part);
        } catch (const contradictory_assumptions&) {
            continue;
        } catch (const divergence& found) {
            failure = found;
        }
    }
    if (failure && values.empty()) {
        confirm_divergence_at(w, t, solver);
        throw divergence(*failure);
    }
    if (failure || values.empty())
        throw gave_up(needs_sign(w, true).what());
    evaluation found = values[0];
    if (values.size() == 2) {
        found.add(values[1]);
        found.value = joined_cases(w, values[0].value, values[1].value, cases[0], cases[1]);
    }
    found.require(w != 0);
    return found;
}

/// A whole parameter whose parity is not known, and on which e depends periodically.
std::optional<ex> alternating_parameter(const ex& e, const task& t) {
    for (const ex& n : whole_parameters(t))
        if (!t.known.parity(n) && any_subexpression(e, [&](const ex& part) {
                const bool is_sign = is_exactly_a<power>(part) && part.op(0).is_equal(-1);
                return (is_sign || (is_circular(part) && part.has(Pi))) && !part.has(t.x()) &&
                       any_of(symbols_of(n), [&](const ex& s) { return part.has(s); });
            }))
            return n;
    return std::nullopt;
}

/// n for 2*n - 1, which gives values in abs(n) and csgn(n); else w.
ex nearest_whole_form(const ex& w, const domain& known) {
    for (const ex& n : known.integers())
        if (as_rational(cancelled(w / (2 * n - 1))) && !known.sign(n))
            return n;
    return w;
}

/// Notes the expressions whose generic signs the value rests on. A value by cases rests on none,
/// since each case is completed on its own.
evaluation generic_value_of(const task& t, whole_solver solver, exset& signed_ones) {
    try {
        const sign_log signs;
        evaluation found = across_plateaus(t, solver);
        signed_ones = signs.subjects();
        return found;
    } catch (const divergence&) {
        confirm_divergence(t, solver);
        throw;
    } catch (const needs_sign& asked) {
        const ex subject = sized_expand(asked.subject);
        if (is_whole_linear(subject, t.known))
            return by_sign_of(nearest_whole_form(subject, t.known), t, solver);
        if (const auto n = alternating_parameter(subject, t))
            return by_parity(t, *n, [&](const task& part) { return solved(part, solver); });
        if (all_of(symbols_of(subject), [&](const ex& s) { return is_discrete(s, t.known); }))
            throw gave_up(asked.what()); // cases by sign would pass over its zeros
        throw;
    } catch (const gave_up&) {
        // Where n >= 0 is assumed, a method may have needed n > 0.
        for (const ex& n : whole_parameters(t))
            if (!t.known.sign(n) && t.known.sign(n + numeric(1, 2)) == 1)
                if (const auto found = within_effort(effort_of_a_special_value, [&] {
                        return std::optional(by_sign_of(n, t, solver));
                    }))
                    return *found;
        throw;
    }
}

} // namespace

evaluation by_parity(const task& t, const ex& n,
                     const std::function<evaluation(const task&)>& solver) {
    const split_level level;
    evaluation total;
    for (const int parity : {0, 1}) {
        task part = t;
        part.known.assume_integer((n - parity) / 2);
        evaluation found;
        try {
            found = solver(part);
        } catch (const divergence&) {
            throw gave_up("convergence may depend on the parity of " + to_text(n));
        }
        found.value *= (1 + alternating_sign(n - parity, t.known)) / 2;
        total.add(found);
    }
    return total;
}

evaluation by_whole_values(const task& given, whole_solver solver) {
    const ex data = resolve_integers(data_of(given), given.known);
    const task t{data.op(0), {given.x(), data.op(1), data.op(2)}, given.known};
    exset signed_ones;
    const evaluation generic = generic_value_of(t, solver, signed_ones);
    for (const ex& e : signed_ones)
        sign_log::note(e);
    evaluation found = completed(t, solver, generic, sorted(signed_ones));
    if (solver == by_any_method && !any_subexpression(t.f, is_impulse) &&
        found.method != sinusoid_method && found.method != polynomial_method)
        check_small_values(t, found, whole_parameters(t).size() == 1 ? 3 : 2);
    return found;
}

} // namespace risch::definite
