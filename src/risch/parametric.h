#pragma once

#include "field/antiderivative.h"

namespace risch {

struct integrable_combination {
    elements c; ///< a constant for each integrand, not all zero
    antiderivative integral;
};

/// The vectors c are in reduced echelon form. They are a basis unless gap says why not.
struct integrable_space {
    std::vector<integrable_combination> basis;
    std::string gap;
    std::string obstruction; ///< for people: the last condition that ruled out a combination
};

/// All constants c for which
///     sum of c[i]*f[i] = D(integral)
/// with an integral that is elementary over field.
/// Kaltofen, The Algebraic Theory of Integration, section 4; for the parametric residue criterion,
/// Raab, Definite Integration in Differential Fields.
[[nodiscard]] integrable_space integrate_parametric(const elements& f,
                                                    const differential_field& field);

/// Integrates as much of f as the reductions reach, and proves nothing:
///     f = D(integral) + sum of remainder.
[[nodiscard]] partial_antiderivative integrate_partly(const element& f,
                                                      const differential_field& field);

} // namespace risch
