#pragma once

#include "kernel/ball.h"
#include "support/budget.h"

#include <ginac/ginac.h>

#include <optional>
#include <vector>

namespace risch::definite {

/// The work cannot go on without the sign of an expression in the parameters.
struct needs_sign : gave_up {
    explicit needs_sign(const GiNaC::ex& e, bool decides_convergence = false);
    GiNaC::ex subject;
};

/// The ends of the real line. Any symbol named Infinity is read as the first.
[[nodiscard]] const GiNaC::ex& infinity();
/// 1 for Infinity, -1 for -Infinity, else 0.
[[nodiscard]] int infinite_sign(const GiNaC::ex& point);

/// What is known about the symbols, all of which count as real.
///
/// Inequalities are solved for one symbol each, which gives a chart of their region by positive
/// coordinates: a > b becomes a = b + p, and 0 < y < 1 becomes y = p/(1+p). A sign is then read
/// from the factors and their coefficients, as in Polya's test for positive forms. Signs are
/// generic: a^2 is positive.
class facts {
public:
    /// Adds e > 0. Throws std::invalid_argument if that contradicts what is known.
    void assume_positive(const GiNaC::ex& e);
    /// These facts, with x strictly between a and b, in either order.
    [[nodiscard]] facts with_range(const GiNaC::ex& x, const GiNaC::ex& a,
                                   const GiNaC::ex& b) const;
    /// Takes it for granted that e is positive in the range at hand.
    void grant_positive(const GiNaC::ex& e) { granted_positive_.push_back(e); }
    /// The same for an irreducible polynomial that does not vanish.
    void grant_nonzero(const GiNaC::ex& e) { granted_nonzero_.push_back(e); }
    /// Whether the irreducible polynomial has been granted not to vanish.
    [[nodiscard]] bool is_granted_nonzero(const GiNaC::ex& e) const;
    /// A new symbol for a number that is known only by an enclosure and as a zero of g(x).
    [[nodiscard]] GiNaC::ex name_zero(const GiNaC::ex& g, const GiNaC::ex& x, const ball& where);

    /// None if e may be complex or take both signs.
    [[nodiscard]] std::optional<int> sign(const GiNaC::ex& e) const;
    /// The sign of e, if e is also certain to vanish for no value of x.
    [[nodiscard]] std::optional<int> strict_sign(const GiNaC::ex& e, const GiNaC::ex& x) const;
    /// Throws needs_sign where sign gives none.
    [[nodiscard]] int demand_sign(const GiNaC::ex& e) const;
    /// The sign of a - b, for points of the extended line.
    [[nodiscard]] std::optional<int> compare(const GiNaC::ex& a, const GiNaC::ex& b) const;
    /// Whether e vanishes identically. Throws gave_up if it cannot tell.
    [[nodiscard]] bool is_zero(const GiNaC::ex& e) const;
    [[nodiscard]] bool is_real(const GiNaC::ex& e) const;

    /// A ball that holds e, if e holds no symbols but named zeros.
    [[nodiscard]] std::optional<ball> enclose(const GiNaC::ex& e, long bits = 128) const;
    [[nodiscard]] bool has_parameters(const GiNaC::ex& e) const;
    [[nodiscard]] bool has_named_zero(const GiNaC::ex& e) const;
    /// Whether e is a variable that was given a range.
    [[nodiscard]] bool is_ranged(const GiNaC::ex& e) const;
    /// Whether e holds a parameter that is no such variable, apart from x.
    [[nodiscard]] bool has_free_parameters(const GiNaC::ex& e, const GiNaC::ex& x) const;

    /// Values for the symbols that satisfy the facts; each round gives others. Round 0 has positive
    /// values where it can. None if this round misses the region.
    [[nodiscard]] std::optional<GiNaC::exmap> sample(const GiNaC::exvector& symbols,
                                                     unsigned round) const;

private:
    friend class sign_finder;
    bool solve_for_a_symbol(const GiNaC::ex& charted);
    void chart(const GiNaC::ex& symbol, const GiNaC::ex& value);
    [[nodiscard]] GiNaC::ex new_coordinate();

    GiNaC::exmap chart_;
    GiNaC::exmap range_coordinates_;
    GiNaC::exvector positives_; ///< as they were given, and in the chart
    GiNaC::exvector granted_positive_;
    GiNaC::exvector granted_nonzero_;
    GiNaC::exvector ranged_;
    GiNaC::exvector named_;
    std::vector<ball> enclosures_;
    GiNaC::exvector vanishing_;
    int coordinates_ = 0;
};

} // namespace risch::definite
