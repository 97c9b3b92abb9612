#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Whether the integral is seen to converge, by comparison with powers and by Dirichlet's test. Its
/// generic case is granted, and entered in the conditions. Throws divergence or needs_sign.
[[nodiscard]] bool is_seen_to_converge(task t, evaluation& conditions);

} // namespace risch::definite
