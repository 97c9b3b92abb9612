// Functions whose derivative rule leads back to them, or on to ever more functions.

#include "catalog/derivative.h"
#include "structure/families.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

#include <set>

namespace risch {

namespace {

/// Rules that lead to more functions than this count as endless.
constexpr size_t most_followed = 24;

} // namespace

/// The atoms outside the tower to which the derivative rules lead from a call, nearest first.
class family_builder::rule_graph {
public:
    rule_graph(const ex& call, const family_builder& owner) : nodes{call}, owner_(&owner) {
        while (!is_finite() && successors_.size() < most_followed)
            follow();
    }

    /// Finds the successors of the first node that has none yet.
    void follow() {
        spend(2000);
        const ex& x = owner_->x();
        const auto is_new_call = [&](const ex& e) {
            return is_among(e, nodes) || (is_known_by_rule(e, x) && owner_->ruled_.count(e) == 0 &&
                                          owner_->builder_.images_.count(e) == 0);
        };
        exvector atoms;
        owner_->builder_.gather_atoms(derivative(nodes[successors_.size()], x), atoms);
        stable_sort(atoms);
        std::set<size_t>& next = successors_.emplace_back();
        for (const ex& atom : atoms) {
            if (!any_subexpression(atom, is_new_call))
                continue;
            if (next.insert(index_of(atom, nodes)); !is_among(atom, nodes))
                nodes.push_back(atom);
        }
    }

    [[nodiscard]] size_t followed() const { return successors_.size(); }
    [[nodiscard]] bool is_finite() const { return successors_.size() == nodes.size(); }

    /// Whether each derivative brings one new call, in which it is linear.
    [[nodiscard]] bool is_chain() const {
        const symbol t;
        for (size_t k = 0; k < successors_.size(); ++k) {
            if (successors_[k].empty() || *successors_[k].rbegin() != k + 1)
                return false;
            const ex rule = replace(derivative(nodes[k], owner_->x()), {{nodes[k + 1], t}});
            if (!is_known_by_rule(nodes[k + 1], owner_->x()) || rule.diff(t).has(t))
                return false;
        }
        return true;
    }

    /// The nodes whose rules lead to the first; it comes first itself, unless the list is empty.
    [[nodiscard]] exvector cycle() const {
        std::set<size_t> leading;
        for (size_t pass = 0; pass < successors_.size(); ++pass)
            for (size_t k = 0; k < successors_.size(); ++k)
                for (const size_t next : successors_[k])
                    if (next == 0 || leading.count(next) != 0)
                        leading.insert(k);
        return transformed(leading, [&](size_t k) { return nodes[k]; });
    }

    exvector nodes;

private:
    const family_builder* owner_;
    std::vector<std::set<size_t>> successors_;
};

std::optional<element> family_builder::by_rule(const ex& e) {
    if (!is_known_by_rule(e, x()))
        return std::nullopt;
    if (const auto known = ruled_.find(e); known != ruled_.end())
        return known->second.first->member(known->second.second);
    for (const ex& argument : e)
        if (any_subexpression(argument,
                              [&](const ex& part) { return is_known_by_rule(part, x()); }))
            (void)builder_.convert(argument);
    const rule_graph graph(e, *this);
    if (graph.is_finite() && graph.cycle().empty())
        return std::nullopt;
    const element image = graph.is_finite() ? recursive_function(graph) : endless_function(graph);
    whole().note_gap(to_text(e) + " may satisfy relations that we do not know");
    return image;
}

element family_builder::recursive_function(const rule_graph& graph) {
    const exvector calls = graph.cycle();
    const symbol t;
    const ex rule = replace(derivative(calls[0], x()), {{calls[0], t}});
    const ex rate = replace(rule, {{t, 1}});
    if (calls.size() > 1 || !rule.is_polynomial(t) || !sized_expand(rule - rate * t).is_zero())
        return adjoin_system(calls, calls.size());
    builder_.plan_radicals(rate);
    const element image = builder_.convert(rate);
    if (image.is_zero())
        return whole().constants().opaque(calls[0]);
    return builder_.hyperexponential(log(calls[0]), image, exponential_style::plain, false);
}

element family_builder::endless_function(const rule_graph& graph) {
    if (!graph.is_chain())
        return adjoin_system(graph.nodes, graph.followed());
    const ex& call = graph.nodes[0];
    const auto may_lead = [&](const ex& e) {
        return is_known_by_rule(e, x()) && !e.has(call) && !is_among(e, graph.nodes) &&
               builder_.images_.count(e) == 0 && ruled_.count(e) == 0;
    };
    for (const ex& input : builder_.inputs_)
        for (const ex& other : subexpressions(input, may_lead))
            if (const rule_graph earlier(other, *this);
                earlier.is_chain() && is_among(call, earlier.nodes)) {
                (void)builder_.convert(other);
                return builder_.convert(call);
            }
    for (size_t k = 0; k < graph.followed(); ++k)
        convert_beside(derivative(graph.nodes[k], x()),
                       [&](const ex& e) { return is_among(e, graph.nodes); });
    family::definition rules;
    rules.value = [calls = graph.nodes](size_t k) {
        if (k >= calls.size())
            throw gave_up("the derivative rules lead to ever more functions");
        return calls[k];
    };
    rules.derivative = [this](family& self, size_t k) {
        return derivative_by_rule(self, k, k + 2);
    };
    const std::shared_ptr<family> chain = adjoin(std::move(rules));
    for (size_t k = 0; k < graph.nodes.size(); ++k)
        ruled_[graph.nodes[k]] = {chain, k};
    return chain->member(0);
}

element family_builder::adjoin_system(const exvector& calls, size_t closed) {
    for (size_t k = 0; k < closed; ++k)
        convert_beside(derivative(calls[k], x()), [&](const ex& e) { return is_among(e, calls); });
    family::definition rules;
    rules.value = [calls](size_t k) { return calls.at(k); };
    rules.derivative = [this, count = calls.size()](family& self, size_t k) {
        return derivative_by_rule(self, k, count);
    };
    rules.system_size = calls.size();
    rules.closed_size = closed;
    return adjoin(std::move(rules))->member(0);
}

} // namespace risch
