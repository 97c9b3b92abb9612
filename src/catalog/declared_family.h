#pragma once

#include "support/names.h"

#include <functional>

namespace risch {

/// While it lives, declared_member(k,u) is a function with the given derivative in u. Such calls
/// stand for the members of a user's family during one public call, and never leave it.
class declared_family {
public:
    using rule = std::function<ex(unsigned k, const ex& u)>;

    declared_family(rule value, rule derivative, bool is_independent);
    ~declared_family();
    declared_family(const declared_family&) = delete;
    declared_family& operator=(const declared_family&) = delete;

    /// The innermost one that lives.
    [[nodiscard]] static const declared_family& current();

    rule value; ///< the user's own call, as which a member prints
    rule derivative;
    /// Whether the user vouches that no polynomial relation holds among the members.
    bool is_independent;

private:
    const declared_family* outer_;
};

[[nodiscard]] ex declared_member(const ex& k, const ex& u);
[[nodiscard]] bool is_declared_member(const ex& e);
/// e with the user's own calls in place of the members.
[[nodiscard]] ex with_declared_values(const ex& e);

} // namespace risch
