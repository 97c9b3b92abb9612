// How an assumption enters the chart of a domain.

#include "domain/contradiction.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

#include <utility>

namespace risch {

using namespace GiNaC;

namespace {

struct contradiction {};

/// Solving makes the chart swell; past this an inequality is only kept as it is.
constexpr std::uint64_t solving_effort = 200 * effort_millisecond;

} // namespace

void domain::assume_positive(const ex& e) {
    const ex given = sharpened(pulled_back(e));
    domain next = source();
    try {
        if (next.sign(given).value_or(1) <= 0)
            throw contradiction();
        next.unsolved_.push_back(given);
        try {
            const effort_limit share(solving_effort);
            // Each that is solved may make the others solvable, or show them false.
            for (std::size_t before = SIZE_MAX; next.unsolved_.size() < before;) {
                before = next.unsolved_.size();
                domain trial = next;
                trial.positives_.clear(); // or each would follow from itself
                for (const ex& open : std::exchange(trial.unsolved_, {}))
                    if (domain solved = trial; solved.restrict_to(open))
                        trial = solved;
                    else
                        trial.unsolved_.push_back(open);
                next = trial;
            }
        } catch (const gave_up&) {
            spend(1); // If it was the effort of the whole that ran out, this throws again.
        }
    } catch (const contradiction&) {
        throw contradictory_assumptions(to_text(e) + " cannot be positive");
    }
    chart_ = next.chart_;
    coordinates_ = next.coordinates_;
    unsolved_.clear();
    for (const ex& open : next.unsolved_)
        unsolved_.push_back(replace(open, chart_));
    positives_.push_back(given);
}

bool domain::restrict_to(const ex& e) {
    if (const auto known = sign(e)) {
        if (*known <= 0)
            throw contradiction();
        return true;
    }
    const ex charted = replace(e, chart_);
    return solve_for_a_symbol(charted, false) || solve_factors(charted);
}

/// Factors of known sign drop out. Two others have equal signs, of which one may be impossible.
bool domain::solve_factors(const ex& e) {
    const factored_form form = factored(cancelled(e));
    int side = csgn(form.unit);
    exvector open;
    for (const auto& [base, exponent] : form.factors) {
        if (!is_real(base) && !is_exactly_a<add>(base) && form.factors.size() > 1)
            return false;
        if (exponent % 2 == 0 && is_real(base))
            continue;
        if (const auto known = sign(base))
            side *= *known;
        else if (exponent == 1 || is_real(base))
            open.push_back(base);
        else
            return false;
    }
    if (open.size() == 1) {
        const ex p = side * open[0];
        return solve_for_a_symbol(p, false) || solve_for_a_root(p) || solve_for_a_symbol(p, true);
    }
    if (open.size() != 2 || !is_real(open[0]))
        return false;
    std::vector<std::optional<domain>> cases;
    for (const int first : {1, -1}) {
        try {
            domain part = *this;
            const bool is_solved =
                part.restrict_to(first * open[0]) && part.restrict_to(first * side * open[1]);
            cases.push_back(is_solved ? std::optional(part) : std::nullopt);
        } catch (const contradiction&) {
            continue;
        }
    }
    if (cases.empty())
        throw contradiction();
    const std::optional<domain>& only = cases[0];
    if (cases.size() > 1 || !only)
        return false;
    *this = *only;
    return true;
}

/// e is linear in a symbol. A positive symbol needs a positive bound; an upper bound must be that.
bool domain::solve_for_a_symbol(const ex& e, bool may_restrict_bound) {
    const ex top = numerator_of(e);
    const auto bottom_sign = sign(cancelled(top / e));
    if (!bottom_sign)
        return false;
    exvector symbols = symbols_of(top);
    std::stable_partition(symbols.begin(), symbols.end(),
                          [](const ex& s) { return !s.info(info_flags::positive); });
    for (const ex& s : symbols) {
        const auto line = has_named_zero(s) ? std::nullopt : as_linear(top * *bottom_sign, s);
        const int slope_sign = line ? sign(line->slope).value_or(0) : 0;
        if (!line || slope_sign == 0)
            continue;
        ex bound = cancelled(-line->offset / line->slope);
        const bool is_free = !s.info(info_flags::positive);
        if (!is_free && sign(bound) != 1) {
            domain narrower = *this;
            if (!may_restrict_bound || slope_sign > 0 || !narrower.restrict_to(bound))
                continue;
            *this = narrower;
            bound = cancelled(replace(bound, chart_));
        }
        const ex p = new_coordinate();
        const ex value = is_free || slope_sign > 0 ? bound + slope_sign * p : bound * p / (1 + p);
        for (auto& entry : chart_)
            entry.second = at(entry.second, s, value);
        chart_.emplace(s, value);
        return true;
    }
    return false;
}

/// e is linear in a root, which can be raised to its power, or in a power, of which the positive
/// root can be taken.
bool domain::solve_for_a_root(const ex& e) {
    for (const ex& atom : atoms_of(e)) {
        const auto c = has_parameters(atom) ? coefficients_in(e, atom) : std::nullopt;
        const auto is_nonzero = [](const ex& coefficient) { return !coefficient.is_zero(); };
        if (!c || c->size() < 2 || std::any_of(c->begin() + 1, c->end() - 1, is_nonzero))
            continue;
        const int side = sign(c->back()).value_or(0);
        const ex level = -c->front() / c->back();
        if (side == 0 || sign(level) != 1)
            continue;
        const numeric degree(static_cast<long>(c->size()) - 1);
        const ex root = principal_power(level, degree.inverse());
        domain part = *this;
        bool is_solved = false;
        if (is_radical(atom) && degree == 1 && atom.op(1).info(info_flags::positive) &&
            ex_to<numeric>(atom.op(1)) < 1 && is_real(atom.op(0)))
            is_solved = part.restrict_to(atom.op(0)) &&
                        part.restrict_to(side * (atom.op(0) - sized_pow(level, 1 / atom.op(1))));
        else if (is_a<symbol>(atom) && degree > 1 && (degree.is_odd() || sign(atom) == 1))
            is_solved = part.restrict_to(side * (atom - root));
        else if (is_a<symbol>(atom) && degree > 1 && side < 0)
            is_solved = part.restrict_to(root + atom) && part.restrict_to(root - atom);
        if (is_solved) {
            *this = part;
            return true;
        }
    }
    return false;
}

} // namespace risch
