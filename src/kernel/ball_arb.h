#pragma once

#include "kernel/ball.h"

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_elliptic.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb_elliptic.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#endif

/// Arb's side of a ball, for the kernel alone.
namespace risch {

inline acb_ptr acb_of(ball& z) {
    return static_cast<acb_ptr>(z.raw());
}

inline acb_srcptr acb_of(const ball& z) {
    return static_cast<acb_srcptr>(z.raw());
}

[[nodiscard]] long working_bits(const ball& z);

/// How the time of an operation grows with the precision.
enum class cost { arithmetic, elementary, series, bernoulli };

/// Sizes the step: see support/step.h.
void begin_operation(cost kind, double bits);

} // namespace risch
