#pragma once

#include <ginac/ginac.h>

namespace risch::definite {

/// e as by evalf, with each integral that has no free symbols computed to the current Digits: by
/// quadrature, or else from its closed form. Throws divergence, or std::runtime_error on failure.
/// An integral stays if its integrand or an end has no numerical value.
[[nodiscard]] GiNaC::ex numerical_value(const GiNaC::ex& e);

} // namespace risch::definite
