#pragma once

#include "support/names.h"

#include <iosfwd>
#include <string>

/// From GiNaC's objects to terms. Sums, products, powers, numbers and series are taken apart. Any
/// other object prints itself, as for GiNaC::print_dflt, and hands back its operands on the way, so
/// the classes and functions of a host need know nothing of this.
namespace risch::printer {

[[nodiscard]] std::string text_of(const ex& e);

/// For the print of an object whose signs the printer moves. If this is true it has printed e; else
/// the object prints its parts.
[[nodiscard]] bool prints_as_a_whole(const ex& e, const GiNaC::print_context& c, unsigned level);

/// Makes the stream print expressions as text_of does.
void attach(std::ostream& stream);

} // namespace risch::printer
