#include "liouvillian/kovacic.h"

#include "liouvillian/closed_form.h"
#include "liouvillian/invariants.h"
#include "liouvillian/variation.h"
#include "ode/combinations.h"
#include "present/compact.h"
#include "present/powers.h"
#include "support/budget.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::liouvillian {
namespace {

/// The solutions of a are exp(integral of shift) times those of y'' = r*y.
class normal_equation {
public:
    normal_equation(const linear_operator& a, const tower& whole)
        : whole_(whole), x_(whole.variables().get(x_variable)), shift_(a[1] / -2),
          r_(shift_ * shift_ - whole.derive(shift_) - a[0]) {}

    [[nodiscard]] solution_basis solutions() const {
        const invariants forms(r_, whole_);
        if (const elements z = forms.of_degree(2); !z.empty())
            return from_product(rate_of(z[0]));
        if (const elements z = forms.of_degree(4); !z.empty())
            return from_product(rate_of(z.size() == 1 ? z[0] : square_among(z[0], z[1])) / 2);
        if (!forms.allows_finite_group())
            return {};
        if (const elements z = forms.of_degree(6); !z.empty())
            return from_polyhedron(rate_of(z[0]), 6);
        // The Hessian of the cube's form is the square of the octahedron's.
        if (const elements z = forms.of_degree(8); !z.empty()) {
            const element rate = rate_of(z[0]);
            return from_polyhedron(
                rate + rate_of(whole_.derive(rate) + rate * rate / 8 - 8 * r_) / 2, 6);
        }
        if (const elements z = forms.of_degree(12); !z.empty())
            return from_polyhedron(rate_of(z[0]), 12);
        return {};
    }

private:
    [[nodiscard]] element rate_of(const element& z) const { return whole_.derive(z) / z; }

    /// For a product of two solutions with this rate, theirs are rate/2 +- sqrt(discriminant).
    [[nodiscard]] element discriminant(const element& rate) const {
        return r_ - whole_.derive(rate) / 2 - rate * rate / 4;
    }

    /// The quaternion group keeps a pencil of quartic forms, of which three are squares. The root w
    /// of one has a constant w^2 * discriminant.
    [[nodiscard]] element square_among(const element& first, const element& second) const {
        const auto obstacle = [&](const element& z) {
            return whole_.derive(z * discriminant(rate_of(z) / 2));
        };
        if (obstacle(second).is_zero())
            return second;
        const variable weight = whole_.variables().add_variable(symbol());
        const element z = first + whole_.variables().get(weight) * second;
        polynomial common;
        for (const monomial_term& term : split_by_monomials(obstacle(z).numerator(), {x_variable}))
            common = gcd(common, polynomial(term.coefficient, weight));
        return first + whole_.constants().some_root(common) * second;
    }

    /// The diagonal and the dihedral groups.
    [[nodiscard]] solution_basis from_product(const element& rate) const {
        const element square = discriminant(rate);
        const polynomial_fraction parts = as_fraction(square, x_variable);
        element outside = 1;
        element radicand = 1;
        for (const auto& [part, side] : {std::pair(parts.numerator, 1), {parts.denominator, -1}})
            for (const auto& [base, exponent] : factor_squarefree(part)) {
                const element written = oriented(base, whole_);
                outside *= written.pow(side * exponent / 2 + (side > 0 ? exponent % 2 : 0));
                radicand *= written.pow(exponent % 2);
            }
        const element constant = square * radicand / (outside * outside);
        const bool oscillates = likely_sign(constant) < 0;
        if (radicand.is_one()) {
            const element gap =
                whole_.constants().some_root(oscillates ? -constant : constant, 2) * outside;
            if (oscillates)
                return {conjugate_pair(rate / 2, gap), {}, {}};
            return {{with_rate(rate / 2 + gap), with_rate(rate / 2 - gap)}, {}, {}};
        }
        return dihedral_pair(rate, constant * outside, constant, radicand);
    }

    /// a + b*s, for a square root s.
    struct curve_function {
        element a = 1;
        element b;
    };

    /// For s^2 = square: a function that vanishes at the points with s = value over these zeros,
    /// and else only over singular points. Euclid's algorithm gives those of least degree.
    [[nodiscard]] std::optional<curve_function>
    vanishing_at(const polynomial& zeros, const polynomial& value, const element& square) const {
        const polynomial singular(r_.denominator(), x_variable);
        std::pair<polynomial, polynomial> a(zeros, value);
        std::pair<polynomial, polynomial> b(polynomial(), polynomial(element(-1)));
        const polynomial curve(square, x_variable);
        while (!a.second.is_zero()) {
            spend();
            curve_function m{a.second.at(x_), b.second.at(x_)};
            // On a hyperbola, one zero too many can be sent to infinity.
            if (curve.degree() == 2 && likely_sign(curve.leading()) > 0 &&
                a.second.degree() == b.second.degree() &&
                a.first.degree() == a.second.degree() + 1) {
                const element weight = whole_.constants().some_root(curve.leading(), 2) *
                                       b.second.leading() / a.first.leading();
                m = {m.a + weight * a.first.at(x_), m.b + weight * b.first.at(x_)};
            }
            const polynomial others =
                polynomial(m.a * m.a - m.b * m.b * square, x_variable) / zeros;
            if ((singular % others).is_zero())
                return m;
            const polynomial quotient = a.first / a.second;
            a = {a.second, a.first - quotient * a.second};
            b = {b.second, b.first - quotient * b.second};
        }
        return std::nullopt;
    }

    /// An odd number of zeros may need one more, for which a branch point will do.
    [[nodiscard]] std::optional<curve_function>
    factor_for(const polynomial& zeros, const element& value, const element& square) const {
        if (auto found = vanishing_at(zeros, value_at_place(value, zeros), square))
            return found;
        for (const auto& branch : poles_of(square.inverse(), whole_)) {
            const polynomial& place = branch.base;
            const polynomial both = place * value_at_place(value / place.at(x_), zeros);
            if (auto found = vanishing_at(zeros * place, both, square))
                return found;
        }
        return std::nullopt;
    }

    /// The solutions with the rates rate/2 +- slope/s, where s^2 = constant*radicand. Their zeros
    /// go into a factor if they can, since a root and a pole in the exponent would break there.
    [[nodiscard]] solution_basis dihedral_pair(const element& rate, element slope,
                                               const element& constant,
                                               const element& radicand) const {
        const element square = constant * radicand;
        polynomial zeros = ordinary_zeros_of(rate);
        element mean = rate / 2;
        curve_function m;
        if (zeros.degree() > 0) {
            // At a zero of the first solution, slope/s has the residue 1/2.
            const element value = 2 * slope * zeros.at(x_) / zeros.derivative().at(x_);
            if (const auto found = factor_for(zeros, value, square)) {
                m = *found;
                const element norm = m.a * m.a - m.b * m.b * square;
                const element odd = m.a * (whole_.derive(m.b) + m.b * rate_of(square) / 2) -
                                    whole_.derive(m.a) * m.b;
                slope -= square * odd / norm;
                mean -= rate_of(norm) / 2;
                zeros = polynomial(element(1));
            }
        }
        const bool oscillates = likely_sign(constant) < 0;
        const written_root root = write_root(oscillates ? -constant : constant, 2);
        const ex radical = to_expression(radicand);
        const ex phase =
            root.root * antiderivative_of(compact(slope / constant * root.outside, x_.variables()) *
                                              principal_power(radical, numeric(-1, 2)),
                                          whole_.x());
        const ex size = exponential_of(shift_ + mean, whole_);
        m.b *= root.outside;
        element unit = polynomial(m.a, x_variable).leading().inverse();
        unit *= common_denominator({unit * m.a, unit * m.b});
        const ex a = compact(unit * m.a, x_.variables());
        const ex b = compact(unit * m.b, x_.variables()) * root.root *
                     principal_power(radical, numeric(1, 2));
        if (oscillates)
            return with_seam(turned(size, a, b, phase), zeros);
        return with_seam({merge_powers(size * (a + b) * exp_of(phase, whole_.x())),
                          merge_powers(size * (a - b) * exp_of(-phase, whole_.x()))},
                         zeros);
    }

    [[nodiscard]] solution_basis with_seam(const exvector& basis, const polynomial& zeros) const {
        if (zeros.degree() == 0)
            return {basis, {}, {}};
        return {basis, {}, {}, {to_expression(oriented(zeros, whole_))}};
    }

    [[nodiscard]] polynomial ordinary_zeros_of(const element& rate) const {
        const polynomial zeros(zeros_of(rate), x_variable);
        return (zeros / gcd(zeros, polynomial(r_.denominator(), x_variable))).monic();
    }

    /// The real and the imaginary part of size * (a + I*b) * exp(I*phase), but for their signs.
    static exvector turned(const ex& size, const ex& a, const ex& b, const ex& phase) {
        const int side = has_minus_sign(phase) ? -1 : 1;
        const ex cosine = cos(side * phase);
        const ex sine = sin(side * phase);
        return {merge_powers(size * (a * cosine - side * b * sine)),
                merge_powers(size * (a * sine + side * b * cosine))};
    }

    /// The polynomial of the simple zeros of a solution with this rate. It may be long, and a gcd
    /// finds it without factoring.
    [[nodiscard]] element zeros_of(const element& rate) const {
        const auto [top, bottom] = as_fraction(rate, x_variable);
        const polynomial repeated = gcd(bottom, bottom.derivative());
        const polynomial zeros = gcd(bottom, top - bottom.derivative());
        return (zeros / gcd(zeros, repeated)).at(x_).numerator();
    }

    [[nodiscard]] ex with_rate(const element& rate) const {
        const element zeros = zeros_of(rate);
        return merge_powers(compact(zeros, x_.variables()) *
                            exponential_of(shift_ + rate - rate_of(zeros), whole_));
    }

    /// The real and the imaginary part of the solution with the rate mean + I*gap.
    [[nodiscard]] exvector conjugate_pair(const element& mean, const element& gap) const {
        const element unit = whole_.constants().imaginary_unit();
        const std::optional<variable> i = whole_.constants().imaginary_variable();
        if (!i ||
            algebraics_in(mean.variables() | gap.variables(), whole_)[static_cast<size_t>(*i)])
            return {with_rate(mean + unit * gap), with_rate(mean - unit * gap)};
        const element zeros = zeros_of(mean + unit * gap);
        const polynomial factor(zeros, *i);
        const polynomial rate(mean + unit * gap - rate_of(zeros), *i);
        const ex size = exponential_of(shift_ + rate[0], whole_);
        const ex phase = antiderivative_of(compact(rate[1], x_.variables()), whole_.x());
        return turned(size, compact(factor[0], x_.variables()), compact(factor[1], x_.variables()),
                      phase);
    }

    /// For the product z of the n solutions at the vertices, and the root w of the Riccati
    /// polynomial p that belongs to y, z * p'(w) * y^(n-2) is constant. If r is real so are the
    /// first two roots, since each mirror of these polyhedra holds two vertices or more.
    [[nodiscard]] solution_basis from_polyhedron(const element& rate, long n) const {
        element scale = 1;
        for (const auto& pole :
             factor_squarefree(polynomial(lcm(rate.denominator(), r_.denominator()), x_variable)))
            scale *= pole.base.at(x_).numerator();
        const polynomial centred =
            riccati_polynomial(rate, n, r_, whole_)
                .composed_with(polynomial(elements{rate / n, scale.inverse()}))
                .monic();
        const ex size =
            exponential_of(shift_ + ((n - 1) * rate_of(scale) - rate) / (n - 2), whole_);
        const symbol z("z");
        const auto written = [&](const polynomial& p, const ex& point) {
            ex total = 0;
            for (long k = 0; k <= p.degree(); ++k)
                total += compact(p[k], x_.variables()) * sized_pow(point, k);
            return total;
        };
        exvector basis;
        for (const int index : {1, 2}) {
            const ex slope = written(centred.derivative(), root_of(written(centred, z), z, index));
            basis.push_back(size * principal_power(slope * slope, numeric(-1, 2 * (n - 2))));
        }
        return with_seam(basis, ordinary_zeros_of(rate));
    }

    const tower& whole_;
    element x_;
    element shift_;
    element r_;
};

} // namespace

solution_basis kovacic_solutions(const linear_operator& a, const tower& whole) {
    return normal_equation(a, whole).solutions();
}

} // namespace risch::liouvillian
