#pragma once

#include "elliptic/form.h"

namespace risch::elliptic {

/// One of the two is empty.
struct descent {
    /// Differentials on simpler curves, whose sum is the given one.
    std::vector<form> parts = {};
    /// Of a curve y^2 = P of genus 1 that is fit for Legendre's form: four lines, or two lines and
    /// then a quadratic. A constant line stands for infinity.
    std::vector<polynomial> branches = {};
};

/// One step from a curve y^n = P(v) of positive genus towards y^2 = a cubic or quartic:
///   - the quotient by the rotations about a centre, or by an involution v -> k/v;
///   - for three branch points, one of order 2: a root of the ratio of the other two as variable;
///   - for two quadratics, the quotient by the involution that keeps both.
/// Throws gave_up if there is none. Legendre, Traite des fonctions elliptiques; DLMF section 19.14.
[[nodiscard]] descent descend(context& site, const form& given);

} // namespace risch::elliptic
