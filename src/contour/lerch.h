#pragma once

#include "contour/fraction.h"

namespace risch::contour {

/// Series in a small shift e of the exponent s, which regulates sums and integrals that diverge
/// one by one. Each is known far enough for the coefficient of e^depth in a product with one simple
/// pole. A coefficient without a closed form is a symbol, which has to cancel.
class regulator {
public:
    regulator(long depth, const domain& known) : order_(depth + 2), known_(known) {}

    /// base^(-s-e).
    [[nodiscard]] laurent power(const ex& base, const ex& s) const;
    /// (s+e) * (s+e+1) * ... * (s+e+count-1).
    [[nodiscard]] laurent rising(const ex& s, long count) const;
    /// 1/(s+e).
    [[nodiscard]] laurent reciprocal(const ex& s);
    /// tgamma(s+e).
    [[nodiscard]] laurent gamma(const ex& s);
    /// Lerch's sum of ratio^k * (k+a)^(-s-e) for k from 0, continued in s, and in the ratio off the
    /// real axis beyond 1. DLMF sections 25.11 to 25.14.
    [[nodiscard]] laurent lerch(const ex& ratio, const ex& s, const ex& a);

    /// The value, if the coefficients without a closed form cancel in it. Else throws gave_up.
    [[nodiscard]] ex closed(const ex& value) const;
    /// They rule out the values of parameters at which a series would have a pole.
    [[nodiscard]] const exvector& conditions() const { return conditions_; }

private:
    [[nodiscard]] laurent constant(const ex& c) const;
    laurent hurwitz(const ex& s, const ex& a);
    ex hurwitz_coefficient(long n, const ex& s, const ex& a);
    ex first_stieltjes_constant(const ex& a);
    [[nodiscard]] std::optional<ex> lerch_value(const ex& ratio, const ex& s, const ex& a) const;
    [[nodiscard]] std::optional<long> order_as_root_of_unity(const ex& ratio) const;
    ex unknown(const lst& meaning);
    void require_nonzero(const ex& e);

    long order_;
    const domain& known_;
    exmap unknowns_;
    exvector conditions_;
};

} // namespace risch::contour
