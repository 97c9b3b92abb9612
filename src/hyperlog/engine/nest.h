#pragma once

#include "domain/domain.h"
#include "hyperlog/engine/flatten.h"

/// Nested integrals of polylogarithms over rational functions, taken as a whole: the nest is read
/// into fractions on the positive orthant (integrand.h), cut into analytic pieces (region.h),
/// ordered (order.h), integrated variable by variable (step.h) in a fibration basis (basis.h), and
/// only then written as an expression again (writer.h).
namespace risch::hyperlog::engine {

/// It is proved that the integral diverges at an end of one of its ranges.
struct diverges {
    ex x;
    ex end;
};

/// Its text names the polynomial that is not linear.
struct not_reducible : lacks_root {
    using lacks_root::lacks_root;
};

/// The integral of f, which may hold further integrals. The order of the variables is changed only
/// if the integrand keeps its sign or converges absolutely. Throws gave_up or diverges.
[[nodiscard]] ex integrate_nest(const ex& f, const range& outer, const domain& known);

/// An expression with the same Laurent series in the regulator, below the power given, as the
/// integral continued analytically. Throws likewise.
[[nodiscard]] ex expand_nest(const ex& f, const range& outer, const domain& known,
                             const ex& regulator, int end);

/// GiNaC's series at regulator = 0, which would fail on a polylogarithm that lacks the regulator.
[[nodiscard]] ex series_in(const ex& e, const ex& regulator, int order);

} // namespace risch::hyperlog::engine
