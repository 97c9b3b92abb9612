#pragma once

#include "definite/task.h"

namespace risch::definite {

/// A function of w in the k-th of the periods of its breaks: w = length * (k + t).
class period {
public:
    /// None unless the breaks of f have a common period, which is a small whole number.
    [[nodiscard]] static std::optional<period> of(const ex& f, const ex& w);

    [[nodiscard]] const numeric& length() const { return length_; }
    [[nodiscard]] const ex& index() const { return k_; }

    /// The sum of the integrals over the periods first to last; last may be infinite. The formula
    /// for one period must hold for first - 1 < k < last + 1. Throws summation::divergent_series.
    [[nodiscard]] std::optional<evaluation> sum(const numeric& first, const ex& last,
                                                const domain& known) const;

    /// An antiderivative at w = length * y, as a function of y >= first; first may be -infinity().
    /// If it is wanted, with the constant that makes it tend to zero at infinity.
    [[nodiscard]] std::optional<evaluation> antiderivative(const ex& y, const ex& first,
                                                           bool vanishes_at_infinity,
                                                           const domain& known) const;

private:
    /// The smooth pieces of one period, with their integrals.
    struct cell {
        std::vector<task> pieces;
        exvector values;
        evaluation total;
    };

    period() = default;
    [[nodiscard]] ex without_whole_periods(const ex& node, numeric& multiple) const;
    [[nodiscard]] std::optional<cell> integrated(const ex& g, const domain& known) const;
    [[nodiscard]] std::optional<evaluation> up_to(const cell& whole, const ex& part) const;
    [[nodiscard]] bool fades(const cell& whole, const domain& known) const;

    ex k_ = GiNaC::realsymbol("period");
    ex t_ = GiNaC::realsymbol("fraction");
    numeric length_ = 1;
    ex g_; ///< f dw = g dt
};

} // namespace risch::definite
