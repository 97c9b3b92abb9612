#pragma once

#include "field/root_supply.h"

namespace risch {

/// Gathers an answer as a sum of field elements times finished expressions.
class term_sum {
public:
    term_sum(const tower& whole, const root_supply& roots) : whole_(whole), roots_(roots) {}

    void add(const element& coefficient, const ex& value);
    /// The sum, with coefficients that differ only by a number taken out together.
    [[nodiscard]] ex total() const;

private:
    const tower& whole_;
    const root_supply& roots_;
    std::map<ex, elements, ex_is_less> terms_;
};

} // namespace risch
