#pragma once

#include "domain/domain.h"

namespace risch {

/// An asymptotic formula was cut off too early; the limit must be taken again with longer ones.
struct needs_longer_tails : std::exception {};

/// e ~ coefficient * m for a positive m, which is 1 if the exponent is zero, and otherwise tends to
/// zero or to infinity as the exponent is positive or negative. The coefficient is zero only if e
/// is.
struct leading_term {
    GiNaC::ex coefficient;
    GiNaC::ex exponent;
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
    [[nodiscard]] const GiNaC::ex& variable() const { return x_; }
    [[nodiscard]] const domain& known() const { return known_; }

    [[nodiscard]] leading_term lead(const GiNaC::ex& e);
    /// As lead, but a term that tends to zero may be given as zero, which is cheaper.
    [[nodiscard]] leading_term principal_part(const GiNaC::ex& e);
    /// None if e is unbounded.
    [[nodiscard]] std::optional<GiNaC::ex> finite_limit(const GiNaC::ex& e);
    /// The limit of an e that is known to have one: its growing terms need not be proved to vanish.
    [[nodiscard]] GiNaC::ex existing_limit(const GiNaC::ex& e);

    /// A symbol for a real angle that grows without bound.
    [[nodiscard]] GiNaC::ex phase_of(const GiNaC::ex& angle);
    [[nodiscard]] GiNaC::exvector phases_in(const GiNaC::ex& e) const;
    /// e with the angles in place of its phases; none unless they are linear in the variable.
    [[nodiscard]] std::optional<GiNaC::ex> with_linear_angles(const GiNaC::ex& e) const;
    /// A symbol for the bounded remainder of an asymptotic formula.
    [[nodiscard]] GiNaC::ex new_remainder();
    /// A symbol m such that m * body stands for the sum of body over the roots z of p.
    [[nodiscard]] GiNaC::ex new_sum_marker(const GiNaC::ex& p, const GiNaC::ex& z);
    /// e with the marked sums done.
    [[nodiscard]] GiNaC::ex close_sums(const GiNaC::ex& e) const;
    /// Throws unless the constant stays away from zero whatever its phases and remainders are.
    void demand_away_from_zero(const GiNaC::ex& constant) const;
    /// Throws needs_longer_tails if the constant holds a remainder.
    void demand_no_remainder(const GiNaC::ex& constant) const;

private:
    class expander;
    struct marked_sum {
        GiNaC::ex marker;
        GiNaC::ex polynomial;
        GiNaC::ex root;
    };

    leading_term search(const GiNaC::ex& e, bool stop_at_constant);
    std::optional<GiNaC::ex> fastest_exponent(const GiNaC::ex& e);
    std::optional<GiNaC::ex> evident_limit(const GiNaC::ex& e);
    bool vanishes(const GiNaC::ex& coefficient);

    const domain& known_;
    GiNaC::ex x_;
    GiNaC::exmap phases_;
    GiNaC::exvector remainders_;
    std::vector<marked_sum> sums_;
    std::map<GiNaC::ex, leading_term, GiNaC::ex_is_less> leads_;
    int depth_ = 0;
};

} // namespace risch
