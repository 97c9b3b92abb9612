#pragma once

#include "domain/domain.h"
#include "kernel/series.h"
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

} // namespace risch
