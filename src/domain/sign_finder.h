#pragma once

#include "domain/domain.h"

namespace risch {

/// Proves signs on a domain without images: from the structure of an expression, then from its
/// factors in the chart.
class sign_finder {
public:
    struct finding {
        int sign = 0;
        bool may_vanish = false; ///< for some values of the varying symbols
    };
    using result = std::optional<finding>;

    sign_finder(const domain& known, GiNaC::exvector varying)
        : known_(known), varying_(std::move(varying)) {}

    /// Removing radicals one by one makes expressions swell, so the effort is bounded.
    [[nodiscard]] result search(const GiNaC::ex& e);

private:
    result operator()(const GiNaC::ex& e);
    result find(const GiNaC::ex& e);
    result of_constant(const GiNaC::ex& e);
    result of_whole_power(const GiNaC::ex& base, bool is_odd, bool is_reciprocal);
    result of_power(const GiNaC::ex& e);
    result of_function(const GiNaC::ex& e);
    result of_terms(const GiNaC::exvector& terms);
    result of_sum(const GiNaC::ex& e);
    result of_polynomial(const GiNaC::ex& p);
    result of_linear(const GiNaC::ex& slope, const GiNaC::ex& atom, const GiNaC::ex& offset);
    result by_range(const GiNaC::ex& slope, const GiNaC::ex& call, const GiNaC::ex& offset);
    result assumed(const GiNaC::ex& e);
    result by_linear_system(const GiNaC::ex& e);
    bool is_real(const GiNaC::ex& e);
    [[nodiscard]] bool varies(const GiNaC::ex& e) const;

    const domain& known_;
    GiNaC::exvector varying_;
    std::map<GiNaC::ex, result, GiNaC::ex_is_less> done_;
    int depth_ = 0;
};

} // namespace risch
