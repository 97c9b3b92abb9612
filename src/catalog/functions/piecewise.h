#pragma once

#include "catalog/catalog.h"

#include <ginac-risch/piecewise.h>

namespace risch {

extern const function_record floor_record, ceil_record, min_record, max_record, dirac_record;

/// floor, ceil.
[[nodiscard]] bool is_rounding(const ex& e);
/// min, max.
[[nodiscard]] bool is_extremum(const ex& e);
/// 0 for a call of dirac, n for its n-th derivative.
[[nodiscard]] std::optional<unsigned> impulse_order(const ex& e);
[[nodiscard]] bool is_impulse(const ex& e);
/// Any of these. They are neither elementary nor special.
[[nodiscard]] bool is_piecewise(const ex& e);
[[nodiscard]] bool is_piecewise_function(const function_record& f);

/// For those and for abs, csgn and step: a - b for min(a,b) and max(a,b), else the argument.
[[nodiscard]] ex deciding_argument(const ex& call);
/// The value of a call of min or max whose deciding argument has this sign.
[[nodiscard]] ex value_of_extremum(const ex& call, int sign);
/// e with min and max written by abs.
[[nodiscard]] ex without_extrema(const ex& e);

/// What the exact values need to know of an expression without symbols. A later layer, which has
/// balls and identities, supplies the answers; each is none unless the constant is real.
struct constant_oracle {
    std::optional<int> (*sign)(const ex& constant) = nullptr;
    std::optional<numeric> (*whole_part)(const ex& constant) = nullptr;
};
[[nodiscard]] constant_oracle& oracle_for_constants();

} // namespace risch
