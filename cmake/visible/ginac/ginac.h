#pragma once

// Stands in for GiNaC's header in this project's own build, which hides symbols by default.
// GiNaC hashes an object by the address of its type's name, and keeps its list of classes in a
// template's static member. With private copies of these, our lists would never equal the host's.
#pragma GCC visibility push(default)
#include_next <ginac/ginac.h>
#pragma GCC visibility pop
