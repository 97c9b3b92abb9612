#pragma once

#include "mellin/power_product.h"

#include <functional>

/// Ways to write a product as a sum of products that have fewer kernels, or others.
namespace risch::mellin {

/// A sinusoid as exponentials, if these merge with one that the product has.
[[nodiscard]] std::optional<ex> with_merged_exponentials(const ex& f, const power_product& product,
                                                         const product_reader& reader);

/// The integral of f, whose factor `wave` is a sine or cosine, from those with exponentials for it.
[[nodiscard]] std::optional<ex>
by_exponentials(const ex& f, const ex& wave,
                const std::function<std::optional<ex>(const ex&)>& integral);

/// A sum among the factors multiplied out, unless it is a binomial.
[[nodiscard]] std::optional<ex> with_sum_multiplied_out(const ex& f, const product_reader& reader);

/// The other ways, the most promising first: the addition theorems, partial fractions, and what the
/// catalog has for each call.
[[nodiscard]] exvector other_sums(const ex& f, const power_product& product,
                                  const product_reader& reader);

} // namespace risch::mellin
