#include "maps/prospects.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// Logarithms and their kin have identities at many algebraic points, which other calls lack.
bool is_rigid_call(const ex& e, const ex& x) {
    return is_exactly_a<function>(e) && e.has(x) && !is_logarithmic(e) && !is_polylogarithm(e) &&
           !is_switch(e);
}

/// Whether the call has a name of its own there, or an argument that maps of the range keep.
bool is_plain_at(const ex& call, const ex& x, const ex& end) {
    const ex argument = cancelled(reduce_angles(at(call.op(call.nops() - 1), x, end)));
    if (is_circular(call))
        return argument.is_zero() || argument.has(Pi) ||
               any_subexpression(argument, is_logarithmic);
    if (is_exponential(call))
        return argument.is_zero() || argument.has(Pi * I) ||
               any_subexpression(argument, is_logarithmic);
    return argument.is_zero() || (argument.is_equal(1) && !is_named_integral(call));
}

/// Whether an argument, or the joint exponent, turns there, so that the range may be unfolded.
bool is_turning_point(const exvector& calls, const ex& x, const ex& end) {
    const auto turns = [&](const ex& u) {
        return u.has(x) && cancelled(at(derivative(u, x), x, end)).is_zero();
    };
    ex exponent = 0;
    for (const ex& call : calls)
        exponent += is_call_of(call, exp_record) ? call.op(0) : 0;
    return turns(exponent) ||
           any_of(calls, [&](const ex& call) { return turns(call.op(call.nops() - 1)); });
}

bool is_marked(const ex& f, const ex& x, const ex& end, const domain& known) {
    if (infinite_sign(end) != 0 || end.is_zero())
        return true;
    const auto vanishes = [&](const critical& c) {
        const ex value = reduce_angles(at(c.argument, x, end));
        const auto box = known.enclose(value);
        return box ? box->contains_zero() : known.is_zero(value);
    };
    const auto is_rigid = [&](const ex& e) { return is_rigid_call(e, x); };
    const auto is_stray = [&](const ex& s) { return !f.has(s) || known.is_ranged(s); };
    try {
        if (any_of(criticals_of(f, x), vanishes))
            return true;
        const exvector calls = subexpressions(f, is_rigid);
        const auto is_plain = [&](const ex& call) { return is_plain_at(call, x, end); };
        return none_of(symbols_of(end), is_stray) &&
               (calls.empty() || any_of(calls, is_plain) || is_turning_point(calls, x, end));
    } catch (const std::domain_error&) {
        return true; // a pole
    } catch (const std::overflow_error&) {
        return true;
    }
}

bool mixes_kinds(const ex& sum, const ex& x) {
    const exvector atoms = atoms_of(sum);
    return is_exactly_a<add>(sum) && is_among(x, atoms) && any_of(atoms, [&](const ex& atom) {
               return is_exp_or_trigonometric(atom) && atom.op(0).has(x) &&
                      atom.op(0).is_polynomial(x);
           });
}

} // namespace

bool is_long_shot(const ex& f, const interval& range, const domain& known) {
    const ex& x = range.x;
    // Terms such as 1/x and 1/(exp(x) - 1) stay apart in a sum that is no part of another function.
    const auto binds_a_mixture = [&](const ex& e) {
        const bool binds =
            is_exactly_a<power>(e) ? !e.op(1).info(info_flags::posint) : is_call_of(e, log_record);
        return binds && mixes_kinds(e.op(0), x);
    };
    return any_subexpression(f, binds_a_mixture) || !is_marked(f, x, range.low, known) ||
           !is_marked(f, x, range.high, known);
}

} // namespace risch::maps
