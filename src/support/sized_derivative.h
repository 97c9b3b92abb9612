#pragma once

#include <ginac/ginac.h>

namespace risch {

/// e.diff(s, order), each order a step that is sized first.
[[nodiscard]] GiNaC::ex sized_diff(GiNaC::ex e, const GiNaC::symbol& s, unsigned order);

} // namespace risch
