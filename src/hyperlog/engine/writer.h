#pragma once

#include "domain/domain.h"
#include "hyperlog/engine/basis.h"

namespace risch::hyperlog::engine {

/// With the meanings for the variables.
[[nodiscard]] ex written(const fraction& f, const exvector& meanings, const fraction_field& field);

/// The letters of opaque words that lie below the path, and whether they are surely on it.
using low_letters = std::map<id, bool>;

/// A function of the basis in G, with logarithms and classical polylogarithms where the form of a
/// word or the signs allow it. The variables of the basis must mean positive numbers.
[[nodiscard]] ex written(const function& f, fibration_basis& basis, exvector meanings,
                         const low_letters& below, const sign_oracle& sign);

} // namespace risch::hyperlog::engine
