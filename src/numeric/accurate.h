#pragma once

#include "kernel/ball.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

/// Values that are right however much cancels: in balls, with rising precision.
namespace risch {

/// A number that can be had to as many bits as are asked for; not finite if it cannot.
using computable = std::function<ball(long bits)>;

/// An expression compiled once, whose decimals are the rationals that they stand for.
class accurate_function {
public:
    accurate_function(const ex& e, const exvector& variables);
    accurate_function(accurate_function&& other) noexcept;
    ~accurate_function();

    /// False if e holds another symbol, or an object without a value.
    [[nodiscard]] bool has_value() const;

    /// The value, each of whose parts has so many correct bits or is exactly zero. None at a pole,
    /// and at a jump that no precision resolves.
    ///
    /// No precision proves a zero. A value is taken for one once it is below the least double and
    /// thousands of bits have cancelled, or four times the bits wanted if the inputs are costly.
    [[nodiscard]] std::optional<ball> operator()(const std::vector<computable>& inputs, long bits,
                                                 bool inputs_are_costly = false) const;

private:
    struct state;
    std::unique_ptr<state> state_;
};

/// That value for an expression without symbols.
[[nodiscard]] std::optional<ball> accurate_value(const ex& constant, long bits);

/// e.evalf(), with each largest constant part right to Digits. A function of the user's gives what
/// its evalf does. Throws std::runtime_error if a part has no finite value.
[[nodiscard]] ex accurate_evalf(const ex& e);

} // namespace risch
