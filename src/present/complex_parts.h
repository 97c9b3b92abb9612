#pragma once

#include "domain/domain.h"

/// Real and imaginary parts on principal branches, for real symbols.
namespace risch {

struct complex_parts {
    ex real;
    ex imaginary;
};

[[nodiscard]] complex_parts operator*(const complex_parts& a, const complex_parts& b);

/// e = real + I * imaginary.
[[nodiscard]] std::optional<complex_parts> split_complex(const ex& e, const sign_oracle& sign);

} // namespace risch
