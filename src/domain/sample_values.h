#pragma once

#include "domain/samples.h"

/// The candidates of a sampler, which are its points if the domain knows nothing.
namespace risch {

/// The variable in the n-th candidate.
[[nodiscard]] double variable_value(sample_kind kind, std::size_t n);
/// Its k-th parameter.
[[nodiscard]] double parameter_value(sample_kind kind, std::size_t n, std::size_t k);

} // namespace risch
