#pragma once

#include "catalog/kind.h"

/// Tests for classes of calls.
namespace risch {

/// sin, cos or tan.
[[nodiscard]] inline bool is_circular(const GiNaC::ex& e) {
    return kind_of(e) >= function_kind::sin && kind_of(e) <= function_kind::tan;
}

/// sinh, cosh or tanh.
[[nodiscard]] inline bool is_hyperbolic(const GiNaC::ex& e) {
    return kind_of(e) >= function_kind::sinh && kind_of(e) <= function_kind::tanh;
}

[[nodiscard]] inline bool is_wave(const GiNaC::ex& e) {
    return is_circular(e) || is_hyperbolic(e);
}

/// abs, csgn or step.
[[nodiscard]] inline bool is_switch(const GiNaC::ex& e) {
    return kind_of(e) >= function_kind::abs && kind_of(e) <= function_kind::step;
}

} // namespace risch
