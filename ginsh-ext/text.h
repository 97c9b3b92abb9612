#pragma once

#include <string>

/// Text as people save and paste it, turned into what ginsh reads.
namespace risch::shell {

/// Turns the bytes of a stream into UTF-8 with LF line ends. UTF-16 and UTF-32 are known by their
/// byte-order mark, or by the zero bytes of the first character.
class decoder {
public:
    /// The text of all characters that are complete so far.
    std::string decode(const std::string& bytes, bool is_last);

private:
    void detect_encoding();
    [[nodiscard]] char32_t unit_at(std::size_t offset) const;

    std::string pending_;
    std::size_t unit_size_ = 0; ///< zero until the encoding is known
    bool big_endian_ = false;
    bool after_return_ = false;
};

/// The line with typographic minus signs, spaces, multiplication signs, ligatures and superscript
/// numbers in ASCII, and without its comment. Throws std::invalid_argument at any other character
/// that ginsh cannot read. A shell command (!cmd) stays as it is.
std::string plain_line(const std::string& line);

} // namespace risch::shell
