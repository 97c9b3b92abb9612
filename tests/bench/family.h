#pragma once

#include <ginac/ginac.h>

#include <functional>
#include <string>

namespace risch::bench {

/// The part that is timed. It returns its answer, and throws if it finds none.
using work = std::function<GiNaC::ex()>;

/// A constant of this type adds a family of problems, which is run at its usual size and at ten
/// times that; with the usual size 0, only if it is named, and at size 1. Calls should run with
/// session_options().
struct family {
    family(const char* name, int usual_size, work (*prepare)(int size));
};

/// The work of integrating f in x.
work integrating(const GiNaC::ex& f, const GiNaC::ex& x);
/// The same for the text, with the size in place of n.
work integrating_for(const char* text, int size);

} // namespace risch::bench
