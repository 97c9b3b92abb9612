#include "generator.h"

#include <random>
#include <vector>

namespace risch::fuzz {
namespace {

using words = std::vector<std::string>;

/// The shapes from which one problem is built: in each, # stands for an expression and @ for a
/// constant. Mixing all of them would give little that can be integrated.
struct theme {
    words shapes;
    bool is_elementary;
};

const std::vector<theme>& themes() {
    static const std::vector<theme> all{
        {{"(#)^2", "(#)^3", "(#)^(-1)", "(#)^(-2)", "(x^4+@)", "(x^3+@*x+@)"}, true},
        {{"exp(#)", "log(#)", "exp(@*x)", "log(x)", "(@)^(#)", "(#)^(@)", "(#)^2", "x^x"}, true},
        {{"sin(#)", "cos(#)", "tan(#)", "sec(x)", "csc(x)", "cot(#)", "sin(x)", "cos(x)",
          "cos(2*x)", "tan(x/2)", "(#)^2", "(#)^3"},
         true},
        {{"sinh(#)", "cosh(#)", "tanh(#)", "sech(x)", "csch(x)", "coth(x)", "exp(#)", "(#)^2"},
         true},
        {{"asin(#)", "acos(#)", "atan(#)", "asinh(#)", "acosh(#)", "atanh(#)", "asec(#)", "acsc(#)",
          "acot(#)", "asech(#)", "acsch(#)", "acoth(#)", "log(#)"},
         true},
        {{"sqrt(#)", "(#)^(-1/2)", "(#)^(1/3)", "(#)^(3/2)", "(#)^(-2/3)", "(#)^(1/4)",
          "sqrt(@*x^2+@)", "(#)^2"},
         true},
        {{"sqrt(#)", "(#)^(1/3)", "exp(#)", "log(#)", "sin(#)", "cos(#)", "tan(#)", "atan(#)",
          "asin(#)", "cosh(#)", "(#)^2", "(#)^n"},
         true},
        {{"abs(#)", "csgn(#)", "step(#)", "sqrt((#)^2)", "log((#)^2)", "log(exp(#))", "sin(#)",
          "atan(tan(#))", "atan2(#,#)", "exp(#)"},
         false},
        {{"erf(#)", "erfc(#)", "erfi(#)", "Ei(#)", "li(#)", "Si(#)", "Ci(#)", "Shi(#)", "Chi(#)",
          "fresnel_s(#)", "fresnel_c(#)", "gamma_upper(@,#)", "lambert_w(#)", "Li2(#)", "Li(3,#)",
          "exp(@*x^2)", "exp(#)", "log(#)", "sin(#)"},
         false},
        {{"tgamma(#)",
          "lgamma(#)",
          "psi(#)",
          "zeta(#)",
          "EllipticK(#)",
          "EllipticE(#)",
          "conjugate(#)",
          "real_part(#)",
          "factorial(#)",
          "binomial(#,2)",
          "beta(#,@)",
          "Li(n,#)",
          "H({0,1},#)",
          "G({1,2},#)",
          "unspecified(f,#)",
          "unspecified(f,x,1)",
          "log(#)",
          "root_sum(z^3+z+1,z,z*log(x-z))",
          "root_of(z^3-z-1,z,2)*(#)",
          "integral(t,0,#,exp(t^3))"},
         false},
    };
    return all;
}

const std::vector<words>& constant_sets() {
    static const std::vector<words> all{
        {"1", "2", "3", "(-1)", "(-2)", "(1/2)", "(-3/4)", "5"},
        {"1", "2", "(-1)", "4", "(-3)"},
        {"1", "2", "(-1)", "a", "b", "(-a)", "a^2", "(a+b)", "c"},
        {"1", "(-2)", "0.5", "1.25", "(-0.1)", "3.0", "2.5e-1"},
        {"1", "2", "(-1)", "I", "(1+I)", "(-2*I)"},
        {"1", "(-2)", "sqrt(2)", "sqrt(3)", "(-sqrt(8))", "2^(1/3)", "Pi", "exp(1)", "log(2)",
         "log(4)", "sin(1)", "sqrt(a)"},
    };
    return all;
}

class builder {
public:
    explicit builder(unsigned seed)
        : random_(seed), theme_(pick(themes())), constants_(pick(constant_sets())) {}

    random_problem problem() {
        random_problem made;
        const unsigned mode = below(10);
        made.elementary_only = below(3) == 0;
        made.integrand = expression(2 + below(2));
        if (mode < 4 && (theme_.is_elementary || mode < 2)) {
            made.has_elementary_integral = theme_.is_elementary;
            made.integrand = "diff(" + made.integrand + ",x)";
        } else if (mode == 9) {
            made.range = pick(words{"{0,1}", "{-1,2}", "{1,3}", "{0,Pi}", "{2,-3}", "{1/3,1/2}",
                                    "{0,Infinity}", "{-Infinity,Infinity}", "{0,b}"});
        }
        return made;
    }

private:
    unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }

    template <class T> const T& pick(const std::vector<T>& choices) {
        return choices[below(choices.size())];
    }

    std::string expression(unsigned depth) {
        static const words leaves{"x", "x", "x", "(x+@)", "@*x", "(@*x+@)", "x^2", "(x^2+@)", "@"};
        static const words joints{"(#+#)",   "(#-@)", "(#)*(#)", "(#)*(#)",
                                  "(#)/(#)", "x*(#)", "(#)/x",   "1/(@+#)"};
        const unsigned choice = depth == 0 ? 0 : below(8);
        std::string text;
        for (const char c : pick(choice == 0 ? leaves : choice < 4 ? joints : theme_.shapes)) {
            if (c == '#')
                text += expression(depth - 1);
            else if (c == '@')
                text += pick(constants_);
            else
                text += c;
        }
        return text;
    }

    std::mt19937 random_;
    const theme& theme_;
    const words& constants_;
};

} // namespace

random_problem generate(unsigned seed) {
    return builder(seed).problem();
}

} // namespace risch::fuzz
