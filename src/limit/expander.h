#pragma once

#include "kernel/series.h"
#include "limit/gruntz.h"
#include "support/expression.h"

namespace risch {

/// The rules of series whose exponents are real constants, which the domain puts in order.
struct real_powers {
    using exponent = ex;
    /// Coefficients double in size with the length; past this one a product takes seconds.
    static constexpr long largest_coefficient = 20000;

    const domain* known;
    size_t most_terms;

    [[nodiscard]] int compare(const ex& a, const ex& b) const {
        spend();
        const ex difference = a - b;
        return difference.info(info_flags::rational) ? ex_to<numeric>(difference).csgn()
                                                     : known->demand_sign(difference);
    }
    [[nodiscard]] static ex sum(const ex& a, const ex& b) { return sized_expand(a + b); }
    [[nodiscard]] static ex number(long n) { return n; }
    static void settle(ex& c) {
        c = sized_expand(c);
        const long size = size_of(c);
        if (size > largest_coefficient)
            throw gave_up("a series for a limit grows too large");
        spend(static_cast<std::uint64_t>(50 * size));
    }
};

/// A series in a positive infinitesimal. A coefficient may be zero in disguise.
using expansion = series<ex, real_powers>;

/// Series of rewritten expressions in w = exp(-g), with coefficients that vary more slowly than w.
/// Without a g, w is the reciprocal of the variable, and in the coefficients the variable then
/// stands for its own logarithm: this is Gruntz's move up the scale.
class gruntz::expander {
public:
    expander(gruntz& engine, const std::optional<ex>& g, size_t length);

    /// None if the length is too short to find a term that is needed.
    [[nodiscard]] std::optional<expansion> attempt(const ex& e);

private:
    /// coefficient * w^exponent * (1 + small)
    struct normalised {
        ex coefficient;
        ex exponent;
        expansion small;
    };

    [[nodiscard]] expansion monomial(const ex& coefficient, const ex& exponent = 0) const;
    /// The sum of coefficient(k) * small^k.
    [[nodiscard]] expansion composed(const std::function<ex(int)>& coefficient,
                                     const expansion& small) const {
        return small.substituted_in(coefficient, static_cast<int>(rules_.most_terms));
    }
    const expansion& of(const ex& e);
    expansion of_new(const ex& e);
    expansion of_power(const ex& base, const ex& exponent);
    expansion of_logarithm(const ex& u);
    expansion of_exponential(const ex& u);
    expansion of_analytic(const ex& call);
    std::optional<normalised> normalise(const ex& e);
    std::pair<ex, expansion> centre_and_rest(const ex& e);

    gruntz& engine_;
    bool moves_up_;
    ex log_w_;
    real_powers rules_;
    std::map<ex, expansion, ex_is_less> done_;
};

} // namespace risch
