#pragma once

#include "support/testing.h"

#include <sstream>

namespace risch::fuzz {

/// e, written to an archive and read again.
inline GiNaC::ex through_archive(const GiNaC::ex& e) {
    std::stringstream bytes;
    bytes << GiNaC::archive(e);
    GiNaC::archive read;
    bytes >> read;
    const GiNaC::ex symbols = testing::parse("{x,a,b,c,m,n,t,f,z,Infinity}");
    return read.unarchive_ex(GiNaC::ex_to<GiNaC::lst>(symbols), 0U);
}

} // namespace risch::fuzz
