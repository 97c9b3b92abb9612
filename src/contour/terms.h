#pragma once

#include "domain/domain.h"

namespace risch::contour {

/// amplitude * exp(exponent) * the product of powers of logarithms. The amplitude is rational, and
/// the exponent is multiplied out and has no constant term.
struct term {
    ex amplitude;
    ex exponent;
    std::vector<std::pair<ex, long>> logarithms;
};

/// Writes an integrand in x as a sum of terms. Sinusoids become exponentials, and powers and
/// arctangents become logarithms, which each contour takes apart in its own way. Throws gave_up for
/// any other function.
class term_writer {
public:
    /// The variables are x and the symbols that stand for functions of x.
    term_writer(exvector variables, const domain& known)
        : variables_(std::move(variables)), known_(known) {}
    virtual ~term_writer() = default;

    /// f by exp and log, in the variables.
    [[nodiscard]] ex rewritten(const ex& f);
    /// The terms of what has been rewritten, in stable order.
    [[nodiscard]] std::vector<term> terms(const ex& e) const;
    /// True only if what has been rewritten is zero.
    [[nodiscard]] bool vanishes(const ex& e) const;

protected:
    enum class branch {
        principal,
        modulus, ///< the logarithm of the absolute value
        any,     ///< it is to be multiplied by a whole number in an exponent
    };
    /// log(w), where w is the given argument, rewritten.
    [[nodiscard]] virtual ex logarithm(const ex& w, const ex& given, branch which) = 0;
    /// exp(e), for an e that is multiplied out.
    [[nodiscard]] virtual ex exponential(const ex& e) { return GiNaC::exp(e); }

    [[nodiscard]] const domain& known() const { return known_; }
    [[nodiscard]] bool varies(const ex& e) const;

private:
    ex exponential_of(const ex& e);
    ex logarithm_of(const ex& given, branch which);
    [[nodiscard]] exmap multiplied_out(const ex& e) const;

    exvector variables_;
    const domain& known_;
    /// In an exponent, marker * log(w) stands for the factor log(w).
    symbol marker_{"marker"};
};

/// exp(e) for a constant, as a product of powers, signs and exponentials.
[[nodiscard]] ex exponential_of_constant(const ex& e, const domain& known);

/// e = whole + rest, where whole is an integer and the number among the terms of rest is in [0,1).
[[nodiscard]] std::pair<long, ex> split_whole_part(const ex& e);

/// The mean of the integrals along the two contours that pass the real poles on either side. It is
/// the integral, or its principal value, if that exists at the poles.
struct contour_value {
    ex value;
    exvector real_poles = {};
    exvector conditions = {};
};

} // namespace risch::contour
