#pragma once

#include "definite/task.h"

/// A break is a call of floor, ceil, min, max, abs, csgn or step that holds the variable. These
/// functions cut a range into finitely many pieces without one. They throw needs_sign where the
/// order of two points, or the existence of one, depends on the parameters.
namespace risch::definite {

/// The breaks in e that hold no other.
[[nodiscard]] exvector innermost_breaks(const ex& e, const ex& x);

/// Asks for the signs that decide whether w has real zeros.
void ask_about_zeros(const ex& w, const task& t);

/// The pieces of the range on which the real u is continuous and strictly monotonic. Those on which
/// it is not real are left out if that is allowed.
[[nodiscard]] std::optional<std::vector<interval>> monotonic_pieces(const ex& u, task& t,
                                                                    bool may_be_complex = false);

/// The limit of a monotonic u at the lower or the upper end; it may be infinite.
[[nodiscard]] ex value_at_end(const ex& u, const task& t, bool is_upper);

/// How many whole numbers a monotonic u passes, if that is a finite number.
[[nodiscard]] std::optional<numeric> level_count(const ex& u, const task& t);

/// Tasks that add up to t, on which this innermost break has become a smooth expression, or on
/// which at least its argument is monotonic. None if there are too many, or they are not found.
[[nodiscard]] std::optional<std::vector<task>> cut_at(const ex& call, task& t);

/// Tasks without any break that add up to t, in ascending order.
[[nodiscard]] std::optional<std::vector<task>> smooth_pieces(task t);

/// The point of the range that is nearest to u; an end that is not wanted is taken as infinite.
[[nodiscard]] ex clamped(const ex& u, const interval& range, bool from_below, bool from_above);

} // namespace risch::definite
