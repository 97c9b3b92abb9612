#pragma once

#include "definite/task.h"

/// What the methods share that lead from one integral to others.
namespace risch::definite {

/// While it lives, integrals count as so many steps further from the user's. The methods of this
/// folder stop at a distance, so they cannot hand a problem back and forth.
class derivation_steps {
public:
    static constexpr int most = 2;

    explicit derivation_steps(int count = 1);
    ~derivation_steps();
    derivation_steps(const derivation_steps&) = delete;
    derivation_steps& operator=(const derivation_steps&) = delete;

    [[nodiscard]] static int taken();

private:
    int before_;
};

/// A symbol for a parameter. Its name tells it from those of the earlier steps, in the stable
/// order.
[[nodiscard]] ex new_parameter();

using partial_solver = std::function<std::optional<evaluation>(const task&)>;

/// The degree of e in logarithms, inverse functions and named integrals of x.
[[nodiscard]] long primitive_weight(const ex& e, const ex& x);

/// The integral, whole or else by terms. Its divergence says nothing of the integral that led to
/// it, and becomes gave_up.
[[nodiscard]] evaluation derived_integral(const task& t);

/// The value for almost all t = path.x in the path, with no condition on t. Throws gave_up.
[[nodiscard]] evaluation integral_on_path(const task& family, const interval& path);

/// The integral over the parameter itself, with no condition on it. Throws gave_up.
[[nodiscard]] evaluation integral_along_path(const task& t);

/// Runs the solver for both signs of what it asks for, if that is made of the symbols of the task.
/// The question is passed on only if the first sign leads to a value and the second does not.
[[nodiscard]] std::optional<evaluation> for_both_signs(const task& t, const partial_solver& solver);

/// The first value that a candidate gives within so many milliseconds of effort. If there is none,
/// it throws the first question for a sign.
template <class List, class Solver>
[[nodiscard]] std::optional<evaluation> first_value(const List& candidates, std::uint64_t effort,
                                                    const Solver& solver) {
    std::optional<needs_sign> question;
    for (const auto& candidate : candidates) {
        auto found = runner().attempt("a related integral", effort, [&] {
            try {
                return std::optional<evaluation>(solver(candidate));
            } catch (const needs_sign& asked) {
                question = question.value_or(asked);
                throw;
            }
        });
        if (found)
            return found;
    }
    if (question)
        throw needs_sign(question->subject);
    return std::nullopt;
}

} // namespace risch::definite
