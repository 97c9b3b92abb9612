// Sums of conjugate logarithms in real form.

#include "domain/samples.h"
#include "field/algebraic_constants.h"
#include "kernel/factor.h"
#include "kernel/stride.h"
#include "present/complex_parts.h"
#include "present/logarithms.h"
#include "present/present.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

#include <numeric>

namespace risch {
namespace {

constexpr int root_scratch = 42;

/// For a square root of -1 that is not in the ring.
using complex_element = complex_of<element>;

complex_element value_at(const polynomial& p, const complex_element& point) {
    complex_element value;
    for (long k = p.degree(); k >= 0; --k) {
        value = value * point;
        value.real += p[k];
    }
    return value;
}

/// Whether the constant c is negative when its parameters are positive, by one sample.
bool looks_negative(const element& c) {
    return (c.is_rational() ? c.leading_sign() : generic_sign(to_expression(c))) < 0;
}

element root_of_base(ring& variables, const element& base, long n) {
    if (n == 1)
        return base;
    for (const variable v : members(variables.algebraics())) {
        const long degree = variables.minimal(v).degree();
        if (degree % n == 0 && variables.minimal(v) == binomial(degree, base) &&
            is_radical(variables.value(v)))
            return variables.get(v).pow(degree / n);
    }
    return variables.get(variables.add_algebraic(
        binomial(n, base), principal_power(to_expression(base), numeric(1, n))));
}

element real_root(ring& variables, const element& c, long n) {
    if (n == 1 || c.is_zero())
        return c;
    const root_split split = split_powers(c, n);
    element root = split.outside;
    long signs = 0;
    for (const auto& [base, exponent] : split.inside) {
        const bool flips = looks_negative(base);
        signs += flips ? exponent : 0;
        const long common = std::gcd(exponent, n);
        if (base != -1)
            root *=
                root_of_base(variables, flips ? -base : base, n / common).pow(exponent / common);
    }
    if (signs % 2 == 0)
        return root;
    return n % 2 == 1 ? -root : root_of_base(variables, c, n);
}

/// cos(Pi*k/n).
std::optional<element> cosine(ring& variables, long k, long n) {
    const long common = std::gcd(k, n);
    k = std::abs(k / common);
    n /= common;
    if (2 * k > n) {
        const auto mirrored = cosine(variables, n - k, n);
        return mirrored ? std::optional(-*mirrored) : std::nullopt;
    }
    if (n <= 3)
        return n == 2 ? 0 : element(1) / (n == 1 ? 1 : 2);
    if (n == 5)
        return (real_root(variables, 5, 2) + (k == 1 ? 1 : -1)) / 4;
    const auto doubled = n % 2 == 0 ? cosine(variables, k, n / 2) : std::nullopt;
    return doubled ? std::optional(real_root(variables, 2 + 2 * *doubled, 2) / 2) : std::nullopt;
}

bool add_roots_of_real(ring& variables, const element& c, long n,
                       std::vector<complex_element>& roots) {
    const bool is_negative = looks_negative(c);
    const element size = real_root(variables, is_negative ? -c : c, n);
    for (long k = is_negative ? 1 : 0; k <= (n % 2 == 0 ? n / 2 : n); k += 2) {
        const auto re = cosine(variables, k, n);
        const auto im = cosine(variables, n - 2 * k, 2 * n);
        if (!re || !im)
            return false;
        roots.push_back({size * *re, size * *im});
    }
    return true;
}

/// The positive square root of c, in the field of c if that has one.
element positive_square_root(ring& variables, const element& c) {
    if (c.has_any(variables.algebraics()))
        if (const polynomial line = factor(binomial(2, c), variables)[0].base; line.degree() == 1)
            return looks_negative(line[0]) ? -line[0] : line[0];
    return real_root(variables, c, 2);
}

/// The roots of z^4 - 2*centre*z^2 + norm are this with either sign of each part.
complex_element root_of_biquadratic(ring& variables, const element& centre, const element& norm) {
    const element size = positive_square_root(variables, norm);
    return {real_root(variables, (size + centre) / 2, 2),
            real_root(variables, (size - centre) / 2, 2)};
}

/// Roots in radicals that are real when the parameters are positive: one from each pair of complex
/// conjugates and, if p is even, from each set that differs in signs. None unless p comes from
/// binomials and quadratics. The formulas hold whatever the signs of the parameters. The radicals
/// are not checked for relations, so never divide by them.
std::optional<std::vector<complex_element>> explicit_roots(ring& variables, const polynomial& p) {
    const polynomial monic = p.monic();
    const long n = stride(p);
    std::vector<complex_element> roots;
    bool is_found = false;
    if (p.degree() == n) {
        is_found = add_roots_of_real(variables, -monic[0], n, roots);
    } else if (p.degree() == 2 * n) {
        const element centre = monic[n] / -2;
        const element square = centre * centre - monic[0];
        if (!looks_negative(square)) {
            const element offset = real_root(variables, square, 2);
            is_found = add_roots_of_real(variables, centre + offset, n, roots) &&
                       add_roots_of_real(variables, centre - offset, n, roots);
        } else if (n <= 2) {
            roots.push_back(n == 1 ? complex_element{centre, real_root(variables, -square, 2)}
                                   : root_of_biquadratic(variables, centre, monic[0]));
            is_found = true;
        }
    }
    return is_found ? std::optional(roots) : std::nullopt;
}

class real_logarithms {
public:
    real_logarithms(const element& weight, const tower& whole) : weight_(weight), whole_(whole) {}

    /// Adds the terms for the roots of p.
    void add(const polynomial& p, const polynomial& argument, bool may_factor) {
        if (const auto roots = explicit_roots(whole_.variables(), p)) {
            for (const complex_element& root : *roots)
                if (stride(p) % 2 == 0)
                    add_opposite_roots(root, argument);
                else
                    add_root(root, argument);
            return;
        }
        const polynomial_factors parts =
            may_factor ? factor(p, whole_.variables()) : polynomial_factors();
        if (parts.size() < 2)
            add_root_sum(p, argument);
        else
            for (const auto& part : parts)
                add(part.base, argument % part.base, false);
    }

    [[nodiscard]] const ex& total() const { return total_; }

private:
    void add_term(const element& coefficient, const ex& value) {
        total_ += present(coefficient * weight_, whole_) * value;
    }

    [[nodiscard]] element without_constant_factor(const element& u) const {
        element content = 0;
        for (const monomial_term& term :
             split_by_monomials(u.numerator(), members(whole_.generator_variables())))
            content = gcd(content, term.coefficient);
        const element top = cofactors(u.numerator(), content).first;
        return whole_.is_constant(u.denominator()) ? top : top / u.denominator();
    }

    [[nodiscard]] ex quotient(const element& top, const element& bottom) const {
        const auto [above, below] = cofactors(top, bottom);
        const ex apart = present(above, whole_) / present(below, whole_);
        // In exp(I*x), a quotient can be real although its parts are not.
        return has_imaginary_unit(apart) && whole_.is_real() ? present(top / bottom, whole_)
                                                             : apart;
    }

    void add_log(const element& coefficient, const element& u) {
        if (coefficient.is_zero() || whole_.is_constant(u))
            return;
        const element reduced = without_constant_factor(u);
        const ex written = present(reduced, whole_);
        const std::vector<double> samples = real_values(written, whole_.x());
        const bool is_negative = !samples.empty() && samples.back() < 0;
        add_term(coefficient, log(is_negative ? present(-reduced, whole_) : written));
    }

    /// Of atan(top/bottom) and -atan(bottom/top), the one whose divisor keeps its sign is
    /// continuous.
    void add_atan(const element& coefficient, const element& top, const element& bottom) {
        if (coefficient.is_zero() || top.is_zero() || bottom.is_zero())
            return;
        const auto sign_changes = [&](const element& a) {
            const std::vector<double> samples = real_values(to_expression(a), whole_.x());
            int count = 0;
            for (size_t i = 1; i < samples.size(); ++i)
                count += samples[i - 1] * samples[i] < 0 ? 1 : 0;
            return count;
        };
        const bool flips = sign_changes(top) < sign_changes(bottom);
        add_term(coefficient, odd_atan(flips ? -quotient(bottom, top) : quotient(top, bottom)));
    }

    /// Of atanh(top/bottom) and atanh(bottom/top), one is real.
    void add_atanh(const element& coefficient, const element& top, const element& bottom) {
        if (coefficient.is_zero() || top.is_zero() || bottom.is_zero())
            return;
        ex argument = quotient(top, bottom);
        const std::vector<double> samples = real_values(argument, whole_.x());
        const auto is_outside = [](double value) { return std::abs(value) > 1; };
        if (2 * count_if(samples, is_outside) > static_cast<long>(samples.size()))
            argument = quotient(bottom, top);
        add_term(coefficient, odd_atanh(argument));
    }

    void add_root(const complex_element& root, const polynomial& argument) {
        const complex_element u = value_at(argument, root);
        if (root.imaginary.is_zero()) {
            add_log(root.real, u.real);
            return;
        }
        add_log(root.real, u.real * u.real + u.imaginary * u.imaginary);
        add_atan(-2 * root.imaginary, u.imaginary, u.real);
    }

    /// With argument = a + b in its even and odd parts, r and -r give 2*r*atanh(b/a).
    void add_opposite_roots(const complex_element& root, const polynomial& argument) {
        elements even = argument.coefficients();
        for (size_t k = 1; k < even.size(); k += 2)
            even[k] = 0;
        const complex_element a = value_at(polynomial(even), root);
        const complex_element b = value_at(argument - polynomial(even), root);
        if (root.imaginary.is_zero()) {
            add_atanh(2 * root.real, b.real, a.real);
        } else if (root.real.is_zero()) {
            add_atan(-2 * root.imaginary, b.imaginary, a.real);
        } else {
            const complex_element product = b * complex_element{2 * a.real, -2 * a.imaginary};
            const element a_norm = a.real * a.real + a.imaginary * a.imaginary;
            const element b_norm = b.real * b.real + b.imaginary * b.imaginary;
            add_atanh(2 * root.real, product.real, a_norm + b_norm);
            add_atan(-2 * root.imaginary, product.imaginary, a_norm - b_norm);
        }
    }

    void add_root_sum(const polynomial& p, const polynomial& argument) {
        ring& variables = whole_.variables();
        const variable r = variables.scratch(root_scratch);
        const ex& z = variables.value(r);
        const element u = without_constant_factor((argument % p).at(variables.get(r)));
        add_term(1, root_sum(to_expression(p.at(variables.get(r)).numerator()), z,
                             z * log(present(u, whole_))));
    }

    element weight_;
    const tower& whole_;
    ex total_ = 0;
};

} // namespace

ex present(const conjugate_logarithms& sum, const tower& whole) {
    real_logarithms terms(sum.weight, whole);
    terms.add(sum.roots, sum.argument, true);
    return terms.total();
}

} // namespace risch
