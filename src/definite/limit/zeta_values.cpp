#include "definite/limit/zeta_values.h"
namespace risch::definite {
GiNaC::ex reduce_polylogarithm(const GiNaC::ex& call, const facts&) {
    return call;
}
} // namespace risch::definite
