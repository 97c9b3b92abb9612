#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <iosfwd>
#include <string>

/// Expressions as a person writes them: x^3/3-1/sqrt(x), with the same text on every run. The text
/// reads back to the same value in ginsh and in GiNaC::parser.
namespace risch {

/// After stream << risch::readable that stream prints expressions so, until it gets another of
/// GiNaC's manipulators: GiNaC::dflt is the way back. No other stream is affected.
GINAC_RISCH_API std::ostream& readable(std::ostream& stream);

/// The same text as a string.
[[nodiscard]] GINAC_RISCH_API std::string readable_text(const GiNaC::ex& e);

} // namespace risch
