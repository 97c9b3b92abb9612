#pragma once

#include "support/names.h"

#include <functional>
#include <optional>

namespace risch::definite {

/// A closed form of an integral, with what it takes to trust it for given parameters.
struct guard {
    ex form;   ///< in exact numbers
    ex source; ///< the integral, in the user's numbers
    /// The form equals the source where these hold, the reals are real, and the form is analytic.
    exvector conditions = {};
    exvector reals = {};
    bool is_decimal = false; ///< whether the user is to see decimals
    /// Set for a value that was computed from guarded ones, whose source is then its form: the same
    /// computation with these values put in first.
    std::function<ex(const exmap&)> redo = {};
    /// Set for a derivative: the list of the integral that was differentiated, and of a source that
    /// holds where singular points move inside the range. It is seldom needed.
    std::function<ex()> transport = {};

    /// Adds what the methods take for granted in the source: real parameters, and no zero of the
    /// expressions to which they gave generic signs. An entire integrand needs neither.
    void add_tacit_conditions(const exset& signed_ones);

    /// Whether subs or evalf of the form alone could give a wrong number, or none.
    [[nodiscard]] bool is_needed() const;

    /// The guard for these exact values of some symbols, with the same source. None unless each
    /// condition is proved, or depends on other symbols.
    [[nodiscard]] std::optional<guard> at(const exmap& values) const;
};

/// Whether GiNaC's evalf would lose more than three digits of the constant.
[[nodiscard]] bool cancels(const ex& constant);

} // namespace risch::definite
