#pragma once

#include <ginac/ginac.h>

#include <string>

namespace risch {

/// While it lives, the symbols of an inner problem stand for expressions of the outer one.
class meaning_scope {
public:
    explicit meaning_scope(GiNaC::exmap meanings);
    ~meaning_scope();
    meaning_scope(const meaning_scope&) = delete;
    meaning_scope& operator=(const meaning_scope&) = delete;

private:
    friend std::string described(const GiNaC::ex& e);

    GiNaC::exmap meanings_;
    const meaning_scope* outer_;
};

/// The text of e in the user's own symbols, for a message.
[[nodiscard]] std::string described(const GiNaC::ex& e);

} // namespace risch
