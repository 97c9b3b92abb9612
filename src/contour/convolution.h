#pragma once

#include "domain/domain.h"

namespace risch::contour {

/// A power series in w whose coefficients are a hypergeometric term.
struct simple_series {
    enum class kind {
        one,
        exponential, ///< exp(scale*w)
        binomial,    ///< (1 - scale*w)^exponent
        logarithm,   ///< log(1 - scale*w)
    };
    kind which = kind::one;
    ex scale = 0;
    ex exponent = 0;
};

/// The coefficient of w^n in a(w) * b(1/w) on the unit circle, for a whole n:
///     the sum over j of a[n+j] * b[j].
/// Two exponentials are the generating function of Bessel's functions; Watson, A Treatise on the
/// Theory of Bessel Functions, section 2.1.
[[nodiscard]] ex coefficient_of_product(const simple_series& a, const simple_series& b, const ex& n,
                                        const domain& known);

/// True only if the whole number n is not negative.
[[nodiscard]] bool is_natural(const ex& n, const domain& known);

/// 1 if the whole number n is 0, else 0.
[[nodiscard]] ex indicator_of_zero(const ex& n, const domain& known);

} // namespace risch::contour
