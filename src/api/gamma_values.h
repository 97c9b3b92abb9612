#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <optional>

/// The gamma function of GiNaC 1.8.6 has 5 right digits at 10.3, and none at 30.3. Many values of
/// integrals hold it, so the drop-in takes Arb's.
namespace risch::detail {

/// To Digits. None left of 1/2, where GiNaC reflects the argument, and for huge arguments.
[[nodiscard]] GINAC_RISCH_API std::optional<GiNaC::numeric> tgamma_value(const GiNaC::numeric& z);
[[nodiscard]] GINAC_RISCH_API std::optional<GiNaC::numeric> lgamma_value(const GiNaC::numeric& z);

} // namespace risch::detail
