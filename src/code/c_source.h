#pragma once

#include "support/names.h"

#include <string>

namespace risch::code {

/// The source in C99 of a function of the symbols, which are doubles, that gives e; for a list or a
/// matrix it fills the array that is its last parameter. An entry s>0 stands for a positive symbol,
/// and integer(n) for a whole one.
///
/// The result is a double, which is NaN where e is not real; it is complex if e is seen to be real
/// nowhere. Complex arithmetic serves only where a real value comes from parts that are not.
[[nodiscard]] std::string c_source(const ex& e, const exvector& symbols, const std::string& name);

} // namespace risch::code
