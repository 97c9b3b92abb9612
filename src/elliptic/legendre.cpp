#include "elliptic/legendre.h"

#include "curve/hermite.h"
#include "elliptic/amplitude.h"
#include "elliptic/roots.h"
#include "elliptic/survey.h"
#include "elliptic/torsion.h"
#include "present/compact.h"
#include "present/powers.h"

#include <ginac-risch/elliptic.h>
#include <ginac-risch/functions.h>

namespace risch::elliptic {

using namespace GiNaC;

namespace {

/// A function with one pole is first + (third + odd*cos(phi))/(1 - n*sin(phi)^2).
struct pole_expansion {
    element first;
    element third;
    element odd;
    element n;
};

pole_expansion expanded(const frame& at, const polynomial& top, const polynomial& bottom) {
    // top/bottom = (a*g + b)/(c*g + d), where g is cos(phi) in a doubled frame, else sin(phi)^2.
    const polynomial g = at.is_doubled() ? at.end - at.origin : at.origin;
    const element a = bracket(top, at.divisor);
    const element b = bracket(g, top);
    const element c = bracket(bottom, at.divisor);
    const element d = bracket(g, bottom);
    if (!at.is_doubled())
        return {a / c, b / d - a / c, 0, -c / d};
    if (c.is_zero())
        return {b / d, 0, a / d, 0};
    const element norm = d * d - c * c;
    return {a / c, (b * d - a * c) / norm - a / c, (a * d - b * c) / norm, -c * c / norm};
}

class legendre_sum {
public:
    legendre_sum(context& site, const form& given, frame at)
        : site_(site), field_(site.field), given_(given), at_(std::move(at)),
          write_(writer_for(site, given, at_)), p_(given.curve.radicand, given.curve.v),
          angle_(amplitude_of(site, given, at_)), m_(written_constant(at_.m)),
          unit_(given.factor / given.curve.y) {}

    void add(const three_kinds& kinds) {
        first_ = kinds.first_kind;
        if (!kinds.second_kind.is_zero())
            add_second_kind(kinds.second_kind, kinds.second_form);
        std::map<element, pole_expansion> by_characteristic;
        for (const pole& at : with_real_poles_apart(kinds.poles)) {
            if (at.place.degree() > 1) {
                add_conjugate_poles(at);
                continue;
            }
            const pole_expansion parts =
                at.place.degree() == 0
                    ? expanded(at_, polynomial::monomial(at.residue[0], 1), element(1))
                    : expanded(at_, at.residue, at.place);
            first_ += parts.first;
            by_characteristic[parts.n].third += parts.third;
            by_characteristic[parts.n].odd += parts.odd;
        }
        for (const auto& [n, parts] : by_characteristic) {
            const pole_expansion whole{0, parts.third, parts.odd, n};
            const bool is_turned = may_be_false(whole) && is_on_the_way(n);
            if (is_turned)
                first_ += parts.third;
            if (!parts.third.is_zero())
                terms_.emplace_back(
                    is_turned ? -parts.third : parts.third,
                    elliptic_pi(written_constant(is_turned ? at_.m / n : n), angle_.phi, m_));
            if (!parts.odd.is_zero())
                site_.others += odd_integral(whole, true, is_turned);
            else if (is_turned)
                site_.others += turning_term(parts.third, n);
        }
        if (!first_.is_zero())
            terms_.emplace_back(first_, elliptic_f(angle_.phi, m_));
        site_.others += written();
    }

private:
    /// Of two conjugate real poles, one may need another form than the other.
    [[nodiscard]] std::vector<pole> with_real_poles_apart(const std::vector<pole>& poles) const {
        std::vector<pole> all;
        for (const pole& at : poles) {
            if (at.place.degree() != 2 || !(at_.is_doubled() || site_.has_several_parts) ||
                has_parameters(field_, at_.m) ||
                has_parameters(field_, discriminant_of(at.place)) ||
                generic_sign(to_expression(discriminant_of(at.place))) <= 0) {
                all.push_back(at);
                continue;
            }
            for (const polynomial& line : lines_of(field_, at.place))
                all.push_back({line, at.residue % line});
        }
        return all;
    }

    /// 1 - m*sin(phi)^2 = e + h*y*d(y/divisor)/dv, for a polynomial e and a constant h.
    void add_second_kind(const element& coefficient, const polynomial& second_form) {
        const polynomial& divisor = at_.divisor;
        const polynomial square = divisor * divisor;
        const polynomial top = at_.is_doubled() ? at_.rest : at_.rest * divisor;
        const polynomial exact =
            p_.derivative() * divisor * element(numeric(1, 2)) - p_ * divisor.derivative();
        const element h =
            divisor.degree() == 0 ? 0 : (top % square).leading() / (exact % square).leading();
        const polynomial e = (top - exact * h) / square;
        const element multiple = coefficient / e[second_form.degree()];
        first_ -= multiple * e[0];
        terms_.emplace_back(multiple, elliptic_e(angle_.phi, m_));
        if (h.is_zero())
            return;
        const product algebraic =
            product{-multiple * h, {}, unit_} *
            (at_.is_doubled() ? ratio_of(p_, divisor) : ratio_of(p_ / divisor, element(1)));
        const auto plain = write_.as_plain(algebraic);
        // The irrational numbers of a change of variable cancel against those of other parts.
        if (given_.curve.position.has_any(field_.constants().algebraics()))
            site_.algebraic +=
                -multiple * h * unit_ * lifted(given_.curve, p_) / lifted(given_.curve, divisor);
        else if (plain && !plain->has_any(field_.constants().algebraics()))
            site_.algebraic += *plain;
        else
            site_.others += write_(product{-multiple * h, {}, unit_ * lifted(given_.curve, p_)} *
                                   ratio_of(element(1), divisor));
    }

    /// Whether Pi(n) may have a pole where the integrand has none: at the opposite cos(phi), or at
    /// the other point of the same v.
    [[nodiscard]] bool may_be_false(const pole_expansion& parts) const {
        if (parts.third.is_zero())
            return false;
        return at_.is_doubled() ? (parts.odd.pow(2) * (parts.n - 1) == parts.third.pow(2) * parts.n)
                                : site_.has_several_parts;
    }

    /// Whether a real amplitude meets the pole of Pi(n), for all positive parameters. Then
    /// Pi(n) = F - Pi(m/n) + an area function puts the pole in a term that is real on both sides,
    /// but would jump for n < 0. DLMF 19.7.8.
    [[nodiscard]] bool is_on_the_way(const element& n) const {
        const auto is_positive = [](std::complex<double> z) {
            return std::abs(z.imag()) < 1e-9 * z.real();
        };
        const std::vector<sample> samples = survey(field_, given_.curve, {n - 1, n - at_.m});
        return !samples.empty() && all_of(samples, [&](const sample& point) {
            return all_of(point.constants, is_positive);
        });
    }

    /// That area function, for four lines. With p^2 = (n - 1)*(1 - m/n) it is atanh(u)/p at
    /// u = p*tan(phi)/Delta, and is written as atanh(2*u/(1 + u^2))/(2*p).
    [[nodiscard]] ex turning_term(const element& third, const element& n) const {
        const element square = (n - 1) * (1 - at_.m / n);
        const element scale =
            (at_.origin * at_.end * at_.rest * at_.divisor).leading() / p_.leading();
        const product root = square_root_of(square * scale);
        const polynomial bottom = at_.end * at_.rest + at_.origin * at_.divisor * square;
        return write_(root.inverse() * product{third * scale / bracket(at_.origin, at_.divisor),
                                               {},
                                               given_.factor}) *
               atanh(write_(root * product{2, {}, given_.curve.y} * ratio_of(element(1), bottom)));
    }

    /// The integral of odd*cos(phi)/(1 - n*sin(phi)^2) * factor*dv/y, which is an area function of
    /// origin*end/y. Turned, it takes in the area function of Pi(n) by the addition theorem, and
    /// the false pole is gone.
    [[nodiscard]] ex odd_integral(const pole_expansion& parts, bool may_be_circular,
                                  bool is_turned) const {
        const element& odd = parts.odd;
        const element& n = parts.n;
        const polynomial both = at_.origin * at_.end;
        const element square = 4 * (n - at_.m) * p_.leading() * both.leading() / at_.rest.leading();
        const bool is_circular = may_be_circular && generic_sign(to_expression(square)) < 0;
        const product root = square_root_of(is_circular ? -square : square);
        const auto argument = [&] {
            if (!is_turned)
                return product{1, {}, given_.curve.y.inverse()} *
                       ratio_of(at_.origin.monic(), element(1)) *
                       ratio_of(at_.end.monic(), element(1));
            const polynomial line = at_.divisor - (at_.end - at_.origin) * (parts.third / odd);
            return product{at_.rest.leading() / p_.leading(), {}, given_.curve.y} *
                   ratio_of(element(1), line * at_.divisor * n - both * (4 * at_.m));
        };
        const ex z = write_(root * argument());
        return write_(root.inverse() *
                      product{2 * odd * both.leading() / bracket(at_.origin, at_.end),
                              {},
                              given_.factor}) *
               (is_circular ? ex(atan(z)) : ex(atanh(z)));
    }

    /// The poles at all roots z of a place, by the expansion at one of them.
    void add_conjugate_poles(const pole& at) {
        ring& variables = field_.variables();
        const symbol name("z");
        const variable z = variables.add_variable(name);
        const element& root = variables.get(z);
        const pole_expansion parts = expanded(at_, element(1), polynomial(elements{-root, 1}));
        const auto weighted = [&](const element& a) {
            return value_modulo(a, at.place, z) * at.residue % at.place;
        };
        const auto shortest = [&](const element& a) {
            const element reduced = weighted(a).at(root);
            const element whole = a * at.residue.at(root);
            return whole.term_count() < reduced.term_count() && !reduced.is_zero() ? whole
                                                                                   : reduced;
        };
        first_ += trace_modulo(weighted(parts.first), at.place);
        conjugates_ += over_roots(at.place, name,
                                  written_constant(shortest(parts.third)) *
                                      elliptic_pi(written_constant(parts.n), angle_.phi, m_));
        if (!parts.odd.is_zero())
            site_.others += over_roots(
                at.place, name, odd_integral({0, 0, shortest(parts.odd), parts.n}, false, false));
    }

    /// Two real roots are written out.
    [[nodiscard]] ex over_roots(const polynomial& place, const ex& z, const ex& body) const {
        if (place.degree() > 2 || likely_sign(discriminant_of(place)) < 0) {
            const element& point = field_.variables().get(given_.curve.v);
            const polynomial whole(place.at(point).numerator(), given_.curve.v);
            ex p = 0;
            for (long k = 0; k <= whole.degree(); ++k)
                p += to_expression(whole[k]) * sized_pow(z, k);
            return root_sum(p, z, body);
        }
        const ex centre = written_constant(place[1] / -2);
        const ex root = write_(square_root_of(discriminant_of(place) / 4));
        return replace(body, {{z, centre + root}}) + replace(body, {{z, centre - root}});
    }

    /// With what the coefficients have in common in the multiplier.
    [[nodiscard]] ex written() const {
        product multiplier = angle_.multiplier;
        if (terms_.empty() && conjugates_.is_zero())
            return 0;
        element common = 1;
        if (terms_.size() == 1) {
            common = terms_[0].first;
        } else if (!terms_.empty()) {
            element top = 0;
            element bottom = 1;
            for (const auto& term : terms_) {
                top = gcd(top, term.first.numerator());
                bottom = lcm(bottom, term.first.denominator());
            }
            common = top / bottom;
        }
        const auto with_factor = [&](const element& c) {
            ex total = conjugates_ * written_constant(c.inverse());
            for (const auto& [coefficient, call] : terms_)
                total += written_constant(coefficient / c) * call;
            return write_(multiplier * product{c}) * total;
        };
        ex factored = with_factor(common);
        if (terms_.size() == 1 && conjugates_.is_zero())
            return factored;
        const bool is_irrational = any_of(terms_, [&](const auto& term) {
            return term.first.has_any(field_.constants().algebraics());
        });
        if (!is_irrational && conjugates_.is_zero())
            return factored;
        return smaller(factored, with_factor(conjugates_.is_zero() ? terms_[0].first : 1));
    }

    context& site_;
    algebra& field_;
    const form& given_;
    frame at_;
    writer write_;
    polynomial p_;
    amplitude angle_;
    ex m_;
    element unit_; ///< factor/y
    element first_;
    std::vector<std::pair<element, ex>> terms_; ///< coefficients and calls
    ex conjugates_;
};

} // namespace

void integrate_in_legendre_form(context& site, const form& given,
                                const std::vector<polynomial>& branches) {
    const three_kinds kinds = split_by_kind(site, given);
    if (!kinds.first_kind.is_zero() || !kinds.second_kind.is_zero() || !kinds.poles.empty())
        legendre_sum(site, given, choose_frame(site, given, branches)).add(kinds);
}

} // namespace risch::elliptic
