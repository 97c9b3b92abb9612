#pragma once

#include "kernel/ring.h"

namespace risch {

/// re + i*im, for a square root i of -1 that is not in the ring.
struct complex_element {
    element re;
    element im;
};

[[nodiscard]] complex_element operator*(const complex_element& a, const complex_element& b);
[[nodiscard]] complex_element value_at(const polynomial& p, const complex_element& point);

/// Whether the constant c is negative when its parameters are positive, by one sample.
[[nodiscard]] bool looks_negative(const element& c);

/// Roots of a polynomial in radicals that are real when the parameters are positive. The formulas
/// hold whatever their signs. The radicals are not checked for relations, so never divide by them.
class explicit_roots {
public:
    explicit explicit_roots(ring& variables) : variables_(variables) {}

    /// One root from each pair of complex conjugates and, if p is even, from each set of roots that
    /// differ in signs. None unless p comes from binomials and quadratics.
    [[nodiscard]] std::optional<std::vector<complex_element>> of(const polynomial& p);

private:
    [[nodiscard]] element real_root(const element& c, long n);
    [[nodiscard]] element root_of_base(const element& base, long n);
    /// cos(Pi*k/n).
    [[nodiscard]] std::optional<element> cosine(long k, long n);
    [[nodiscard]] bool add_roots_of_real(const element& c, long n,
                                         std::vector<complex_element>& roots);
    [[nodiscard]] bool add_roots_of_complex(const complex_element& c, long n,
                                            std::vector<complex_element>& roots);

    ring& variables_;
};

[[nodiscard]] bool is_even(const polynomial& p);

} // namespace risch
