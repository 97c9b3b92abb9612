#pragma once

#include "field/tower.h"

namespace risch {

/// The roots of polynomials with constant coefficients, as constants of a tower.
class root_supply {
public:
    explicit root_supply(const tower& whole) : whole_(whole) {}

    /// Every root of the monic squarefree p, adjoined as needed.
    const elements& all_roots(const polynomial& p);
    /// The same up to degree 2 or if they are known; else one generic root that stands for them
    /// all.
    const elements& roots(const polynomial& p);

    [[nodiscard]] bool is_generic(const element& a) const { return a.has_any(generic_); }
    /// The sum of the terms, those with a generic root inside a root_sum.
    [[nodiscard]] ex summed(const exvector& terms) const;

private:
    const tower& whole_;
    std::map<elements, elements> split_;
    std::map<elements, elements> generic_roots_;
    variable_set generic_;
};

} // namespace risch
