#include "definite/value.h"

#include "definite/limit/zeta_values.h"
#include "definite/signs/angles.h"
#include "definite/signs/complex_parts.h"
#include "definite/signs/critical.h"
#include "definite/signs/rational_form.h"
#include "definite/signs/sign_finder.h"
#include "functions/kind.h"
#include "functions/root_objects.h"
#include "present/simplify.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::definite {

using namespace GiNaC;
using kind = function_kind;

namespace {

constexpr long largest_weight = 24;

ex simplified(const ex& e) {
    return is_exactly_a<numeric>(e) ? e : simplify(e, symbol("x"));
}

ex smaller(const ex& a, const ex& b) {
    return size_of(b) < size_of(a) ? b : a;
}

ex plain_arctangent(const ex& u, const facts& known) {
    if (has_symbols(u) || !known.is_real(u))
        return has_minus_sign(u) ? -atan(-u) : ex(atan(u));
    if (kind_of(u) == kind::tan)
        return u.op(0) - Pi * floor_of(u.op(0) / Pi + numeric(1, 2));
    return known.sign(u) == -1 ? -plain_arctangent(-u, known) : exact_arctangent(u);
}

/// One call, whose arguments are simplified, by an identity that makes it plainer.
ex plain_call(const ex& call, const facts& known) {
    const ex u = call.op(call.nops() - 1);
    switch (kind_of(call)) {
    case kind::atan:
        return plain_arctangent(u, known);
    case kind::log:
        if (const auto q = as_rational(u); q && q->is_positive() && q->numer() == 1)
            return -log(1 / u);
        return kind_of(u) == kind::exp && known.is_real(u.op(0)) ? u.op(0) : call;
    case kind::asin:
    case kind::acos: {
        const auto fraction = has_symbols(u) ? std::nullopt : nearby_rational(call / Pi, 12);
        const bool is_sine = kind_of(call) == kind::asin;
        if (fraction && known.is_zero((is_sine ? sin(*fraction * Pi) : cos(*fraction * Pi)) - u))
            return *fraction * Pi;
        return is_sine && has_minus_sign(u) ? -asin(-u) : call;
    }
    case kind::sinh:
    case kind::tanh:
    case kind::asinh:
    case kind::atanh:
    case kind::cosh:
        if (!has_minus_sign(u))
            return call;
        return (kind_of(call) == kind::cosh ? 1 : -1) *
               function(ex_to<function>(call).get_serial(), -u);
    default:
        return reduce_polylogarithm(call, known);
    }
}

ex with_plain_calls(const ex& e, const facts& known) {
    if (e.nops() == 0 || is_root_sum(e) || is_root_of(e))
        return e;
    const bool is_call = is_exactly_a<function>(e);
    ex inner = map_operands(e, [&](const ex& operand) {
        const ex plain = with_plain_calls(operand, known);
        const bool is_argument = is_call || (is_radical(e) && operand.nops() > 0);
        return is_argument && !is_a<lst>(plain) ? simplified(plain) : plain;
    });
    return is_exactly_a<function>(inner) ? plain_call(inner, known) : inner;
}

/// scale * sum of weight * call, with whole weights.
struct call_group {
    ex scale;
    std::vector<std::pair<numeric, ex>> members;

    [[nodiscard]] ex written() const {
        ex total = 0;
        for (const auto& [weight, call] : members)
            total += weight * call;
        return total;
    }
};

ex merged_logarithms(const call_group& group) {
    ex product = 1;
    for (const auto& [weight, call] : group.members) {
        const ex u = call.op(0);
        const bool is_log = kind_of(call) == kind::log;
        product *= is_log ? pow(u, weight) : pow((1 + u) / (1 - u), weight / 2);
    }
    return log(simplified(product));
}

ex merged_arctangents(const call_group& group, const facts& known) {
    ex product = 1;
    for (const auto& [weight, call] : group.members)
        product = (product * pow(1 + csgn(weight) * I * call.op(0), abs(weight))).expand();
    const auto parts = split_complex(product, [&](const ex& u) { return known.sign(u); });
    if (!parts)
        return group.written();
    const ex angle = known.is_zero(parts->real)
                         ? Pi / 2
                         : plain_arctangent(simplified(parts->imaginary / parts->real), known);
    // The two angles differ by a multiple of Pi, which the signs of the parameters must fix.
    const ex gap = group.written() - angle;
    if (has_symbols(gap)) {
        const bool is_pair = group.members.size() == 2 && abs(group.members[0].first) == 1 &&
                             abs(group.members[1].first) == 1 && angle.is_equal(Pi / 2);
        const auto side = known.sign(group.members[0].first * group.members[0].second);
        return is_pair && side ? *side * angle : group.written();
    }
    const auto turns = nearby_rational(gap / Pi, 1);
    return turns ? angle + *turns * Pi : group.written();
}

/// Gathers the calls whose coefficients have rational ratios.
ex with_merged(const ex& e, kind wanted, const facts& known) {
    const auto qualifies = [&](const ex& part) {
        const bool fits =
            kind_of(part) == wanted || (wanted == kind::log && kind_of(part) == kind::atanh);
        return fits && known.is_real(part);
    };
    ex rest = e;
    std::vector<call_group> groups;
    for (const ex& call : atoms_of(e)) {
        const auto line = qualifies(call) ? as_linear(rest, call) : std::nullopt;
        if (!line || any_subexpression(line->slope, qualifies))
            continue;
        rest = line->offset;
        const ex slope = simplified(line->slope);
        if (slope.is_zero())
            continue;
        const auto is_alike = [&](const call_group& g) {
            return as_rational(simplified(slope / g.scale));
        };
        const auto group = std::find_if(groups.begin(), groups.end(), is_alike);
        if (group == groups.end())
            groups.push_back({slope, {{1, call}}});
        else
            group->members.emplace_back(*is_alike(*group), call);
    }
    if (groups.empty())
        return e;
    for (call_group& group : groups) {
        numeric measure = 0;
        for (const auto& [weight, call] : group.members)
            measure = common_measure(measure, kind_of(call) == kind::atanh ? weight / 2 : weight);
        numeric heaviest = 0;
        for (auto& member : group.members)
            heaviest = std::max(heaviest, abs(member.first /= measure));
        ex best = group.written();
        if (group.members.size() > 1 && heaviest <= largest_weight)
            best = smaller(best, wanted == kind::log ? merged_logarithms(group)
                                                     : merged_arctangents(group, known));
        rest += group.scale * measure * best;
    }
    return rest;
}

/// The value without I, if it is real; else with I in one place, if that is no larger.
ex in_real_terms(const ex& value, const task& source) {
    const facts& known = source.known;
    if (known.is_real(value) || any_subexpression(value, is_root_sum))
        return value;
    const auto parts = split_complex(value, [&](const ex& u) { return known.sign(u); });
    if (!parts)
        return value;
    const auto is_held = [](const ex& e) {
        return kind_of(e) == kind::real_part || kind_of(e) == kind::imag_part;
    };
    if (any_subexpression(parts->real, is_held))
        return value;
    const auto box = known.enclose(parts->imaginary, 512);
    const bool is_real = box ? box->contains_zero() && !has_imaginary_unit(source.f)
                             : source.inside().is_real(source.f);
    if (is_real || simplified(parts->imaginary).is_zero())
        return parts->real;
    return smaller(value, parts->real + I * parts->imaginary);
}

} // namespace

ex simplified_value(const ex& value, const task& source) {
    if (value.nops() == 0 || value.info(info_flags::rational_polynomial))
        return value;
    const facts& known = source.known;
    const auto plainly = [&](const ex& e) {
        return with_plain_calls(reduce_angles(resolve_signs(e, known)), known);
    };
    const std::function<ex(const ex&)> steps[] = {
        plainly,
        [&](const ex& e) {
            const ex real = in_real_terms(e, source);
            return real.is_equal(e) ? e : plainly(real);
        },
        [&](const ex& e) { return smaller(e, with_merged(e, kind::atan, known)); },
        [&](const ex& e) { return smaller(e, with_merged(e, kind::log, known)); },
        [&](const ex& e) { return smaller(e, e.expand()); },
        simplified,
    };
    ex best = value;
    for (const auto& step : steps) {
        try {
            const effort_limit share(300 * effort_millisecond);
            best = step(best);
        } catch (const gave_up&) {
            trace("a step in simplifying the value was left out");
        }
    }
    return best;
}

} // namespace risch::definite
