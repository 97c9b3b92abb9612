#pragma once

#include "support/names.h"

/// Real solutions of real equations. The parts of a solution are formal: a root or a logarithm of
/// a real function counts as real. So they solve the equation on every branch, and are real where
/// those are.
namespace risch::liouvillian {

/// The real part of y; y itself if that cannot be written.
[[nodiscard]] ex formal_real_part(const ex& y);

/// A real basis of a space that is its own conjugate; the given one if none can be written.
[[nodiscard]] exvector real_basis(const exvector& basis, const ex& x);

} // namespace risch::liouvillian
