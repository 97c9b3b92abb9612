#include "catalog/family_member.h"

#include "catalog/declared_family.h"
#include "catalog/derivative.h"
#include "catalog/record.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

bool is_whole(const ex& e) {
    return is_exactly_a<numeric>(e) && e.info(info_flags::integer);
}

/// Whether the function of a call is the user's, and has no derivative rule for an argument.
bool lacks_rule(const ex& call, unsigned index) {
    const symbol t;
    exvector arguments(call.begin(), call.end());
    arguments[index] = t;
    const ex general = function(ex_to<function>(call).get_serial(), arguments).hold();
    if (!is_foreign(general))
        return false;
    const ex slope = general.diff(t);
    return is_a<fderivative>(slope) && with_formal_derivatives(slope, {}).is_equal(general);
}

/// Whether the function of a call does anything with numbers.
bool has_values(const ex& call) {
    const exvector numbers(call.nops(), numeric(0.4375));
    const unsigned serial = ex_to<function>(call).get_serial();
    try {
        const ex value = ex(function(serial, numbers)).evalf();
        return !is_exactly_a<function>(value) || ex_to<function>(value).get_serial() != serial;
    } catch (const std::exception&) {
        return true;
    }
}

std::optional<family_member> as_formal_derivative(const ex& call, const ex& x) {
    std::vector<unsigned> variable_places;
    for (unsigned i = 0; i < call.nops(); ++i) {
        if (!contains(call.op(i), x))
            continue;
        if (is_a<lst>(call.op(i)) || !lacks_rule(call, i))
            return std::nullopt;
        variable_places.push_back(i);
    }
    const unsigned first = variable_places.at(0);
    paramset others = formal_derivatives(call);
    const size_t order = others.erase(first);
    lst arguments;
    for (unsigned i = 0; i < call.nops(); ++i)
        arguments.append(i == first ? wild() : call.op(i));
    lst indices;
    for (const unsigned i : others)
        indices.append(i);
    const auto at = [call, others, first](const ex& k) {
        paramset wanted = others;
        for (long count = ex_to<numeric>(k).to_long(); count > 0; --count)
            wanted.insert(first);
        return with_formal_derivatives(call, wanted);
    };
    const ex name = lst{ex_to<function>(call).get_serial(), arguments, indices};
    return family_member{family_kind::unknown,      name, call.op(first), order, at,
                         variable_places.size() > 1};
}

std::optional<family_member> describe(const ex& e, const ex& x) {
    if (!is_foreign(e))
        return record_of(e).member(e);
    if (is_declared_member(e))
        return family_member{family_kind::declared, 0, e.op(1), e.op(0),
                             [u = e.op(1)](const ex& k) { return declared_member(k, u); }};
    return contains(e, x) ? as_formal_derivative(e, x) : std::nullopt;
}

} // namespace

ex family_member::scale(const ex& x) const {
    return derivative(argument, x) / (kind == family_kind::polylog ? argument : 1);
}

bool family_member::has_whole_order() const {
    return is_whole(order) && !order.info(info_flags::negative);
}

bool family_member::is_arbitrary() const {
    return kind == family_kind::unknown && (!is_a<lst>(name) || !has_values(at(0)));
}

std::optional<long> family_member::distance_from(const family_member& other) const {
    if (kind != other.kind || !name.is_equal(other.name) ||
        has_whole_order() != other.has_whole_order())
        return std::nullopt;
    const ex difference = sized_expand(order - other.order);
    if (!is_whole(difference) || abs(ex_to<numeric>(difference)) > limits::degree)
        return std::nullopt;
    return ex_to<numeric>(difference).to_long();
}

bool is_nonelementary(const ex& e, const ex& x) {
    return ((is_call(e) && !is_elementary_call(e)) || is_a<integral>(e)) && contains(e, x);
}

bool is_known_by_rule(const ex& e, const ex& x) {
    const function_record& f = record_of(e);
    if (f.group == function_class::foreign)
        return contains(e, x) && !is_a<fderivative>(e) && !as_family_member(e, x);
    return f.group == function_class::special && contains(e, x) && !f.is_hyperexponential &&
           !f.member && !f.definition(e);
}

std::optional<family_member> as_family_member(const ex& e, const ex& x) {
    auto member = describe(e, x);
    if (!member || !contains(member->argument, x) || is_a<lst>(member->argument) ||
        contains(member->order, x) || member->name.is_equal(x) ||
        (member->kind == family_kind::polylog && contains(member->name, x)))
        return std::nullopt;
    return member;
}

std::vector<family_member> family_members_in(const ex& e, const ex& x) {
    std::vector<family_member> found;
    const auto is_candidate = [](const ex& u) { return is_foreign(u) || record_of(u).member; };
    for (const ex& call : subexpressions(e, is_candidate))
        if (auto member = as_family_member(call, x))
            found.push_back(std::move(*member));
    return found;
}

paramset formal_derivatives(const ex& call) {
    return is_a<fderivative>(call) ? ex_to<fderivative>(call).derivatives() : paramset();
}

ex with_formal_derivatives(const ex& call, const paramset& wanted) {
    const unsigned serial = ex_to<function>(call).get_serial();
    const exvector arguments(call.begin(), call.end());
    if (wanted.empty())
        return function(serial, arguments);
    return fderivative(serial, wanted, arguments);
}

} // namespace risch
