#pragma once

#include "support/names.h"

/// In a product or a whole power GiNaC keeps a sum u as u or as -u, whichever starts with a plus in
/// its order of terms. These keep that choice out of an answer.
namespace risch {

/// For the base of a whole power: the sum or its negative, the same on every run. Where GiNaC's
/// choice can vary, the part with x gets no minus, as in x-a.
[[nodiscard]] ex with_stable_sign(const ex& base, const ex& x);

/// Whether a factor of the product is a root of -base, which the powers of base join in some runs.
[[nodiscard]] bool has_root_of_negative(const ex& product, const ex& base);

/// A product with such powers joined in every run: sqrt(1-r)/(r-1) is -1/sqrt(1-r).
[[nodiscard]] ex with_roots_joined(const ex& e);

} // namespace risch
