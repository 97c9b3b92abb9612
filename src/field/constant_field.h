#pragma once

#include "kernel/ring.h"

#include <memory>

namespace risch {

/// Thrown when a generator turns out to be a power of a better one. The scale has been recorded,
/// and the conversion must start again in a fresh ring.
struct start_again {};

/// By how much the exponent of each exponential, angle or radicand is divided, kept across starts.
using scale_table = std::map<ex, long, ex_is_less>;

/// The constants of a ring: parameters, algebraic numbers and transcendental constants. Evident
/// relations among logarithms, exponentials and sines are found. Any other constant is opaque: it
/// counts as transcendental, ball arithmetic guards divisions by it, and it casts doubt on proofs.
class constant_field {
public:
    explicit constant_field(ring& variables);
    ~constant_field();

    /// A constant expression as an element. May throw start_again.
    [[nodiscard]] element convert(const ex& c);

    [[nodiscard]] element imaginary_unit();
    /// The variable of I, once it has been adjoined.
    [[nodiscard]] std::optional<variable> imaginary_variable() const;

    /// exp(c), and cos(c) + I*sin(c).
    [[nodiscard]] element exponential(const ex& c);
    [[nodiscard]] element rotation(const ex& c);

    /// The n-th root of c that value stands for. The value may depend on x if it is locally
    /// constant; where it decides between roots in the field, it does so through a root of unity.
    [[nodiscard]] element root(const element& c, long n, const ex& value);
    /// The root of p that the constant value stands for; opaque if it cannot be told which.
    [[nodiscard]] element root(const polynomial& p, const ex& value);
    /// Some n-th root of c, in as simple a form as can be had.
    [[nodiscard]] element some_root(const element& c, long n);
    /// Some root of p, adjoined if the field has none: a radical for a binomial or quadratic
    /// factor, else a root_of.
    [[nodiscard]] element some_root(const polynomial& p);

    /// From now on these locally constant expressions have the values given, and are not opaque.
    void assume(const exmap& values);
    /// A new variable for a constant or locally constant value of which nothing is known.
    [[nodiscard]] element opaque(const ex& value);
    /// A locally constant value whose n-th power is 1. It counts as opaque.
    [[nodiscard]] element root_of_unity(const ex& value, long n);
    /// a with the powers of those roots of unity reduced.
    [[nodiscard]] element reduce_units(const element& a) const;

    /// The values of those whose square is 1.
    [[nodiscard]] exvector signs() const;

    /// The algebraic constants adjoined so far.
    [[nodiscard]] const variable_set& algebraics() const;
    [[nodiscard]] const variable_set& opaques() const;

    /// The table that start_again refers to; without one, a need to rescale gives an opaque.
    void use_scales(scale_table* scales);

private:
    struct state;
    std::unique_ptr<state> state_;
};

} // namespace risch
