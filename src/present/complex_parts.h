#pragma once

#include "domain/domain.h"

/// Real and imaginary parts on principal branches, for real symbols.
namespace risch {

struct complex_parts {
    GiNaC::ex real;
    GiNaC::ex imaginary;
};

/// e = real + I * imaginary.
[[nodiscard]] std::optional<complex_parts> split_complex(const GiNaC::ex& e,
                                                         const sign_oracle& sign);

/// (2*Pi*I)^n / n! * B(n, u/(2*Pi*I)), with the Bernoulli polynomial B.
[[nodiscard]] GiNaC::ex bernoulli_term(int n, const GiNaC::ex& u);

/// Li(n,z) for a whole n > 0 by Li(n,1/z), valid for z outside [0,1] (Jonquiere's formula).
[[nodiscard]] GiNaC::ex inverted_polylogarithm(int n, const GiNaC::ex& z);

/// The n of Li(n,z), Li2(z) or Li3(z), if it is a small positive integer; z is the last operand.
[[nodiscard]] std::optional<int> polylogarithm_weight(const GiNaC::ex& e);

} // namespace risch
