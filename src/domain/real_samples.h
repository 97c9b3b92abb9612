#pragma once

#include "support/names.h"

#include <complex>
#include <vector>

namespace risch {

/// Real values of x at which some functions are real, for small and for large positive parameters.
/// They only choose, between forms that are equally right, the one that keeps off the branch cuts
/// and so is real and continuous.
class real_samples {
public:
    /// The symbols are x and all parameters.
    real_samples(exvector functions, exvector symbols, ex x);

    /// Whether the polylogarithms of z meet their cut, and those of 1/z do not.
    [[nodiscard]] bool prefer_reciprocal(const ex& z) const;
    /// Whether z is negative, or crosses the negative axis and not the positive one.
    [[nodiscard]] bool prefer_negated(const ex& z) const;
    /// log(z), or log(-z) if only that keeps off the cut.
    [[nodiscard]] ex logarithm(const ex& z) const;

private:
    using point = std::vector<std::complex<double>>;

    void find_points() const;
    /// Where z is real: at a typical point, or else wherever it crosses the real axis. If it runs
    /// on a circle about 0 and may_circle, its radius.
    [[nodiscard]] std::vector<double> real_values(const ex& z, bool may_circle) const;

    exvector functions_;
    exvector symbols_;
    ex x_;
    struct line {
        std::vector<point> points; ///< x ascending
        size_t typical = 0;
    };
    mutable std::vector<line> lines_;
};

} // namespace risch
