#pragma once

#include "catalog/family_member.h"
#include "field/family.h"
#include "structure/builder.h"

namespace risch {

/// The part of a tower_builder that lets in the functions which are not primitives by their kind.
/// It is in families.cpp (indexed families), relations.cpp (recurrences and the like) and rules.cpp
/// (derivative rules).
class family_builder {
public:
    explicit family_builder(tower_builder& builder) : builder_(builder) {}

    /// The image of a call; none if it is to enter as a primitive.
    [[nodiscard]] std::optional<element> convert(const ex& e);

private:
    struct known_chain {
        family_member first;
        element argument;
        std::shared_ptr<family> members;
        /// With several moving arguments: the last k for which t[k] is a partial derivative.
        std::optional<long> last_partial;
    };
    struct shift;
    class rule_graph;

    [[nodiscard]] const ex& x() const { return builder_.x(); }
    [[nodiscard]] tower& whole() const { return builder_.tower_; }

    [[nodiscard]] element member(const family_member& call);
    [[nodiscard]] const known_chain& start_chain(family_member first, const element& argument);
    [[nodiscard]] family_member first_of_chain(const family_member& call) const;
    [[nodiscard]] family::definition definition_of(known_chain& chain);
    [[nodiscard]] family::definition partial_derivatives(known_chain& chain);
    /// Notes a gap unless the new chain is known to be independent of the tower.
    void check_independence(const family_member& first);
    /// Whether two calls of one unknown function, and so their chains, are known to be independent.
    [[nodiscard]] bool are_free(const ex& call, const ex& other);
    std::shared_ptr<family> adjoin(family::definition rules);

    /// Converts the atoms of e that do not hold one of the calls.
    void convert_beside(const ex& e, const std::function<bool(const ex&)>& is_call);
    /// D(t[k]) by the derivative of its value, which may hold the first `count` members.
    [[nodiscard]] element derivative_by_rule(family& members, size_t k, size_t count);

    [[nodiscard]] element hyperexponential(const ex& call);
    /// The image of a call by an identity of the catalog and the earlier calls of its function.
    /// If there is none, the call is noted as one of those.
    [[nodiscard]] std::optional<element> related(const ex& call);
    [[nodiscard]] std::optional<shift> find_shift(const ex& call);
    [[nodiscard]] std::optional<ex> moved_to(const ex& call, const ex& known, size_t index);
    [[nodiscard]] std::optional<element> by_recurrence(const shift& way);
    [[nodiscard]] std::optional<ex> by_multiplication(const ex& call);

    [[nodiscard]] std::optional<element> by_rule(const ex& e);
    [[nodiscard]] element recursive_function(const rule_graph& graph);
    [[nodiscard]] element endless_function(const rule_graph& graph);
    [[nodiscard]] element adjoin_system(const exvector& calls, size_t closed);

    tower_builder& builder_;
    std::deque<known_chain> chains_;
    exvector unrelated_; ///< calls of functions with recurrences
    /// The members of chains by rule, whether or not they have been made.
    std::map<ex, std::pair<std::shared_ptr<family>, size_t>, ex_is_less> ruled_;
};

} // namespace risch
