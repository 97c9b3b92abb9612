#pragma once

#include "support/names.h"

#include <optional>

namespace risch {

enum class cylinder_kind { j, i, y, k };

/// factor * (Bessel's function of this kind and order)(argument), where `positive` are positive.
struct cylinder_function {
    cylinder_kind which;
    ex order;
    ex argument;
    ex factor = 1;
    exvector positive = {};
};

/// A call of one of Bessel's functions, of a sine or cosine, or of airy_ai.
[[nodiscard]] std::optional<cylinder_function> as_cylinder_function(const ex& call);

[[nodiscard]] ex bessel_of(cylinder_kind which, const ex& order, const ex& argument);

} // namespace risch
