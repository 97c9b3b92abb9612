#pragma once

#include "elliptic/form.h"

namespace risch::elliptic {

/// Adds to the context the integral of a reduced differential on y^2 = P of genus 1, with the
/// branch points that descend has found: an algebraic term, logarithms, and
///     multiplier * (a*F(phi, m) + b*E(phi, m) + the sum of c*Pi(n, phi, m)).
/// DLMF section 19.14.
void integrate_in_legendre_form(context& site, const form& given,
                                const std::vector<polynomial>& branches);

} // namespace risch::elliptic
