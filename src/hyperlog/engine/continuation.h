#pragma once

#include "hyperlog/engine/integrand.h"
#include "hyperlog/engine/points.h"

namespace risch::hyperlog::engine {

/// Whether the rational coefficients of an analytic piece show that it converges absolutely.
[[nodiscard]] bool converges_absolutely(const orthant_integral& piece, fraction_field& field);

/// The terms that scale without the regulator in a direction, with a power that is not positive.
struct doubtful_terms {
    std::vector<int> way;
    int lowest_power;
    integrand f;
};

/// What is left to check of a continuation.
struct continuation {
    std::vector<doubtful_terms> doubts; ///< the series is right only if each sum of them decays
    /// If the integrand was changed: a regulator at which it converges well, and its two forms.
    std::optional<rational> sample;
    integrand before;
    integrand after;
};

/// Replaces an analytic piece with a regulator by the integrands of the coefficients of its Laurent
/// series, below the power given. Where the integrand F scales like t^w in the direction r of a
/// facet, and w is not positive without the regulator, integration by parts replaces it by
///     F - (the sum of r[i] * d/dx[i] (x[i]*F)) / w,
/// which scales with a higher power. Directions in which w lacks the regulator are left alone.
/// Panzer, On hyperlogarithms and Feynman integrals with divergences and many scales, section 4.
[[nodiscard]] continuation expand_in_regulator(orthant_integral& piece, int end,
                                               point_table& points);

} // namespace risch::hyperlog::engine
