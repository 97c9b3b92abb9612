#pragma once

#include "elliptic/form.h"

namespace risch::elliptic {

/// The sum of residue(p)/(v - p) over the roots p of the irreducible place; for a constant place,
/// residue * v.
struct pole {
    polynomial place;
    polynomial residue;
};

/// r = first_kind + second_kind * (a polynomial without residues, monic and of degree deg(P) - 2)
///     + the poles.
struct three_kinds {
    element first_kind;
    element second_kind;
    polynomial second_form;
    std::vector<pole> poles;
};

/// Splits a reduced differential on y^2 = P of genus 1. The poles at points of finite order have
/// elementary integrals, which go to the context.
///
/// A point has finite order if the continued fraction of y at it is periodic.
/// Abel, Ueber die Integration der Differential-Formel rho dx/sqrt(R).
[[nodiscard]] three_kinds split_by_kind(context& site, const form& given);

} // namespace risch::elliptic
