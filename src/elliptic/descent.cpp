#include "elliptic/descent.h"

#include "elliptic/roots.h"
#include "present/powers.h"
#include "radicals/symmetry.h"

#include <numeric>

namespace risch::elliptic {

namespace {

const polynomial& at_infinity() {
    static const polynomial one(1);
    return one;
}

/// The same differential in t, where v = top(t)/bottom(t) and t is the element position.
form pulled_back(algebra& field, const form& given, const polynomial& top, const polynomial& bottom,
                 const element& position) {
    const root_curve& curve = given.curve;
    const variable t = field.add_spare();
    const element& point = field.variables().get(t);
    const element v = top.at(point) / bottom.at(point);
    const radicals::rooted_term term{substitute(given.r, curve.v, v) * partial_derivative(v, t),
                                     curve.y.inverse(), curve.n,
                                     substitute(curve.radicand, curve.v, v).inverse()};
    form result{to_differential(field, term, t, position)};
    result.factor *= given.factor;
    const long degree = given.turning.degree() + (given.turns_at_infinity ? 1 : 0);
    result.turning = homogeneous_value(given.turning, degree, top, bottom);
    result.turns_at_infinity =
        result.turning.degree() < degree * std::max(top.degree(), bottom.degree());
    return result;
}

/// The differential in t = zero/pole, for two lines.
form moved(algebra& field, const form& given, const polynomial& zero, const polynomial& pole) {
    form result = pulled_back(field, given, polynomial(elements{zero[0], -pole[0]}),
                              polynomial(elements{-zero[1], pole[1]}),
                              lifted(given.curve, zero) / lifted(given.curve, pole));
    result.passes_infinity = pole.degree() > 0 || given.passes_infinity;
    return result;
}

descent quotient(algebra& field, const form& given, const radicals::symmetry& turn) {
    const bool is_even = turn.order % 2 == 0;
    const polynomial shifted = given.turning.composed_with(polynomial(elements{turn.centre, 1}));
    polynomial turning =
        shifted.degree() == 0
            ? shifted
            : minimal_polynomial(polynomial::monomial(1, turn.order) % shifted, shifted.monic());
    if (is_even)
        turning = turning * polynomial::monomial(1, 1);
    descent result;
    for (const radicals::differential& part : quotient_parts(field, given, turn))
        result.parts.push_back(
            {part, turning, given.turns_at_infinity || (is_even && given.passes_infinity),
             !is_even && given.passes_infinity,
             turn.order == 2 ? std::optional(given.curve.position - turn.centre) : std::nullopt});
    return result;
}

/// By the involution whose fixed points are the zeros of the quadratic.
descent quotient_by_involution(algebra& field, const form& given, const polynomial& fixed) {
    const std::vector<polynomial> lines =
        fixed.degree() == 2 ? lines_of(field, fixed) : std::vector{fixed.monic(), at_infinity()};
    return quotient(field, moved(field, given, lines[0], lines[1]), {0, 2});
}

/// Each of the two may have a zero at infinity.
descent quotient_for_quadratics(algebra& field, const form& given, const polynomial& a,
                                const polynomial& b) {
    return quotient_by_involution(field, given, a.derivative() * b - a * b.derivative());
}

/// The k for which v -> k/v permutes the branch points of y^2 = p, a quintic or sextic.
std::optional<element> reciprocal_symmetry(algebra& field, const polynomial& p) {
    for (long i = 1; i <= 3; ++i) {
        if (p[3 + i].is_zero() || p[3 - i].is_zero())
            continue;
        const auto [k, rest] = extract_powers(p[3 - i] / p[3 + i], i);
        const polynomial image = homogeneous_value(p, 6, k, polynomial::monomial(1, 1));
        const bool is_real = has_parameters(field, k) || likely_sign(k) > 0;
        return rest.is_one() && is_real && image == p * k.pow(3) ? std::optional(k) : std::nullopt;
    }
    return std::nullopt;
}

struct branch_point {
    polynomial line;
    long order;
};

/// Empty unless there are just three, all in the field.
std::vector<branch_point> three_branch_points(algebra& field, const root_curve& curve) {
    const auto order_of = [&](long exponent) { return curve.n / std::gcd(curve.n, exponent); };
    std::vector<branch_point> points;
    if (curve.support().degree() > 3)
        return points;
    for (const auto& [base, exponent] : curve.branches)
        for (const auto& part : factor(base, field.variables()))
            points.push_back({part.base, order_of(exponent)});
    if (curve.radicand_degree() % curve.n != 0)
        points.push_back({at_infinity(), order_of(curve.radicand_degree())});
    const auto is_line = [](const branch_point& point) { return point.line.degree() <= 1; };
    if (points.size() != 3 || !all_of(points, is_line))
        points.clear();
    std::stable_sort(points.begin(), points.end(),
                     [](const auto& a, const auto& b) { return a.order < b.order; });
    return points;
}

/// The k-th root of the ratio. If the first point turns, a square root is made 1 there, so that it
/// is the cosine or the secant of an angle.
scaled_root uniformizer(context& site, const form& given, const std::vector<branch_point>& points,
                        long k) {
    const element ratio = lifted(given.curve, points[1].line) / lifted(given.curve, points[2].line);
    if (k != 2 || !given.turns_at(points[0].line))
        return any_root(site, ratio, k);
    const element there =
        bracket(points[0].line, points[1].line) / bracket(points[0].line, points[2].line);
    if (const auto own = root_at_hand(site, ratio, 2)) {
        const auto [outside, inside] = extract_powers(there / own->scale, 2);
        if (inside.is_one())
            return {own->root / outside, there};
        if (likely_sign(inside) < 0)
            return *own;
    }
    const element radical = site.field.adjoin_root(ratio / there, 2);
    site.smooth_radicals |= radical.variables();
    return {radical, there};
}

/// For the orders (2,4,4) and (2,3,6).
descent uniformized(context& site, const form& given, std::vector<branch_point> points) {
    const long k = points[1].order == 3 ? 3 : 2;
    if (points[1].line.degree() == 0 ||
        (points[2].line.degree() > 0 && given.turns_at(points[2].line) &&
         !given.turns_at(points[1].line)))
        std::swap(points[1], points[2]);
    const polynomial& zero = points[1].line;
    const polynomial& pole = points[2].line;
    const auto [t, scale] = uniformizer(site, given, points, k);
    const polynomial ratio = polynomial::monomial(scale, k);
    form result =
        pulled_back(site.field, given, zero[0] - ratio * pole[0], ratio * pole[1] - zero[1], t);
    // Where t vanishes like a root, and not like a square, the integrand is not regular.
    if (t.degree(site.field.u()) < 2)
        while (result.turning[0].is_zero())
            result.turning = result.turning / polynomial::monomial(1, 1);
    return {{result}};
}

descent on_quartic(algebra& field, const form& given, const radicals::symmetry& turn) {
    const polynomial p = given.curve.support().monic();
    const bool is_even = p.degree() == 4 && turn.order % 2 == 0 && turn.order > 0;
    const bool has_poles = given.r.denominator().has(given.curve.v);
    // A quotient doubles the poles that are not symmetric.
    if (is_even &&
        (!has_poles || has_symmetric_poles(given) || factor(p, field.variables()).size() < 4))
        return quotient(field, given, {turn.centre, 2});
    // For the tangent of an angle, the amplitude becomes that angle with a phase.
    const polynomial circle(elements{1, 0, 1});
    if (given.passes_infinity && given.curve.v == field.u() && (p % circle).is_zero() &&
        (p.degree() == 4 || !has_poles))
        return quotient_for_quadratics(field, given, circle, p / circle);
    std::vector<polynomial> lines;
    std::vector<polynomial> quadratics;
    for (const polynomial& part : real_factors(field, p)) {
        if (part.degree() == 1)
            lines.push_back(part);
        else if (likely_sign(discriminant_of(part)) <= 0)
            quadratics.push_back(part);
        else
            for (const polynomial& line : lines_of(field, part))
                lines.push_back(line);
    }
    if (quadratics.size() == 2)
        return quotient_for_quadratics(field, given, quadratics[0], quadratics[1]);
    if (p.degree() == 3)
        lines.push_back(at_infinity());
    lines.insert(lines.end(), quadratics.begin(), quadratics.end());
    return {{}, lines};
}

} // namespace

descent descend(context& site, const form& given) {
    algebra& field = site.field;
    const root_curve& curve = given.curve;
    const radicals::symmetry turn = symmetry_of(curve);
    if (curve.n == 2 && curve.genus() == 1)
        return on_quartic(field, given, turn);
    const std::vector<branch_point> points = three_branch_points(field, curve);
    if (!points.empty() && points[0].order == 2 && curve.genus() == 1)
        return uniformized(site, given, points);
    if (curve.n == 2 && curve.genus() == 2 && (curve.radicand_degree() == 5 || turn.order % 2 == 1))
        if (const auto k = reciprocal_symmetry(field, curve.support()))
            return quotient_by_involution(field, given, polynomial(elements{-*k, 0, 1}));
    if (turn.order > 1)
        return quotient(field, given, {turn.centre, factor_integer(turn.order)[0].base.to_long()});
    // With a lone line sent to infinity, a pair of one order lies about a centre.
    if (curve.genus() == 1) {
        for (const auto& branch : curve.branches)
            for (const auto& part : factor(branch.base, field.variables()))
                if (part.base.degree() == 1 && (curve.n == 3 || 2 * branch.exponent == curve.n))
                    return {{moved(field, given, at_infinity(), part.base)}};
    }
    throw gave_up("a curve of genus " + std::to_string(curve.genus()) +
                  " is not known to cover an elliptic one");
}

} // namespace risch::elliptic
