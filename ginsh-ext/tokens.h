#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace risch::shell {

/// The place behind the letters, digits and underscores that begin at the start.
[[nodiscard]] std::size_t end_of_word(std::string_view text, std::size_t start);

/// Whether the word is one of those in the list, which spaces separate.
[[nodiscard]] constexpr bool is_among(std::string_view word, std::string_view list) {
    for (std::size_t start = 0, end = 0; start < list.size(); start = ++end) {
        while (end < list.size() && list[end] != ' ')
            ++end;
        if (end - start == word.size() && list[start] == word[0] &&
            list.substr(start, word.size()) == word)
            return true;
    }
    return false;
}

struct token {
    enum class kind { sign, name, number, foreign_comment };
    static constexpr std::ptrdiff_t none = -9; ///< so far out that its neighbours are too

    std::string_view text;
    kind type = kind::sign;
    bool starts_line = false;
    bool starts_statement = false;
    std::ptrdiff_t opener = none; ///< the innermost bracket around it
    std::ptrdiff_t closer = none; ///< of an opening bracket
    int argument = 0;             ///< the commas before it in that bracket

    [[nodiscard]] bool is_name() const { return type == kind::name; }
    [[nodiscard]] bool is_number() const { return type == kind::number; }
    [[nodiscard]] bool is(std::string_view list) const { return is_among(text, list); }
};

[[nodiscard]] inline bool is_quit(const token& t) {
    return t.is("quit exit");
}

/// The tokens of any text, as ginsh sees them. What other systems write as one token, such as **,
/// := and %pi, is one here too. The tokens refer to the text.
class token_list {
public:
    explicit token_list(std::string_view text);

    [[nodiscard]] std::ptrdiff_t size() const {
        return static_cast<std::ptrdiff_t>(tokens_.size());
    }
    /// An empty token outside the list.
    [[nodiscard]] const token& operator[](std::ptrdiff_t i) const {
        static constexpr token nothing{};
        return i >= 0 && i < size() ? tokens_[i] : nothing;
    }
    [[nodiscard]] auto begin() const { return tokens_.begin(); }
    [[nodiscard]] auto end() const { return tokens_.end(); }

    /// Whether the token is a name that is not called.
    [[nodiscard]] bool is_symbol(std::ptrdiff_t i) const;
    /// Whether it is a whole argument or entry of a list.
    [[nodiscard]] bool stands_alone(std::ptrdiff_t i) const;
    /// The function among whose arguments it stands, or nothing.
    [[nodiscard]] std::string_view call_around(std::ptrdiff_t i) const;

    /// The number of tokens before a statement that the text leaves open.
    [[nodiscard]] std::ptrdiff_t finished() const { return finished_; }

private:
    /// Whether the tokens behind the finished ones are a whole statement.
    [[nodiscard]] bool is_complete() const;

    std::vector<token> tokens_;
    std::ptrdiff_t finished_ = 0;
};

} // namespace risch::shell
