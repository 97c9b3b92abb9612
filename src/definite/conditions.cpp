#include "definite/conditions.h"

#include "catalog/integers.h"
#include "definite/nested.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "points/isolate.h"
#include "points/partition.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort. A condition that needs more is unknown.
constexpr std::uint64_t effort_of_a_test = 100;
/// The points at which a change of sign is looked for, before the search for a proof.
constexpr int probes = 16;
/// Two more lie at this part of the range from its ends.
constexpr double near_an_end = 1e-4;

/// What is asked of w.
enum class demand { nonzero, positive, off_the_cut };

struct claim {
    ex w;
    demand kind;
    std::vector<interval> ranges; ///< the outermost first
};

claim claim_of(ex condition) {
    std::vector<interval> ranges;
    for (; is_a<integral>(condition); condition = ex(condition.op(3)))
        ranges.push_back({condition.op(0), condition.op(1), condition.op(2)});
    const ex w = condition.lhs() - condition.rhs();
    if (!condition.info(info_flags::relation_not_equal)) {
        const bool ascends = condition.info(info_flags::relation_less) ||
                             condition.info(info_flags::relation_less_or_equal);
        return {ascends ? -w : w, demand::positive, ranges};
    }
    for (const ex& term : terms_of(w))
        if (is_call_of(term, abs_record) && (w - term).is_equal(term.op(0)))
            return {term.op(0), demand::off_the_cut, ranges};
    return {is_call_of(w, abs_record) ? w.op(0) : w, demand::nonzero, ranges};
}

truth truth_of_constant(const ex& w, demand kind) {
    for (const long bits : {128, 1024}) {
        const auto value = evaluate(w, {}, bits);
        if (!value || value->contains_zero())
            continue;
        const bool is_real = value->imag().contains_zero();
        const bool is_positive = is_real && value->real_sign() == 1;
        const bool fits =
            kind == demand::nonzero || is_positive || (kind == demand::off_the_cut && !is_real);
        return fits ? truth::holds : truth::fails;
    }
    return evaluate(w, {}, 128) ? truth::fails : truth::unknown;
}

/// Whether the values at some points show that the claim is false.
bool is_refuted(const claim& c, const interval& range) {
    const auto place = [](const ex& end) { return approximate(end, {}).value_or(0).real(); };
    const int low_side = infinite_sign(range.low);
    const int high_side = infinite_sign(range.high);
    const double low = low_side == 0 ? place(range.low) : 0;
    const double high = high_side == 0 ? place(range.high) : 0;
    const evaluator w(c.w, {range.x});
    int before = 0;
    for (int i = -1; i <= probes; ++i) {
        const double t = std::clamp((i + 0.47) / probes, near_an_end, 1 - near_an_end);
        const double x = range.is_bounded()
                             ? low + t * (high - low)
                             : low + high + low_side * (1 - t) / t + high_side * t / (1 - t);
        const ball value = w({ball(std::complex<double>(x), 64)}, 64);
        if (!value.is_finite() || !value.imag().contains_zero()) {
            if (value.is_finite() && c.kind == demand::positive)
                return true;
            before = 0;
            continue;
        }
        const auto sign = value.real_sign();
        if ((c.kind == demand::positive && sign == -1) || (sign && before != 0 && sign != before))
            return true;
        before = sign.value_or(0);
    }
    return false;
}

/// With one variable and no parameter. A w that stays on the cut does not cross it, which will do.
truth truth_in_range(claim c) {
    domain known = exact_domain();
    interval range = c.ranges[0];
    if (const auto segment = along_segment(range, known)) {
        c.w = at(c.w, range.x, segment->map.inverse.value());
        range = {segment->map.u, segment->low, segment->high};
    }
    if (known.compare(range.high, range.low) == -1)
        std::swap(range.low, range.high);
    if (is_refuted(c, range))
        return truth::fails;
    const bool has_cut = c.kind != demand::nonzero;
    if (!keeps_away(c.w, range, known, has_cut ? forbidden::zero_and_negatives : forbidden::zero)) {
        partition parts(range, known, criticals_of(c.w, range.x));
        parts.refine({{c.w, has_cut}});
        if (!parts.is_complete() || parts.pieces().size() > 1)
            return truth::unknown;
    }
    return truth_of_constant(at(c.w, range.x, point_inside(range, known)),
                             c.kind == demand::positive ? c.kind : demand::nonzero);
}

truth truth_by_signs(const claim& c, bool has_parameters) {
    if (c.kind != demand::positive && has_parameters)
        return is_certainly_nonzero(c.w) ? truth::depends : truth::unknown;
    domain inside;
    lst variables;
    for (const interval& range : c.ranges) {
        inside = inside.with_range(range.x, range.low, range.high);
        variables.append(range.x);
    }
    const auto sign = has_parameters ? inside.sign(c.w) : inside.strict_sign(c.w, variables);
    if (c.kind == demand::positive && sign.value_or(1) <= 0)
        return truth::fails;
    return has_parameters ? truth::depends : sign ? truth::holds : truth::unknown;
}

void gather_free_symbols(const ex& e, exset& found) {
    if (is_a<symbol>(e) && infinite_sign(e) == 0)
        found.insert(e);
    if (!is_a<integral>(e)) {
        for (const ex& operand : e)
            gather_free_symbols(operand, found);
        return;
    }
    exset inner;
    gather_free_symbols(e.op(3), inner);
    inner.erase(e.op(0));
    found.merge(inner);
    gather_free_symbols(lst{e.op(1), e.op(2)}, found);
}

/// x1, x2, ... for x. Archives tell symbols apart by their names.
symbol renamed(const ex& x, const ex& context) {
    const exvector taken = symbols_of(context);
    for (int suffix = 1;; ++suffix) {
        const std::string name = ex_to<symbol>(x).get_name() + std::to_string(suffix);
        if (none_of(taken, [&](const ex& s) { return ex_to<symbol>(s).get_name() == name; }))
            return symbol(name);
    }
}

} // namespace

ex throughout(const ex& condition, const interval& range) {
    return condition.has(range.x) ? ex(integral(range.x, range.low, range.high, condition).hold())
                                  : condition;
}

ex off_the_cut(const ex& w) {
    return w + abs(w) != 0;
}

ex relation_of(const ex& condition) {
    return is_a<integral>(condition) ? relation_of(condition.op(3)) : condition;
}

std::string text_of_conditions(const exvector& conditions) {
    std::string text;
    for (const ex& condition : conditions) {
        text += (text.empty() ? "" : ", ") + to_text(relation_of(condition));
        for (ex e = condition; is_a<integral>(e); e = ex(e.op(3)))
            text += " for " + to_text(e.op(0)) + " from " + to_text(e.op(1)) + " to " +
                    to_text(e.op(2));
    }
    return text;
}

truth truth_of(const ex& condition) {
    if (is_call_of(condition, integer_record)) {
        const ex n = sized_expand(condition.op(0));
        if (has_symbols(n))
            return truth::depends;
        return is_exactly_a<numeric>(n) && n.info(info_flags::integer) ? truth::holds
                                                                       : truth::fails;
    }
    const auto test = [&]() -> std::optional<truth> {
        const claim c = claim_of(condition);
        if (c.w.is_zero())
            return truth::fails;
        const bool has_parameters = !free_symbols(condition).empty();
        if (has_parameters || c.ranges.size() > 1)
            return truth_by_signs(c, has_parameters);
        return c.ranges.empty() ? truth_of_constant(c.w, c.kind) : truth_in_range(c);
    };
    return runner().attempt("a condition", effort_of_a_test, test).value_or(truth::unknown);
}

exvector free_symbols(const ex& e) {
    exset found;
    gather_free_symbols(e, found);
    return sorted(found);
}

ex substituted(const ex& e, const exmap& values) {
    if (!holds<integral>(e))
        return replace(e, values);
    if (!is_a<integral>(e))
        return map_operands(e, [&](const ex& operand) { return substituted(operand, values); });
    interval range{e.op(0), substituted(e.op(1), values), substituted(e.op(2), values)};
    exmap inner = values;
    inner.erase(range.x);
    const ex incoming =
        list_of(transformed(values, [](const auto& entry) { return entry.second; }));
    if (incoming.has(range.x))
        range.x = inner[e.op(0)] = renamed(range.x, lst{e, incoming});
    const ex f = substituted(e.op(3), inner);
    return is_a<relational>(relation_of(f)) ? throughout(f, range) : unevaluated(f, range);
}

} // namespace risch::definite
