#include "catalog/registry.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

ex sec(const ex& z) {
    return 1 / cos(z);
}

ex csc(const ex& z) {
    return 1 / sin(z);
}

ex cot(const ex& z) {
    return ex(cos(z)).is_zero() ? ex(0) : 1 / tan(z);
}

ex sech(const ex& z) {
    return 1 / cosh(z);
}

ex csch(const ex& z) {
    return 1 / sinh(z);
}

ex coth(const ex& z) {
    return ex(cosh(z)).is_zero() ? ex(0) : 1 / tanh(z);
}

ex asec(const ex& z) {
    return acos(1 / z);
}

ex acsc(const ex& z) {
    return asin(1 / z);
}

ex acot(const ex& z) {
    return z.is_zero() ? Pi / 2 : ex(atan(1 / z));
}

ex asech(const ex& z) {
    return acosh(1 / z);
}

ex acsch(const ex& z) {
    return asinh(1 / z);
}

ex acoth(const ex& z) {
    return z.is_zero() ? I * Pi / 2 : ex(atanh(1 / z));
}

namespace {

[[maybe_unused]] const bool registered = [] {
    const std::pair<const char*, eval_funcp_1> rules[] = {
        {"sec", sec},   {"csc", csc},     {"cot", cot},     {"sech", sech},
        {"csch", csch}, {"coth", coth},   {"asec", asec},   {"acsc", acsc},
        {"acot", acot}, {"asech", asech}, {"acsch", acsch}, {"acoth", acoth}};
    for (const auto& [name, rule] : rules)
        function::register_new(named_function(name, 1).eval_func(rule));
    return true;
}();

} // namespace

} // namespace risch
