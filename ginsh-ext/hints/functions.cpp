#include "hints/functions.h"

#include "tokens.h"

#include <ginac-risch/calls.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <sstream>

namespace risch::shell {
namespace {

/// The functions and commands that ginsh adds to those registered with GiNaC.
constexpr const char* ginsh_functions =
    "charpoly coeff collect collect_common_factors collect_distributed content convert_H_to_Li "
    "decomp_rational degree denom determinant diag diff divide eval_integ evalf evalm expand "
    "factor find fsolve gcd has integer_content integral inverse iprint is lcm lcoeff ldegree "
    "lsolve map match nops normal numer numer_denom op pow prem primpart print print_csrc "
    "print_latex quo rank rem resultant series series_to_poly sprem sqrfree sqrfree_parfrac sqrt "
    "subs tcoeff time trace transpose unassign unit basic_log_kernel multiple_polylog_kernel "
    "ELi_kernel Ebar_kernel Kronecker_dtau_kernel Kronecker_dz_kernel Eisenstein_kernel "
    "Eisenstein_h_kernel modular_form_kernel user_defined_kernel q_expansion_modular_form";

struct advice {
    const char* names;
    const char* text;
};

/// By folded names, but for single letters. What differs from ours only in its case, its
/// underscores or the prefix arc needs no entry.
constexpr advice translations[] = {
    {"int integrate integral defint antiderivative",
     "risch_integrate(f,x) or risch_integrate(f,x,a,b)"},
    {"risch", "risch_elementary(f,x)"},
    {"nintegrate quad quadgk quadqags quadqag quadqagi romberg vpaintegral",
     "evalf(integral(x,a,b,f))"},
    {"D derivative", "diff(f,x)"},
    {"N vpa float double bfloat", "evalf(f)"},
    {"simplify fullsimplify ratsimp radcan together cancel", "normal(f)"},
    {"apart partfrac", "sqrfree_parfrac(f,x)"},
    {"solve linsolve", "lsolve({a*x==b},{x}) if it is linear, else fsolve(f,x,a,b)"},
    {"findroot nsolve fzero vpasolve", "fsolve(f,x,a,b)"},
    {"dsolve desolve ode2", "liouvillian_solve({f0,...,fn},g,x)"},
    {"limit", "series(f,x==a,1), and read the limit off its first term"},
    {"taylor series", "series(f,x==a,n)"},
    {"subst replaceall eval ev at", "subs(f,x==a)"},
    {"assume assuming", "risch_integrate(f,x,a,b,{p>0})"},
    {"symbol symbols sym var", "just the name, since symbols need no declaration"},
    {"function", "unspecified(f,x)"},
    {"rational frac", "a/b"},
    {"matrix", "[[a,b],[c,d]]"},
    {"piecewise", "a sum of terms such as f*step(x-a)"},
    {"help", "risch_help(name)"},
    {"latex tex texform", "print_latex(f)"},
    {"ccode cform", "risch_c(f,{x})"},
    {"det", "determinant(m)"},
    {"inv invert", "inverse(m)"},
    {"numerator num", "numer(f)"},
    {"denominator", "denom(f)"},
    {"coefficient", "coeff(f,x,n)"},
    {"length len", "nops(f)"},
    {"ln", "log(x)"},
    {"log10 lg", "log(x)/log(10)"},
    {"log2", "log(x)/log(2)"},
    {"log1p", "log(1+x)"},
    {"expm1", "exp(x)-1"},
    {"power", "x^y"},
    {"cbrt cuberoot", "x^(1/3), which is the principal root"},
    {"root nthroot surd", "x^(1/n), which is the principal root"},
    {"cosec", "csc(x)"},
    {"cosech", "csch(x)"},
    {"arccosec", "acsc(x)"},
    {"tg", "tan(x)"},
    {"ctg cotan", "cot(x)"},
    {"arctg", "atan(x)"},
    {"arcctg arccotan", "acot(x)"},
    {"sinc", "sin(x)/x, or sin(Pi*x)/(Pi*x) for MATLAB's"},
    {"fabs cabs", "abs(x)"},
    {"sign sgn signum", "csgn(x)"},
    {"heaviside heavisidetheta unitstep", "step(x)"},
    {"diracdelta", "dirac(x)"},
    {"ceiling", "ceil(x)"},
    {"re real", "real_part(z)"},
    {"im imag", "imag_part(z)"},
    {"conj", "conjugate(z)"},
    {"nchoosek choose", "binomial(n,k)"},
    {"gamma", "tgamma(z) or gamma_upper(a,z)"},
    {"loggamma lngamma gammaln", "lgamma(z)"},
    {"uppergamma igamma gammaincomplete", "gamma_upper(a,z)"},
    {"lowergamma gammaincompletelower", "tgamma(a)-gamma_upper(a,z)"},
    {"digamma polygamma", "psi(z) or psi(n,z)"},
    {"polylog", "Li(n,z)"},
    {"dilog", "Li2(z), or Li2(1-z) for Maple's and MATLAB's"},
    {"productlog", "lambert_w(z)"},
    {"expintegralei", "Ei(z)"},
    {"expint expintegrale expintegrale1", "z^(n-1)*gamma_upper(1-n,z)"},
    {"logintegral logint expintegralli", "li(z)"},
    {"sinintegral sinint expintegralsi", "Si(z)"},
    {"cosintegral cosint expintegralci", "Ci(z)"},
    {"sinhintegral sinhint expintegralshi", "Shi(z)"},
    {"coshintegral coshint expintegralchi", "Chi(z)"},
    {"hypergeometric2f1", "hyp2f1(a,b,c,z)"},
    {"hypergeometric1f1 kummerm", "hyp1f1(a,b,z)"},
    {"hypergeometricpfq hypergeometric hypergeom hyper", "hyp_pfq({a,...},{b,...},z)"},
    {"ellipk elliptick elliptickc", "EllipticK(k), with the modulus k=sqrt(m)"},
    {"ellipe elliptice ellipticec", "elliptic_e(phi,m), or EllipticE(k) with k=sqrt(m)"},
    {"legendre", "legendre_p(n,z)"},
    {"hermite", "hermite_h(n,z)"},
    {"laguerre genlaguerre assoclaguerre", "laguerre_l(n,a,z)"},
    {"gegenbauer ultraspherical", "gegenbauer_c(n,a,z)"},
    {"jacobi", "jacobi_p(n,a,b,z)"},
};

/// The functions without an entry in risch_help whose arguments are others elsewhere.
constexpr advice argument_lists[] = {
    {"integral", "integral(x,a,b,f) takes the variable first; risch_integrate(f,x) gives an "
                 "antiderivative"},
    {"log", "log(x) is the natural logarithm; to the base b it is log(x)/log(b)"},
    {"atan", "the angle of a point is atan2(y,x)"},
    {"tgamma", "the incomplete gamma function is gamma_upper(a,z)"},
    {"EllipticE", "the incomplete integral is elliptic_e(phi,m)"},
    {"diff", "the call is diff(f,x) or diff(f,x,n)"},
    {"series", "the call is series(f,x==a,n)"},
    {"subs", "the call is subs(f,x==a) or subs(f,{x==a,y==b})"},
    {"evalf", "the call is evalf(f); Digits=30 sets the precision"},
};

/// In lower case and without underscores. A single letter stays, since h is no way to write H.
std::string folded(std::string_view name) {
    if (name.size() == 1)
        return std::string(name);
    std::string letters;
    for (const char c : name)
        if (c != '_')
            letters += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return letters;
}

/// The names of all functions, by their folded names.
const std::multimap<std::string, std::string>& known_functions() {
    static const auto known = [] {
        std::multimap<std::string, std::string> names;
        for (const auto& function : GiNaC::function::get_registered_functions())
            names.emplace(folded(function.get_name()), function.get_name());
        std::istringstream words(ginsh_functions);
        for (std::string name; words >> name;)
            names.emplace(folded(name), name);
        return names;
    }();
    return known;
}

/// The calls that head the function's entries in risch_help; empty if it has none.
std::string usage_of(const std::string& name) {
    const std::vector<std::string> topics = help_topics();
    if (!std::binary_search(topics.begin(), topics.end(), name))
        return "";
    std::istringstream page(GiNaC::ex_to<GiNaC::symbol>(risch_help(name)).get_name());
    std::string usage;
    for (std::string line; std::getline(page, line);)
        if (line.rfind(name + "(", 0) == 0)
            usage.append(usage.empty() ? "" : " or ").append(line);
    return usage;
}

std::string our_spelling(std::string_view name) {
    const std::string key = folded(name);
    for (const auto& [names, text] : translations)
        if (is_among(key, names))
            return text;
    auto known = known_functions().find(key);
    for (const std::string_view prefix : {"arc", "arg", "ar"})
        if (known == known_functions().end() && key.rfind(prefix, 0) == 0)
            known = known_functions().find("a" + key.substr(prefix.size()));
    if (known == known_functions().end())
        return "";
    const std::string usage = usage_of(known->second);
    return usage.empty() ? known->second : usage;
}

} // namespace

bool is_known_function(std::string_view name) {
    const auto [first, last] = known_functions().equal_range(folded(name));
    return std::any_of(first, last, [&](const auto& entry) { return entry.second == name; });
}

std::string hint_for_unknown_function(std::string_view name) {
    const std::string ours = our_spelling(name);
    return ours.empty() ? "" : "for " + std::string(name) + " write " + ours;
}

std::string hint_for_arguments(std::string_view name) {
    for (const auto& [names, text] : argument_lists)
        if (is_among(name, names))
            return text;
    const std::string usage = usage_of(std::string(name));
    return usage.empty() ? "" : "the call is " + usage;
}

} // namespace risch::shell
