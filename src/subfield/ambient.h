#pragma once

#include "structure/converter.h"
#include "subfield/formula.h"

namespace risch {

/// The tower in which a question about subfields is asked. Only the atoms of the expressions are
/// converted. Each exponential is split by the terms of its exponent, and the generators come in an
/// order that does not depend on how they are combined, so that equal fields get equal bases.
class ambient {
public:
    /// Throws gave_up unless the generators are known to be independent.
    ambient(const GiNaC::exvector& expressions, const GiNaC::ex& x);

    [[nodiscard]] const tower& whole() const { return tower_.whole(); }
    /// Expressions that were given to the constructor, or parts of their arithmetic.
    [[nodiscard]] formula read(const GiNaC::ex& e);
    [[nodiscard]] formulas read(const GiNaC::exvector& list);

private:
    converted tower_;
};

/// The operands of the arithmetic in the expressions: x, calls, other powers and constants.
[[nodiscard]] GiNaC::exvector atoms_of(const GiNaC::exvector& expressions, const GiNaC::ex& x);

} // namespace risch
