// The reciprocal functions and their inverses, which evaluate at once to GiNaC's own.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

// clang-format off
ex sec(const ex& z) { return 1 / cos(z); }
ex csc(const ex& z) { return 1 / sin(z); }
ex cot(const ex& z) { return ex(cos(z)).is_zero() ? ex(0) : 1 / tan(z); }
ex sech(const ex& z) { return 1 / cosh(z); }
ex csch(const ex& z) { return 1 / sinh(z); }
ex coth(const ex& z) { return ex(cosh(z)).is_zero() ? ex(0) : 1 / tanh(z); }
ex asec(const ex& z) { return acos(1 / z); }
ex acsc(const ex& z) { return asin(1 / z); }
ex acot(const ex& z) { return z.is_zero() ? Pi / 2 : ex(atan(1 / z)); }
ex asech(const ex& z) { return acosh(1 / z); }
ex acsch(const ex& z) { return asinh(1 / z); }
ex acoth(const ex& z) { return z.is_zero() ? I * Pi / 2 : ex(atanh(1 / z)); }
// clang-format on

namespace {

template <ex (*Value)(const ex&)> function_record alias(const char* name, function_help help) {
    return {name, 1, [help](function_record& f) {
                f.help = help;
                f.exact = Value;
            }};
}

const function_record aliases[] = {
    alias<sec>("sec", {"sec(z)", "The secant.", "sec(x);", "1/cos(x)"}),
    alias<csc>("csc", {"csc(z)", "The cosecant.", "csc(x);", "1/sin(x)"}),
    alias<cot>("cot", {"cot(z)", "The cotangent.", "cot(x);", "1/tan(x)"}),
    alias<sech>("sech", {"sech(z)", "The hyperbolic secant.", "sech(x);", "1/cosh(x)"}),
    alias<csch>("csch", {"csch(z)", "The hyperbolic cosecant.", "csch(x);", "1/sinh(x)"}),
    alias<coth>("coth", {"coth(z)", "The hyperbolic cotangent.", "coth(x);", "1/tanh(x)"}),
    alias<asec>("asec", {"asec(z)", "The inverse secant.", "asec(x);", "acos(1/x)"}),
    alias<acsc>("acsc", {"acsc(z)", "The inverse cosecant.", "acsc(x);", "asin(1/x)"}),
    alias<acot>("acot", {"acot(z)", "The inverse cotangent.", "acot(x);", "atan(1/x)"}),
    alias<asech>("asech",
                 {"asech(z)", "The inverse hyperbolic secant.", "asech(x);", "acosh(1/x)"}),
    alias<acsch>("acsch",
                 {"acsch(z)", "The inverse hyperbolic cosecant.", "acsch(x);", "asinh(1/x)"}),
    alias<acoth>("acoth",
                 {"acoth(z)", "The inverse hyperbolic cotangent.", "acoth(x);", "atanh(1/x)"}),
};

} // namespace

} // namespace risch
