// These definitions take the place of GiNaC's own when this library is loaded before it.
#include "dropin/methods.h"

#include <ginac-risch/definite.h>

namespace GiNaC {

GINAC_RISCH_API ex integral::eval_integ() const {
    return risch::eval_integ(*this);
}

GINAC_RISCH_API ex integral::evalf() const {
    return risch::evalf_integ(*this);
}

} // namespace GiNaC

namespace risch::dropin {

#ifndef __clang__
#pragma GCC diagnostic ignored "-Wattribute-alias" // a method is a function of its object
#endif
[[gnu::alias(RISCH_EVAL_INTEG_SYMBOL)]] GiNaC::ex eval_integ_alias(const GiNaC::integral*);

void* own_eval_integ() {
    return reinterpret_cast<void*>(&eval_integ_alias);
}

} // namespace risch::dropin
