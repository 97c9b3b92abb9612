#pragma once

#include "radicals/differential.h"

/// The integrals of reduced differentials, which are sums of logarithms if they are elementary.
namespace risch::radicals {

/// A function that the integrand holds, and that the answer should use where it can.
struct known_primitive {
    ex value;
    element derivative; ///< by u
};

struct workspace {
    algebra& field;
    std::vector<known_primitive> known;
};

/// What became of a differential.
struct logarithms {
    risch::status status = risch::status::undecided;
    ex value;

    [[nodiscard]] bool is_solved() const { return status == risch::status::solved; }
};

/// Tries the methods below, and last the decision procedure, on a reduced differential.
[[nodiscard]] logarithms integrate_reduced(workspace& work, const differential& form);
/// Reduces first, and does without the decision procedure.
[[nodiscard]] logarithms integrate_differential(workspace& work, differential form);

/// The integral of a rational function of the spare variable t, at t = value.
[[nodiscard]] logarithms integrate_rational_in(workspace& work, const element& integrand,
                                               variable t, const element& value);

/// The differential as a locally constant multiple of a known primitive's.
[[nodiscard]] std::optional<ex> as_known_primitive(workspace& work, const differential& form);

/// For n = 2 and genus 0: one atanh, atan, asin or asinh for each pole.
[[nodiscard]] ex integrate_on_conic(workspace& work, const differential& form);

/// coefficient * integral of dt/(1 - square*t^2), for constants coefficient and square.
[[nodiscard]] ex area_function(workspace& work, const element& coefficient, const element& square,
                               const element& t);

/// For a radicand that is s^m times a polynomial in s^k, with s = v - centre: the variable s^k.
[[nodiscard]] logarithms integrate_by_symmetry(workspace& work, const differential& form);
/// Whether the radicand has that form, and the denominator too.
[[nodiscard]] bool has_symmetric_poles(const differential& form);

/// For a curve of positive genus: the differential as a pull-back from curves of genus 0.
/// Blake, A Simple Method for Computing Some Pseudo-Elliptic Integrals in Terms of Elementary
/// Functions.
[[nodiscard]] logarithms integrate_pseudo_elliptic(workspace& work, const differential& form);

} // namespace risch::radicals
