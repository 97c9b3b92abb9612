#pragma once

#include "domain/domain.h"

namespace risch {

/// How x approaches a point of the extended real line.
struct limit_point {
    ex x;
    ex point;
    int side = 1; ///< 1 from above, -1 from below; ignored at an infinite point
};

/// The limit of e. None if it is proved that there is no finite one: e is unbounded or oscillates.
/// Throws gave_up, or needs_sign, if that cannot be settled.
[[nodiscard]] std::optional<ex> limit(const ex& e, const limit_point& way, const domain& known);

/// The limit of an e that is known to have a finite one. This needs fewer tests for zero.
[[nodiscard]] ex existing_limit(const ex& e, const limit_point& way, const domain& known);

/// Whether no pole, branch point or jump of e lies at the finite point.
[[nodiscard]] bool is_continuous_at(const ex& e, const limit_point& way, const domain& known);

/// True only if f is absolutely integrable near the point, by comparison with a power.
[[nodiscard]] bool is_small_enough_to_integrate(const ex& f, const limit_point& way,
                                                const domain& known);

/// The sign that the real e has near the point. Throws gave_up if it has none.
[[nodiscard]] int eventual_sign(const ex& e, const limit_point& way, const domain& known);

/// True only if f keeps its direction and is too large near the point to have an integral there:
/// at least 1/|x - point| in size, or 1/|x| at infinity.
[[nodiscard]] bool is_too_large_to_integrate(const ex& f, const limit_point& way,
                                             const domain& known);

} // namespace risch
