#include "field/family.h"

#include "support/budget.h"

namespace risch {

family::family(ring& variables, variable_set& moving, definition rules)
    : ring_(variables), moving_(moving), rules_(std::move(rules)) {}

variable family::variable_of(size_t k) {
    while (members_.size() <= k) {
        const variable t = ring_.add_variable(rules_.value(members_.size()));
        members_.push_back(t);
        variables_.set(static_cast<size_t>(t));
        moving_.set(static_cast<size_t>(t));
    }
    return members_[k];
}

element family::derivative(size_t k) {
    if (const auto known = derivatives_.find(k); known != derivatives_.end())
        return known->second;
    if (!is_chain() && k >= rules_.closed_size)
        throw gave_up("the derivative rules lead to ever more functions");
    const element found = rules_.derivative(*this, k);
    dependencies_ |= found.variables();
    return derivatives_[k] = found;
}

element family::scale(size_t k) {
    const element slope = derivative(k);
    const variable next = variable_of(k + 1);
    element a = partial_derivative(slope, next);
    if (a.is_zero() || a.has(next))
        throw gave_up("a derivative in a family is not linear in the next member");
    return a;
}

std::optional<size_t> family::order_of(const variable_set& used) const {
    for (size_t k = members_.size(); k-- > 0;)
        if (used[static_cast<size_t>(members_[k])])
            return k;
    return std::nullopt;
}

elements family::special_sources() {
    elements sources;
    const size_t count = is_chain() ? members_.size() - 1 : rules_.closed_size;
    sources.reserve(2 * count);
    for (size_t k = 0; k < count; ++k) {
        sources.push_back(derivative(k));
        if (is_chain())
            sources.push_back(scale(k).inverse());
    }
    return sources;
}

variable_set variables_of(const elements& list) {
    variable_set used;
    for (const element& a : list)
        used |= a.variables();
    return used;
}

} // namespace risch
