#pragma once

#include <ginac/ginac.h>

/// Between GiNaC's lists and vectors of expressions.
namespace risch {

[[nodiscard]] inline GiNaC::exvector joined(GiNaC::exvector first, const GiNaC::exvector& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// The entries of a list; else e alone.
[[nodiscard]] inline GiNaC::exvector entries_of(const GiNaC::ex& e) {
    return GiNaC::is_a<GiNaC::lst>(e) ? GiNaC::exvector(e.begin(), e.end()) : GiNaC::exvector{e};
}

[[nodiscard]] inline GiNaC::lst list_of(const GiNaC::exvector& entries) {
    return GiNaC::lst(entries.begin(), entries.end());
}

} // namespace risch
