#pragma once

#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <algorithm>
#include <map>
#include <sstream>

/// What 1.0.0.gar holds. The archive is never written again, so no entry here may change.
namespace risch::testing {

struct released_call {
    const char* name;
    const char* arguments;
    const char* value; ///< or, after a quotation mark, how its text starts
};

/// Each GiNaC function that evaluates at once, with each number of arguments.
constexpr released_call released_calls[] = {
    {"risch_integrate", "{x*exp(x),x}", "(x-1)*exp(x)"},
    {"risch_integrate", "{sin(x),x,0,Pi}", "2"},
    {"risch_integrate", "{exp(-a*x),x,0,Infinity,{a>0}}", "1/a"},
    {"risch_elementary", "{exp(x^2),x}", "nonelementary_integral(exp(x^2),x)"},
    {"risch_why", "{x,x}", "\"solved: "},
    {"risch_why", "{x,x,0,1}", "\"solved: "},
    {"risch_why", "{exp(-a*x),x,0,Infinity,{a>0}}", "\"solved: "},
    {"risch_help", "{risch_why}", "\"risch_why(f,x"},
    {"risch_time_limit", "{600}", "600"},
    {"risch_trace", "{0}", "0"},
    {"rde_solve", "{1/x,3*x,x}", "{x^2,{1/x}}"},
    {"lode_solve", "{{1,0,1},x,x}", "{x,{}}"},
    {"parametric_integrate", "{{exp(-x^2),x^2*exp(-x^2)},x}", "{{{1,-2},x*exp(-x^2)}}"},
    {"integral_relations", "{{x*exp(x^2)},x,0,1}", "{integral(x,0,1,x*exp(x^2))==(exp(1)-1)/2}"},
    {"diff_subfield", "{exp(4*x)+exp(6*x),x}", "{exp(2*x)}"},
    {"diff_subfield", "{x*exp(x),x,{x}}", "{exp(x)}"},
    {"diff_subfield_contains", "{log(x),x,x}", "1"},
    {"diff_subfield_generator", "{{exp(2*x),exp(3*x)},x}", "exp(x)"},
    {"diff_relations", "{{exp(2*x),x*exp(3*x)},x,{x}}", "{{{3,-2},x^(-2)}}"},
    {"diff_galois_group", "{x,x,{x}}", "{{},{},0}"},
    {"root_sum", "{z^3+z+1,z,log(x-z)}", "root_sum(w^3+w+1,w,log(x-w))"},
    {"root_of", "{z^3+z+1,z,2}", "root_of(w^3+w+1,w,2)"},
    {"sec", "{x}", "1/cos(x)"},
    {"csc", "{x}", "1/sin(x)"},
    {"cot", "{x}", "1/tan(x)"},
    {"sech", "{x}", "1/cosh(x)"},
    {"csch", "{x}", "1/sinh(x)"},
    {"coth", "{x}", "1/tanh(x)"},
    {"asec", "{x}", "acos(1/x)"},
    {"acsc", "{x}", "asin(1/x)"},
    {"acot", "{x}", "atan(1/x)"},
    {"asech", "{x}", "acosh(1/x)"},
    {"acsch", "{x}", "asinh(1/x)"},
    {"acoth", "{x}", "atanh(1/x)"}};

inline GiNaC::exvector operands_of(const std::string& list) {
    const GiNaC::ex parsed = parse(list);
    return {parsed.begin(), parsed.end()};
}

/// The call as it is stored when it stays unevaluated. GiNaC evaluates it as it is read.
inline GiNaC::ex held(const released_call& call) {
    const GiNaC::exvector arguments = operands_of(call.arguments);
    const unsigned serial = GiNaC::function::find_function(call.name, arguments.size());
    return GiNaC::function(serial, arguments).hold();
}

inline std::string key_of(const released_call& call) {
    return std::string(call.name) + call.arguments;
}

/// Each function and class that stays in an expression, by its name in the archive.
inline std::map<std::string, GiNaC::ex> released_objects() {
    using GiNaC::ex;
    const ex x = parse("x");
    const ex a = parse("a");
    const ex n = parse("n");
    const ex f = parse("f");
    const ex z = parse("z");
    const ex w = parse("w");
    const ex far = parse("Infinity");
    const ex cubic = pow(z, 3) + z + 1;
    const ex inner_sum = root_sum(pow(w, 3) - z * w + 1, w, w * log(x - w * z));
    return {{"erf", erf(x)},
            {"erfc", erfc(x)},
            {"erfi", erfi(x)},
            {"Ei", Ei(x)},
            {"li", li(x)},
            {"Si", Si(x)},
            {"Ci", Ci(x)},
            {"Shi", Shi(x)},
            {"Chi", Chi(x)},
            {"fresnel_s", fresnel_s(x)},
            {"fresnel_c", fresnel_c(x)},
            {"gamma_upper", gamma_upper(a, x)},
            {"lambert_w", lambert_w(x)},
            {"nonelementary_integral", nonelementary_integral(exp(x * x), x)},
            {"unevaluated_integral", unevaluated_integral(pow(x, x), x)},
            {"repeated_integral", repeated_integral(exp(x * x), x, n)},
            {"unspecified", unspecified(f, x)},
            {"unspecified with an order", unspecified(f, x * x, 2)},
            {"unspecified with a symbolic order", unspecified(f, x, n)},
            {"root_sum", root_sum(cubic, z, z * log(x - z))},
            {"root_sum with a parameter", root_sum(cubic + a, z, log(x - z) / (3 * z * z + 1))},
            {"root_sum in a root_sum", root_sum(cubic, z, inner_sum)},
            {"root_of", root_of(cubic, z, 2)},
            {"root_of a curve", root_of(pow(z, 5) + z + x, z, 1)},
            {"root_of in a root_of", root_of(pow(w, 3) - root_of(cubic, z, 1), w, 3)},
            {"bound variable", root_sum(cubic, z, log(x - z)).op(1)},
            {"formal derivative", gamma_upper(a, x).diff(GiNaC::ex_to<GiNaC::symbol>(a))},
            {"infinite range", GiNaC::integral(x, -far, far, erfc(x * x))},
            {"sum of many", a * erf(x) / Ei(x + 1) + sqrt(Si(x)) * root_of(cubic, z, 1) +
                                unevaluated_integral(unspecified(f, x) * li(x), x)}};
}

/// Whether a and b are equal, lists and equations side by side.
inline bool is_same(const GiNaC::ex& a, const GiNaC::ex& b) {
    using namespace GiNaC;
    if (is_a<lst>(a) || is_a<lst>(b))
        return is_a<lst>(a) && is_a<lst>(b) &&
               std::equal(a.begin(), a.end(), b.begin(), b.end(), is_same);
    if (is_a<relational>(a) && is_a<relational>(b))
        return ((a.lhs() - a.rhs()) / (b.lhs() - b.rhs())).normal().info(info_flags::rational);
    return (a - b).normal().is_zero();
}

inline bool is_value_of(const GiNaC::ex& value, const released_call& call) {
    if (call.value[0] != '"')
        return is_same(value, parse(call.value));
    std::ostringstream text;
    text << value;
    return text.str().rfind(call.value + 1, 0) == 0;
}

} // namespace risch::testing
