#pragma once

#include "curve/model.h"
#include "integrate/algebraic/method.h"

/// The logarithmic part on any curve. Trager, Integration of Algebraic Functions, chapter 5.
namespace risch {

/// A form with at most simple poles, by its coordinates in the integral basis of a model.
struct form_on_curve {
    const curve_model& model;
    const elements& members;
    differential_field base;
    elements coordinates;
};

/// Takes away each set of conjugate residues whose places form a divisor of small finite order.
[[nodiscard]] matched_residues match_conjugate_residues(const form_on_curve& form);

/// Writes the residues in a basis over the rationals, in their splitting field. Logarithms exist
/// exactly if the divisor of each member of that basis has finite order.
[[nodiscard]] matched_residues match_independent_residues(const form_on_curve& form);

} // namespace risch
