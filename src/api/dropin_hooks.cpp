#include "api/dropin_hooks.h"

#include "definite/conditions.h"
#include "definite/guarded/value.h"
#include "kernel/rational_form.h"
#include "numeric/accurate.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"
#include "support/operands.h"
#include "support/runner.h"
#include "support/step.h"

namespace risch::detail {

using namespace GiNaC;
using definite::guard;
using definite::within_limits;

namespace {

/// Of the 19 digits that GiNaC has by default, a sum may lose four.
constexpr int harmless_loss = 10000;
/// In milliseconds of effort. A sum that needs more keeps the number that GiNaC gives it.
constexpr std::uint64_t effort_for_a_digit = 20;

/// What the guarded values in the input ask for, without a form.
guard joint_guard(const ex& input) {
    guard joint{0, 0};
    joint.is_decimal = has_decimals(input);
    exset conditions;
    exset reals;
    for (const ex& value : subexpressions(input, is_guarded)) {
        const guard& own = definite::guard_of(value);
        conditions.insert(own.conditions.begin(), own.conditions.end());
        reals.insert(own.reals.begin(), own.reals.end());
        joint.is_decimal = joint.is_decimal || own.is_decimal;
    }
    joint.conditions.assign(conditions.begin(), conditions.end());
    joint.reals.assign(reals.begin(), reals.end());
    return joint;
}

/// As the value 0 does that holds for whole numbers n != m.
bool hides_parameter(const ex& e) {
    return is_guarded(e) && any_of(definite::free_symbols(reopened(e)),
                                   [&](const ex& s) { return !plain(e).has(s); });
}

/// The result with the guard on each scalar in it. The redo of that guard gives the whole result.
/// A constant needs no conditions, unless the input hides a parameter.
ex with_guard(const ex& result, guard whole, bool has_hidden_parameter) {
    if (!is_a<lst>(result) && !is_a<matrix>(result) && !is_a<relational>(result)) {
        whole.form = whole.source = result;
        if (is_a<symbol>(result) || (!has_symbols(result) && !has_hidden_parameter))
            whole = {result, result, {}, {}, whole.is_decimal};
        return definite::guarded_if_needed(whole);
    }
    std::size_t next = 0;
    return map_operands(result, [&](const ex& entry) {
        guard own = whole;
        own.redo = [redo = whole.redo, size = result.nops(), i = next++](const exmap& values) {
            const ex again = redo(values);
            if (again.nops() != size)
                throw std::domain_error("subs: the equations have no solution for these values");
            return again.op(i);
        };
        return with_guard(entry, own, has_hidden_parameter);
    });
}

/// The values are put into the data alone: an unknown that is left free stays a symbol.
ex redone(const ex& data, const ex& unknowns, const operation& work, const exmap& values) {
    exmap for_data;
    exmap for_unknowns;
    for (const auto& entry : values)
        (unknowns.has(entry.first) ? for_unknowns : for_data).insert(entry);
    return keeping_guards(data.subs(for_data), unknowns, work).subs(for_unknowns);
}

/// The terms of a sum that evalf turns into multiples of one expression.
struct like_terms {
    exvector exact;
    exvector rounded;
    numeric total = 0;
    numeric largest = 0;

    [[nodiscard]] bool cancel() const { return abs(total) * harmless_loss < largest; }
};

/// Dividing by the coefficient would leave a factor 1.0.
ex without_coefficient(const ex& term) {
    if (!is_exactly_a<mul>(term))
        return is_exactly_a<numeric>(term) ? 1 : term;
    return dynallocate<mul>(pair_view::pairs(term));
}

/// None if the sum is inexact, or if that takes long.
std::optional<ex> in_balls(const ex& sum) {
    const auto is_inexact = [](const ex& e) {
        return is_a<integral>(e) || (is_exactly_a<numeric>(e) && !e.info(info_flags::crational));
    };
    if (any_subexpression(sum, is_inexact))
        return std::nullopt;
    const auto effort = effort_for_a_digit * static_cast<std::uint64_t>(static_cast<long>(Digits));
    const auto work = [&] { return std::optional(accurate_evalf(sum)); };
    return within_limits([&] { return runner().attempt("a sum that cancels", effort, work); });
}

/// The constant factors of the terms are summed in balls.
ex evalf_of_cancelling(const like_terms& terms) {
    std::map<ex, exvector, ex_is_less> constants;
    for (const ex& term : terms.exact) {
        exvector factors[2];
        for (const ex& factor : is_exactly_a<mul>(term) ? term : ex(lst{term}))
            factors[has_symbols(factor) ? 1 : 0].push_back(factor);
        constants[mul(factors[1])].emplace_back(mul(factors[0]));
    }
    exvector products;
    for (const auto& [factor, summands] : constants) {
        const auto coefficient = in_balls(add(summands));
        if (!coefficient)
            return add(terms.rounded);
        products.push_back(*coefficient * factor.evalf());
    }
    return add(products);
}

} // namespace

ex keeping_guards(const ex& input, const ex& unknowns, const operation& work) {
    if (!any_subexpression(input, is_guarded))
        return work(input);
    guard whole;
    const auto exact = within_limits([&] {
        whole = joint_guard(input);
        return exact_numbers(input);
    });
    if (!exact)
        return work(plain(input));
    whole.redo = [=](const exmap& values) { return redone(input, unknowns, work, values); };
    const ex result = work(*exact);
    return within_limits(
               [&] { return with_guard(result, whole, any_subexpression(input, hides_parameter)); })
        .value_or(result);
}

ex evalf_of_sum(const ex& sum) {
    struct rounding : map_function {
        bool is_checked = definite::has_given_closed_forms() && !is_in_call();
        std::vector<std::pair<ex, ex>> terms;

        ex operator()(const ex& term) override {
            return is_checked ? terms.emplace_back(term, term.evalf()).second : term.evalf();
        }
    } rule;
    ex value = sum.map(rule);
    if (!rule.is_checked || (is_exactly_a<add>(value) && value.nops() >= sum.nops()))
        return value;
    std::map<ex, like_terms, ex_is_less> kinds;
    for (const auto& [exact, rounded] : rule.terms) {
        const numeric coefficient = coefficient_of(rounded);
        like_terms& like = kinds[without_coefficient(rounded)];
        like.exact.push_back(exact);
        like.rounded.push_back(rounded);
        like.total += coefficient;
        like.largest = std::max(like.largest, abs(coefficient));
    }
    if (none_of(kinds, [](const auto& kind) { return kind.second.cancel(); }))
        return value;
    return add(transformed(kinds, [](const auto& kind) {
        return kind.second.cancel() ? evalf_of_cancelling(kind.second)
                                    : ex(add(kind.second.rounded));
    }));
}

} // namespace risch::detail
