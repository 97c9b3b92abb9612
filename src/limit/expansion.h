#pragma once

#include "domain/facts.h"

#include <functional>

namespace risch::definite {

/// A truncated series in a positive infinitesimal w, with real constant exponents:
///     sum of coefficient * w^exponent + O(w^order).
/// Exponents ascend. A coefficient may be zero in disguise.
struct expansion {
    struct term {
        GiNaC::ex exponent;
        GiNaC::ex coefficient;
    };
    std::vector<term> terms;
    std::optional<GiNaC::ex> order; ///< none if the sum is exact

    [[nodiscard]] static expansion monomial(const GiNaC::ex& coefficient,
                                            const GiNaC::ex& exponent = 0);
    /// This times coefficient * w^exponent.
    [[nodiscard]] expansion scaled(const GiNaC::ex& coefficient, const GiNaC::ex& exponent) const;
};

/// Arithmetic that keeps a given number of terms.
class expansion_arithmetic {
public:
    expansion_arithmetic(const facts& known, size_t length) : known_(known), length_(length) {}

    [[nodiscard]] expansion add(const expansion& a, const expansion& b) const;
    [[nodiscard]] expansion multiply(const expansion& a, const expansion& b) const;
    [[nodiscard]] expansion whole_power(expansion base, GiNaC::numeric exponent) const;
    /// The sum of coefficient(k) * small^k over k = 0, 1, ...; the coefficients are asked for in
    /// that order. All exponents of small are positive.
    [[nodiscard]] expansion compose(const std::function<GiNaC::ex(int)>& coefficient,
                                    const expansion& small) const;

private:
    [[nodiscard]] bool is_below(const GiNaC::ex& a, const GiNaC::ex& b) const;
    void lower_order(expansion& s, const GiNaC::ex& order) const;
    void insert(expansion& s, const GiNaC::ex& exponent, const GiNaC::ex& coefficient) const;
    void finish(expansion& s) const;

    const facts& known_;
    size_t length_;
};

} // namespace risch::definite
