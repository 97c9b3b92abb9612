#pragma once

#include "domain/domain.h"
#include "support/runner.h"

/// Sums over a whole index, in closed form. The terms that are known are sums of hypergeometric
/// terms (rational functions times powers, sinusoids and values of tgamma of linear arguments), of
/// powers (k+a)^s, and of rational functions times logarithms of rational functions; and any term
/// that is written as a difference g(k+1) - g(k).
/// Graham, Knuth and Patashnik, Concrete Mathematics, chapters 2 and 5.
namespace risch::summation {

/// It is proved that the partial sums have no finite limit. No runner catches it.
struct divergent_series : conclusive {
    divergent_series() : conclusive("the series diverges") {}
};

/// An S with S(k+1) - S(k) = term for all whole k >= first, which is a whole number, stands for
/// one, or is -infinity(). None if no closed form is found, or if a term may have a pole.
/// Parameters are generic: the sum of q^k is q^k/(q-1).
[[nodiscard]] std::optional<ex> antidifference(const ex& term, const ex& k, const ex& first,
                                               const domain& known);

/// The sum of the term for k = first, first+1, ..., last, where last >= first-1. The ends are whole
/// numbers or stand for them, and last may be infinity(): then the value is the limit of the
/// partial sums, whose existence is proved. None if no closed form is found. Throws
/// divergent_series, or needs_sign where convergence depends on the parameters, or gave_up.
[[nodiscard]] std::optional<ex> sum(const ex& term, const ex& k, const ex& first, const ex& last,
                                    const domain& known);

} // namespace risch::summation
