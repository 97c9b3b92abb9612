#include "definite/regions.h"

#include "catalog/catalog.h"
#include "definite/nest_check.h"
#include "definite/nested.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "maps/regions.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;
using maps::nest;
using maps::nest_sum;

namespace {

/// Each integral searches anew for those inside it, so the work grows with the factorial of this.
constexpr std::size_t most_variables = 4;
constexpr std::size_t most_level_lines = 2;
/// In milliseconds of effort: for one choice of coordinates, and for all.
constexpr std::uint64_t effort_of_a_choice = 1500;
constexpr std::uint64_t effort_of_all = 4000;

/// The nest in new symbols, if each integrand is a multiple of the next integral.
std::optional<nest> flattened(const task& t) {
    nest result{1, {}};
    ex rest = t.f;
    for (interval range = t.range; result.ranges.size() < most_variables;) {
        const symbol fresh(to_text(range.x));
        result.ranges.push_back({fresh, exact_numbers(range.low), exact_numbers(range.high)});
        if (holds<integral>(lst{range.low, range.high}))
            return std::nullopt;
        exvector inner;
        for (const ex& part : factors_of(rest))
            if (!holds<integral>(part))
                result.f *= at(exact_numbers(part), range.x, fresh);
            else if (!is_exactly_a<integral>(part) || part.op(0).is_equal(range.x))
                return std::nullopt;
            else
                inner.push_back(part.subs(range.x == fresh));
        if (inner.size() != 1)
            return inner.empty() && !holds_object(result.f) ? std::optional(result) : std::nullopt;
        if (!is_exactly_a<integral>(inner[0]))
            return std::nullopt;
        range = {inner[0].op(0), inner[0].op(1), inner[0].op(2)};
        rest = inner[0].op(3);
    }
    return std::nullopt;
}

/// Turns the ranges so that each ascends. Where the parameters alone decide that, it is assumed.
bool orient(nest& n, domain& known, evaluation& assumed) {
    for (std::size_t k = 0; k < n.ranges.size(); ++k) {
        auto& [x, low, high] = n.ranges[k];
        const domain around = n.within(known, k);
        if (!around.is_real(lst{low, high}))
            return false;
        auto order = around.compare(high, low);
        const ex length = high - low;
        const auto is_held = [&](const interval& range) { return length.has(range.x); };
        if (!order && none_of(n.ranges, is_held) && known.has_free_parameters(length, x)) {
            known.assume_positive(length);
            assumed.require(length / abs(factored(length).unit) > 0);
            order = 1;
        }
        if (order.value_or(0) == 0)
            return false;
        if (*order < 0) {
            std::swap(low, high);
            n.f = -n.f;
        }
    }
    return true;
}

bool varies(const ex& e, const nest& n) {
    return any_of(n.ranges, [&](const interval& range) { return e.has(range.x); });
}

/// Whether f is continuous on the closure of a bounded region, as its form shows.
bool is_bounded(const ex& f, const nest& n, const domain& known) {
    const ex variables = list_of(transformed(n.ranges, &interval::x));
    const auto may_be_large = [&](const ex& e) {
        if (e.nops() == 0 || !varies(e, n))
            return false;
        if (is_foreign(e) || is_formal_object(e))
            return true;
        const bool is_root =
            is_exactly_a<power>(e) && !varies(e.op(1), n) && known.sign(e.op(1)) == 1;
        if (is_root || is_switch(e))
            return false;
        // An argument that is positive for all real values is so on the closure too.
        return any_of(criticals_of_node(e), [&](const critical& c) {
            return varies(c.argument, n) && known.strict_sign(c.argument, variables) != 1;
        });
    };
    return !any_subexpression(f, may_be_large) && all_of(n.ranges, [&](const interval& range) {
        return range.is_bounded() && !any_subexpression(lst{range.low, range.high}, may_be_large);
    });
}

/// Finds a function of one sign that is at least |f|, up to a constant factor.
class majorant {
public:
    /// If takes_angles, |sin(u)| is bounded by |u| and not by 1.
    majorant(const nest& n, const domain& known, bool takes_angles)
        : n_(n), known_(known), inside_(n.within(known, n.ranges.size())),
          takes_angles_(takes_angles) {}

    std::optional<ex> operator()(const ex& e) const {
        if (!varies(e, n_))
            return 1;
        // A step keeps the singular points that lie beyond it out of the region.
        const bool is_needed = is_switch(e) || (takes_angles_ && is_call_of(e, sin_record));
        if (is_exactly_a<function>(e) && !is_needed && is_bounded(e, n_, known_))
            return 1;
        if (const auto side = is_exactly_a<mul>(e) ? std::nullopt : inside_.sign(e);
            side && !(is_needed && is_circular(e)))
            return *side * e;
        if (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) {
            exvector parts;
            for (const ex& part : e)
                if (const auto bound = (*this)(part))
                    parts.push_back(*bound);
                else
                    return std::nullopt;
            return is_exactly_a<add>(e) ? ex(add(parts)) : ex(mul(parts));
        }
        if (is_exactly_a<power>(e) && !varies(e.op(1), n_) && inside_.sign(e.op(1)) == 1) {
            const auto bound = (*this)(e.op(0));
            return bound ? std::optional(pow(*bound, e.op(1))) : std::nullopt;
        }
        if (is_call_of(e, exp_record)) {
            ex real = 0;
            for (const ex& term : terms_of(sized_expand(e.op(0))))
                real += inside_.is_real(I * term) ? 0 : term;
            return inside_.is_real(real) ? std::optional<ex>(exp(real)) : std::nullopt;
        }
        if (!inside_.is_real(e))
            return std::nullopt;
        if (takes_angles_ && is_call_of(e, sin_record))
            return (*this)(e.op(0));
        const real_range range = range_of(e);
        return range.low && range.high ? 1 : 1 + e * e;
    }

private:
    const nest& n_;
    const domain& known_;
    domain inside_;
    bool takes_angles_;
};

/// The sum of the nests, each from the inside. Equal ones are done once.
std::optional<evaluation> value_of(const nest_sum& parts, const domain& known) {
    nested_evaluator evaluator(false);
    exmap values;
    ex total = 0;
    for (const nest& part : parts) {
        ex inner = part.f;
        for (std::size_t k = part.ranges.size() - 1; k > 0; --k) {
            const interval& range = part.ranges[k];
            if (!inner.has(range.x) && !range.is_bounded())
                return std::nullopt;
            inner = unevaluated(inner, range);
        }
        const interval& range = part.ranges[0];
        if (is_tracing())
            trace("restated as " + to_text(unevaluated(inner, range)));
        const auto [entry, is_new] = values.try_emplace(lst{inner, range.x, range.low, range.high});
        try {
            if (is_new)
                entry->second = evaluator.in_given_order(inner, range, known);
        } catch (const divergence&) {
            return std::nullopt;
        }
        if (holds<integral>(entry->second))
            return std::nullopt;
        total += entry->second;
    }
    evaluation found = evaluator.record();
    found.value = total;
    return found;
}

struct coordinates {
    const char* name;
    std::function<std::optional<nest_sum>(const nest&)> of;
};

/// The arguments in f that mix the two variables, and are linear in the inner one.
exvector level_functions(const ex& f, const ex& x, const ex& y) {
    exvector found;
    for (const ex& e : subexpressions(
             f, [](const ex& u) { return is_exactly_a<function>(u) || is_exactly_a<power>(u); })) {
        const auto line = as_linear(e.op(is_exactly_a<power>(e) ? 0 : e.nops() - 1), y);
        if (!line)
            continue;
        ex offset = 0;
        for (const ex& term : terms_of(sized_expand(line->offset)))
            offset += term.has(x) ? term : 0;
        const ex scale = split_constant_factor(line->slope, x).constant;
        const ex w = sized_expand((line->slope * y + offset) / scale);
        if (w.has(x) && !is_among(w, found) && found.size() < most_level_lines)
            found.push_back(w);
    }
    return found;
}

/// Whether f holds a sum with the squares of both variables, or their quotient.
bool suggests_rays(const ex& f, const ex& x, const ex& y) {
    const auto has_square = [](const ex& e, const ex& v) { return e.has(pow(v, 2)); };
    return any_subexpression(f, [&](const ex& e) {
        return (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) && e.has(x) && e.has(y) &&
               (has_square(sized_expand(e), y) || e.has(1 / x) || e.has(1 / y));
    });
}

/// Those for the two outer variables. The integrals inside make their own choices.
std::vector<coordinates> choices_for(const nest& given, const domain& known) {
    const ex& x = given.ranges[0].x;
    const ex& y = given.ranges[1].x;
    std::vector<coordinates> choices;
    const coordinates other_order{"the other order",
                                  [&](const nest& n) { return maps::swapped(n, 0, known); }};
    // About an axis: the slope goes outside, and the two others are polar in their turn.
    const auto spherical = [&](const nest& n) -> std::optional<nest_sum> {
        nest_sum total;
        for (const nest& part : maps::by_rays(n, 1, known).value_or(nest_sum())) {
            const auto turned = maps::swapped(part, 0, known);
            if (!turned)
                return std::nullopt;
            total.insert(total.end(), turned->begin(), turned->end());
        }
        return total.empty() ? std::nullopt : std::optional(total);
    };
    if (given.ranges.size() > 2 && suggests_rays(given.f, y, given.ranges[2].x))
        choices.push_back({"spherical coordinates", spherical});
    if (suggests_rays(given.f, x, y))
        choices.push_back(
            {"polar coordinates", [&](const nest& n) { return maps::by_rays(n, 0, known); }});
    for (const ex& w : level_functions(given.f, x, y))
        choices.push_back({"new coordinates", [&known, w](const nest& n) {
                               return maps::by_level_lines(n, 0, w, known);
                           }});
    choices.push_back(other_order);
    return choices;
}

/// Whether the integral converges absolutely, given that it has a value in these coordinates.
bool is_allowed(const nest& given, const coordinates& choice, const domain& known,
                evaluation& conditions) {
    const domain inside = given.within(known, given.ranges.size());
    const auto has_sign = [&](const ex& e) { return !varies(e, given) || inside.sign(e); };
    if (all_of(factors_of(given.f), has_sign) || is_bounded(given.f, given, known))
        return true;
    exvector tried;
    for (const bool takes_angles : {false, true}) {
        const auto bound = majorant(given, known, takes_angles)(given.f);
        if (!bound || is_among(*bound, tried))
            continue;
        tried.push_back(*bound);
        if (is_bounded(*bound, given, known))
            return true;
        const auto parts = choice.of({*bound, given.ranges});
        if (const auto finite = parts ? value_of(*parts, known) : std::nullopt) {
            for (const ex& condition : finite->conditions)
                conditions.require(condition);
            return true;
        }
    }
    return false;
}

std::optional<evaluation> search(const task& t) {
    auto given = flattened(t);
    domain known = t.known;
    evaluation assumed;
    if (!given || given->ranges.size() < 2 || !orient(*given, known, assumed))
        return std::nullopt;
    runner methods;
    for (const coordinates& choice : choices_for(*given, known)) {
        auto found = methods.attempt(choice.name, effort_of_a_choice, [&] {
            const auto parts = choice.of(*given);
            auto value = parts ? value_of(*parts, known) : std::nullopt;
            return value && is_allowed(*given, choice, known, *value) ? value : std::nullopt;
        });
        if (!found)
            continue;
        // A sample need not meet further conditions.
        if (found->conditions.empty() && is_contradicted(*given, found->value, known)) {
            trace("the value of the nest disagrees with quadrature");
            continue;
        }
        found->add(assumed);
        found->method = choice.name + (" and " + found->method);
        found->value = simplified_value(found->value, {given->f, given->ranges[0], known});
        return found;
    }
    return std::nullopt;
}

} // namespace

std::optional<evaluation> in_other_coordinates(const task& t) {
    return runner().attempt("other coordinates", effort_of_all, [&] { return search(t); });
}

} // namespace risch::definite
