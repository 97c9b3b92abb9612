#include "radicals/logarithms.h"

#include "numeric/evaluate.h"
#include "present/compact.h"
#include "present/logarithms.h"
#include "present/powers.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// Whether a factor of z is a reciprocal that depends on x and is no root.
bool has_pole(const ex& z, const ex& x) {
    return any_of(factors_of(z), [&](const ex& part) {
        return is_whole_power(part) && is_reciprocal(part) && contains(part, x);
    });
}

/// Whether c is positive for all values that its parameters may take.
bool is_positive(const element& c) {
    if (c.is_rational())
        return c.leading_sign() > 0;
    const ex value = to_expression(c);
    return holds<symbol>(value) ? value.info(info_flags::positive) : numeric_sign(value) == 1;
}

/// The gcd of the coefficients of p, which are polynomials over the integers.
element content(const polynomial& p) {
    element common = p.leading();
    for (long i = 0; i < p.degree() && !common.is_one(); ++i)
        common = p[i].is_zero() ? common : gcd(common, p[i]);
    return common;
}

element discriminant(const polynomial& p) {
    return p[1] * p[1] - 4 * p[0] * p[2];
}

/// Integrates over y^2 = Q(v) with Q of degree 1 or 2. Each term is the integral of
/// dt/(1 - square*t^2) for some t = h(v)/y.
class conic {
public:
    conic(workspace& work, const differential& form)
        : work_(work), field_(work.field), form_(form), v_(field_.variables().get(form.curve.v)),
          q_(form.curve.radicand, form.curve.v) {}

    ex integrate() {
        const polynomial_fraction r = as_fraction(form_.r, form_.curve.v);
        const division parts = divide(r.numerator, r.denominator);
        ex total = parts.quotient.is_zero() ? 0 : single_pole(parts.quotient[0], std::nullopt);
        for (const auto& pole : factor(r.denominator, field_.variables())) {
            const polynomial& base = pole.base;
            const auto inverse = inverse_modulo(r.denominator / base, base);
            if (!inverse)
                throw gave_up("two poles are not distinct");
            const polynomial top = parts.remainder % base * *inverse % base;
            total = direct::sum(total, base.degree() == 1   ? single_pole(top[0], -base[0])
                                       : base.degree() == 2 ? at_pair(top, base)
                                                            : at_roots(top, base));
        }
        return total;
    }

private:
    /// y^3 * d(h/y)/dv.
    [[nodiscard]] polynomial slope(const polynomial& h) const {
        return h.derivative() * q_ - h * q_.derivative() * (element(1) / 2);
    }

    ex term(const element& coefficient, const polynomial& h, const element& square) {
        const element t = form_.curve.lift(h.at(v_)) / form_.curve.y;
        return area_function(work_, form_.factor * coefficient, square, t);
    }

    /// A linear factor of Q that the integrand has under a root of its own.
    [[nodiscard]] std::optional<polynomial> separate_line() const {
        if (q_.degree() == 1)
            return q_;
        const element radicand = form_.curve.lift(form_.curve.radicand);
        const auto is_multiple = [&](const element& a) {
            return !a.is_rational() && !(a / radicand.numerator()).denominator().has(field_.u());
        };
        for (const shown_power& power : field_.powers_in(field_.terms(form_.curve.y)[0].monomial)) {
            const element square = power.image == field_.w() ? power.image.pow(2) : power.image;
            if (power.exponent != 0 && !radicand.denominator().has(field_.u()) &&
                (is_multiple(square.numerator()) || is_multiple(square.denominator())))
                return std::nullopt;
        }
        const polynomial_factors lines = factor(q_, field_.variables());
        if (lines.size() < 2)
            return std::nullopt;
        return cleared(lines[0].base);
    }

    /// A constant multiple of p with few terms.
    [[nodiscard]] polynomial cleared(const polynomial& p) const {
        const element monic = p.monic().at(v_).numerator();
        if (!monic.has_any(field_.constants().algebraics()))
            return {monic, form_.curve.v};
        const polynomial whole(p.at(v_).numerator(), form_.curve.v);
        const element primitive = whole.at(v_) / content(whole);
        return {primitive.term_count() < monic.term_count() ? primitive : monic, form_.curve.v};
    }

    /// The integral of c/((v - point)*y), or of c/y with its pole at infinity. A root of a whole
    /// quadratic gets the polar of the pole for h, which treats the two branch points alike.
    ex single_pole(const element& c, const std::optional<element>& point) {
        if (!work_.known.empty())
            if (auto known = as_known_primitive(
                    work_, {form_.curve, point ? c / (v_ - *point) : c, form_.factor}))
                return *known;
        if (auto value = point ? std::nullopt : arcsine(c))
            return *value;
        const polynomial polar =
            point ? polynomial(elements{2 * q_[0] + q_[1] * *point, q_[1] + 2 * q_[2] * *point})
                  : q_.derivative();
        const std::optional<polynomial> line = separate_line();
        const polynomial h = line ? *line : cleared(polar);
        const element square = point ? q_.at(*point) / h.at(*point).pow(2) : q_[2] / h[1].pow(2);
        // Q - square*h^2 is a constant times slope(h) times the denominator.
        return term(c * (q_ - h * h * square).leading() / slope(h).leading(), h, square);
    }

    /// Whether a product of principal roots is itself the principal root of the product: it is one
    /// root, or two of linear functions that are never both negative.
    [[nodiscard]] bool is_principal(const element& monomial) const {
        elements bases;
        for (const shown_power& power : field_.powers_in(monomial)) {
            if (power.exponent == numeric(1, 2) && !field_.has_radical(power.image))
                bases.push_back(power.image);
            else if (power.exponent != 0)
                return false;
        }
        if (bases.size() != 2)
            return bases.size() == 1;
        const element ratio = field_.derive(bases[0]) / field_.derive(bases[1]);
        return is_positive(-ratio) && is_positive(bases[0] - ratio * bases[1]);
    }

    /// The integral of c/y, where y is a multiple of sqrt(1 - z^2) or of sqrt(1 + z^2).
    std::optional<ex> arcsine(const element& c) {
        const algebra::term y = field_.terms(form_.curve.y)[0];
        if (q_.degree() != 2 || y.coefficient.has(field_.u()) || !is_principal(y.monomial))
            return std::nullopt;
        const polynomial p = q_ * y.coefficient.pow(-2);
        const element scale = -4 * p[2] / discriminant(p); // scale * p = 1 - p'^2/discriminant
        const bool would_nest =
            scale.has_any(field_.constants().algebraics()) && scale.term_count() > 2;
        if (would_nest || !is_positive(scale))
            return std::nullopt;
        int sign = 1;
        constant_root root = field_.real_square_root(discriminant(p).inverse(), sign);
        root.outer *= (root.outer * p[2]).leading_sign();
        const ex z = field_.show(root.outer * form_.curve.lift(p.derivative().at(v_)), root.roots);
        int positive = 1;
        constant_root factor = field_.real_square_root(scale, positive);
        for (const shown_power& power : root.inverse().roots)
            factor.roots.push_back(power);
        return field_.show(form_.factor * c * factor.outer /
                               (y.coefficient * 2 * p[2] * root.outer),
                           factor.roots) *
               (sign > 0 ? asin(z) : asinh(z));
    }

    /// The two poles of top/(base*y), through the two squares in the pencil of Q and base.
    ex at_pair(const polynomial& top, const polynomial& base) {
        constant_field& constants = field_.constants();
        const element spread = discriminant(base);
        const element meeting = resultant(base, q_);
        int sign = 1;
        const bool is_square = field_.real_square_root(meeting, sign).roots.empty() && sign > 0;
        if (!is_square &&
            (sign < 0 || likely_sign(spread) >= 0 || constants.imaginary_variable().has_value())) {
            const element root = constants.some_root(spread, 2);
            ex total = 0;
            for (const element& difference : {root, -root}) {
                const element point = (difference - base[1]) / 2;
                total += single_pole(top.at(point) / difference, point);
            }
            return total;
        }
        const element middle = q_[1] * base[1] - 2 * q_[0] - 2 * q_[2] * base[0];
        const element root = 2 * factored_root(meeting);
        std::vector<polynomial> tops;
        std::vector<polynomial> slopes;
        elements squares;
        for (const element& weight : {(middle + root) / spread, (middle - root) / spread}) {
            const polynomial square = q_ - base * weight;
            const polynomial& h =
                tops.emplace_back(square.degree() == 2 ? cleared(square.derivative()) : element(1));
            squares.push_back(square.leading() / h.leading().pow(2));
            slopes.push_back(slope(h) * weight.inverse());
        }
        const auto cross = [](auto& a, auto& b) { return a[0] * b[1] - a[1] * b[0]; };
        const element area = cross(slopes[0], slopes[1]);
        return term(cross(top, slopes[1]) / area, tops[0], squares[0]) +
               term(cross(slopes[0], top) / area, tops[1], squares[1]);
    }

    /// Some square root of c, whose radicand is shown in factors.
    element factored_root(const element& c) {
        ring& variables = field_.variables();
        const int known = variables.size();
        element root = field_.constants().some_root(c, 2);
        for (const variable v : members(root.variables() & variables.algebraics()))
            if (const element radicand = -variables.minimal(v)[0];
                v >= known && variables.value(v).is_equal(sqrt(to_expression(radicand))))
                variables.set_value(v, principal_power(compact(radicand), numeric(1, 2)));
        return root;
    }

    /// The poles of top/(base*y) as a sum over the roots of base.
    ex at_roots(const polynomial& top, const polynomial& base) {
        const ex z = symbol("z");
        const element& point = field_.variables().get(field_.variables().add_variable(z));
        const element residue = form_.factor * top.at(point) / base.derivative().at(point);
        const element polar = q_.at(point) + q_.derivative().at(point) * (v_ - point) / 2;
        const ex root = sqrt(field_.show(q_.at(point)));
        const ex t = field_.show(form_.curve.lift(polar) / form_.curve.y) / root;
        return root_sum(to_expression(base.at(point).numerator()), z,
                        -field_.show(residue) * atanh(t) / root);
    }

    workspace& work_;
    algebra& field_;
    const differential& form_;
    element v_;
    polynomial q_;
};

} // namespace

ex area_function(workspace& work, const element& coefficient, const element& square,
                 const element& t) {
    if (coefficient.is_zero())
        return 0;
    algebra& field = work.field;
    int sign = 1;
    const constant_root root = field.real_square_root(square, sign);
    const constant_root inverse = root.inverse();
    const ex z = field.show(root.outer * t, root.roots);
    const ex scale = field.show(coefficient * inverse.outer, inverse.roots);
    const auto reciprocal = [&] { return field.show(inverse.outer / t, inverse.roots); };
    const ex& x = field.task().x;
    if (sign > 0)
        return direct::product(scale,
                               rising_call(atanh(is_typically_large(z, x) ? reciprocal() : z), x));
    // The arctangent jumps at the poles of its argument, where the integrand may be continuous.
    const std::vector<algebra::term> parts = field.terms(t.inverse());
    if ((parts.size() == 1 && !parts[0].coefficient.has(field.u()) &&
         !has_pole(direct::quotient(1, z), x)) ||
        (has_pole(z, x) && !has_pole(reciprocal(), x)))
        return direct::product({-1, scale, rising_call(atan(reciprocal()), x)});
    return direct::product(scale, rising_call(atan(z), x));
}

ex integrate_on_conic(workspace& work, const differential& form) {
    return conic(work, form).integrate();
}

} // namespace risch::radicals
