#pragma once

#include "support/operands.h"

#include <functional>

/// Vectors, and GiNaC's lists.
namespace risch {

[[nodiscard]] inline exvector joined(exvector first, const exvector& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

[[nodiscard]] inline exvector without(exvector list, std::size_t index) {
    list.erase(list.begin() + static_cast<long>(index));
    return list;
}

/// The entries of a list; else e alone.
[[nodiscard]] inline exvector entries_of(const ex& e) {
    // By the list's own iterator, as it finds its i-th entry by counting.
    return is_a<lst>(e) ? exvector(ex_to<lst>(e).begin(), ex_to<lst>(e).end()) : exvector{e};
}

/// The index of the first entry that equals e; the size of the list if there is none.
[[nodiscard]] inline std::size_t index_of(const ex& e, const exvector& list) {
    return find_if(list, [&](const ex& entry) { return entry.is_equal(e); }) - list.begin();
}
[[nodiscard]] inline bool is_among(const ex& e, const exvector& list) {
    return index_of(e, list) < list.size();
}

[[nodiscard]] inline lst list_of(const exvector& entries) {
    return lst(entries.begin(), entries.end());
}

/// What a function, or a pointer to a member, gives for each entry in turn.
template <class List, class Rule>
[[nodiscard]] auto transformed(const List& list, const Rule& rule) {
    std::vector<std::decay_t<decltype(std::invoke(rule, *list.begin()))>> result;
    result.reserve(static_cast<size_t>(std::distance(list.begin(), list.end())));
    for (const auto& entry : list)
        result.push_back(std::invoke(rule, entry));
    return result;
}

template <class Rule> [[nodiscard]] auto transformed(const ex& e, const Rule& rule) {
    return transformed(operands_in(e), rule);
}

/// The product of what the rule gives for the entries.
template <class List, class Rule>
[[nodiscard]] auto product_over(const List& list, const Rule& rule) {
    std::decay_t<decltype(std::invoke(rule, *list.begin()))> product(1);
    for (const auto& entry : list)
        product = product * std::invoke(rule, entry);
    return product;
}
template <class Rule> [[nodiscard]] auto product_over(const ex& e, const Rule& rule) {
    return product_over(operands_in(e), rule);
}

} // namespace risch
