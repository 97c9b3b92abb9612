// What ginsh-risch prints: one text in every process, which ginsh reads back.
#include "support/process.h"

#include <boost/test/unit_test.hpp>

#include <sstream>

using namespace risch::testing;

namespace {

std::string printed(const std::string& statements) {
    return run({SHELL_PROGRAM, "--time-limit", "600", "-i"}, statements + "\n").output;
}

/// GiNaC's order and its signs of sums show in each of these.
const std::vector<std::string> expressions{
    "expand((a-b+x/2-y)^3)",
    "(a-b)*(y-x)^3/((c-d)^2*(b-x))",
    "sqrt(a-x)*(x-a)^2-log((b-a)/(x-y))/(y-x)",
    "((1+I)*x/3-y/2)^2/(0.5*a-b/4)",
    "(1/x)^(-1/2)*(y-x)^a*factorial(d)-1.5E-30*exp(-x/(a-b))",
    "risch_integrate(1/((x-a)*(x-b)*(c-x)),x)",
    "risch_integrate(x/sqrt(a-b*x^2+c*x),x)",
    "eval_integ(integral(x,0,1,exp((a-b)*x)))",
};

} // namespace

BOOST_AUTO_TEST_SUITE(output)

BOOST_AUTO_TEST_CASE(fresh_processes_print_the_same) {
    std::string script = "{[[1/(a-b),x-y]],(a-b)*c<1/(y-x)}; series(exp(x/(a-b)),x==0,3);\n"
                         "risch_integrate(1/(x^5+a*x-b),x); risch_why(exp((a-b)*x),x);\n"
                         "risch_integrate(exp((a-b+c)*x),x,0,Infinity);\n"
                         "risch_integrate(x,(a-b)/(c-d));\n"
                         "risch_integrate(1/(a-c+cos(x)),x,0,Pi);\n"
                         "risch_c((log(x-a)-log(x-y))/(y-a),{x,a,y});\n"
                         "risch_trace(1): risch_integrate(cos(a*x-b*x)*x,x); risch_trace(0):\n";
    for (const std::string& e : expressions)
        script.append(e).append(";\n");
    const std::string first = printed(script);
    BOOST_CHECK_EQUAL(first.substr(0, first.find('\n')), "{[[1/(a-b),x-y]],c*(a-b)<1/(y-x)}");
    for (int round = 0; round < 8; ++round)
        BOOST_CHECK_EQUAL(printed(script), first);
}

BOOST_AUTO_TEST_CASE(ginsh_reads_the_text_back) {
    for (const std::string& e : expressions) {
        std::istringstream lines(printed(e + ";"));
        std::string text;
        for (std::string line; std::getline(lines, line);)
            text = line; // after any notes
        std::ostringstream check;
        check << "p = {a==-7/10,b==13/10,c==1/3,d==2,x==-19/11,y==3/7}: e = " << e
              << ": csgn(1/10^12-abs(evalf(subs(" << text << ",p)/subs(e,p)-1)));";
        const std::string verdict = "\n" + printed(check.str());
        BOOST_CHECK_MESSAGE(verdict.substr(verdict.size() - 3) == "\n1\n", text << verdict);
    }
}

BOOST_AUTO_TEST_CASE(a_matrix_is_no_denominator) {
    BOOST_CHECK_EQUAL(printed("[[1,2],[3,4]]^(-1)/x;"), "[[1,2],[3,4]]^(-1)/x\n");
}

BOOST_AUTO_TEST_CASE(ginacs_own_printing_remains) {
    BOOST_CHECK_EQUAL(
        run({SHELL_PROGRAM, "--ginac-output", "-e", "1/x; risch_readable(1): 1/x;"}).output,
        "x^(-1)\n1/x\n");
    BOOST_CHECK_EQUAL(printed("print_latex(1/x); print_csrc(1/x); iprint(10); 1/x;"),
                      "\\frac{1}{x}\n1.0/(x)\n10\n#o12\n#xa\n1/x\n");
    BOOST_CHECK(printed("print(1/x);").find("power @") == 0);
}

BOOST_AUTO_TEST_SUITE_END()
