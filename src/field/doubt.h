#pragma once

#include "field/tower.h"

namespace risch {

/// True only if a constant of the tower is not zero. One that is only locally constant must be
/// non-zero on an interval that matters for the subject: where that is real, if it is anywhere.
[[nodiscard]] bool is_nonzero_for(const element& constant, const element& subject,
                                  const tower& whole);

} // namespace risch
