#include "summation/recurrence.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/methods.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "points/partition.h"
#include "points/period.h"
#include "support/expression.h"
#include "support/lists.h"
#include "telescoping/telescoper.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t effort_for_an_index = 500;
constexpr std::uint64_t effort_for_a_recurrence = 200;
/// The latest index at which a recurrence is started; the integrals grow with it.
constexpr int latest_start = 3;

/// Whether the index stands only in exponents, in the arguments of sin, cos and exp, or in
/// rational factors and the indices of functions.
bool may_have_recurrence(const ex& f, const ex& x, const ex& n) {
    return !any_subexpression(f, [&](const ex& e) {
        if (!e.has(x) || !e.has(n))
            return false;
        if (is_exactly_a<power>(e))
            return e.op(0).has(n) && !e.op(1).info(info_flags::posint);
        return is_a<function>(e) && e.op(e.nops() - 1).has(n) &&
               !is_call_of(e, sin_record, cos_record, exp_record, sinh_record, cosh_record);
    });
}

/// Whether no singular point of e depends on the index so that it may be met.
bool is_regular_for_all(const ex& e, const ex& k, const task& t) {
    const domain inside = t.inside();
    return all_of(criticals_of(e, k), [&](const critical& c) {
        return all_of(factored(c.argument).factors, [&](const factor_power<ex>& u) {
            return !u.base.has(k) || inside.strict_sign(u.base, t.x());
        });
    });
}

/// The integral of G' for each whole index that is known; none unless that is proved. Then each
/// integral of the recurrence converges, if the first ones do.
std::optional<ex> right_side(const telescoping::telescoper& found, const ex& k, task t) {
    const ex& G = found.certificate;
    const ex all = lst{t.f, G, list_of(found.coefficients), 1 / found.coefficients.back()};
    if (!is_regular_for_all(all, k, t))
        return std::nullopt;
    const partition parts(t.range, t.known, criticals_of(all, t.x()));
    if (!parts.is_complete())
        return std::nullopt;
    ex total = 0;
    for (const limit_point& way : parts.approaches()) {
        const ex centre = infinite_sign(way.point) == 0 ? way.point : 0;
        const ex near =
            resolve_integers(with_expanded_angles(at(G, t.x(), t.x() + centre)), t.known);
        const auto value = limit(near, {t.x(), way.point - centre, way.side}, t.known);
        if (!value)
            return std::nullopt;
        total -= way.side * *value;
    }
    if (t.known.has_named_zero(total))
        return std::nullopt;
    return resolve_integers(simplified_value(total, t), t.known);
}

std::optional<evaluation> in_index(const task& given, const ex& n) {
    const domain& known = given.known;
    const int side = known.sign(n + 1) == 1    ? 1
                     : known.sign(n - 1) == -1 ? -1
                                               : known.demand_sign(n);
    const symbol k("k");
    const ex f = at(given.f, n, side * k);
    const auto found = within_effort(effort_for_a_recurrence, [&] {
        return std::optional(telescoping::find_telescoper(f, given.x(), {k, true}));
    });
    if (!found || !summation::is_solvable(found->coefficients, k))
        return std::nullopt;
    evaluation total{0, "a recurrence"};
    int first = 0;
    while (first < latest_start && known.sign(side * n - first) == 1)
        ++first;
    for (; first <= latest_start; total.require(n != side * first++)) {
        task later{f, given.range, known};
        later.known.assume_integer(k);
        later.known.assume_positive(k - first + 1);
        const auto right = unless_given_up([&] { return right_side(*found, k, later); });
        if (!right)
            continue;
        const derivation_steps step;
        exvector start;
        while (start.size() + 1 < found->coefficients.size()) {
            const ex member = at(f, k, first + static_cast<int>(start.size()));
            evaluation one = derived_integral({member, given.range, known});
            start.push_back(simplified_value(std::exchange(one.value, 0), given));
            total.add(one);
        }
        const auto value = summation::solve_recurrence(
            {found->coefficients, *right, k, first, start}, side * n, known);
        if (!value)
            return std::nullopt;
        total.value = *value;
        return total;
    }
    return std::nullopt;
}

} // namespace

std::optional<evaluation> by_recurrence(const task& given) {
    if (!given.known.has_integer(given.f) || derivation_steps::taken() >= derivation_steps::most ||
        given.known.compare(given.range.high, given.range.low) != 1)
        return std::nullopt;
    exvector indices = symbols_of(given.f);
    erase_if(indices, [&](const ex& n) {
        return n.is_equal(given.x()) || !given.known.is_integer(n) ||
               !may_have_recurrence(given.f, given.x(), n);
    });
    return first_value(indices, effort_for_an_index,
                       [&](const ex& n) { return in_index(given, n); });
}

} // namespace risch::definite
