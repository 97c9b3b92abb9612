#pragma once

#include "domain/domain.h"

namespace risch {

/// An asymptotic formula was cut off too early; the limit must be taken again with longer ones.
struct needs_longer_tails : std::exception {};

/// e ~ coefficient * m for a positive m, which is 1 if the exponent is zero, and otherwise tends to
/// zero or to infinity as the exponent is positive or negative. The coefficient is zero only if e
/// is.
struct leading_term {
    ex coefficient;
    ex exponent;
};

/// Leading terms as a variable tends to infinity, by series in the most rapidly varying
/// exponential. Gruntz, On Computing Limits in a Symbolic Manipulation System, chapter 3.
///
/// It takes the expressions of analytic_rewriter.h: no argument tends to a branch cut, an exponent
/// that grows is real, and functions other than exp and log are analytic at the limits of their
/// arguments.
class gruntz {
public:
    explicit gruntz(const domain& known);

    /// The positive symbol that tends to infinity.
    [[nodiscard]] const ex& variable() const { return x_; }
    [[nodiscard]] const domain& known() const { return known_; }

    [[nodiscard]] leading_term lead(const ex& e);
    /// As lead, but a term that tends to zero may be given as zero, which is cheaper.
    [[nodiscard]] leading_term principal_part(const ex& e);
    /// None if e is unbounded.
    [[nodiscard]] std::optional<ex> finite_limit(const ex& e);
    /// The limit of an e that is known to have one: its growing terms need not be proved to vanish.
    [[nodiscard]] ex existing_limit(const ex& e);

    /// A symbol for a real angle that grows without bound.
    [[nodiscard]] ex phase_of(const ex& angle);
    [[nodiscard]] exvector phases_in(const ex& e) const;
    /// e with the angles in place of its phases; none unless they are linear in the variable.
    [[nodiscard]] std::optional<ex> with_linear_angles(const ex& e) const;
    /// A symbol for the bounded remainder of an asymptotic formula.
    [[nodiscard]] ex new_remainder();
    /// A symbol m such that m * body stands for the sum of body over the roots z of p.
    [[nodiscard]] ex new_sum_marker(const ex& p, const ex& z);
    /// e with the marked sums done.
    [[nodiscard]] ex close_sums(const ex& e) const;
    /// Throws unless the constant stays away from zero whatever its phases and remainders are.
    void demand_away_from_zero(const ex& constant) const;
    /// Throws needs_longer_tails if the constant holds a remainder.
    void demand_no_remainder(const ex& constant) const;

private:
    class expander;
    struct marked_sum {
        ex marker;
        ex polynomial;
        ex root;
    };

    leading_term search(const ex& e, bool stop_at_constant);
    std::optional<ex> fastest_exponent(const ex& e);
    std::optional<ex> evident_limit(const ex& e);
    bool vanishes(const ex& coefficient);

    const domain& known_;
    ex x_;
    exmap phases_;
    exvector remainders_;
    std::vector<marked_sum> sums_;
    std::map<ex, leading_term, ex_is_less> leads_;
    int depth_ = 0;
};

} // namespace risch
