#include "radicals/methods.h"

#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "kernel/stride.h"
#include "present/simplify.h"
#include "radicals/algebra.h"
#include "support/expression.h"
#include "transform/substitutions.h"

#include <array>
#include <numeric>

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// A variable u = value(x) in which a root and x^period are rational.
struct rationalization {
    radicand root;
    ex u;
    ex value;
    long period;
    ex x_power;    ///< x^period in u
    ex root_image; ///< base^(1/index) in u
};

/// A radicand as a rational function of z = x^period.
class radicand_in_power {
public:
    radicand_in_power(const problem& task, radicand root)
        : root_(std::move(root)), u_(new_variable(task)), field_(plain_chart(0, task), task, 0) {
        const polynomial_fraction whole = as_fraction(field_.convert(root_.base), field_.u());
        period_ = std::gcd(stride(whole.numerator), stride(whole.denominator));
        if (period_ == 0)
            throw gave_up("a radicand is constant");
        top_ = deflated(whole.numerator, period_, 0);
        bottom_ = deflated(whole.denominator, period_, 0);
    }

    /// u = the root, if the radicand is a Moebius function of z.
    std::optional<rationalization> by_root() {
        if (top_.degree() > 1 || bottom_.degree() > 1)
            return std::nullopt;
        const element power = new_u().pow(root_.index);
        const element z = (top_[0] - power * bottom_[0]) / (power * bottom_[1] - top_[1]);
        const ex value = principal_power(root_.base, numeric(1, root_.index));
        return rationalization{root_, u_, value, period_, field_.show(z), u_};
    }

    /// u = a*z + b*root + c with a^2 = b^2 * (leading coefficient), if the radicand is quadratic in
    /// z, or in z = x for a radicand that is linear in x^2. A sum in f that has this form is taken.
    std::optional<rationalization> by_euler(const ex& f, const ex& x) {
        polynomial q = top_;
        long period = period_;
        if (q.degree() == 1 && period % 2 == 0) {
            q = q.composed_with(polynomial::monomial(1, 2));
            period /= 2;
        }
        if (q.degree() != 2 || bottom_.degree() > 0 || root_.index != 2 ||
            (q[1] * q[1] - 4 * q[0] * q[2]).is_zero())
            return std::nullopt;
        const auto weights = euler_weights(f, pow(x, period), x, q[2]);
        if (!weights)
            return std::nullopt;
        const auto& [a, b, c] = *weights;
        const element s = new_u() - c;
        const element z = (s * s - b * b * q[0]) / (2 * a * s + b * b * q[1]);
        const ex value =
            field_.show(a) * pow(x, period) + field_.show(b) * sqrt(root_.base) + field_.show(c);
        return rationalization{
            root_, u_, value, period, field_.show(z), field_.show((s - a * z) / b)};
    }

private:
    const element& new_u() { return field_.variables().get(field_.variables().add_variable(u_)); }

    std::optional<std::array<element, 3>> euler_weights(const ex& f, const ex& z, const ex& x,
                                                        const element& lead) {
        const ex root = sqrt(root_.base);
        for (const ex& part : subexpressions(f, [](const ex& e) { return is_exactly_a<add>(e); })) {
            ex a = 0;
            ex b = 0;
            for (const ex& term : part) {
                a += (term / z).has(x) ? 0 : term / z;
                b += (term / root).has(x) ? 0 : term / root;
            }
            if (a.is_zero() || b.is_zero())
                continue;
            const ex c = part - a * z - b * root;
            const std::array weights{field_.convert(a), field_.convert(b),
                                     contains(c, x) ? element() : field_.convert(c)};
            if (weights[0].pow(2) == weights[1].pow(2) * lead)
                return weights;
        }
        if (generic_sign(to_expression(lead)) < 0)
            return std::nullopt;
        return std::array{field_.constants().some_root(lead, 2), element(1), element()};
    }

    radicand root_;
    ex u_;
    algebra field_;

    long period_ = 0;
    polynomial top_;
    polynomial bottom_;
};

/// The rationalizations of those roots whose radicands are rational functions.
std::vector<rationalization> rationalizations(const problem& task,
                                              const std::vector<radicand>& roots, bool euler) {
    std::vector<rationalization> found;
    for (const radicand& root : roots) {
        if (!is_rational_in(root.base, task.x))
            continue;
        if (auto change = unless_given_up([&] {
                radicand_in_power reading(task, root);
                return euler ? reading.by_euler(task.f, task.x) : reading.by_root();
            }))
            found.push_back(*change);
    }
    return found;
}

/// e in x. Where t is a sum or a fraction, the rational functions of t have shorter forms in x.
ex written_back(const ex& e, const ex& t, const exmap& back, const ex& x) {
    if (!e.has(t) || back.count(e) > 0)
        return replace(e, back);
    const auto is_rational = [&](const ex& part) { return is_rational_in(part, t); };
    const auto inside = [&](const ex& part) { return written_back(part, t, back, x); };
    if (is_rational(e)) {
        const ex direct = replace(e, back);
        const bool is_sum = is_exactly_a<add>(back.at(t));
        const bool may_shrink = any_subexpression(e, [&](const ex& part) {
            return is_whole_power(part) && part.has(t) &&
                   (is_sum ||
                    (is_exactly_a<add>(part.op(0)) && part.op(1).info(info_flags::negint)));
        });
        return may_shrink ? simplify(direct, x) : direct;
    }
    if (!is_exactly_a<mul>(e) && !is_exactly_a<add>(e))
        return map_operands(e, inside);
    exvector rational;
    exvector parts;
    for (const ex& part : e)
        is_rational(part) ? rational.push_back(part) : parts.push_back(inside(part));
    return is_exactly_a<mul>(e) ? inside(mul(rational)) * mul(parts)
                                : inside(add(rational)) + add(parts);
}

attempt substitute_first(const problem& task, const std::vector<rationalization>& changes) {
    const auto change = find_if(changes, [](auto& c) { return c.period == 1; });
    if (change == changes.end())
        return std::nullopt;
    const auto in_u = [&](const ex& e) {
        return replace_root(replace(e, {{change->value, change->u}}), change->root,
                            change->root_image, {{task.x, change->x_power}});
    };
    exmap back{{change->u, change->value}};
    for (const radicand& other : radicands_of(task.f, task.x))
        if (!other.base.is_equal(change->root.base))
            back.emplace(in_u(other.base), other.base);
    change_of_variable to_u{task.x, change->u, change->value, change->x_power};
    to_u.writer = [&](const ex& e) { return written_back(e, change->u, back, task.x); };
    const ex slope = normalised(derivative(change->x_power, change->u));
    return if_decided(solve_and_tidy(task, {to_u, in_u(task.f) * slope}));
}

/// Whether the root occurs inside another root, a function or an exponent, or under an exponent.
bool is_enclosed(const ex& e, const radicand& root) {
    const auto is_wanted = [&](const ex& part) {
        const auto power = as_root(part);
        return power && power->base.is_equal(root.base);
    };
    return any_subexpression(e, [&](const ex& part) {
        const bool encloses = is_exactly_a<function>(part) ||
                              (is_exactly_a<power>(part) && !part.op(1).info(info_flags::integer));
        return encloses && !is_wanted(part) && any_subexpression(part, is_wanted);
    });
}

std::vector<rationalization> of_enclosed_roots(const problem& task, bool euler) {
    std::vector<radicand> roots = radicands_of(task.f, task.x);
    erase_if(roots, [&](const radicand& root) { return !is_enclosed(task.f, root); });
    return rationalizations(task, roots, euler);
}

} // namespace

attempt substitute_linear_root(const problem& task) {
    const std::vector<radicand> roots = radicands_of(task.f, task.x);
    std::vector<rationalization> changes = rationalizations(task, roots, false);
    std::stable_partition(changes.begin(), changes.end(),
                          [&](auto& change) { return is_enclosed(task.f, change.root); });
    // Among roots that stand side by side, the charts have already found all that this would.
    if (changes.empty() || (roots.size() > 1 && !is_enclosed(task.f, changes[0].root) &&
                            is_algebraic_in(task.f, task.x)))
        return std::nullopt;
    return substitute_first(task, changes);
}

attempt substitute_euler(const problem& task) {
    return substitute_first(task, of_enclosed_roots(task, true));
}

std::vector<chart> nested_charts(const problem& task) {
    std::vector<chart> charts;
    const ex w = symbol("w");
    for (const bool euler : {false, true})
        for (const rationalization& change : of_enclosed_roots(task, euler)) {
            chart& map = charts.emplace_back(chart{{task.x, change.u, change.value}});
            map.images[task.x] = change.period == 1 ? change.x_power : w;
            map.images[principal_power(change.root.base, numeric(1, change.root.index))] =
                change.root_image;
            if (change.period > 1)
                map.w = {w, task.x, change.x_power, change.period};
            map.is_last_resort = euler;
        }
    return charts;
}

} // namespace risch::radicals
