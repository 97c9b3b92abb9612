#pragma once

#include "domain/domain.h"
#include "kernel/series.h"
#include "support/sized.h"

/// Integrals by Cauchy's theorem. Whittaker and Watson, A Course of Modern Analysis, chapter 6.
namespace risch::contour {

struct expanded_coefficients : whole_powers<ex> {
    static void settle(ex& c) { c = sized_expand(c); }
};
using laurent = series<ex, expanded_coefficients>;

/// A power of a polynomial or a series, whose constant coefficient comes first.
struct polynomial_power {
    exvector coefficients;
    long exponent;
};

/// The first coefficients of a product whose factors do not vanish at 0, from the differential
/// equation of the product. Knuth, The Art of Computer Programming, section 4.7.
[[nodiscard]] exvector taylor_coefficients(const std::vector<polynomial_power>& factors,
                                           long count);

/// A rational function of z, with any constants in its coefficients:
///     constant * z^low_degree * the product of the factors, none of which vanishes at 0.
/// Factors may share roots, since no relation among the constants is used to find them.
class fraction {
public:
    fraction(const ex& r, const ex& z, const domain& known);

    [[nodiscard]] bool is_zero() const { return constant_.is_zero(); }
    [[nodiscard]] const ex& constant() const { return constant_; }
    [[nodiscard]] const std::vector<polynomial_power>& factors() const { return factors_; }
    [[nodiscard]] long low_degree() const { return low_degree_; }
    /// Of the growth at infinity.
    [[nodiscard]] long degree() const;
    /// Whether there is a pole other than 0 and infinity.
    [[nodiscard]] bool has_poles() const;

    /// The series in h of r(point + h), up to O(h^order).
    [[nodiscard]] laurent around(const ex& point, long order) const;
    /// The coefficients of the polynomial that differs from r by O(1/z).
    [[nodiscard]] exvector polynomial_part() const;
    /// The series in h of exp(growth*h) * r(point * exp(rate*h)), for a point that is not 0.
    [[nodiscard]] laurent along_exponential(const ex& point, const ex& growth, const ex& rate,
                                            long order) const;

private:
    const domain* known_;
    ex constant_;
    long low_degree_ = 0;
    std::vector<polynomial_power> factors_;
};

/// r(z) = z^low_degree * rest(z^step), with the largest step. rest is written in z, and is finite
/// and not zero at 0.
struct deflation {
    long low_degree;
    long step;
    ex rest;
};
[[nodiscard]] deflation deflated(const ex& r, const ex& z, const domain& known);

/// The pairs (a, b) of a sum of a(x) * b(u) that equals the rational function r, if there is one.
[[nodiscard]] std::optional<std::vector<std::pair<ex, ex>>> separated(const ex& r, const ex& x,
                                                                      const ex& u);

/// s * (s+1) * ... * (s+count-1).
[[nodiscard]] ex rising_product(const ex& s, long count);

} // namespace risch::contour
