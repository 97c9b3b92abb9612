// The manual entries of the objects and functions that answers and integrands hold.
#include "api/registration.h"

namespace risch {
namespace {

const help_entry objects[] = {
    {"nonelementary_integral", "nonelementary_integral(g,x)",
     "In an answer: the integral of g, which is proved not to be elementary.",
     "diff(nonelementary_integral(exp(x^2),x),x);", "exp(x^2)"},
    {"unevaluated_integral", "unevaluated_integral(g,x)",
     "In an answer: the integral of g, about which nothing is claimed. risch_why says what stopped "
     "the call.",
     "diff(unevaluated_integral(x^x,x),x);", "x^x"},
    {"repeated_integral", "repeated_integral(f,x,n)",
     "The n-fold antiderivative of f, where n may be a symbol.",
     "diff(repeated_integral(log(x),x,n),x);", "repeated_integral(log(x),x,-1+n)"},
    {"unspecified", "unspecified(f,u[,k])",
     "The k-th derivative at u of an unknown function named f; ginsh cannot spell f(u).",
     "diff(unspecified(f,x^2),x);", "2*x*unspecified(f,x^2,1)"},
    {"root_sum", "root_sum(p,z,body)",
     "The sum of body over the roots z of the squarefree polynomial p. The symbol z is bound.",
     "evalf(root_sum(z^5-z+1,z,z^4));", "4.0"},
    {"root_of", "root_of(p,z,k)",
     "The k-th root of the squarefree polynomial p, from 1: real roots ascending, then the others "
     "by real and by imaginary part. The symbol z is bound.",
     "evalf(root_of(z^3-z-1,z,1));", "1.3247179572447..."},
};

const help_entry special_functions[] = {
    {"erf", "erf(z)", "The error function.", "diff(erf(x),x);", "2*exp(-x^2)/sqrt(Pi)"},
    {"erfc", "erfc(z)", "The complementary error function 1-erf(z).", "diff(erfc(x),x);",
     "-2*exp(-x^2)/sqrt(Pi)"},
    {"erfi", "erfi(z)", "The imaginary error function -I*erf(I*z).", "diff(erfi(x),x);",
     "2*exp(x^2)/sqrt(Pi)"},
    {"Ei", "Ei(z)", "The exponential integral.", "diff(Ei(x),x);", "exp(x)/x"},
    {"li", "li(z)", "The logarithmic integral Ei(log(z)).", "diff(li(x),x);", "1/log(x)"},
    {"Si", "Si(z)", "The sine integral.", "diff(Si(x),x);", "sin(x)/x"},
    {"Ci", "Ci(z)", "The cosine integral.", "diff(Ci(x),x);", "cos(x)/x"},
    {"Shi", "Shi(z)", "The hyperbolic sine integral.", "diff(Shi(x),x);", "sinh(x)/x"},
    {"Chi", "Chi(z)", "The hyperbolic cosine integral.", "diff(Chi(x),x);", "cosh(x)/x"},
    {"fresnel_s", "fresnel_s(z)", "The Fresnel sine integral.", "diff(fresnel_s(x),x);",
     "sin(Pi*x^2/2)"},
    {"fresnel_c", "fresnel_c(z)", "The Fresnel cosine integral.", "diff(fresnel_c(x),x);",
     "cos(Pi*x^2/2)"},
    {"gamma_upper", "gamma_upper(a,z)",
     "The upper incomplete gamma function: the integral of t^(a-1)*exp(-t) from z to infinity.",
     "diff(gamma_upper(a,x),x);", "-x^(a-1)*exp(-x)"},
    {"lambert_w", "lambert_w(z)", "The principal solution w of w*exp(w)=z.", "evalf(lambert_w(1));",
     "0.5671432904097..."},
};

const help_entry reciprocal_functions[] = {
    {"sec", "sec(z)", "The secant.", "sec(x);", "1/cos(x)"},
    {"csc", "csc(z)", "The cosecant.", "csc(x);", "1/sin(x)"},
    {"cot", "cot(z)", "The cotangent.", "cot(x);", "cos(x)/sin(x)"},
    {"sech", "sech(z)", "The hyperbolic secant.", "sech(x);", "1/cosh(x)"},
    {"csch", "csch(z)", "The hyperbolic cosecant.", "csch(x);", "1/sinh(x)"},
    {"coth", "coth(z)", "The hyperbolic cotangent.", "coth(x);", "cosh(x)/sinh(x)"},
    {"asec", "asec(z)", "The inverse secant.", "asec(x);", "acos(1/x)"},
    {"acsc", "acsc(z)", "The inverse cosecant.", "acsc(x);", "asin(1/x)"},
    {"acot", "acot(z)", "The inverse cotangent.", "acot(x);", "atan(1/x)"},
    {"asech", "asech(z)", "The inverse hyperbolic secant.", "asech(x);", "acosh(1/x)"},
    {"acsch", "acsch(z)", "The inverse hyperbolic cosecant.", "acsch(x);", "asinh(1/x)"},
    {"acoth", "acoth(z)", "The inverse hyperbolic cotangent.", "acoth(x);", "atanh(1/x)"},
};

} // namespace
} // namespace risch
