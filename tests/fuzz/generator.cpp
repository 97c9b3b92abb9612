#include "generator.h"

#include <array>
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
        const unsigned mode = below(28);
        const question indefinite = below(3) == 0 ? question::elementary : question::integral;
        if (mode < (theme_.is_elementary ? 8 : 4))
            return {indefinite, "diff(" + expression(2 + below(2)) + ",x)", "",
                    theme_.is_elementary};
        if (mode < 18)
            return {indefinite, expression(2 + below(2)), "", false};
        if (mode < 25)
            return {question::definite, expression(1 + below(3)), range(), false};
        if (mode == 25)
            return {question::equation, expression(1), expression(2), true};
        if (mode == 26)
            return {question::relations, expression(2), expression(2), theme_.is_elementary};
        return {question::membership, expression(2), "", true};
    }

private:
    unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }

    template <class T> const T& pick(const std::vector<T>& choices) {
        return choices[below(choices.size())];
    }

    std::string range() {
        static const words ends{"0,1",        "-1,2",       "1,3",          "0,Pi",
                                "2,-3",       "1/3,1/2",    "-7,8",         "0,2*Pi",
                                "0,Infinity", "1,Infinity", "-Infinity,-1", "-Infinity,Infinity",
                                "0,b",        "a,b"};
        static const words assumptions{",{}", ",{a>0,b>0,c>0,n>0}", ",{a<0,b>0}"};
        const std::string& chosen = pick(ends);
        return chosen + pick(assumptions);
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
    random_problem problem = builder(seed).problem();
    // A solution is planted with GiNaC's diff, which is wrong for Li(n,x).
    if ((problem.f + problem.g).find("Li(n,") != std::string::npos)
        problem.has_solution = false;
    return problem;
}

const char* call_name(const random_problem& problem) {
    constexpr std::array names{"risch_integrate", "risch_elementary",     "risch_integrate",
                               "rde_solve",       "parametric_integrate", "diff_subfield_contains"};
    return names.at(static_cast<std::size_t>(problem.asked));
}

std::string call_arguments(const random_problem& problem) {
    const std::string f = "(" + problem.f + ")";
    const std::string g = "(" + problem.g + ")";
    switch (problem.asked) {
    case question::definite:
        return problem.f + ",x," + problem.g;
    case question::equation:
        return f + ",{diff(" + g + ",x)+" + f + "*" + g + "," + g + "},x";
    case question::relations:
        return "{" + f + ",diff(" + g + ",x)+2*" + f + "},x";
    case question::membership:
        return f + ",diff(" + f + ",x)+" + f + "^2,x";
    default:
        return problem.f + ",x";
    }
}

} // namespace risch::fuzz
