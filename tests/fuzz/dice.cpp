#include "dice.h"

#include <array>

namespace risch::fuzz {
namespace {

const std::string reciprocal_functions =
    "[sec(#)|csc(#)|cot(#)|sech(#)|csch(#)|coth(#)|asec(#)|acsc(#)|acot(#)|asech(#)|acsch(#)|"
    "acoth(#)]";
const std::string special_functions =
    "[erf(#)|erfc(#)|erfi(#)|Ei(#)|li(#)|Si(#)|Ci(#)|Shi(#)|Chi(#)|fresnel_s(#)|fresnel_c(#)|"
    "gamma_upper([@|&],#)|lambert_w(#)|hurwitz_zeta([2|3|1/2|-1|n],#)]";
const std::string bessel_functions =
    "[bessel_j(&,#)|bessel_y(&,#)|bessel_i(&,#)|bessel_k(&,#)|struve_h(&,#)|struve_l(&,#)|"
    "airy_ai(#)|airy_bi(#)|airy_ai_prime(#)|airy_bi_prime(#)]";
const std::string hypergeometric_functions =
    "[hyp1f1(&,[3/2|2|4/3],#)|hyp2f1(&,&,[3/2|2|4/3],#)|hyp_pfq({&},{3/2,[2|1/3]},#)|"
    "hyp_pfq({1,1,&},{2,[2|5/2]},#)|appell_f1(1/2,&,1/3,3/2,#,[x/3|-x|1/5])]";
const std::string elliptic_functions =
    "[elliptic_f(#,[1/2|-2|3|n])|elliptic_e(#,[1/2|-2|3|n])|elliptic_pi([1/3|-1|n],#,[1/2|-2])|"
    "elliptic_f(1/2,#)|elliptic_e(1,#)]";
const std::string orthogonal_functions =
    "[legendre_p(&,#)|chebyshev_t(&,#)|chebyshev_u(&,#)|hermite_h(&,#)|laguerre_l(&,[0|1/2|a],#)|"
    "gegenbauer_c(&,[2|1/3|a],#)|jacobi_p(&,[1|1/2],[0|a],#)]";
const std::string piecewise_functions =
    "[floor(#)|ceil(#)|min(#,#)|max(#,@)|kronecker_delta(n,%)*(#)]";

constexpr unsigned elementary_themes = 7;
// NOLINTBEGIN(bugprone-suspicious-missing-comma): a theme may take several lines
const std::vector<std::string> themes{
    "[(#)^2|(#)^3|(#)^(-1)|(#)^(-2)|(x^4+@)|(x^3+@*x+@)]",
    "[exp(#)|log(#)|exp(@*x)|log(x)|(@)^(#)|(#)^(@)|(#)^2|x^x]",
    "[sin(#)|cos(#)|tan(#)|sec(x)|csc(x)|cot(#)|sin(x)|cos(x)|cos(2*x)|tan(x/2)|(#)^2|(#)^3]",
    "[sinh(#)|cosh(#)|tanh(#)|sech(x)|csch(x)|coth(x)|exp(#)|(#)^2]",
    "[asin(#)|acos(#)|atan(#)|asinh(#)|acosh(#)|atanh(#)|asec(#)|acsc(#)|acot(#)|asech(#)|"
    "acsch(#)|acoth(#)|log(#)]",
    "[sqrt(#)|(#)^(-1/2)|(#)^(1/3)|(#)^(3/2)|(#)^(-2/3)|(#)^(1/4)|sqrt(@*x^2+@)|(#)^2]",
    "[sqrt(#)|(#)^(1/3)|exp(#)|log(#)|sin(#)|cos(#)|tan(#)|atan(#)|asin(#)|cosh(#)|(#)^2|(#)^n]",

    "[abs(#)|csgn(#)|step(#)|sqrt((#)^2)|log((#)^2)|log(exp(#))|sin(#)|atan(tan(#))|atan2(#,#)|"
    "exp(#)]",
    "[" + special_functions + "|" + special_functions + "|[Li2(#)|Li(3,#)|exp(@*x^2)|exp(#)|" +
        "log(#)|sin(#)]]",
    "[tgamma(#)|lgamma(#)|psi(#)|zeta(#)|EllipticK(#)|EllipticE(#)|conjugate(#)|real_part(#)|"
    "factorial(#)|binomial(#,2)|beta(#,@)|Li(n,#)|H({0,1},#)|G({1,2},#)|unspecified(f,#)|"
    "unspecified(f,x,1)|log(#)|root_sum(z^3+z+1,z,z*log(x-z))|root_of(z^3-z-1,z,2)*(#)|"
    "integral(t,0,#,exp(t^3))|nonelementary_integral(exp(x^3),x)|unevaluated_integral(x^x,x)]",
    "[" + bessel_functions + "|" + bessel_functions + "|[x^&|exp(#)|(#)^2]]",
    "[" + hypergeometric_functions + "|" + elliptic_functions + "|" + orthogonal_functions + "]",
    "[" + piecewise_functions + "|" + piecewise_functions + "|[abs(#)|dirac(#)|exp(#)|sin(#)]]",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

constexpr unsigned decimal_constants = 5;
constexpr std::array constant_sets{
    "[1|2|3|(-1)|(-2)|(1/2)|(-3/4)|5]",
    "[1|2|(-1)|4|(-3)]",
    "[1|2|(-1)|a|b|(-a)|a^2|(a+b)|c]",
    "[1|2|(-1)|I|(1+I)|(-2*I)]",
    "[1|(-2)|sqrt(2)|sqrt(3)|(-sqrt(8))|2^(1/3)|Pi|exp(1)|log(2)|log(4)|sin(1)|sqrt(a)]",
    "[1|(-2)|0.5|1.25|(-0.1)|3.0|2.5e-1]",
};

/// Takes the choices and their closing bracket off the front of the pattern.
std::vector<std::string_view> take_choices(std::string_view& pattern) {
    std::vector<std::string_view> choices;
    for (std::size_t i = 0, open = 1; open > 0;) {
        const char c = pattern.at(i++);
        open += c == '[' ? 1 : 0;
        open -= c == ']' ? 1 : 0;
        if (open == 0 || (open == 1 && c == '|')) {
            choices.push_back(pattern.substr(0, i - 1));
            pattern.remove_prefix(i);
            i = 0;
        }
    }
    return choices;
}

} // namespace

dice::dice(unsigned seed)
    : random_(seed), theme_(below(themes.size())), constants_(below(constant_sets.size())) {}

std::string dice::fill(std::string_view pattern, unsigned depth) {
    std::string text;
    while (!pattern.empty()) {
        const char c = pattern.front();
        pattern.remove_prefix(1);
        text += c == '['   ? fill(pick(take_choices(pattern)), depth)
                : c == '#' ? expression(depth)
                : c == '@' ? fill(constant_sets.at(constants_))
                : c == '~' ? fill("[1|1|2|3|(1/2)|(3/2)|a|b]")
                : c == '%' ? fill("[1|2|3]")
                : c == '&' ? fill("[0|1|2|3|(1/2)|(-1/2)|(1/3)|n|n]")
                           : std::string(1, c);
    }
    return text;
}

std::string dice::expression(unsigned depth) {
    const unsigned choice = depth == 0 ? 0 : below(8);
    if (choice == 0)
        return fill("[x|x|x|(x+@)|@*x|(@*x+@)|x^2|(x^2+@)|@]");
    if (choice < 4)
        return fill("[(#+#)|(#-@)|(#)*(#)|(#)*(#)|(#)/(#)|x*(#)|(#)/x|1/(@+#)]", depth - 1);
    return fill(themes[theme_], depth - 1);
}

std::string dice::library_function() {
    return fill(pick<std::string>({reciprocal_functions, special_functions, special_functions,
                                   bessel_functions, bessel_functions, hypergeometric_functions,
                                   elliptic_functions, orthogonal_functions, piecewise_functions}));
}

bool dice::is_elementary() const {
    return theme_ < elementary_themes;
}

void dice::keep_elementary() {
    theme_ = below(elementary_themes);
}

void dice::avoid_decimals() {
    constants_ = below(decimal_constants);
}

} // namespace risch::fuzz
