#include "subfield/subfield.h"

#include "kernel/stride.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {
namespace {

/// a with its variable t standing for g.
std::optional<element> exchange(const element& a, variable t, const element& g,
                                const element& self) {
    if (g == self)
        return a;
    const long d = g.degree(t);
    if (d == 1) {
        const polynomial line(g, t);
        return substitute(a, t, (self - line[0]) / line[1]);
    }
    if (stride(a, t) % d != 0)
        return std::nullopt;
    return substitute(deflated(a, t, d), t, self * self.pow(d) / g);
}

} // namespace

subfield::subfield(const tower& whole, const variable_set& variables, const variable_set& ground)
    : whole_(&whole), variables_(variables & whole.generator_variables()), ground_(ground) {
    for (const variable t : members(variables_))
        generators_[t] = whole.variables().get(t);
}

subfield subfield::restricted(const triangular_set& generators) const {
    subfield result(*whole_, ground_, ground_);
    result.variables_ = variables_;
    result.steps_ = steps_;
    result.steps_.push_back(result.generators_);
    result.steps_.back().insert(generators.begin(), generators.end());
    for (const auto& [t, g] : generators)
        result.generators_[t] = steps_.empty() ? g : substitute(g, generators_);
    return result;
}

subfield subfield::without(const variable_set& radicals) const {
    subfield smaller = *this;
    smaller.ground_ &= ~radicals;
    triangular_set same;
    for (const variable t : members(pivots()))
        same[t] = whole_->variables().get(t);
    return smaller.restricted(same);
}

variable_set subfield::pivots() const {
    variable_set set;
    for (const auto& entry : generators_)
        set.set(static_cast<size_t>(entry.first));
    return set & ~ground_;
}

long subfield::degree(variable t) const {
    const auto found = generators_.find(t);
    return found == generators_.end() ? 0 : found->second.degree(t);
}

std::optional<element> subfield::coordinates(const element& a) const {
    const variable_set& of_tower = whole_->generator_variables();
    if (steps_.empty() && a.has_any(of_tower & ~variables_))
        return std::nullopt;
    element result = a;
    const std::vector<variable> order = descending(of_tower);
    for (const triangular_set& step : steps_)
        for (const variable t : order) {
            if (!result.has(t))
                continue;
            const auto found = step.find(t);
            const auto next = found == step.end()
                                  ? std::nullopt
                                  : exchange(result, t, found->second, whole_->variables().get(t));
            if (!next)
                return std::nullopt;
            result = *next;
        }
    return result;
}

element subfield::rewrite(const element& a) const {
    if (const auto found = coordinates(a))
        return *found;
    throw gave_up("the generators that were found do not generate the field");
}

const element& subfield::derivative(variable t) const {
    if (const auto known = derivatives_.find(t); known != derivatives_.end())
        return known->second;
    const element slope = rewrite(whole_->derive(generators_.at(t)));
    return derivatives_[t] = slope;
}

element subfield::derive(const element& a) const {
    elements terms;
    for (const variable t : members(a.variables() & whole_->generator_variables()))
        terms.push_back(partial_derivative(a, t) * derivative(t));
    return sum(std::move(terms));
}

variable pivot_of(const element& g, const tower& whole) {
    return members(g.variables() & whole.generator_variables()).back();
}

variable_set support_of(variable_set variables, const tower& whole) {
    for (variable_set done; done != variables;) {
        const variable_set fresh = variables & ~done & whole.generator_variables();
        done = variables;
        for (const variable t : members(fresh))
            variables |= whole.generator_of(t)->derivative.variables();
        variables = whole.variables().closure(variables);
    }
    return variables;
}

variable_set variables_of(generator_kind kind, const tower& whole) {
    variable_set set;
    for (const generator& step : whole.generators())
        set.set(static_cast<size_t>(step.t), step.kind == kind);
    return set;
}

std::vector<variable> descending(const variable_set& set) {
    const std::vector<variable> ascending = members(set);
    return {ascending.rbegin(), ascending.rend()};
}

elements gradient(const element& a, const std::vector<variable>& variables) {
    return transformed(variables, [&](const variable t) { return partial_derivative(a, t); });
}

} // namespace risch
