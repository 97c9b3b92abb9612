#include "present/conjugates.h"

#include "domain/samples.h"
#include "kernel/cofactors.h"
#include "kernel/factor.h"
#include "present/explicit_roots.h"
#include "present/logarithms.h"
#include "present/present.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {
namespace {

using GiNaC::ex;

constexpr int root_scratch = 42;

class real_logarithms {
public:
    real_logarithms(const element& weight, const tower& whole) : weight_(weight), whole_(whole) {}

    /// Adds the terms for the roots of p.
    void add(const polynomial& p, const polynomial& argument, bool may_factor);
    [[nodiscard]] const ex& total() const { return total_; }

private:
    void add_root(const complex_element& root, const polynomial& argument);
    void add_opposite_roots(const complex_element& root, const polynomial& argument);
    void add_root_sum(const polynomial& p, const polynomial& argument);

    void add_term(const element& coefficient, const ex& value) {
        total_ += present(coefficient * weight_, whole_) * value;
    }
    void add_log(const element& coefficient, const element& u);
    void add_atan(const element& coefficient, const element& top, const element& bottom);
    void add_atanh(const element& coefficient, const element& top, const element& bottom);
    [[nodiscard]] ex quotient(const element& top, const element& bottom) const;
    [[nodiscard]] element without_constant_factor(const element& u) const;

    element weight_;
    const tower& whole_;
    ex total_ = 0;
};

element real_logarithms::without_constant_factor(const element& u) const {
    element content = 0;
    for (const monomial_term& term :
         split_by_monomials(u.numerator(), members(whole_.generator_variables())))
        content = gcd(content, term.coefficient);
    const element top = cofactors(u.numerator(), content).first;
    return whole_.is_constant(u.denominator()) ? top : top / u.denominator();
}

ex real_logarithms::quotient(const element& top, const element& bottom) const {
    const auto [above, below] = cofactors(top, bottom);
    const ex apart = present(above, whole_) / present(below, whole_);
    // In exp(I*x), a quotient can be real although its parts are not.
    return has_imaginary_unit(apart) && whole_.is_real() ? present(top / bottom, whole_) : apart;
}

void real_logarithms::add_log(const element& coefficient, const element& u) {
    if (coefficient.is_zero() || whole_.is_constant(u))
        return;
    const element reduced = without_constant_factor(u);
    const ex written = present(reduced, whole_);
    const std::vector<double> samples = real_values(written, whole_.x());
    const bool is_negative = !samples.empty() && samples.back() < 0;
    add_term(coefficient, log(is_negative ? present(-reduced, whole_) : written));
}

/// Of atan(top/bottom) and -atan(bottom/top), the one whose divisor keeps its sign is continuous.
void real_logarithms::add_atan(const element& coefficient, const element& top,
                               const element& bottom) {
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
void real_logarithms::add_atanh(const element& coefficient, const element& top,
                                const element& bottom) {
    if (coefficient.is_zero() || top.is_zero() || bottom.is_zero())
        return;
    ex argument = quotient(top, bottom);
    const std::vector<double> samples = real_values(argument, whole_.x());
    const auto is_outside = [](double value) { return std::abs(value) > 1; };
    if (2 * std::count_if(samples.begin(), samples.end(), is_outside) >
        static_cast<long>(samples.size()))
        argument = quotient(bottom, top);
    add_term(coefficient, odd_atanh(argument));
}

void real_logarithms::add_root(const complex_element& root, const polynomial& argument) {
    const complex_element u = value_at(argument, root);
    if (root.im.is_zero()) {
        add_log(root.re, u.re);
        return;
    }
    add_log(root.re, u.re * u.re + u.im * u.im);
    add_atan(-2 * root.im, u.im, u.re);
}

/// With argument = a + b in its even and odd parts, r and -r give 2*r*atanh(b/a).
void real_logarithms::add_opposite_roots(const complex_element& root, const polynomial& argument) {
    elements even = argument.coefficients();
    for (size_t k = 1; k < even.size(); k += 2)
        even[k] = 0;
    const complex_element a = value_at(polynomial(even), root);
    const complex_element b = value_at(argument - polynomial(even), root);
    if (root.im.is_zero()) {
        add_atanh(2 * root.re, b.re, a.re);
    } else if (root.re.is_zero()) {
        add_atan(-2 * root.im, b.im, a.re);
    } else {
        const complex_element product = b * complex_element{2 * a.re, -2 * a.im};
        const element a_norm = a.re * a.re + a.im * a.im;
        const element b_norm = b.re * b.re + b.im * b.im;
        add_atanh(2 * root.re, product.re, a_norm + b_norm);
        add_atan(-2 * root.im, product.im, a_norm - b_norm);
    }
}

void real_logarithms::add_root_sum(const polynomial& p, const polynomial& argument) {
    ring& variables = whole_.variables();
    const variable r = variables.scratch(root_scratch);
    const ex& z = variables.value(r);
    const element u = without_constant_factor((argument % p).at(variables.get(r)));
    add_term(1, root_sum(to_expression(p.at(variables.get(r)).numerator()), z,
                         z * log(present(u, whole_))));
}

void real_logarithms::add(const polynomial& p, const polynomial& argument, bool may_factor) {
    if (const auto roots = explicit_roots(whole_.variables()).of(p)) {
        for (const complex_element& root : *roots)
            if (is_even(p))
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

} // namespace

ex present(const conjugate_logarithms& sum, const tower& whole) {
    real_logarithms terms(sum.weight, whole);
    terms.add(sum.roots, sum.argument, true);
    return terms.total();
}

} // namespace risch
