#pragma once

#include "kernel/ball.h"

#include "support/names.h"

#include <complex>
#include <memory>
#include <optional>

/// Numerical values on GiNaC's principal branches. A point maps symbols to constant expressions.
namespace risch {

/// A finite ball that holds e at the point, computed with so many bits. None at a pole, or if e
/// holds a symbol without a value or an object without one, such as a left-over integral.
[[nodiscard]] std::optional<ball> evaluate(const ex& e, const exmap& point, long bits);

/// The sign of a real constant; 0 only if it evaluates to exactly zero. None if it is not real or
/// cannot be told from zero.
[[nodiscard]] std::optional<int> numeric_sign(const ex& constant);

/// True only if e is not identically zero: it is certainly not zero when each symbol takes a fixed
/// positive value that depends on its name. False claims nothing.
[[nodiscard]] bool is_certainly_nonzero(const ex& e);

/// e at the point in doubles, for heuristics: fast, with no bound on the error.
[[nodiscard]] std::optional<std::complex<double>> approximate(const ex& e, const exmap& point);

/// An expression compiled once, for many points or intervals.
class evaluator {
public:
    /// With stand-ins an unknown function has values, which its name scales as a variable.
    evaluator(const ex& e, const exvector& variables, bool with_stand_ins = false);
    evaluator(evaluator&& other) noexcept;
    ~evaluator();

    /// A ball that holds every value of e on those of the variables; not finite if there is none.
    [[nodiscard]] ball operator()(const std::vector<ball>& values, long bits) const;
    /// In doubles, with no bound on the error.
    [[nodiscard]] std::optional<std::complex<double>>
    approximate(const std::vector<std::complex<double>>& values) const;

private:
    struct state;
    std::unique_ptr<state> state_;
};

} // namespace risch
