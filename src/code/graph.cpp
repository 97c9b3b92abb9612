#include "code/graph.h"

#include "support/budget.h"

#include <algorithm>
#include <cctype>

namespace risch::code {

namespace {

/// A part that is longer gets a name.
constexpr std::size_t longest_part = 72;
constexpr std::size_t longest_line = 100;

enum class binding { loose, sum, product, tight };

bool is_digit(char c) {
    return std::isdigit(static_cast<unsigned char>(c)) != 0;
}

bool is_word_letter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

/// That of the weakest operator outside all parentheses. Binary operators stand between spaces.
binding binding_of(const std::string& text) {
    binding weakest = text[0] == '-' ? binding::sum : binding::tight;
    int depth = 0;
    for (std::size_t i = 0; i + 2 < text.size(); ++i) {
        depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
        if (depth != 0 || text[i] != ' ' || text[i + 2] != ' ')
            continue;
        const char sign = text[i + 1];
        if (!is_word_letter(sign))
            weakest = std::min(weakest, sign == '*' || sign == '/'   ? binding::product
                                        : sign == '+' || sign == '-' ? binding::sum
                                                                     : binding::loose);
    }
    return weakest;
}

/// What an operand needs between these neighbours.
binding binding_between(char before, char after) {
    const auto among = [](char c, std::string_view set) { return set.find(c) != set.npos; };
    if (among(before, "({, ") && among(after, ")}, "))
        return binding::loose;
    if (among(before, "({, ") && among(after, "+-"))
        return binding::sum;
    if (among(before, "({,+- ") && among(after, ")},+-*/ "))
        return binding::product;
    return binding::tight;
}

/// Calls literal for the text between the operands, and operand with the index and the binding.
template <class Literal, class Operand>
void scan(const std::string& pattern, const Literal& literal, const Operand& operand) {
    for (std::size_t i = 0; i < pattern.size();) {
        if (pattern[i] != '$' || !is_digit(pattern[i + 1])) {
            literal(pattern[i++]);
            continue;
        }
        const std::size_t end =
            std::min(pattern.find_first_not_of("0123456789", i + 1), pattern.size());
        const std::size_t before = i == 0 ? pattern.npos : pattern.find_last_not_of(' ', i - 1);
        const std::size_t after = pattern.find_first_not_of(' ', end);
        operand(std::stoul(pattern.substr(i + 1, end - i - 1)),
                binding_between(before == pattern.npos ? ' ' : pattern[before],
                                after == pattern.npos ? ' ' : pattern[after]));
        i = end;
    }
}

} // namespace

node graph::add(const std::string& pattern, const std::vector<node>& operands, c_type type) {
    spend();
    const auto [place, is_new] = known_.try_emplace({pattern, operands}, nodes_.size());
    if (is_new)
        nodes_.push_back({pattern, operands, type});
    return place->second;
}

graph::listing graph::written(const std::vector<node>& results) const {
    std::vector<int> uses(nodes_.size());
    for (const node n : results)
        ++uses[n];
    for (node n = nodes_.size(); n-- > 0;)
        if (uses[n] > 0)
            scan(
                nodes_[n].pattern, [](char) {},
                [&](std::size_t k, binding) { ++uses[nodes_[n].operands.at(k)]; });

    listing out;
    std::vector<std::string> texts(nodes_.size());
    int names = 0;
    for (node n = 0; n < nodes_.size(); ++n) {
        if (uses[n] == 0)
            continue;
        spend();
        const entry& e = nodes_[n];
        std::string& text = texts[n];
        scan(
            e.pattern, [&](char c) { text += c; },
            [&](std::size_t k, binding needed) {
                const std::string& part = texts[e.operands[k]];
                text += binding_of(part) < needed ? '(' + part + ')' : part;
            });
        const bool is_array = e.type == c_type::array;
        if (!is_array && text.size() <= longest_part && (uses[n] == 1 || e.operands.empty()))
            continue;
        const std::string name = 't' + std::to_string(++names);
        for (std::size_t at = 0; (at = text.find("$$", at)) != text.npos;)
            text.replace(at, 2, name);
        if (!is_array)
            text.insert(0, (is_real(n) ? "const double " : "const risch_complex ") + name + " = ");
        out.statements += body_lines(text + ';');
        text = name;
    }
    for (const node n : results)
        out.results.push_back(texts[n]);
    return out;
}

std::string body_lines(const std::string& statement) {
    std::string lines;
    std::size_t start = 0;
    for (std::size_t indent = 4; start < statement.size(); indent = 8) {
        std::size_t end = start + longest_line - indent;
        if (end < statement.size()) {
            const std::size_t space = statement.rfind(' ', end);
            end = space != statement.npos && space > start ? space : statement.find(' ', end);
        }
        end = std::min(end, statement.size());
        lines.append(indent, ' ').append(statement, start, end - start).push_back('\n');
        start = end + 1;
    }
    return lines;
}

std::vector<std::string> identifiers_in(const std::string& text) {
    std::vector<std::string> found;
    for (auto at = text.begin(); at != text.end();) {
        const auto start = std::find_if(at, text.end(), is_word_letter);
        at = std::find_if_not(start, text.end(), is_word_letter);
        if (start != at && !is_digit(*start))
            found.emplace_back(start, at);
    }
    return found;
}

} // namespace risch::code
