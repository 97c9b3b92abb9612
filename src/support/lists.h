#pragma once

#include <ginac/ginac.h>

#include <functional>

/// Vectors, and GiNaC's lists.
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

/// What a function, or a pointer to a member, gives for each entry in turn.
template <class List, class Rule>
[[nodiscard]] auto transformed(const List& list, const Rule& rule) {
    std::vector<std::decay_t<decltype(std::invoke(rule, *list.begin()))>> result;
    result.reserve(list.size());
    for (const auto& entry : list)
        result.push_back(std::invoke(rule, entry));
    return result;
}

} // namespace risch
