#include "text.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace risch::shell {
namespace {

using namespace std::string_view_literals;

constexpr char32_t malformed = 0xFFFFFFFF;

void append_utf8(std::string& text, char32_t c) {
    const int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[trailing] | (c >> (6 * trailing)));
    for (int i = trailing - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
}

char32_t take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (length == 1 || length > text.size()) {
        text.remove_prefix(1);
        return lead < 0x80 ? lead : malformed;
    }
    char32_t c = lead & (0x7FU >> length);
    for (const char byte : text.substr(1, length - 1)) {
        if ((byte & 0xC0) != 0x80)
            return malformed;
        c = (c << 6) | (byte & 0x3F);
    }
    text.remove_prefix(length);
    return c;
}

/// Each of the characters is spelled as the text.
struct spelling {
    std::u32string_view characters;
    const char* text;
};

constexpr std::array<spelling, 16> spellings{{
    {U"\u2010\u2011\u2012\u2013\u2014\u2212\uFE63\uFF0D", "-"},
    {U"\f\v\u0085\u00A0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028"
     U"\u2029\u202F\u205F\u3000",
     " "},
    {U"\x1A\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF", ""},
    {U"\u00B7\u00D7\u2217\u2219\u22C5", "*"},
    {U"\u00F7\u2044\u2215", "/"},
    {U"\u02C6\u2303", "^"},
    {U"\u2018\u2019", "'"},
    {U"\u2264", "<="},
    {U"\u2265", ">="},
    {U"\u2260", "!="},
    {U"\u03C0", " Pi "},
    {U"\u221E", " Infinity "},
    {U"\uFB00", "ff"},
    {U"\uFB01", "fi"},
    {U"\uFB02", "fl"},
    {U"\uFB03", "ffi"},
}};

constexpr std::u32string_view superscripts =
    U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207B";
constexpr std::string_view lowered_superscripts = "0123456789-";

std::string ascii_for(char32_t c) {
    if (c == '\t' || (c >= ' ' && c <= '~'))
        return {static_cast<char>(c)};
    for (const auto& [characters, text] : spellings)
        if (characters.find(c) != std::u32string_view::npos)
            return text;
    if (c == malformed)
        throw std::invalid_argument("the text is not UTF-8; save it as UTF-8 or UTF-16");
    std::array<char, 16> code{};
    std::snprintf(code.data(), code.size(), "U+%04X", static_cast<unsigned>(c));
    std::string message = std::string("ginsh cannot read the character ") + code.data();
    if (c > 0xA0)
        append_utf8(message += ' ', c);
    throw std::invalid_argument(message + "; spell it in ASCII");
}

} // namespace

void decoder::detect_encoding() {
    const auto zero_at = [&](std::size_t i) { return i < pending_.size() && pending_[i] == '\0'; };
    const std::string_view start = std::string_view(pending_).substr(0, 2);
    big_endian_ = start == "\xFE\xFF"sv || zero_at(0);
    const bool wide = big_endian_ || start == "\xFF\xFE"sv || zero_at(1);
    const bool widest = big_endian_ ? zero_at(0) && zero_at(1) : zero_at(2) && zero_at(3);
    unit_size_ = !wide ? 1 : widest ? 4 : 2;
}

char32_t decoder::unit_at(std::size_t offset) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size_; ++i)
        unit = (unit << 8) | static_cast<unsigned char>(
                                 pending_[offset + (big_endian_ ? i : unit_size_ - 1 - i)]);
    return unit;
}

std::string decoder::decode(const std::string& bytes, bool is_last) {
    pending_ += bytes;
    if (unit_size_ == 0) {
        if (pending_.size() < 4 && !is_last && pending_.find('\n') == std::string::npos)
            return "";
        detect_encoding();
    }
    std::string text;
    std::size_t offset = 0;
    for (; offset + unit_size_ <= pending_.size(); offset += unit_size_) {
        char32_t c = unit_at(offset);
        if (unit_size_ == 2 && (c & 0xFC00) == 0xD800) { // the first half of a surrogate pair
            if (offset + 4 > pending_.size())
                break;
            c = 0x10000 + ((c & 0x3FF) << 10) + (unit_at(offset += 2) & 0x3FF);
        }
        if (std::exchange(after_return_, c == '\r') && c == '\n')
            continue;
        if (c == '\r')
            text += '\n';
        else if (unit_size_ == 1)
            text += static_cast<char>(c);
        else
            append_utf8(text, c);
    }
    pending_.erase(0, offset);
    if (is_last && !pending_.empty())
        text += '\xFF'; // a cut-off character, which plain_line reports
    return text;
}

std::string plain_line(const std::string& line) {
    std::string_view rest = line;
    if (const auto mark = "\xEF\xBB\xBF"sv; rest.substr(0, mark.size()) == mark)
        rest.remove_prefix(mark.size());
    if (rest.substr(0, 1) == "!")
        return std::string(rest);
    if (rest.substr(0, 1) == "#")
        return "";
    rest = rest.substr(0, rest.find("//"));

    std::string plain;
    bool raised = false;
    if (std::all_of(rest.begin(), rest.end(), [](char c) { return c >= ' ' && c <= '~'; }))
        plain = std::exchange(rest, {});
    while (!rest.empty()) {
        const char32_t c = take_utf8(rest);
        const std::size_t digit = c < 0x80 ? std::string::npos : superscripts.find(c);
        if (const bool is_raised = digit != std::string::npos; is_raised != raised)
            plain += (raised = is_raised) ? "^(" : ")";
        plain += raised ? std::string(1, lowered_superscripts[digit]) : ascii_for(c);
    }
    if (raised)
        plain += ')';
    plain.erase(plain.find_last_not_of(" \t") + 1);
    return plain;
}

} // namespace risch::shell
