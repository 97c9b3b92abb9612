#pragma once

#include "support/names.h"

#include <functional>

/// Vectors, and GiNaC's lists.
namespace risch {

[[nodiscard]] inline exvector joined(exvector first, const exvector& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// The entries of a list; else e alone.
[[nodiscard]] inline exvector entries_of(const ex& e) {
    return is_a<lst>(e) ? exvector(e.begin(), e.end()) : exvector{e};
}

[[nodiscard]] inline lst list_of(const exvector& entries) {
    return lst(entries.begin(), entries.end());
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
