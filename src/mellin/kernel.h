#pragma once

#include "catalog/mellin/forms.h"
#include "meijer/barnes.h"

namespace risch::mellin {

/// The function G(c * x^degree) of x > 0, where G(c) is the Mellin-Barnes integral `g`.
struct kernel {
    meijer::barnes_integral g;
    ex degree;
    /// The phase of c is within so many half turns of those that g states: it has complex bases.
    numeric slack = 0;
    /// Whether its one series terminates, at a whole number that is a parameter.
    bool is_polynomial = false;
    /// A real c of unknown sign, in a power series. It is treated as negative, the harder case.
    std::optional<ex> unsigned_scale = std::nullopt;
};

/// G((coefficient * x^degree)^power), for the G that has this Mellin transform. None if the poles
/// cannot be kept apart, or if the quadrant of the coefficient cannot be told.
[[nodiscard]] std::optional<kernel> kernel_of(const gamma_offsets& gammas, const ex& coefficient,
                                              const ex& degree, const numeric& power,
                                              const domain& known);

/// The sum of the slopes, and half the opening of the sector of convergence in half turns.
[[nodiscard]] numeric excess_of(const meijer::barnes_integral& g);
[[nodiscard]] numeric sector_of(const meijer::barnes_integral& g);

/// The factors of the numerator whose poles no factor of the denominator cancels.
[[nodiscard]] std::vector<meijer::gamma_factor> polar_factors(const meijer::barnes_integral& g,
                                                              const domain& known);

/// How many of the first poles of `left` lie at or beyond a pole of `right` that one of them meets.
[[nodiscard]] long overlap_of(const meijer::gamma_factor& left, const meijer::gamma_factor& right);

/// (|c|/radius)^power, where the radius is the product of |slope|^slope. With an excess of 0, G is
/// singular only where |c| * x^degree is the radius.
[[nodiscard]] ex relative_size(const kernel& k, const numeric& power);

/// Whether the kernel is 0 from that point on, as x runs in this direction.
[[nodiscard]] bool ends_towards(const kernel& k, int direction, const domain& known);

/// What must have a positive real part for an integral to converge.
struct demands {
    exvector throughout = {}; ///< for its finite part to exist
    exvector at_zero = {};
    exvector at_infinity = {};
};

/// Those for x^(sigma - 1) times up to two kernels, from 0 to infinity; the quotient of the degrees
/// is rational. They suffice for Parseval's formula. None if it cannot hold.
///
/// At each end a G function is a sum of powers, one for each series of poles, and if the excess is
/// not 0 of an exponential, which decays inside the sector, oscillates on its edge and may grow
/// outside. Braaksma, Asymptotic expansions and analytic continuations for a class of
/// Barnes-integrals.
[[nodiscard]] std::optional<demands> demands_of(const ex& sigma, const std::vector<kernel>& kernels,
                                                const domain& known);

} // namespace risch::mellin
