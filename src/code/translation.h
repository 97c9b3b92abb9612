#pragma once

#include "code/graph.h"
#include "domain/domain.h"

#include <unordered_map>

namespace risch::code {

/// From expressions in real variables to C. Constant parts are worked out to the last bit, and each
/// function is written as its record says. Throws std::invalid_argument on what has no C.
class translation {
public:
    /// If `hopes_for_reals`, a root or a call of real arguments is taken to be real; where it is
    /// not, its C gives NaN. Otherwise it is complex unless the domain shows that it is real.
    translation(const exvector& variables, const std::vector<std::string>& names, domain known,
                bool hopes_for_reals);

    node value(const ex& e);
    /// The value as a double, which is NaN unless the imaginary part is mere rounding.
    node real_value(const ex& e);

    [[nodiscard]] const graph& nodes() const { return nodes_; }
    /// The parts for which it was hoped.
    [[nodiscard]] const exvector& hopes() const { return hopes_; }
    /// The texts of C that the functions bring.
    [[nodiscard]] const std::vector<std::string>& carried() const { return carried_; }

private:
    struct signed_node {
        node size;
        bool is_negative;
    };

    node translate(const ex& e);
    node combined(const std::string& pattern, const std::vector<node>& operands);
    signed_node constant(const ex& e, bool may_vanish);
    node sum(const ex& e);
    signed_node product(const ex& e);
    node whole_power(node base, long exponent);
    node power(const ex& e, const ex& exponent);
    node array(const exvector& entries);
    node root(const ex& e);
    node call(const ex& e);
    node by_patterns(const ex& e, const std::string& real, std::string complex);
    bool counts_as_real(const ex& e);
    node size_of_terms(const ex& given);

    graph nodes_;
    domain known_;
    bool hopes_for_reals_;
    std::unordered_map<ex, node, std::hash<ex>, GiNaC::ex_is_equal> done_;
    exvector hopes_;
    std::vector<std::string> carried_;
};

} // namespace risch::code
