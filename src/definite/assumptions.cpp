#include "definite/assumptions.h"

#include "catalog/integers.h"
#include "kernel/rational_form.h"
#include "present/identities.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// e > 0, or e >= 0; or else that e is whole.
struct inequality {
    ex e;
    bool is_strict;
    bool is_whole = false;
};
using system = std::vector<inequality>;

void add_greater(system& list, const ex& larger, const ex& smaller, bool is_strict) {
    if (is_call_of(smaller, abs_record)) {
        add_greater(list, larger, smaller.op(0), is_strict);
        add_greater(list, larger, -smaller.op(0), is_strict);
    } else {
        list.push_back({exact_numbers(larger - smaller), is_strict});
    }
}

system system_of(const lst& relations, const ex& x) {
    system list;
    for (const ex& relation : relations) {
        const bool is_whole = is_call_of(relation, integer_record);
        if (!is_whole && (!is_a<relational>(relation) || relation.info(info_flags::relation_equal)))
            throw std::invalid_argument(
                "an assumption must be an inequality such as a>0, or integer(n), not " +
                to_text(relation));
        if (relation.has(x))
            throw std::invalid_argument(
                "an assumption must not hold the variable of integration: " + to_text(relation));
        if (is_whole) {
            list.push_back({exact_numbers(relation.op(0)), true, true});
            continue;
        }
        const bool is_less = relation.info(info_flags::relation_less);
        const bool ascends = is_less || relation.info(info_flags::relation_less_or_equal);
        if (!relation.info(info_flags::relation_not_equal))
            add_greater(list, relation.op(ascends ? 1 : 0), relation.op(ascends ? 0 : 1),
                        is_less || relation.info(info_flags::relation_greater));
    }
    return list;
}

assumptions interior_of(const system& list) {
    assumptions found{exact_domain(), {}, {}};
    for (const inequality& given : list)
        if (given.is_whole)
            found.known.assume_integer(given.e);
    for (const auto& [e, is_strict, is_whole] : list) {
        if (is_whole || (!is_strict && e.is_zero()))
            continue;
        if (!is_strict && found.known.is_integer(e)) {
            found.known.assume_positive(e + 1);
            continue;
        }
        if (!is_strict && has_symbols(e))
            found.boundaries.push_back(e);
        found.known.assume_positive(e);
    }
    return found;
}

std::optional<assumptions> solved(const system& list);

std::optional<assumptions> solved_on(system list, const ex& boundary) {
    for (const ex& s : symbols_of(boundary)) {
        const auto line = as_linear(boundary, s);
        if (!line || has_symbols(line->slope))
            continue;
        const ex value = sized_expand(-line->offset / line->slope);
        if (s.info(info_flags::positive))
            list.push_back({s, true});
        try {
            for (inequality& other : list)
                other.e = cancelled(at(other.e, s, value));
        } catch (const pole_error&) {
            return std::nullopt;
        }
        auto found = solved(list);
        if (found)
            found->fixed.emplace(s, replace(value, found->fixed));
        return found;
    }
    return std::nullopt;
}

/// A system without an interior lies on a boundary that it cannot leave.
std::optional<assumptions> solved(const system& list) {
    spend(500);
    try {
        return interior_of(list);
    } catch (const std::invalid_argument&) {
        for (std::size_t i = 0; i < list.size(); ++i) {
            if (list[i].is_strict || !has_symbols(list[i].e))
                continue;
            system inside = list;
            inside[i].is_strict = true;
            if (!solved(inside))
                return solved_on(list, list[i].e);
        }
        return std::nullopt;
    }
}

} // namespace

assumptions read_assumptions(const lst& relations, const ex& x) {
    const system list = system_of(relations, x);
    const auto found = solved(list);
    return found ? *found : interior_of(list); // which names the contradiction
}

std::optional<assumptions> on_boundary(const lst& relations, const ex& boundary) {
    return solved_on(system_of(relations, symbol()), boundary);
}

} // namespace risch::definite
