#pragma once

#include "kernel/linear_algebra.h"
#include "risch/parametric.h"

namespace risch {

/// The sum of c[i]*f[i] is D(integral) + rest.
struct integral_row {
    elements c;
    antiderivative integral;
    element rest;

    void add(const integral_row& other, const element& constant) {
        integral.add(other.integral, constant);
        rest += other.rest * constant;
    }
};
using integral_rows = std::vector<integral_row>;

/// The rows of the integrands themselves.
[[nodiscard]] integral_rows rows_of(const elements& f);
[[nodiscard]] elements rests_of(const integral_rows& rows);

/// Keeps the constant combinations of the rows on which the conditions, a line for each row,
/// vanish. Returns whether any was ruled out.
bool restrict_rows(integral_rows& rows, const element_matrix& conditions,
                   const differential_field& field);

/// Integrates the rests, which lie in field. The gap and the obstruction of notes stand unless
/// that finds others.
[[nodiscard]] integrable_space
integrate_rests(const integral_rows& rows, const differential_field& field, integrable_space notes);

/// D of a sum of logarithms with constant residues; its variable may be any member of a family.
[[nodiscard]] element derivative_of(const residue_sum& part, const differential_field& field);

} // namespace risch
