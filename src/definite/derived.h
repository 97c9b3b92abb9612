#pragma once

#include "support/names.h"

/// Classes that a program derives from GiNaC::integral.
namespace risch::definite {

/// evalf or eval_integ.
using virtual_method = ex (GiNaC::basic::*)() const;

/// Whether e is an integral whose class has its own version of the method.
[[nodiscard]] bool overrides(const ex& e, virtual_method method);

/// The GiNaC::integral with the operands of the integral e.
[[nodiscard]] ex base_integral(const ex& e);

} // namespace risch::definite
