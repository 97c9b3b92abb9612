#pragma once

#include "support/names.h"

/// The parts of root_sum and root_of.
///
/// Their operands are the polynomial and the body (or the index), with the bound variable replaced
/// by a placeholder that is no symbol. So has, subs, map and symbols_of work on them as they are;
/// to compute with the parts, ask for them in a symbol of your own.
namespace risch {

[[nodiscard]] bool is_root_sum(const ex& e);
[[nodiscard]] bool is_root_of(const ex& e);

/// The polynomial of a root_sum or a root_of, expanded, in the symbol z.
[[nodiscard]] ex root_polynomial(const ex& e, const ex& z);
/// Its coefficients, the constant one first.
[[nodiscard]] exvector root_coefficients(const ex& e);
/// The body of a root_sum at z, which may be any expression.
[[nodiscard]] ex root_body(const ex& e, const ex& z);
/// The k of a root_of, from 1.
[[nodiscard]] int root_index(const ex& e);

/// Whether e is the placeholder of a bound variable.
[[nodiscard]] bool is_bound_variable(const ex& e);

} // namespace risch
