#pragma once

#include "domain/domain.h"

#include <functional>
#include <optional>

namespace risch {

/// u = forward(x), with
///     f dx = pushed(f) du   and   d(pulled(G)) = pulled(dG/du) d(forward).
/// u may be x itself, where an integrand is only written anew.
struct change_of_variable {
    ex x;
    ex u;
    ex forward;
    /// x in u, if inverse(forward(x)) = x throughout the domain.
    std::optional<ex> inverse = std::nullopt;
    /// Further symbols of the new problem, with the locally constant values that they stand for.
    exmap constants = {};
    /// Writes an expression of the new problem in x, where that can be done better than by putting
    /// in the values.
    std::function<ex(const ex&)> writer = nullptr;

    [[nodiscard]] static change_of_variable identity(const ex& x, exmap constants = {});

    /// Where u and the constants lie, as x runs through the domain.
    [[nodiscard]] domain image(const domain& of_x) const;
    /// f(inverse) * d(inverse)/du.
    [[nodiscard]] ex pushed(const ex& f) const;
    [[nodiscard]] ex pulled(const ex& e) const;
    /// The f with f dx = g du.
    [[nodiscard]] ex pulled_integrand(const ex& g) const;
    /// Each new symbol with its value in x.
    [[nodiscard]] exmap meanings() const;
    /// Whether x is an elementary function of u on every small interval.
    [[nodiscard]] bool has_elementary_inverse() const;
};

} // namespace risch
