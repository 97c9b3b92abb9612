#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "present/complex_parts.h"
#include "present/simplify.h"
#include "present/value/steps.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Past this degree, of a power or of a number field, nothing gets shorter.
constexpr long highest_degree = 24;
/// A number of so many bits is as hard to read as one more symbol.
constexpr long bits_of_a_symbol = 10;

long extra_digits(const ex& e) {
    long total = 0;
    if (const auto q = as_rational(e))
        total = (abs(q->numer()).int_length() + q->denom().int_length()) / bits_of_a_symbol;
    for (const ex& operand : e)
        total += extra_digits(operand);
    return total;
}

/// A bound on the degree of the field that the roots of numbers in e generate.
numeric degree_of_radicals(const ex& e) {
    std::map<ex, numeric, ex_is_less> indices;
    for (const ex& root : subexpressions(e, is_radical))
        if (!has_symbols(root)) {
            numeric& index = indices.try_emplace(root.op(0), 1).first->second;
            index = GiNaC::lcm(index, ex_to<numeric>(root.op(1)).denom());
        }
    numeric degree = 1;
    for (const auto& entry : indices)
        degree *= entry.second;
    return degree;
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
        if (is_call_of(call, atanh_record))
            product *= sized_pow((1 + u) / (1 - u), weight / 2);
        else
            product *= sized_pow(is_call_of(call, log_record) ? u : u + sqrt(u * u + 1), weight);
    }
    return log(shorter(product, simplified(product)));
}

ex merged_arctangents(const call_group& group, const domain& known) {
    ex product = 1;
    for (const auto& [weight, call] : group.members)
        product = sized_expand(product * sized_pow(1 + csgn(weight) * I * call.op(0), abs(weight)));
    const auto parts = split_complex(product, known.signs());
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

} // namespace

long length_of(const ex& e) {
    return size_of(e) + extra_digits(e);
}

ex shorter(const ex& a, const ex& b) {
    return length_of(b) < length_of(a) ? b : a;
}

ex simplified(const ex& e) {
    if (e.nops() == 0)
        return e;
    return degree_of_radicals(e) > highest_degree ? shorter(e, cancelled(e))
                                                  : simplify(e, symbol("x"));
}

ex plain_arctangent(const ex& u, const domain& known) {
    if (has_symbols(u) || !known.is_real(u))
        return atan(u);
    if (is_call_of(u, tan_record))
        return u.op(0) - Pi * floor_of(u.op(0) / Pi + numeric(1, 2));
    return known.sign(u) == -1 ? -plain_arctangent(-u, known) : exact_arctangent(u);
}

ex gather_calls(const ex& e, const function_record& wanted, const domain& known) {
    const auto qualifies = [&](const ex& part) {
        const bool is_area = is_call_of(part, atanh_record, asinh_record);
        return (is_call_of(part, wanted) || (&wanted == &log_record && is_area)) &&
               known.is_real(part);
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
        const auto group = find_if(groups, is_alike);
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
            measure = common_measure(measure, is_call_of(call, atanh_record) ? weight / 2 : weight);
        if (has_minus_sign(group.scale))
            measure = -measure;
        numeric heaviest = 0;
        for (auto& member : group.members)
            heaviest = std::max(heaviest, abs(member.first /= measure));
        ex best = group.written();
        if (group.members.size() > 1 && heaviest <= highest_degree)
            best = shorter(best, &wanted == &log_record ? merged_logarithms(group)
                                                        : merged_arctangents(group, known));
        rest += group.scale * measure * best;
    }
    return length_of(rest) <= length_of(e) ? rest : e;
}

} // namespace risch
