#pragma once

#include "elliptic/form.h"

namespace risch::elliptic {

/// constant * inner * the powers of polynomials in v * the roots. It is kept apart, since an
/// element would put norms in its denominator: they are long, and vanish where the factor does not.
struct product {
    element constant = 1;
    polynomial_factors factors = {};
    element inner = 1; ///< one term of the algebra
    std::vector<radicals::shown_power> roots = {};

    [[nodiscard]] product inverse() const;
};
[[nodiscard]] product operator*(product a, const product& b);
[[nodiscard]] product ratio_of(const polynomial& top, const polynomial& bottom);

/// c, or the reciprocal of 1/c if that is shorter.
[[nodiscard]] ex written_constant(const element& c);
/// Some square root of a constant; with `is_principal`, one whose real part is not negative.
[[nodiscard]] product square_root_of(const element& c, bool is_principal = false);

/// Writes functions on a curve as short expressions in x.
class writer {
public:
    writer(const context& site, const root_curve& curve)
        : site_(site), field_(site.field), curve_(curve) {}

    /// Offers a + b as the spelling of that sum.
    void spell_as_sum(const polynomial& a, const polynomial& b);

    [[nodiscard]] ex operator()(const product& given) const;
    /// The product as an element of the algebra, if it is one that shows no norm.
    [[nodiscard]] std::optional<element> as_plain(const product& given) const;
    /// The principal root of a constant times powers of polynomials, by a radical of the integrand
    /// if it is one.
    [[nodiscard]] product square_root(const product& radicand) const;

private:
    /// a = constant * rest, where the constant takes the algebraic constants if it can.
    [[nodiscard]] std::pair<element, element> split_constant(const element& a) const;
    [[nodiscard]] bool is_positive_number(const element& c) const;
    /// None unless p(v) has no parameters and is positive for all x.
    [[nodiscard]] std::optional<product> root_of_positive(const polynomial& p) const;
    /// As one radical.
    [[nodiscard]] product whole_root(const product& radicand) const;
    [[nodiscard]] bool is_plain(const element& a) const;
    [[nodiscard]] ex written(const polynomial& p) const;
    [[nodiscard]] ex written(const element& a, std::vector<radicals::shown_power> roots) const;

    const context& site_;
    algebra& field_;
    const root_curve& curve_;
    polynomial sum_;
    ex written_sum_;
};

} // namespace risch::elliptic
