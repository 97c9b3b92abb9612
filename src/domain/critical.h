#pragma once

#include "catalog/classes.h"

#include <ginac/ginac.h>

#include <vector>

namespace risch::definite {

/// A node of an expression is analytic in its operands except where one of its critical arguments
/// is zero or, if it has a cut, negative.
struct critical {
    GiNaC::ex argument;
    bool has_cut = false;
    bool is_real_on_cut = false; ///< as Ei is
    bool is_pole = false;        ///< the argument is the base of a negative whole power
};

/// Those of the topmost node of e.
[[nodiscard]] std::vector<critical> criticals_of_node(const GiNaC::ex& e);

/// All those in e that depend on x, inner ones first and each once. A root_sum counts as the sum
/// over its roots.
[[nodiscard]] std::vector<critical> criticals_of(const GiNaC::ex& e, const GiNaC::ex& x);

} // namespace risch::definite
