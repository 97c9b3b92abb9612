#pragma once

#include <ginac/ginac.h>

/// The parts of root_sum and root_of.
///
/// Their operands are the polynomial and the body (or the index), with the bound variable replaced
/// by a placeholder that is no symbol. So has, subs, map and symbols_of work on them as they are;
/// to compute with the parts, ask for them in a symbol of your own.
namespace risch {

[[nodiscard]] bool is_root_sum(const GiNaC::ex& e);
[[nodiscard]] bool is_root_of(const GiNaC::ex& e);

/// The polynomial of a root_sum or a root_of, expanded, in the symbol z.
[[nodiscard]] GiNaC::ex root_polynomial(const GiNaC::ex& e, const GiNaC::ex& z);
/// Its coefficients, the constant one first.
[[nodiscard]] GiNaC::exvector root_coefficients(const GiNaC::ex& e);
/// The body of a root_sum at z, which may be any expression.
[[nodiscard]] GiNaC::ex root_body(const GiNaC::ex& e, const GiNaC::ex& z);
/// The k of a root_of, from 1.
[[nodiscard]] int root_index(const GiNaC::ex& e);

/// Whether e is the placeholder of a bound variable.
[[nodiscard]] bool is_bound_variable(const GiNaC::ex& e);

} // namespace risch
