#pragma once

#include "definite/task.h"
#include "telescoping/telescoper.h"

namespace risch::definite {

/// sum of telescoper.coefficients[i] * S^i(the integral) = right.value, where right.conditions
/// hold.
struct integral_equation {
    telescoping::telescoper telescoper;
    evaluation right;
};

/// The differential equation or recurrence of the least telescoper. The ends, and the singular
/// points between them, may move with the parameter of a derivative. Throws divergence if the
/// integral itself diverges, and gave_up.
[[nodiscard]] integral_equation equation_of(const task& given,
                                            const telescoping::parameter_step& step);

} // namespace risch::definite
