#pragma once

#include "points/interval.h"

#include <string>

/// The conditions of a value. Each is a relation w > 0 or w != 0, or integer(w). One that must hold
/// throughout a range stands inside an integral over that range, which serves only to bind the
/// variable.
namespace risch::definite {

/// The condition for each point of the open range.
[[nodiscard]] ex throughout(const ex& condition, const interval& range);

/// That the complex w is neither zero nor negative.
[[nodiscard]] ex off_the_cut(const ex& w);

/// The condition without its ranges.
[[nodiscard]] ex relation_of(const ex& condition);

/// Such as "a!=0, x!=3 for x from 0 to b".
[[nodiscard]] std::string text_of_conditions(const exvector& conditions);

enum class truth {
    holds,
    fails,
    depends, ///< on symbols that are left
    unknown,
};

/// Of a condition in exact numbers.
[[nodiscard]] truth truth_of(const ex& condition);

/// The symbols that no integral in e binds, apart from Infinity; in stable order.
[[nodiscard]] exvector free_symbols(const ex& e);

/// e with values for free symbols, on principal branches. A variable of integration is renamed if
/// it would capture a symbol of theirs.
[[nodiscard]] ex substituted(const ex& e, const exmap& values);

} // namespace risch::definite
