// These definitions take the place of GiNaC's own when this library is loaded before it.
#include <ginac-risch/definite.h>

namespace GiNaC {

GINAC_RISCH_API ex integral::eval_integ() const {
    return risch::eval_integ(*this);
}

GINAC_RISCH_API ex integral::evalf() const {
    return risch::evalf_integ(*this);
}

} // namespace GiNaC
