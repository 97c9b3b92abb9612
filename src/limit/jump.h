#pragma once

#include "limit/limit.h"

namespace risch {

/// F(point+) - F(point-); none if one of them is not finite.
[[nodiscard]] std::optional<ex> jump_of(const ex& F, const ex& x, const ex& point,
                                        const domain& known);

/// The limit of F(point+h) - F(point-h), which may be finite where those are not.
[[nodiscard]] std::optional<ex> symmetric_jump_of(const ex& F, const ex& x, const ex& point,
                                                  const domain& known);

} // namespace risch
