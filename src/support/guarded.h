#pragma once

#include "support/names.h"

namespace risch {

/// What every layer may know of a guarded value; definite/guarded/ has the rest. It shows the
/// operands of its form, so take it out before computing.
class guarded_object : public GiNaC::basic {
public:
    /// The closed form as it is printed.
    [[nodiscard]] virtual ex form() const = 0;
    /// The same before any rounding to decimals.
    [[nodiscard]] virtual ex exact_form() const = 0;
    /// The integral that it came from.
    [[nodiscard]] virtual ex source() const = 0;
};

[[nodiscard]] bool is_guarded(const ex& e);

/// e with each guarded value replaced by that part of it.
[[nodiscard]] ex unguarded(const ex& e, ex (guarded_object::*part)() const);

[[nodiscard]] inline ex plain(const ex& e) {
    return unguarded(e, &guarded_object::form);
}

[[nodiscard]] inline ex reopened(const ex& e) {
    return unguarded(e, &guarded_object::source);
}

} // namespace risch
