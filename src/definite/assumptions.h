#pragma once

#include "domain/domain.h"

namespace risch::definite {

/// What a list of inequalities and calls of integer says of the parameters.
struct assumptions {
    /// Their interior, in which a >= b is a > b unless a - b is whole.
    domain known;
    /// The parameters that they leave no freedom, as a >= 1 and a <= 1 do; the rest lacks these.
    exmap fixed;
    /// For each inequality that allows equality, the expression that then vanishes.
    exvector boundaries;
};

/// Throws std::invalid_argument for what is of neither kind, holds x, or contradicts the others.
[[nodiscard]] assumptions read_assumptions(const lst& relations, const ex& x);

/// The assumptions on one of their boundaries, where one more parameter is fixed. None if the
/// boundary is empty, or is linear in no parameter.
[[nodiscard]] std::optional<assumptions> on_boundary(const lst& relations, const ex& boundary);

} // namespace risch::definite
