#pragma once

#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

namespace risch {

/// Whether the constant is real, or seems so for real parameters although its form does not show
/// it, as with b + exp((2+I)*Pi). Such a constant may lie on a cut.
[[nodiscard]] inline bool may_lie_on_real_axis(const ex& constant, const domain& known) {
    if (known.is_real(constant))
        return true;
    const auto value = has_imaginary_unit(constant)
                           ? evaluate(constant, generic_point(symbols_of(constant)), 128)
                           : std::nullopt;
    return value && value->imag().contains_zero();
}

} // namespace risch
