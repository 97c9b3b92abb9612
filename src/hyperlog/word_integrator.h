#pragma once

#include "domain/real_samples.h"
#include "hyperlog/polylog_integrand.h"
#include "present/term_sum.h"

namespace risch::hyperlog {

/// Adds the integral of a sum of products of functions times forms with simple poles, in G.
/// The factors that are hyperlogarithms in one coordinate y are multiplied out by the shuffle
/// product. The others, m, go by parts:
///     integral of m G(w,y) dy/(y-a) = m G(aw,y) - integral of G(aw,y) dm.
/// Panzer, Algorithms for the symbolic integration of hyperlogarithms.
void add_hyperlogarithms(const function_form& simple, const polylog_integrand& integrand,
                         const real_samples& samples, term_sum& answer);

} // namespace risch::hyperlog
