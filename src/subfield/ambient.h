#pragma once

#include "structure/converter.h"
#include "subfield/formula.h"

namespace risch {

/// Gives a closed form of a locally constant expression, if it finds one.
using constant_oracle = std::function<std::optional<ex>(const ex&)>;

/// The tower in which a question about subfields is asked. Only the atoms of the expressions are
/// converted. Each exponential is split by the terms of its exponent, and the generators come in an
/// order that does not depend on how they are combined, so that equal fields get equal bases.
class ambient {
public:
    /// Locally constant terms that the oracle finds to be 0, and signs that it finds fixed, are
    /// left out.
    /// Throws gave_up unless the generators are known to be independent.
    ambient(const exvector& expressions, const ex& x, constant_oracle oracle);

    [[nodiscard]] const tower& whole() const { return tower_->whole(); }
    /// Expressions that were given to the constructor, or parts of their arithmetic.
    [[nodiscard]] formula read(const ex& e);
    [[nodiscard]] formulas read(const exvector& list);

    /// a with closed forms for its locally constant parts, where the oracle has them. The constant
    /// of integration of a left-over integral is chosen so that none remains.
    [[nodiscard]] element with_closed_constants(const element& a);
    /// a without the constants that tell the input's primitives from their images.
    [[nodiscard]] element without_offsets(const element& a) const;

private:
    [[nodiscard]] const std::optional<ex>& closed_form(variable constant);

    constant_oracle oracle_;
    std::map<ex, std::optional<ex>, ex_is_less> closed_forms_;
    std::unique_ptr<converted> tower_;
};

/// The operands of the arithmetic in the expressions: x, calls, other powers and constants.
[[nodiscard]] exvector atoms_of(const exvector& expressions, const ex& x);

} // namespace risch
