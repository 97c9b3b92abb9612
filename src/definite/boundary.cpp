#include "definite/boundary.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "definite/methods/methods.h"
#include "definite/whole/whole.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Each sign doubles the work.
constexpr int deepest_boundary_cases = 5;

using sign_solver = std::function<evaluation(task&)>;

/// The domain with those conditions that are inequalities in the parameters; none if they clash.
std::optional<domain> narrowed(const task& t, const exvector& conditions) {
    domain known = t.known;
    try {
        for (const ex& c : conditions)
            if (is_a<relational>(c) && c.info(info_flags::relation_greater) && !c.has(t.x()))
                known.assume_positive(c.lhs() - c.rhs());
    } catch (const std::invalid_argument&) {
        return std::nullopt;
    }
    return known;
}

evaluation only_where_positive(const ex& e, evaluation found, const task& given) {
    const auto known = narrowed(given, found.conditions);
    if (!known || known->sign(e) != 1)
        found.require(e > 0);
    return found;
}

evaluation by_signs(const task& given, const sign_solver& solver, int depth) {
    ex subject;
    try {
        task t = given;
        const auto order = t.known.compare(t.range.high, t.range.low);
        if (order == 0)
            return {0, "an empty range"};
        if (order == -1)
            std::swap(t.range.low, t.range.high);
        evaluation found = solver(t);
        found.value = simplified_value(order == -1 ? -found.value : found.value, t);
        return found;
    } catch (const needs_sign& asked) {
        subject = has_minus_sign(asked.subject) ? -asked.subject : asked.subject;
        const ex data = lst{given.f, given.range.low, given.range.high};
        const auto is_inner = [&](const ex& s) { return s.is_equal(given.x()) || !data.has(s); };
        if (any_of(symbols_of(subject), is_inner))
            throw gave_up("a sign that a limit needs cannot be told");
        if (depth == deepest_boundary_cases || !given.known.is_real(subject))
            throw;
    } catch (const pole_error&) {
        throw gave_up("a value at a critical point could not be found");
    } catch (const std::overflow_error& failure) { // GiNaC's division by zero
        throw gave_up(failure.what());
    }
    task cases[] = {given, given};
    std::optional<evaluation> values[2];
    std::exception_ptr failure;
    for (const int i : {0, 1}) {
        const auto known = narrowed(given, {(i == 0 ? subject : -subject) > 0});
        try {
            cases[i].known = known.value_or(given.known);
            values[i] = known ? by_signs(cases[i], solver, depth + 1) : values[i];
        } catch (const divergence&) {
            failure = failure ? failure : std::current_exception();
        } catch (const gave_up&) {
            failure = std::current_exception();
        }
    }
    auto& [above, below] = values;
    if (above && below && narrowed(given, joined(above->conditions, below->conditions))) {
        const ex value = joined_cases(subject, above->value, below->value, cases[0], cases[1]);
        above->require(subject != 0);
        above->add(*below);
        above->value = value;
        return *above;
    }
    if (above)
        return only_where_positive(subject, *above, given);
    if (below)
        return only_where_positive(-subject, *below, given);
    if (failure)
        std::rethrow_exception(failure);
    throw needs_sign(subject);
}

bool is_arbitrary(const ex& e) {
    return is_call_of(e, unspecified_record) || is_foreign(e);
}

bool is_unknown(const ex& e, const ex& x) {
    const bool has_open_order = is_call_of(e, Li_record) && has_symbols(e.op(0));
    return e.has(x) && (is_arbitrary(e) || has_open_order);
}

/// The terms without and with an unknown function.
std::pair<ex, ex> split_off_unknown(const ex& F, const ex& x) {
    if (!holds_unknown_function(F, x))
        return {F, 0};
    std::pair<ex, ex> parts{0, 0};
    for (const ex& term : terms_of(sized_expand(F)))
        (holds_unknown_function(term, x) ? parts.second : parts.first) += term;
    return parts;
}

/// Follows a product with unknown functions to a point.
class unknown_term {
public:
    unknown_term(const task& t, const limit_point& way) : known_(t.known), way_(way) {}

    evaluation limit_of(const ex& term) {
        ex plain = 1;
        ex open = 1;
        for (const ex& part : factors_of(term))
            (holds_unknown_function(part, way_.x) ? open : plain) *= part;
        open = at_point(open);
        if (!is_far_) {
            if (const auto weight = limit(plain, way_, known_))
                return {*weight * open, {}};
            if (has_parameters(plain))
                throw divergence(way_.x, way_.point);
            throw gave_up("a boundary term with an unknown function may be infinite");
        }
        const auto weight = unless_given_up([&] { return limit(plain, way_, known_); });
        if (weight && !weight->is_zero())
            return {*weight * open, {}};
        if (!any_subexpression(term, is_arbitrary))
            throw gave_up("the growth of a polylogarithm of symbolic order is not known");
        if (const auto visible = at_infinite_end(plain))
            return {*visible * open, {}};
        const ex shape = split_constant_factor(term, way_.x).variable_part;
        const symbol name("limit(" + to_text(shape) + "," + to_text(way_.x) + "," +
                          to_text(way_.point) + ")");
        return {0, {}, {name == 0}};
    }

private:
    [[nodiscard]] bool has_parameters(const ex& e) const {
        return symbols_of(split_constant_factor(e, way_.x).variable_part).size() > 1;
    }

    /// e with Infinity for x, unless that gives a symbolic power of it.
    [[nodiscard]] std::optional<ex> at_infinite_end(const ex& e) const {
        const auto is_open_power = [&](const ex& part) {
            return is_a<power>(part) && part.op(0).has(way_.x) && !is_a<numeric>(part.op(1));
        };
        if (infinite_sign(way_.point) == 0 || any_subexpression(e, is_open_power))
            return std::nullopt;
        return at(e, way_.x, way_.point);
    }

    /// e with each largest known part at its limit.
    ex at_point(const ex& e) {
        if (!e.has(way_.x))
            return e;
        if (is_unknown(e, way_.x))
            return map_operands(e, [&](const ex& u) { return argument_at_point(u); });
        if (holds_unknown_function(e, way_.x))
            return map_operands(e, [&](const ex& u) { return at_point(u); });
        if (const auto value = limit(e, way_, known_))
            return *value;
        throw gave_up("a boundary term with an unknown function has no value");
    }

    ex argument_at_point(const ex& u) {
        if (!u.has(way_.x) || holds_unknown_function(u, way_.x))
            return at_point(u);
        if (const auto value = limit(u, way_, known_))
            return *value;
        if (!limit(1 / u, way_, known_))
            throw gave_up("the argument of an unknown function has no limit");
        is_far_ = true;
        // The caller's own symbol named Infinity stays the one in the result.
        const int side = infinite_sign(way_.point);
        return eventual_sign(u, way_, known_) * (side == 0 ? ex(infinity()) : side * way_.point);
    }

    const domain& known_;
    const limit_point& way_;
    bool is_far_ = false; ///< whether an argument is infinite
};

} // namespace

evaluation by_signs(const task& given, const sign_solver& solver) {
    try {
        return by_signs(given, solver, 0);
    } catch (const divergence&) {
        if (has_discrete_part(given))
            throw gave_up(generic_divergence);
        throw;
    }
}

bool holds_unknown_function(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) { return is_unknown(part, x); });
}

bool holds_infinity(const ex& e) {
    return any_subexpression(e, [](const ex& part) { return infinite_sign(part) != 0; });
}

void demand_side(const ex& e, const task& t, const limit_point& way) {
    if (!t.known.compare(t.range.high, t.range.low) && !is_continuous_at(e, way, t.known))
        std::ignore = t.known.demand_sign(t.range.high - t.range.low);
}

evaluation boundary_value(const ex& F, const task& t, const limit_point& way) {
    demand_side(F, t, way);
    const auto [closed, open] = split_off_unknown(F, t.x());
    const auto value = limit(closed, way, t.known);
    if (!value)
        throw divergence(t.x(), way.point);
    evaluation total{*value, {}};
    for (const ex& term : open.is_zero() ? exvector() : terms_of(open))
        total.add(unknown_term(t, way).limit_of(term));
    return total;
}

evaluation boundary_terms(task& t, const partition& parts, const ex& F) {
    const auto [closed, open] = split_off_unknown(F, t.x());
    task of_closed{open.is_zero() ? t.f : derivative(closed, t.x()), t.range, t.known};
    evaluation total = from_antiderivative(of_closed, parts, closed);
    if (total.needs_confirmation || !closed.is_polynomial(t.x()))
        cross_check(of_closed, total);
    if (open.is_zero())
        return total;
    const partition finer(t.range, t.known, criticals_of(open, t.x()));
    for (const limit_point& way : finer.approaches()) {
        evaluation end = boundary_value(open, t, way);
        end.value *= -way.side;
        total.add(end);
    }
    for (const critical& c : finer.unresolved())
        total.require(c.argument != 0);
    for (const ex& point : finer.loose_points())
        total.require(t.x() != point);
    return total;
}

} // namespace risch::definite
