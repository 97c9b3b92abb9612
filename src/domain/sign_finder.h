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

    sign_finder(const domain& known, exvector varying)
        : known_(known), varying_(std::move(varying)) {}

    /// Removing radicals one by one makes expressions swell, so the effort is bounded.
    [[nodiscard]] result search(const ex& e);

private:
    result operator()(const ex& e);
    result find(const ex& e);
    result of_constant(const ex& e);
    result of_whole_power(const ex& base, bool is_odd, bool is_reciprocal);
    result of_power(const ex& e);
    result of_function(const ex& e);
    result of_terms(const exvector& terms);
    result of_sum(const ex& e);
    result of_polynomial(const ex& p);
    result of_linear(const ex& slope, const ex& atom, const ex& offset);
    result by_range(const ex& slope, const ex& call, const ex& offset);
    result assumed(const ex& e);
    result by_linear_system(const ex& e);
    bool is_real(const ex& e);
    [[nodiscard]] bool varies(const ex& e) const;

    const domain& known_;
    exvector varying_;
    std::map<ex, result, ex_is_less> done_;
    int depth_ = 0;
};

} // namespace risch
