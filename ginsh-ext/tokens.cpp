#include "tokens.h"

#include <algorithm>

namespace risch::shell {
namespace {

/// The commands of ginsh that need no semicolon.
constexpr std::string_view bare_commands =
    "?? real_symbols complex_symbols warranty xyzzy inventory look score quit exit";

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_word_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c);
}

char character_at(std::string_view text, std::size_t i) {
    return i < text.size() ? text[i] : '\0';
}

std::size_t end_of_run(std::string_view text, std::size_t i, bool (*belongs)(char)) {
    while (belongs(character_at(text, i)))
        ++i;
    return i;
}

/// The points of a range such as 0..1 are left.
std::size_t length_of_number(std::string_view text) {
    std::size_t end = end_of_run(text, 0, is_digit);
    if (character_at(text, end) == '.' && character_at(text, end + 1) != '.')
        end = end_of_run(text, end + 1, is_digit);
    if (!is_among(text.substr(end, 1), "e E"))
        return end;
    const std::size_t exponent = end + (is_among(text.substr(end + 1, 1), "+ -") ? 2 : 1);
    return is_digit(character_at(text, exponent)) ? end_of_run(text, exponent, is_digit) : end;
}

token first_token(std::string_view text, bool starts_statement) {
    using kind = token::kind;
    const char first = text[0];
    const char second = character_at(text, 1);
    const std::string_view pair = text.substr(0, 2);
    if (is_digit(first) || (first == '.' && is_digit(second)))
        return {text.substr(0, length_of_number(text)), kind::number};
    if (is_word_character(first))
        return {text.substr(0, end_of_word(text, 0)), kind::name};
    if (pair == "/*" || pair == "(*") {
        const std::size_t end = text.find(first == '/' ? "*/" : "*)", 2);
        return {text.substr(0, end == std::string_view::npos ? end : end + 2),
                kind::foreign_comment};
    }
    const std::string_view marked = text.substr(0, end_of_word(text, 1));
    if ((first == '#' && marked.size() > 2 && (is_digit(second) || is_among(pair, "#b #o #x"))) ||
        (first == '$' && is_digit(second)))
        return {marked, kind::number};
    if (first == '#' ||
        (starts_statement && pair == "% " && is_word_character(character_at(text, 2))))
        return {text.substr(0, text.find('\n')), kind::foreign_comment};
    if (first == '%' || first == '\\')
        return {marked};
    const bool is_double = !is_word_character(second) &&
                           is_among(pair, "== != <= >= ?? ** := .. .^ .* ./ /. -> <> ~=");
    return {is_double ? pair : text.substr(0, 1)};
}

} // namespace

std::size_t end_of_word(std::string_view text, std::size_t start) {
    return end_of_run(text, start, is_word_character);
}

token_list::token_list(std::string_view text) {
    constexpr std::size_t usual_size = 16;
    tokens_.reserve(usual_size);
    token next;
    next.starts_line = next.starts_statement = true;
    while (!text.empty()) {
        if (text[0] == ' ' || text[0] == '\t' || text[0] == '\n') {
            next.starts_line = next.starts_line || text[0] == '\n';
            text.remove_prefix(1);
            continue;
        }
        const token found = first_token(text, next.starts_statement);
        text.remove_prefix(found.text.size());
        next.text = found.text;
        next.type = found.type;
        if (next.opener != token::none && next.is(") ] }")) {
            token& opener = tokens_[next.opener];
            opener.closer = size();
            next.argument = opener.argument;
            next.opener = opener.opener;
        }
        tokens_.push_back(next);
        next.starts_line = false;
        next.starts_statement = is_complete();
        if (next.starts_statement) {
            finished_ = size();
            next.opener = token::none;
            next.argument = 0;
        } else if (next.is("( [ {")) {
            next.opener = size() - 1;
            next.argument = 0;
        } else if (next.text == ",") {
            ++next.argument;
        }
    }
}

bool token_list::is_complete() const {
    const token& first = tokens_[finished_];
    if (tokens_.back().is("; :"))
        return true;
    if (first.text == "time")
        return (*this)[finished_ + 1].closer == size() - 1;
    return size() == finished_ + 1 ? first.is(bare_commands) : first.text == "?";
}

bool token_list::is_symbol(std::ptrdiff_t i) const {
    const std::string_view next = (*this)[i + 1].text;
    return (*this)[i].is_name() && next != "(" && next != "[" && (*this)[i - 1].text != "?";
}

bool token_list::stands_alone(std::ptrdiff_t i) const {
    return (*this)[i - 1].is("( [ { ,") && (*this)[i + 1].is(") ] } ,");
}

std::string_view token_list::call_around(std::ptrdiff_t i) const {
    const std::ptrdiff_t opener = (*this)[i].opener;
    const token& before = (*this)[opener - 1];
    return before.is_name() && (*this)[opener].is("( [") ? before.text : std::string_view();
}

} // namespace risch::shell
