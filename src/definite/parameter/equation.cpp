#include "liouvillian/equation.h"
#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "definite/integral_equation.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/families.h"
#include "definite/parameter/methods.h"
#include "definite/parameter/uniform.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "liouvillian/named_solutions.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t effort_for_a_solved_family = 300;
constexpr std::uint64_t effort_for_an_equation = 100;
/// Each family that fails costs a telescoper.
constexpr std::size_t most_equation_families = 3;
/// Past this, the two ends of the path seldom fix all constants.
constexpr std::size_t highest_order = 4;

/// Whether f is a product of powers, exponentials, sinusoids and special functions of rational
/// functions, with t in one of the last three or in a sum. Such products have an equation.
bool may_have_equation(const ex& f, const ex& x, const ex& t) {
    const auto is_fit = [&](const ex& part) {
        const auto [base, exponent] = as_whole_power(part);
        if (is_rational_in(part, x))
            return is_rational_in(part, t);
        if (is_exactly_a<power>(base))
            return is_rational_in(base.op(0), x) && !base.op(1).has(x) && !base.op(1).has(t);
        if (!is_a<function>(base) || exponent.is_negative() ||
            !(is_exp_or_trigonometric(base) || is_special_function(base)))
            return false;
        const ex u = base.op(base.nops() - 1);
        return is_rational_in(u, x) && is_rational_in(u, t) && !with_argument(base, x).has(t);
    };
    return all_of(factors_of(f), is_fit);
}

/// particular + any combination of the basis. Each fact about an end removes one of the basis.
class solutions {
public:
    solutions(ex particular, exvector basis, const domain& known)
        : particular_(std::move(particular)), basis_(std::move(basis)), known_(known) {}

    [[nodiscard]] bool is_single() const { return basis_.empty(); }
    [[nodiscard]] const ex& particular() const { return particular_; }

    /// Keeps those whose derivative of this order is bounded near the end.
    void keep_bounded(unsigned order, const limit_point& way) {
        for (std::size_t i = 0; i < basis_.size();) {
            const ex scale = 1 / differentiated(basis_[i], order, way);
            const auto size = limit_of(scale, way);
            const auto values =
                size && known_.is_zero(*size) ? limits(order, scale, way) : std::nullopt;
            if (values)
                eliminate(i, *values, 0);
            i = values ? 0 : i + 1;
        }
    }

    /// Keeps those whose derivative tends to a value, which is asked for only if it tells
    /// something.
    void keep_tending(unsigned order, const limit_point& way, const std::function<ex()>& value) {
        const auto values = limits(order, 1, way);
        for (std::size_t i = 0; values && i < basis_.size(); ++i)
            if (!known_.is_zero((*values)[i])) {
                eliminate(i, *values, value());
                return;
            }
    }

private:
    static ex differentiated(ex y, unsigned order, const limit_point& way) {
        for (; order > 0; --order)
            y = derivative(y, way.x);
        return y;
    }

    [[nodiscard]] std::optional<ex> limit_of(const ex& e, const limit_point& way) const {
        return runner().attempt("a limit", 0, [&] { return limit(e, way, known_); });
    }

    /// Those of the basis, and then that of the particular solution.
    [[nodiscard]] std::optional<exvector> limits(unsigned order, const ex& scale,
                                                 const limit_point& way) const {
        exvector values;
        for (const ex& y : joined(basis_, {particular_})) {
            const auto value = limit_of(scale * differentiated(y, order, way), way);
            if (!value)
                return std::nullopt;
            values.push_back(*value);
        }
        return values;
    }

    void eliminate(std::size_t i, const exvector& values, const ex& wanted) {
        const ex unit = basis_[i] / values[i];
        particular_ += (wanted - values.back()) * unit;
        for (std::size_t j = 0; j < basis_.size(); ++j)
            basis_[j] -= values[j] * unit;
        basis_.erase(basis_.begin() + static_cast<long>(i));
    }

    ex particular_;
    exvector basis_;
    const domain& known_;
};

/// The conditions that do not hold t. Those that do must be seen to hold on the path.
exvector outer_conditions(const exvector& conditions, const task& within, const ex& t) {
    exvector outer;
    for (const ex& c : conditions) {
        if (!c.has(t)) {
            outer.push_back(c);
            continue;
        }
        const int sign =
            within.inside().strict_sign(c.lhs() - c.rhs(), lst{t, within.x()}).value_or(0);
        if (c.info(info_flags::relation_not_equal)
                ? sign == 0
                : sign != 1 || !c.info(info_flags::relation_greater))
            throw gave_up("the equation may fail on the path of the parameter");
    }
    return outer;
}

/// All solutions that the integral can be, regular on the path.
std::optional<solutions> solutions_of(const integral_equation& equation, const task& family,
                                      const interval& path) {
    const ex& t = path.x;
    const exvector& p = equation.telescoper.coefficients;
    const ex& right = equation.right.value;
    const domain along = family.known.with_range(t, path.low, path.high);
    if (!is_regular(lst{list_of(p), 1 / p.back(), right}, {t}, along))
        return std::nullopt;
    std::optional<ex> particular = right.is_zero() ? std::optional<ex>(0) : std::nullopt;
    exvector basis;
    if (p.size() == 1)
        particular = right / p[0];
    else
        for (const equation_solution& found : liouvillian::solve_equation(p, right, t).basis) {
            if (found.c[0].is_zero())
                basis.push_back(found.y);
            else
                particular = found.y;
        }
    if (!particular)
        return std::nullopt;
    if (basis.size() + 1 < p.size() || any_subexpression(list_of(basis), is_left_over)) {
        const bool is_bounded =
            converges_uniformly(family, path, {0}) && limit(*particular, {t, 0, 1}, family.known);
        const auto named = liouvillian::named_solutions(p, t, family.known, is_bounded);
        if (!named)
            return std::nullopt;
        basis = *named;
    }
    if (!is_regular(lst{*particular, list_of(basis)}, {t}, along))
        return std::nullopt;
    return solutions(*particular, basis, family.known);
}

/// The integral is continuous on the path, so it solves its equation in the classical sense.
std::optional<evaluation> solved_on(const task& family, const interval& path, const ex& target) {
    const ex& t = path.x;
    const bool is_unbounded = infinite_sign(path.high) != 0;
    if (!converges_uniformly(family, path, is_unbounded ? exvector() : exvector{target}))
        return std::nullopt;
    const task within{family.f, family.range, family.known.with_range(t, path.low, path.high)};
    const integral_equation equation = equation_of(within, {t, false});
    evaluation total{0, "a differential equation in a parameter",
                     outer_conditions(equation.right.conditions, within, t),
                     equation.right.needs_confirmation};
    auto space = solutions_of(equation, family, path);
    if (!space)
        return std::nullopt;
    const derivation_steps step;
    const auto use_end = [&](const task& image, unsigned order, const ex& end) {
        if (space->is_single() || !converges_uniformly(image, path, {end}))
            return false;
        const limit_point way{t, end, 1};
        space->keep_bounded(order, way);
        if (const auto there = integrand_at(image, path, end))
            space->keep_tending(order, way, [&] {
                evaluation known = derived_integral({*there, image.range, image.known});
                ex value = std::exchange(known.value, 0);
                total.add(known);
                return value;
            });
        return true;
    };
    if (is_unbounded)
        use_end(family, 0, infinity());
    task image = family;
    for (unsigned order = 0; order <= highest_order && use_end(image, order, 0); ++order)
        image.f = derivative(image.f, t);
    const auto value = space->is_single()
                           ? limit(space->particular(), {t, target, -1}, family.known)
                           : std::nullopt;
    if (!value)
        return std::nullopt;
    total.value = *value;
    return total;
}

std::optional<evaluation> solved(const task& given, const family& chosen, const ex& t) {
    const auto found = within_effort(effort_for_an_equation, [&] {
        return telescoping::find_telescoper(chosen.f, given.x(), {t, false}).coefficients;
    });
    if (found.empty() || found.size() > highest_order + 1)
        return std::nullopt;
    const int side = given.known.demand_sign(chosen.target);
    const task family{at(chosen.f, t, side * t), given.range, given.known};
    const ex target = side * chosen.target;
    const bool reaches_infinity = is_regular(1 / at(found.back(), t, side * t), {t},
                                             given.known.with_range(t, 0, infinity()));
    const exvector ends = reaches_infinity ? exvector{infinity(), target} : exvector{target};
    try {
        for (const ex& end : side == 0 ? exvector() : ends)
            if (auto value = solved_on(family, {t, 0, end}, target))
                return value;
    } catch (const divergence&) {
        throw gave_up("a related integral diverges");
    }
    return std::nullopt;
}

} // namespace

std::optional<evaluation> by_differential_equation(const task& given) {
    const ex& x = given.x();
    const ex t = new_parameter();
    if (derivation_steps::taken() > 0 || !may_have_equation(given.f, x, t))
        return std::nullopt;
    std::vector<family> useful = families_of(given, t);
    erase_if(useful, [&](const family& one) { return !may_have_equation(one.f, x, t); });
    useful.resize(std::min(useful.size(), most_equation_families));
    return first_value(useful, effort_for_a_solved_family, [&](const family& chosen) {
        return for_both_signs(given,
                              [&](const task& one_case) { return solved(one_case, chosen, t); });
    });
}

} // namespace risch::definite
