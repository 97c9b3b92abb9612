#pragma once

#include "curve/divisor.h"
#include "kernel/lattice.h"

#include <functional>

namespace risch {

struct divisor_relations {
    integer_matrix basis;     ///< independent relations
    bool is_complete = false; ///< whether they span all relations over the rationals
};

/// The whole n for which the sum of n[i]*D[i] has finite order, on a curve of any genus. D[i] takes
/// each set places[j] counts[i][j] >= 0 times, and is a multiple of a fibre in degree.
///
/// A relation holds modulo every good prime, so the short vectors in the intersection of the
/// lattices there are the candidates; `has_finite_order` must prove each. That there are no others
/// is shown by descent. The torsion of the group G of the D[i] embeds in each reduction G(p), so G
/// has none of a prime order l that fails to divide some order of G(p). The rank of G is then that
/// of G/lG, and at least that of its image in the product of the G(p)/lG(p).
[[nodiscard]] divisor_relations
find_divisor_relations(const curve_model& curve, const divisor& places,
                       const integer_matrix& counts, const ring& variables,
                       const std::function<bool(const integer_vector&)>& has_finite_order);

} // namespace risch
