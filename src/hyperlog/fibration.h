#pragma once

#include "domain/domain.h"
#include "hyperlog/words.h"

namespace risch::hyperlog {

/// The highest weight among the terms of f, if f is a polynomial in logarithms, polylogarithms and
/// hyperlogarithms whose arguments, letters and coefficients are rational in x.
[[nodiscard]] std::optional<long> weight_in(const ex& f, const ex& x);

/// Whether f holds a hyperlogarithm whose letters depend on x, as an inner integral leaves them.
[[nodiscard]] bool has_variable_letters(const ex& f, const ex& x);

/// Such an f for small y > 0, as a sum of R(y) * G(w,y) with letters that are free of y. Throws
/// gave_up unless the arguments and the differences of the letters have only linear factors.
/// Panzer, Algorithms for the symbolic integration of hyperlogarithms, sections 2.4 and 2.5.
[[nodiscard]] word_sum in_fibration_basis(const ex& f, const ex& y, const domain& known);

} // namespace risch::hyperlog
