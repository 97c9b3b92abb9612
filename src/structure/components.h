#pragma once

#include "field/tower.h"
#include "support/budget.h"

/// The component of a reducible curve on which an algebraic function lies. It may be another on
/// each interval, as for root_of(y^2-x^2,y,1), so a locally constant expression tells which.
namespace risch {

/// Thrown by a conversion if the polynomial of a root_of has several factors over the tower.
struct several_components : gave_up {
    ex root;
    /// Polynomials in the root. Each is 1 where it lies on one component, and 0 elsewhere.
    exvector indicators;

    several_components(const ex& call, exvector weights);

    /// known with the values that the indicators have on one component; a conversion with these
    /// stays on it.
    [[nodiscard]] exmap on(size_t component, exmap known) const;
    /// What equals values[i] on the i-th component.
    [[nodiscard]] ex joined(const exvector& values, const ex& x) const;
};

/// The irreducible factor of p over the tower of which value is a root. Throws several_components
/// unless there is just one, or the constants of the tower know the values of the indicators.
[[nodiscard]] polynomial irreducible_component(const polynomial& p, const ex& value,
                                               const tower& whole);

/// A factor of the irreducible p that has value for a root, and stays irreducible over all
/// constants. The constants of the curve of p, which solve Dz = 0, are adjoined for it: for
/// y^4 = 2*x^2 that is y^2/x. Notes a gap if they are not known. Kaltofen, The Algebraic Theory of
/// Integration, example 2.2.
[[nodiscard]] polynomial connected_component(polynomial p, const ex& value, tower& whole);

} // namespace risch
