#pragma once

#include "definite/task.h"

namespace risch::definite {

/// The integral by hyperlog/engine, if f is built from rational functions, square roots,
/// polylogarithms and integrals of such; else what the other methods make of it. The engine goes
/// first if f holds an integral or has weight 3 or more. Its method is added to the record, and if
/// the nest is not linearly reducible, the obstacle names the polynomial. Throws divergence.
[[nodiscard]] ex whole_or_in_parts(const ex& f, const interval& range, const domain& known,
                                   evaluation& record, std::string& obstacle,
                                   const std::function<ex()>& by_other_methods);

/// An expression with the same Laurent series in the regulator, below the power given, as the
/// integral continued analytically. Throws gave_up or divergence.
[[nodiscard]] ex regulated_nest(const ex& f, const interval& range, const domain& known,
                                const ex& regulator, int end);

} // namespace risch::definite
