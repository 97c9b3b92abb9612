#pragma once

#include "support/names.h"
#include <ginac-risch/options.h>

#include <functional>
#include <optional>
#include <string>

namespace risch {

namespace radicals {
class charted_integrand;
}

/// Shows that one integrand has no elementary integral on the domain of its problem. Only the
/// decision procedure makes one, and only a pull-back moves it to another integrand.
class proof {
public:
    [[nodiscard]] bool is_about(const ex& f, const ex& x) const {
        return x_.is_equal(x) && (f_.is_equal(f) || (f_ - f).is_zero());
    }

private:
    proof(ex f, ex x) : f_(std::move(f)), x_(std::move(x)) {}

    // The decision procedure: in a tower, on the curve of one root, and for arbitrary functions.
    friend class decision;
    friend class radicals::charted_integrand;
    friend class order_reduction;
    // The pull-backs.
    friend struct problem;

    ex f_;
    ex x_;
};

/// f = d(value)/dx + remainder.
struct integration {
    ex value;
    ex remainder = 0;
    std::string reason = {}; ///< the method, the obstruction or what stopped us
    /// About f less the terms that have integrals in special functions; so it holds for remainder.
    std::optional<proof> impossibility = std::nullopt;
    /// If set, gives the same outcome with the part that integrates split off. That is work which a
    /// closed form in special functions would waste, so the search asks for it last.
    std::function<integration()> reduction = nullptr;

    [[nodiscard]] bool is_solved() const { return remainder.is_zero(); }
    [[nodiscard]] bool is_decided() const { return is_solved() || impossibility; }
    [[nodiscard]] std::optional<ex> solution() const {
        return is_solved() ? std::optional(value) : std::nullopt;
    }
    [[nodiscard]] risch::status status() const {
        return is_solved()     ? status::solved
               : impossibility ? status::impossible
                               : status::undecided;
    }
};

/// What a method gives: nothing where its precondition fails.
using attempt = std::optional<integration>;

[[nodiscard]] inline attempt solved_by(const std::optional<ex>& value) {
    return value ? attempt({*value}) : std::nullopt;
}
[[nodiscard]] inline attempt if_solved(const integration& found) {
    return found.is_solved() ? attempt(found) : std::nullopt;
}
[[nodiscard]] inline attempt if_decided(const integration& found) {
    return found.is_decided() ? attempt(found) : std::nullopt;
}

} // namespace risch
