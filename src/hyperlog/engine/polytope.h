#pragma once

#include "hyperlog/engine/fractions.h"

namespace risch::hyperlog::engine {

/// The scaling x[v] -> t^direction[v] * x[v] of the first variables, for t -> 0.
using direction = std::vector<int>;

/// The inner normals of the facets of the Newton polytope of the product of the polynomials, in the
/// first so many variables; and both normals of each hyperplane that holds it. If the polynomials
/// vanish on no face, an integral with them as denominators converges absolutely as soon as it does
/// in these directions. Berkesch, Forsgard and Passare, Euler-Mellin integrals and A-hypergeometric
/// functions; Fukuda and Prodon, Double description method revisited.
[[nodiscard]] std::vector<direction> facet_normals(const std::vector<polynomial>& polynomials,
                                                   int variable_count);

/// The lowest power of t.
[[nodiscard]] int valuation(const fraction& f, const direction& way, const fraction_field& field);

} // namespace risch::hyperlog::engine
