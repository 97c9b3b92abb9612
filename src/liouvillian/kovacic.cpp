#include "liouvillian/kovacic.h"

#include "liouvillian/closed_form.h"
#include "liouvillian/invariants.h"
#include "liouvillian/variation.h"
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

    [[nodiscard]] exvector solutions() const {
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
    [[nodiscard]] exvector from_product(const element& rate) const {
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
            return oscillates ? conjugate_pair(rate / 2, gap)
                              : exvector{with_rate(rate / 2 + gap), with_rate(rate / 2 - gap)};
        }
        const written_root root = write_root(oscillates ? -constant : constant, 2);
        const ex phase =
            root.root *
            antiderivative_of(compact(outside * root.outside, x_.variables()) *
                                  principal_power(to_expression(radicand), numeric(-1, 2)),
                              whole_.x());
        const ex size = exponential_of(shift_ + rate / 2, whole_);
        if (oscillates)
            return {size * cos(positive(phase)), size * sin(positive(phase))};
        return {merge_powers(size * exp_of(phase, whole_.x())),
                merge_powers(size * exp_of(-phase, whole_.x()))};
    }

    static ex positive(const ex& phase) { return has_minus_sign(phase) ? -phase : phase; }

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
        const ex a = compact(factor[0], x_.variables());
        const ex b = compact(has_minus_sign(phase) ? -factor[1] : factor[1], x_.variables());
        const ex cosine = cos(positive(phase));
        const ex sine = sin(positive(phase));
        return {merge_powers(size * (a * cosine - b * sine)),
                merge_powers(size * (a * sine + b * cosine))};
    }

    /// For the product z of the n solutions at the vertices, and the root w of the Riccati
    /// polynomial p that belongs to y, z * p'(w) * y^(n-2) is constant. If r is real so are the
    /// first two roots, since each mirror of these polyhedra holds two vertices or more.
    [[nodiscard]] exvector from_polyhedron(const element& rate, long n) const {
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
        return basis;
    }

    const tower& whole_;
    element x_;
    element shift_;
    element r_;
};

} // namespace

exvector kovacic_solutions(const linear_operator& a, const tower& whole) {
    return normal_equation(a, whole).solutions();
}

} // namespace risch::liouvillian
