#pragma once

#include <algorithm>

/// The standard algorithms on a whole container, or on the operands of an expression.
namespace risch {

template <class List, class Test> [[nodiscard]] bool all_of(const List& list, const Test& test) {
    return std::all_of(list.begin(), list.end(), test);
}
template <class List, class Test> [[nodiscard]] bool any_of(const List& list, const Test& test) {
    return std::any_of(list.begin(), list.end(), test);
}
template <class List, class Test> [[nodiscard]] bool none_of(const List& list, const Test& test) {
    return !any_of(list, test);
}
template <class List, class Test> [[nodiscard]] auto count_if(const List& list, const Test& test) {
    return std::count_if(list.begin(), list.end(), test);
}
template <class List, class Test> [[nodiscard]] auto find_if(List& list, const Test& test) {
    return std::find_if(list.begin(), list.end(), test);
}
template <class List, class Test> void erase_if(List& list, const Test& test) {
    list.erase(std::remove_if(list.begin(), list.end(), test), list.end());
}

} // namespace risch
