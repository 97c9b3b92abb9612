#pragma once

#include "kernel/ring.h"

namespace risch {

/// A function without finite poles, by its coordinates in an integral basis.
using section = std::vector<polynomial>;

/// A curve over k, by an integral basis w over k[t] with w[0] = 1 that is normal at infinity: the
/// w[i]/t^degrees[i] are an integral basis there.
struct curve_model {
    std::vector<long> degrees;
    std::vector<std::vector<section>> products; ///< w[i]*w[j]
    /// The squarefree part of the discriminant, with its leading coefficient.
    polynomial branch;

    [[nodiscard]] size_t size() const { return degrees.size(); }
    [[nodiscard]] long genus() const;
    /// False if the curve falls apart over the algebraic closure of k.
    [[nodiscard]] bool is_connected() const;
    [[nodiscard]] variable_set variables() const;

    /// The same curve over k[1/t], but for its branch polynomial.
    [[nodiscard]] curve_model at_infinity() const;

    [[nodiscard]] section basis_member(size_t i) const;
    [[nodiscard]] section multiply(const section& a, const section& b,
                                   const polynomial& modulus) const;
    [[nodiscard]] section power(const section& a, long exponent, const polynomial& modulus) const;
    /// p(a), for p over k.
    [[nodiscard]] section evaluate(const polynomial& p, const section& a,
                                   const polynomial& modulus) const;
};

/// The coordinates over k of a section whose entries have fewer than `length` coefficients.
[[nodiscard]] elements flattened(const section& a, long length);

/// t^degree * p(1/t).
[[nodiscard]] polynomial reversed(const polynomial& p, long degree);

} // namespace risch
