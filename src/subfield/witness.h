#pragma once

#include "field/tower.h"
#include "subfield/unexpanded.h"

namespace risch {

enum class witness_shape { polynomial, fraction };

/// f as a rational function of the names, which stand for the generators; none if no such function
/// of a low degree is found, for f or for each of its parts. Values modulo a prime tell which
/// monomials it needs, and exact linear algebra gives their coefficients, so it is a proof.
[[nodiscard]] std::optional<ex> find_witness(const unexpanded& f, const elements& generators,
                                             const exvector& names, witness_shape shape,
                                             const tower& whole);

} // namespace risch
