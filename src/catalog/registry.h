#pragma once

#include "catalog/kind.h"

#include <string>

/// How our functions get into GiNaC's table.
namespace risch {

/// The options of a new function. If the host program has taken the name, ours is risch_<name>.
[[nodiscard]] GiNaC::function_options named_function(const std::string& name, unsigned arity,
                                                     unsigned overloads = 1);

/// Registers a function, so that kind_of knows it; returns its serial number.
unsigned register_function(const GiNaC::function_options& rules, function_kind kind);

} // namespace risch
