// A sum inherits its evalf, so that of the base class is replaced.
#include <ginac-risch/dropin_hooks.h>

namespace GiNaC {

GINAC_RISCH_API ex basic::evalf() const {
    if (nops() == 0)
        return *this;
    if (is_exactly_a<add>(*this))
        return risch::detail::evalf_of_sum(*this);
    struct : map_function {
        ex operator()(const ex& operand) override { return operand.evalf(); }
    } operands;
    return map(operands);
}

} // namespace GiNaC
