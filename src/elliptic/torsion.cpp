#include "elliptic/torsion.h"

#include "support/runner.h"

#include <utility>

namespace risch::elliptic {

namespace {

/// By Mazur's theorem a point over the rationals has at most this order. Over other fields a point
/// of higher order stays an integral of the third kind.
constexpr int highest_order = 12;
/// At a point of infinite order the terms of the continued fraction grow fast.
constexpr long most_terms = 40;
/// In milliseconds, for one pole; past that it stays of the third kind.
constexpr std::uint64_t effort_for_logarithms = 300;
constexpr std::uint64_t effort_for_a_plainer_form = 20;

/// a^2 - b^2*q is constant, so that (w + shift) dw/sqrt(q) = d(atanh(b*sqrt(q)/a)) / deg(a).
struct unit {
    polynomial a;
    polynomial b;

    [[nodiscard]] element shift() const { return (a.derivative() / b).monic()[0]; }
};

/// For a monic quartic q.
std::optional<unit> unit_of(const polynomial& q) {
    const element half = q[3] / 2;
    const polynomial root(elements{(q[2] - half * half) / 2, half, 1});
    polynomial offset = root;
    polynomial divisor = q - root * root;
    std::pair<polynomial, polynomial> top(element(1), root);
    std::pair<polynomial, polynomial> bottom(element(0), element(1));
    for (int order = 2; divisor.degree() > 0; ++order) {
        if (order == highest_order || (divisor[0] / divisor[1]).term_count() > most_terms)
            return std::nullopt;
        const polynomial quotient = (offset + root) / divisor;
        offset = quotient * divisor - offset;
        divisor = (q - offset * offset) / divisor;
        top = {top.second, quotient * top.second + top.first};
        bottom = {bottom.second, quotient * bottom.second + bottom.first};
    }
    return unit{top.second, bottom.second};
}

/// The curve in w = 1/(v - point).
polynomial seen_from(const element& point, const polynomial& p) {
    const polynomial w = polynomial::monomial(1, 1);
    return homogeneous_value(p, 4, w * point + element(1), w).monic();
}

/// (the pole + shift) * factor dv/y = d(value).
struct logarithm {
    element shift;
    ex value;
};

/// Of r * factor dv/y.
std::optional<ex> elementary_integral(context& site, radicals::differential part,
                                      const element& r) {
    part.r = r;
    const radicals::logarithms sum = integrate_reduced(site.work, part);
    return sum.is_solved() ? std::optional(sum.value) : std::nullopt;
}

std::optional<logarithm> at_one_point(context& site, const form& given, const pole& at) {
    const polynomial p(given.curve.radicand, given.curve.v);
    const bool is_finite = at.place.degree() == 1;
    const auto found = unit_of(is_finite ? seen_from(-at.place[0], p) : p.monic());
    if (!found)
        return std::nullopt;
    const long order = found->a.degree();
    const auto in_v = [&](const polynomial& q, long degree) {
        return lifted(given.curve,
                      is_finite ? homogeneous_value(q, degree, element(1), at.place) : q);
    };
    const element square = is_finite ? p.at(-at.place[0]) : p.leading();
    const ex area = area_function(
        site.work, at.residue[0] / ((is_finite ? -order : order) * square), square.inverse(),
        in_v(found->b, order - 2) * given.curve.y / in_v(found->a, order));
    logarithm result{found->shift() * at.residue[0], site.field.show(given.factor) * area};
    // The argument may be that of a doubled angle. The search for a plainer one is slow over
    // radicals.
    if (site.field.constants().algebraics().none() && order > 2) {
        const element& v = site.field.variables().get(given.curve.v);
        const element pole = at.residue[0] * (is_finite ? at.place.at(v).inverse() : v);
        const auto other = within_effort(effort_for_a_plainer_form, [&] {
            return elementary_integral(site, given, pole + result.shift);
        });
        result.value = smaller(result.value, other.value_or(result.value));
    }
    return result;
}

/// The methods for radicals find the real form of the sum.
std::optional<logarithm> at_conjugate_points(context& site, const form& given, const pole& at) {
    ring& variables = site.field.variables();
    const variable root = variables.add_algebraic(at.place, symbol());
    const auto found = unit_of(seen_from(variables.get(root), given.curve.support()));
    if (!found)
        return std::nullopt;
    const element shift =
        trace_modulo(polynomial(found->shift(), root) * at.residue % at.place, at.place);
    const element& v = variables.get(given.curve.v);
    const auto sum = elementary_integral(
        site, given,
        (at.residue * at.place.derivative() % at.place).at(v) / at.place.at(v) + shift);
    return sum ? std::optional(logarithm{shift, *sum}) : std::nullopt;
}

} // namespace

three_kinds split_by_kind(context& site, const form& given) {
    algebra& field = site.field;
    const ring& variables = field.variables();
    const polynomial p = given.curve.support();
    const polynomial_fraction r = as_fraction(given.r, given.curve.v);
    const polynomial whole = r.numerator / r.denominator;
    const long top = p.degree() - 2;
    if (whole.degree() > top || gcd(r.denominator, p * r.denominator.derivative()).degree() > 0)
        throw gave_up("a differential is not reduced");
    three_kinds kinds{whole[0], whole[top], polynomial::monomial(1, top), {}};
    std::vector<pole> poles;
    if (top == 2) {
        kinds.second_form = polynomial(elements{0, p[3] / (2 * p[4]), 1});
        if (const element residue = whole[1] - whole[2] * kinds.second_form[1]; !residue.is_zero())
            poles.push_back({element(1), residue});
    }
    if (r.denominator.degree() > 0)
        for (const auto& part :
             factor(r.denominator, variables,
                    (p.variables() | r.numerator.variables()) & variables.algebraics())) {
            const auto inverse = inverse_modulo(r.denominator.derivative() % part.base, part.base);
            poles.push_back({part.base, (r.numerator % part.base) * inverse.value() % part.base});
        }
    for (const pole& at : poles) {
        // A point that moves with a parameter of its own has infinite order.
        const bool is_free = (variables.closure(at.place.variables()) & ~variables.algebraics() &
                              ~variables.closure(p.variables()))
                                 .any();
        const auto found = is_free ? std::nullopt : within_effort(effort_for_logarithms, [&] {
            return (at.place.degree() > 1 ? at_conjugate_points : at_one_point)(site, given, at);
        });
        if (!found) {
            kinds.poles.push_back(at);
            continue;
        }
        site.others += found->value;
        kinds.first_kind -= found->shift;
    }
    return kinds;
}

} // namespace risch::elliptic
