#pragma once

#include "tokens.h"

#include <set>
#include <string>
#include <vector>

namespace risch::shell {

using name_set = std::set<std::string, std::less<>>;

/// The names to which the user has given a meaning: by an assignment, or as a variable or
/// parameter.
struct own_names {
    name_set shared; ///< by all lines of a batch
    name_set recent;

    [[nodiscard]] bool has(std::string_view name) const {
        return recent.count(name) + shared.count(name) > 0;
    }
};

/// Whether the text is one statement of the commonest kind, which needs no tokens to be cleared:
/// an expression without a suspect name or sign, perhaps assigned to a name, which is then added.
[[nodiscard]] bool clear_plain_statement(std::string_view text, own_names& own);

/// Hints for the habits that ginsh accepts in another sense than they are meant, such as pi and
/// e^x, in the tokens before the end. The names that the statements make the user's own are added
/// first, and get no hint.
[[nodiscard]] std::vector<std::string> hints_for_misreadings(const token_list& tokens,
                                                             std::ptrdiff_t end, own_names& own);

} // namespace risch::shell
