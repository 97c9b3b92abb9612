#pragma once

#include "elliptic/writer.h"

#include <complex>

/// What the real points of an integrand show of its curve.
namespace risch::elliptic {

/// A point of the domain, with positive parameters, at which the integrand is real.
struct sample {
    double weight;   ///< larger for the points that a user is likelier to want
    bool is_primary; ///< each radicand is positive too, or that is so nowhere
    std::complex<double> v;
    std::vector<std::complex<double>> constants;
};

/// Samples of the variable of the curve, and of the given constants. They only choose among forms
/// that are all right.
[[nodiscard]] std::vector<sample> survey(algebra& field, const root_curve& curve,
                                         const elements& constants);

/// For a locally constant expression without parameters: 1 or -1 if it has that sign on the whole
/// real line, whether the integrand is real or not. Its radicands may vanish or have poles only
/// where the given elements, or the radicands of the algebra, do.
[[nodiscard]] std::optional<int> constant_sign(const context& site, const ex& local,
                                               elements watched);

} // namespace risch::elliptic
