#pragma once

#include <string>
#include <string_view>

/// The functions that ginsh-risch has, and what other systems call them. An empty hint is none.
namespace risch::shell {

[[nodiscard]] bool is_known_function(std::string_view name);

/// What to write for a function that is not known.
[[nodiscard]] std::string hint_for_unknown_function(std::string_view name);

/// Which arguments a known function takes.
[[nodiscard]] std::string hint_for_arguments(std::string_view name);

} // namespace risch::shell
