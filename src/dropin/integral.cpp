// These definitions take the place of GiNaC's own when this library is loaded before it.
#include "api/dropin_hooks.h"
#include "api/polynomial_hooks.h"
#include "dropin/methods.h"

#include <ginac-risch/definite.h>

#include <memory>

namespace {

struct rounding : GiNaC::map_function {
    GiNaC::ex operator()(const GiNaC::ex& operand) override { return operand.evalf(); }
};

} // namespace

namespace GiNaC {

GINAC_RISCH_API ex integral::eval_integ() const {
    // Evaluating first would leave a constant integrand unexpanded, which GiNaC's method does not.
    if ((flags & status_flags::evaluated) == 0)
        if (auto value = risch::detail::polynomial_integral(x, a, b, f))
            return *std::move(value);
    return risch::eval_integ(*this);
}

GINAC_RISCH_API ex integral::evalf() const {
    return risch::evalf_integ(*this);
}

/// A guarded value is archived as the integral of a constant, which evaluates to that constant.
GINAC_RISCH_API void integral::read_archive(const archive_node& n, lst& syms) {
    inherited::read_archive(n, syms);
    n.find_ex("x", x, syms);
    n.find_ex("a", a, syms);
    n.find_ex("b", b, syms);
    std::string name;
    if (!n.find_string("risch_class", name)) {
        n.find_ex("f", f, syms);
        return;
    }
    std::unique_ptr<basic> value(unarchive_table_t().find(name)());
    value->read_archive(n, syms);
    f = *value;
}

/// A sum inherits its evalf. It stands in this file so that a static link takes it too.
GINAC_RISCH_API ex basic::evalf() const {
    if (nops() == 0)
        return *this;
    if (is_exactly_a<add>(*this))
        return risch::detail::evalf_of_sum(*this);
    rounding operands;
    return map(operands);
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
