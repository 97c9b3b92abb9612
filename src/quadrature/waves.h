#pragma once

#include "quadrature/end_bound.h"

/// Integrands that oscillate all the way to infinity.
namespace risch::definite {

/// amplitude * exp(I*phase)
struct wave_term {
    ex amplitude;
    ex phase;
};

/// The sines, cosines and exponentials in f that turn ever faster than log(X) does at the end.
[[nodiscard]] exvector waves_in(const ex& f, const limit_point& way, const domain& known);

/// f as a sum of harmonics in stable order, if it is a polynomial in these waves.
[[nodiscard]] std::optional<std::vector<wave_term>> wave_terms_of(const ex& f,
                                                                  const exvector& waves);

/// From x = start on, the integral of a harmonic to infinity equals that along the path up to
/// start*(1+I*slope) and on along that ray, where it falls exponentially.
struct contour {
    numeric start;
    numeric slope;
};

/// By the theorem of Cauchy and the lemma of Jordan, whose conditions are proved on the sector:
/// the harmonic is analytic, the real part of phase' keeps its sign, and amplitude/phase' tends to
/// 0. The start is the least one, doubled as needed. `bound` is for x at infinity.
[[nodiscard]] std::optional<contour> contour_for(const wave_term& h, const ex& x,
                                                 const numeric& least_start, end_bound& bound);

} // namespace risch::definite
