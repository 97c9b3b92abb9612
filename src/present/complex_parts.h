#pragma once

#include "domain/domain.h"

/// Real and imaginary parts on principal branches, for real symbols.
namespace risch {

template <class Part> struct complex_of {
    Part real;
    Part imaginary;

    [[nodiscard]] complex_of operator*(const complex_of& b) const {
        return {real * b.real - imaginary * b.imaginary, real * b.imaginary + imaginary * b.real};
    }
};
using complex_parts = complex_of<ex>;

/// e = real + I * imaginary.
[[nodiscard]] std::optional<complex_parts> split_complex(const ex& e, const sign_oracle& sign);

} // namespace risch
