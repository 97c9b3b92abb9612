#pragma once

#include "support/ranges.h"

#include <ginac/ginac.h>

/// The names of GiNaC that nearly every file uses.
namespace risch {

using GiNaC::ex;
using GiNaC::ex_is_less;
using GiNaC::ex_to;
using GiNaC::exmap;
using GiNaC::exset;
using GiNaC::exvector;
using GiNaC::info_flags;
using GiNaC::is_a;
using GiNaC::is_exactly_a;
using GiNaC::lst;
using GiNaC::numeric;
using GiNaC::symbol;

} // namespace risch
