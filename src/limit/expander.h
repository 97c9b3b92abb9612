#pragma once

#include "kernel/series.h"
#include "limit/gruntz.h"
#include "support/expression.h"

namespace risch {

/// The rules of series whose exponents are real constants, which the domain puts in order.
struct real_powers {
    using exponent = GiNaC::ex;
    /// Coefficients double in size with the length; past this one a product takes seconds.
    static constexpr long largest_coefficient = 20000;

    const domain* known;
    size_t most_terms;

    [[nodiscard]] int compare(const GiNaC::ex& a, const GiNaC::ex& b) const {
        spend();
        const GiNaC::ex difference = a - b;
        return difference.info(GiNaC::info_flags::rational)
                   ? GiNaC::ex_to<GiNaC::numeric>(difference).csgn()
                   : known->demand_sign(difference);
    }
    [[nodiscard]] static GiNaC::ex sum(const GiNaC::ex& a, const GiNaC::ex& b) {
        return sized_expand(a + b);
    }
    [[nodiscard]] static GiNaC::ex number(long n) { return n; }
    static void settle(GiNaC::ex& c) {
        c = sized_expand(c);
        const long size = size_of(c);
        if (size > largest_coefficient)
            throw gave_up("a series for a limit grows too large");
        spend(static_cast<std::uint64_t>(50 * size));
    }
};

/// A series in a positive infinitesimal. A coefficient may be zero in disguise.
using expansion = series<GiNaC::ex, real_powers>;

/// Series of rewritten expressions in w = exp(-g), with coefficients that vary more slowly than w.
/// Without a g, w is the reciprocal of the variable, and in the coefficients the variable then
/// stands for its own logarithm: this is Gruntz's move up the scale.
class gruntz::expander {
public:
    expander(gruntz& engine, const std::optional<GiNaC::ex>& g, size_t length);

    /// None if the length is too short to find a term that is needed.
    [[nodiscard]] std::optional<expansion> attempt(const GiNaC::ex& e);

private:
    /// coefficient * w^exponent * (1 + small)
    struct normalised {
        GiNaC::ex coefficient;
        GiNaC::ex exponent;
        expansion small;
    };

    [[nodiscard]] expansion monomial(const GiNaC::ex& coefficient,
                                     const GiNaC::ex& exponent = 0) const;
    /// The sum of coefficient(k) * small^k.
    [[nodiscard]] expansion composed(const std::function<GiNaC::ex(int)>& coefficient,
                                     const expansion& small) const {
        return small.substituted_in(coefficient, static_cast<int>(rules_.most_terms));
    }
    const expansion& of(const GiNaC::ex& e);
    expansion of_new(const GiNaC::ex& e);
    expansion of_power(const GiNaC::ex& base, const GiNaC::ex& exponent);
    expansion of_logarithm(const GiNaC::ex& u);
    expansion of_exponential(const GiNaC::ex& u);
    expansion of_analytic(const GiNaC::ex& call);
    std::optional<normalised> normalise(const GiNaC::ex& e);
    std::pair<GiNaC::ex, expansion> centre_and_rest(const GiNaC::ex& e);

    gruntz& engine_;
    bool moves_up_;
    GiNaC::ex log_w_;
    real_powers rules_;
    std::map<GiNaC::ex, expansion, GiNaC::ex_is_less> done_;
};

} // namespace risch
