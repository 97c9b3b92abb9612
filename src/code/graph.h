#pragma once

#include <map>
#include <string>
#include <vector>

namespace risch::code {

using node = std::size_t;

enum class c_type {
    real,
    complex,
    array, ///< of complex numbers; its pattern is the statements that define $$
};

/// Expressions of C in which equal parts are one node. In the pattern of a node, $0, $1, ... stand
/// for its operands; parentheses are added as needed.
class graph {
public:
    node add(const std::string& pattern, const std::vector<node>& operands, c_type type);
    [[nodiscard]] bool is_real(node n) const { return nodes_.at(n).type == c_type::real; }

    struct listing {
        std::string statements;           ///< which name each part that is long or used twice
        std::vector<std::string> results; ///< in those names
    };
    [[nodiscard]] listing written(const std::vector<node>& results) const;

private:
    struct entry {
        std::string pattern;
        std::vector<node> operands;
        c_type type;
    };

    std::vector<entry> nodes_;
    std::map<std::pair<std::string, std::vector<node>>, node> known_;
};

/// The statement as indented lines of a function's body.
[[nodiscard]] std::string body_lines(const std::string& statement);

/// The identifiers in a text of C, in their order.
[[nodiscard]] std::vector<std::string> identifiers_in(const std::string& text);

} // namespace risch::code
