#pragma once

#include "risch/algebraic/method.h"
#include "risch/algebraic/residue_table.h"

/// The logarithmic part on any curve. Trager, Integration of Algebraic Functions, chapter 5.
namespace risch {

/// Takes away each set of conjugate residues whose places form a divisor of small finite order.
[[nodiscard]] matched_residues match_conjugate_residues(const form_on_curve& form);

/// Writes the residues in a basis over the rationals, in their splitting field. Logarithms exist
/// exactly if the divisor of each member of that basis has finite order.
[[nodiscard]] matched_residues match_independent_residues(const form_on_curve& form);

/// The logarithms whose residues are the values of a section at the places over infinity, or over
/// t = 0. Those values are constants; the form only names the curve.
[[nodiscard]] special_logarithms logarithms_on_fibre(const form_on_curve& form, bool at_infinity,
                                                     const section& values);

} // namespace risch
