#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <optional>

/// What the drop-in calls so that polynomial integrands are quick in every spelling. Where there is
/// no result, the usual way is to be taken.
namespace risch::detail {

/// What GiNaC makes of an integral as it is written down: one of a constant, or over an empty
/// range.
[[nodiscard]] GINAC_RISCH_API std::optional<GiNaC::ex>
trivial_integral(const GiNaC::ex& x, const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& f);

/// integral(x, a, b, f).eval_integ().
[[nodiscard]] GINAC_RISCH_API std::optional<GiNaC::ex>
polynomial_integral(const GiNaC::ex& x, const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& f);

/// integral(x, a, b, f).expand().
[[nodiscard]] GINAC_RISCH_API std::optional<GiNaC::ex>
expanded_polynomial_integral(const GiNaC::ex& x, const GiNaC::ex& a, const GiNaC::ex& b,
                             const GiNaC::ex& f);

/// e.eval_integ(), if e plainly holds no integral, or is an expanded sum with those of polynomials.
[[nodiscard]] GINAC_RISCH_API std::optional<GiNaC::ex>
with_polynomials_integrated(const GiNaC::ex& e);

} // namespace risch::detail
