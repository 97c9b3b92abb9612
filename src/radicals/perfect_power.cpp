#include "radicals/methods.h"

#include "present/simplify.h"
#include "radicals/differential.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// Past this size an integral is shorter as a sum than as a product.
constexpr long largest_factored = 60;

/// The only root of a polynomial in u, if it is multiple.
std::optional<element> multiple_root(const element& a, variable u) {
    if (a.denominator().has(u) || a.degree(u) < 2)
        return std::nullopt;
    const polynomial p(a, u);
    const long n = p.degree();
    // Two coefficients turn most polynomials away.
    if (2 * n * p[n] * p[n - 2] != (n - 1) * p[n - 1] * p[n - 1])
        return std::nullopt;
    const polynomial line(elements{p[n - 1] / (n * p[n]), 1});
    return line.pow(n) * p[n] == p ? std::optional(-line[0]) : std::nullopt;
}

/// The linear function with real coefficients whose square is e.
std::optional<ex> real_line_of(const ex& e, const ex& x) {
    if (!e.info(info_flags::rational_polynomial) || e.degree(x) != 2)
        return std::nullopt;
    if (is_whole_power(e))
        return e.op(0);
    const ex p = sized_expand(e);
    const ex lead = p.coeff(x, 2);
    if (!is_exactly_a<numeric>(lead) || !lead.info(info_flags::positive))
        return std::nullopt;
    const ex middle = p.coeff(x, 1);
    if (is_exactly_a<numeric>(middle) && !(middle * middle).is_equal(4 * lead * p.coeff(x, 0)))
        return std::nullopt;
    const ex line = sqrt(lead) * (x + middle / (2 * lead));
    return sized_expand(line * line - p).is_zero() ? std::optional(sized_expand(line))
                                                   : std::nullopt;
}

/// The value of e at the point, if it is real for all values of the parameters; else 0.
ex real_value(const ex& e, const ex& x, const ex& point) {
    const auto may_be_complex = [&](const ex& part) {
        return !is_rational_in(part, x) && !is_arithmetic(part) &&
               symbols_of(lst{part, point}).size() > 1;
    };
    if (any_subexpression(e, may_be_complex))
        return 0;
    return finite_value(e, x, point);
}

} // namespace

attempt integrate_perfect_power(const problem& task, const std::vector<chart>& charts) {
    const split_product parts =
        split_factors(task.f, [&](const ex& e) { return as_root(e) && contains(e, task.x); });
    if (parts.chosen.is_equal(1))
        return std::nullopt;
    for (const chart& map : charts) {
        const auto split = unless_given_up([&]() -> std::optional<split_product> {
            algebra field(map, task, parts.chosen);
            const element roots = field.convert(parts.chosen);
            for (const element& w : {element(1), field.w()})
                if (const auto multiple = as_rational_multiple(field, roots / w))
                    return split_product{field.show(multiple->constant),
                                         field.show(multiple->rational * w)};
            return std::nullopt;
        });
        if (split)
            return if_decided(task.solve_by(
                {change_of_variable::identity(task.x), split->rest * parts.rest, split->chosen}));
    }
    return std::nullopt;
}

attempt integrate_as_absolute_value(const problem& task) {
    const auto is_root_of_square = [&](const ex& e) {
        return is_radical(e) && real_line_of(e.op(0), task.x).has_value();
    };
    // A root that is a factor stays, so one must lie deeper.
    const auto is_bare_root = [](const ex& e) {
        return is_radical(e) && !any_subexpression(e.op(0), is_radical);
    };
    if (!any_subexpression(split_factors(task.f, is_bare_root).rest, is_radical))
        return std::nullopt;
    const ex others = split_factors(task.f, is_root_of_square).rest;
    const exvector roots = subexpressions(others, is_root_of_square);
    if (roots.empty())
        return std::nullopt;
    ex g = task.f;
    exmap back;
    for (const ex& root : roots) {
        const ex square = root.op(0);
        const ex line = real_line_of(square, task.x).value();
        g = replace_root(g, {square, 2}, csgn(line) * line, {});
        back.insert({{abs(line), sqrt(square)}, {csgn(line), sqrt(square) / line}});
    }
    const auto value = task.with(g).solution();
    return value ? solved_by(replace(*value, back)) : std::nullopt;
}

attempt integrate_across_jump(const problem& task) {
    const ex& x = task.x;
    for (const ex& part : factors_of(task.f)) {
        const auto root = as_root(part);
        if (!root || !root->base.is_polynomial(x) || root->base.degree(x) < 2)
            continue;
        // A sum of two terms is no power, unless one of them holds a sum.
        if (is_exactly_a<add>(root->base) && root->base.nops() == 2 &&
            !any_bare_operand(root->base, holds<add>) &&
            root->base.ldegree(x) != root->base.degree(x))
            continue;
        algebra field(plain_chart(0, task), task, part);
        const auto point = multiple_root(field.convert(root->base), field.u());
        const auto multiple =
            point ? as_rational_multiple(field, field.convert(part)) : std::nullopt;
        if (!point || !multiple)
            continue;
        integration found = task.with(task.f / part * field.show(multiple->rational)).solve();
        if (!found.is_solved())
            return std::nullopt;
        const ex rise = found.value - real_value(found.value, x, to_expression(*point));
        found.value = scaled(field.show(multiple->constant), rise);
        if (is_rational_in(rise, x) && size_of(rise) <= largest_factored)
            found.value =
                smaller(field.show(multiple->constant * field.convert(rise)), found.value);
        return found;
    }
    return std::nullopt;
}

} // namespace risch::radicals
