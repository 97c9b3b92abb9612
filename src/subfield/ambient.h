#pragma once

#include "structure/converter.h"
#include "subfield/unexpanded.h"
#include "transform/lambert_variable.h"

namespace risch {

/// Gives a closed form of a locally constant expression, if it finds one.
using constant_oracle = std::function<std::optional<ex>(const ex&)>;

/// The tower in which a question about subfields is asked. Only the atoms of the expressions are
/// converted. Each exponential is split by the terms of its exponent, and the generators come in an
/// order that does not depend on how they are combined, so that equal fields get equal bases.
class ambient {
public:
    /// For expressions in the variable of the chart. Locally constant terms that the oracle finds
    /// to be 0, and factors that it finds to be 1 or -1, are left out.
    ambient(const exvector& expressions, lambert_variable chart, constant_oracle oracle);

    [[nodiscard]] const tower& whole() const { return tower_->whole(); }
    /// The user's variable.
    [[nodiscard]] const element& x() const { return x_; }
    /// The derivative by the user's variable, which need not be the tower's.
    [[nodiscard]] element derive(const element& a) const { return rate_ * whole().derive(a); }
    /// The variables with all on which they and their derivatives depend, and with all the lower
    /// members of their families, but not the higher ones.
    [[nodiscard]] variable_set reach_of(variable_set variables) const;
    /// An expression in the tower's variable as one in the user's.
    [[nodiscard]] ex restored(const ex& e) const { return chart_.back(e); }

    /// Whether the tower is one of antiderivatives, exponentials of integrals and algebraic
    /// functions of the user's variable.
    [[nodiscard]] bool is_liouvillian() const;
    /// Why the generators may not be independent; empty if they are.
    [[nodiscard]] const std::string& doubt() const { return doubt_; }
    /// Throws gave_up if there is such a doubt, or if the variables rest on an opaque constant. A
    /// constant of integration that nothing fixes is generic.
    void require_certainty(const variable_set& used) const;

    /// Expressions that were given to the constructor, or parts of their arithmetic.
    [[nodiscard]] unexpanded read(const ex& e);
    [[nodiscard]] unexpanded_list read(const exvector& list);

    /// a with closed forms for its locally constant parts, where the oracle has them. The constant
    /// of integration of a left-over integral is chosen so that none remains.
    [[nodiscard]] element with_closed_constants(const element& a);
    /// a without the constants that tell the input's primitives from their images.
    [[nodiscard]] element without_offsets(const element& a) const;

private:
    [[nodiscard]] const std::optional<ex>& closed_form(variable constant);

    lambert_variable chart_;
    constant_oracle oracle_;
    std::map<ex, std::optional<ex>, ex_is_less> closed_forms_;
    std::unique_ptr<converted> tower_;
    element x_;
    element rate_;
    std::string doubt_;
};

/// The operands of the arithmetic in the expressions: x, calls, other powers and constants.
[[nodiscard]] exvector atoms_of(const exvector& expressions, const ex& x);

} // namespace risch
