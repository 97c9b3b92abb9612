#pragma once

#include "definite/polynomial/atoms.h"
#include "definite/polynomial/nest.h"

namespace risch::definite {

/// base^exponent as the power of an atom.
struct atom_power {
    ex base;
    int root;
    std::uint32_t exponent;
};
[[nodiscard]] atom_power as_atom_power(const ex& base, const ex& exponent);

enum class nest_verdict : std::uint8_t {
    polynomial,
    no_polynomial,
    needs_limits, ///< Outside a public call: it is too large to be looked at or integrated there.
};

/// Tells what a nest is before any arithmetic is spent on it, and enters its atoms into the table.
/// An integral that is a factor or a term counts as an atom.
[[nodiscard]] nest_verdict survey_nest(const ex& nest, polynomial_goal goal, atom_table& table);

} // namespace risch::definite
