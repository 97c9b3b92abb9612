#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <functional>
#include <string>

namespace risch {

/// Which functions an answer may hold beyond those of the integrand.
enum class answer_class { elementary, special };

/// An integral to do. The integrand is exact: it holds no decimals.
struct problem {
    GiNaC::ex f;
    GiNaC::ex x; ///< a symbol
    answer_class allowed = answer_class::elementary;
    int depth = 0; ///< how many changes of variable lie above this problem

    /// The problem that a change of variable or a split of this one leads to.
    [[nodiscard]] problem lead_to(const GiNaC::ex& g, const GiNaC::ex& u) const {
        return {g, u, allowed, depth + 1};
    }
};

/// f = d(value)/dx + remainder. With status impossible, remainder has no elementary integral.
struct integration {
    risch::status status = risch::status::undecided;
    GiNaC::ex value;
    GiNaC::ex remainder;
    std::string reason; ///< the method, the obstruction or what stopped us

    /// If set, gives the same outcome with the part that integrates split off. That is work which a
    /// closed form in special functions would waste, so the dispatcher asks for it last.
    std::function<integration()> reduction = nullptr;

    [[nodiscard]] bool is_solved() const { return status == risch::status::solved; }
};

} // namespace risch
