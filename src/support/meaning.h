#pragma once

#include "support/names.h"

#include <string>

namespace risch {

/// While it lives, the symbols of an inner problem stand for expressions of the outer one.
class meaning_scope {
public:
    explicit meaning_scope(exmap meanings);
    ~meaning_scope();
    meaning_scope(const meaning_scope&) = delete;
    meaning_scope& operator=(const meaning_scope&) = delete;

private:
    friend std::string described(const ex& e);

    exmap meanings_;
    const meaning_scope* outer_;
};

/// The text of e in the user's own symbols, for a message.
[[nodiscard]] std::string described(const ex& e);

} // namespace risch
