#pragma once

#include "kernel/ring.h"

namespace risch {

/// In each term of e, joins exp(a)*exp(b) and the powers of one base where an exponent is symbolic.
[[nodiscard]] ex merge_powers(const ex& e);

/// Some n-th root of c: outside * root, where root holds the radicals.
struct written_root {
    element outside;
    ex root;
};
[[nodiscard]] written_root write_root(const element& c, long n);

/// 1 or -1 if c has that sign whenever the parameters are positive, as far as the oracle sees;
/// else 0. It only chooses between forms that are equally right.
[[nodiscard]] int likely_sign(const element& c);

} // namespace risch
