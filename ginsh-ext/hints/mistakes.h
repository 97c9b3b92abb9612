#pragma once

#include "tokens.h"

#include <string>
#include <vector>

namespace risch::shell {

/// Hints for the habits that ginsh refuses, in statements at which it has reported the error.
[[nodiscard]] std::vector<std::string> hints_for_mistakes(const token_list& tokens,
                                                          const std::string& error);

} // namespace risch::shell
