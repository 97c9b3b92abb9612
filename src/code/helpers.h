#pragma once

#include <string>
#include <vector>

namespace risch::code {

/// The headers and the definitions that a text of C needs, each once and safe to repeat in a file:
/// those of the helpers risch_... that it names, and the texts that come with its functions.
///
///     risch_arb_NAME, risch_arb_real_NAME   a function of kernel/ball_functions.h
///     risch_real(z, size)                   z if it is real to the rounding of that size, else NaN
///     risch_above(z), risch_beside_cuts(z)  z on GiNaC's side of the cuts of log, and of asin
[[nodiscard]] std::string preamble_of(const std::string& text,
                                      const std::vector<std::string>& carried);

/// The most letters that the helper for G has room for.
constexpr std::size_t longest_word = 24;

} // namespace risch::code
