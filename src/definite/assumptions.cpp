#include "definite/assumptions.h"

#include "catalog/integers.h"
#include "domain/contradiction.h"
#include "domain/samples.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "present/identities.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Where real parameters bound a whole one, as in n > a > 0, bounds up to this size are rounded.
constexpr int largest_rounded_bound = 3;

/// What is assumed of an expression.
enum class property { positive, nonnegative, nonzero, whole };
struct assumed_claim {
    ex e;
    property kind;
};
using system = std::vector<assumed_claim>;

void add_greater(system& list, const ex& larger, const ex& smaller, property kind) {
    if (infinite_sign(larger) != 0 || infinite_sign(smaller) != 0) {
        if (infinite_sign(larger) <= infinite_sign(smaller))
            throw contradictory_assumptions(to_text(larger) + " cannot exceed " + to_text(smaller));
    } else if (is_call_of(smaller, abs_record)) {
        add_greater(list, larger, smaller.op(0), kind);
        add_greater(list, larger, -smaller.op(0), kind);
    } else {
        list.push_back({exact_numbers(larger - smaller), kind});
    }
}

void check_form(const ex& relation, const ex& x) {
    const auto refuse = [&](const char* why) {
        throw std::invalid_argument("an assumption " + std::string(why) + to_text(relation));
    };
    const bool is_whole = is_call_of(relation, integer_record);
    if (!is_whole && (!is_a<relational>(relation) || relation.info(info_flags::relation_equal)))
        refuse("must be an inequality such as a>0, or integer(n), not ");
    if (relation.has(x))
        refuse("must not hold the variable of integration: ");
    const auto is_no_number = [](const ex& e) {
        return is_a<relational>(e) || is_a<matrix>(e) || is_call_of(e, integer_record);
    };
    for (const ex& side : relation) {
        if (is_a<lst>(side) || any_subexpression(side, is_no_number) ||
            (is_whole && infinite_sign(side) != 0))
            refuse("must be about single numbers: ");
        if (!relation.info(info_flags::relation_not_equal) && side.info(info_flags::polynomial) &&
            has_imaginary_unit(sized_expand(side)))
            refuse("must be about real numbers: ");
    }
}

system system_of(const lst& relations, const ex& x) {
    system list;
    for (const ex& relation : relations) {
        check_form(relation, x);
        const bool is_less = relation.info(info_flags::relation_less);
        const bool ascends = is_less || relation.info(info_flags::relation_less_or_equal);
        if (is_call_of(relation, integer_record))
            list.push_back({exact_numbers(relation.op(0)), property::whole});
        else if (relation.info(info_flags::relation_not_equal))
            list.push_back({exact_numbers(relation.op(0) - relation.op(1)), property::nonzero});
        else
            add_greater(list, relation.op(ascends ? 1 : 0), relation.op(ascends ? 0 : 1),
                        is_less || relation.info(info_flags::relation_greater)
                            ? property::positive
                            : property::nonnegative);
    }
    return list;
}

/// A whole e that is known to pass a bound passes it by 1.
void round_bound(const ex& e, domain& known) {
    for (const int side : {1, -1})
        if (known.sign(side * e) == 1 && known.sign(side * e - numeric(1, 2)) != 1)
            known.assume_positive(side * e);
}

void assume_nonzero(const ex& e, domain& known) {
    if (cancelled(e).is_zero())
        throw contradictory_assumptions("two sides that are assumed to differ are equal");
    if (!is_whole_linear(e, known))
        return; // real parameters are generic as it is
    known.grant_nonzero(e);
    for (const int side : {1, -1})
        if (known.is_integer(e) && known.sign(side * e + numeric(1, 2)) == 1)
            known.assume_positive(side * e);
}

assumptions interior_of(const system& list) {
    assumptions found{exact_domain(), {}, {}};
    domain& known = found.known;
    for (const auto& [e, kind] : list)
        if (kind == property::whole)
            known.assume_integer(e);
    bool is_mixed = false;
    for (const auto& [e, kind] : list) {
        if (kind == property::nonnegative && is_discrete(e, known)) {
            known.assume_positive(e + numeric(1, 2 * common_denominator));
        } else if (kind == property::positive || (kind == property::nonnegative && !e.is_zero())) {
            if (kind == property::nonnegative && has_symbols(e))
                found.boundaries.push_back(e);
            known.assume_positive(e);
            is_mixed = is_mixed || (known.has_integer(e) && !is_discrete(e, known));
        }
    }
    // With n >= a >= 0, the value n = 0 lies on a boundary, which is looked at apart.
    for (const ex& n : is_mixed ? known.integers() : exvector())
        for (int bound = -largest_rounded_bound; bound <= largest_rounded_bound; ++bound)
            round_bound(n - bound, known);
    for (const auto& [e, kind] : list)
        if (kind == property::nonzero)
            assume_nonzero(e, known);
    return found;
}

/// n - c, if the whole n has no other value than c.
std::optional<ex> pinned_parameter(const domain& known) {
    for (const ex& n : known.positives().size() < 2 ? exvector() : known.integers())
        if (const ex gap = n - replace(n, generic_point(symbols_of(n), known));
            known.sign(gap + 1) == 1 && known.sign(gap - 1) == -1)
            return gap;
    return std::nullopt;
}

std::optional<assumptions> solved(const system& list);

std::optional<assumptions> solved_on(system list, const ex& boundary) {
    for (const ex& s : symbols_of(boundary)) {
        const auto line = as_linear(boundary, s);
        if (!line || has_symbols(line->slope))
            continue;
        const ex value = sized_expand(-line->offset / line->slope);
        if (s.info(info_flags::positive))
            list.push_back({s, property::positive});
        try {
            for (assumed_claim& other : list)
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
        const assumptions found = interior_of(list);
        const auto pinned = pinned_parameter(found.known);
        const auto fixed = pinned ? solved_on(list, *pinned) : std::nullopt;
        return fixed.value_or(found);
    } catch (const contradictory_assumptions&) {
        for (std::size_t i = 0; i < list.size(); ++i) {
            if (list[i].kind != property::nonnegative || !has_symbols(list[i].e))
                continue;
            system inside = list;
            inside[i].kind = property::positive;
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
