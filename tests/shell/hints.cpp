#include "support/process.h"

#include <boost/test/unit_test.hpp>

#include <algorithm>

using namespace risch::testing;

namespace {

/// Standard error alone, of a shell that goes on after errors.
std::string messages_for(const std::string& input) {
    return run({"sh", "-c", R"("$0" -i 2>&1 >/dev/null)", SHELL_PROGRAM}, input).output;
}

long count_of(const std::string& part, const std::string& text) {
    long count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
        ++count;
    return count;
}

struct habit {
    const char* input;
    const char* hint;
};

void check_hints(std::initializer_list<habit> habits) {
    for (const auto& [input, hint] : habits) {
        const std::string messages = messages_for(input);
        const std::size_t first = std::min(messages.find("hint: "), messages.size());
        BOOST_CHECK_MESSAGE(messages.find(hint, first) != std::string::npos,
                            input << " gives " << messages);
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(hints)

BOOST_AUTO_TEST_CASE(foreign_functions_are_translated) {
    check_hints({{"ln(x);", "log(x)"},
                 {"arctan(x);", "write atan"},
                 {"ArcSinh[x];", "write asinh"},
                 {"arcoth(x);", "write acoth"},
                 {"cosec(x);", "csc(x)"},
                 {"int(x,x);", "risch_integrate(f,x)"},
                 {"Integral(x,x);", "risch_integrate(f,x)"},
                 {"?integrate", "risch_integrate(f,x)"},
                 {"besselj(0,x);", "bessel_j(n,z)"},
                 {"Sqrt(x);", "write sqrt"},
                 {"D[x,x];", "diff(f,x)"},
                 {"g(x);", "unspecified(f,x)"},
                 {"g(x) := x^2;", "cannot define functions"},
                 {"log(x,2);", "log(x)/log(b)"},
                 {"integral(x^2,x,0,1);", "integral(x,a,b,f)"},
                 {"rde_solve(x);", "rde_solve(f,g,x)"}});
}

BOOST_AUTO_TEST_CASE(foreign_syntax_is_translated) {
    check_hints({{"x**2;", "write ^"},
                 {"2x;", "needs its *"},
                 {"2 x;", "needs its *"},
                 {"(a)(b);", "needs its *"},
                 {"a := 3;", "write ="},
                 {"%pi;", "write Pi"},
                 {"Sin[x];", "round brackets"},
                 {"sin^2(x);", "sin(x)^2"},
                 {"x.^2;", "write ^"},
                 {"[1,2];", "{a,b}"},
                 {"\\frac{1}{x};", "LaTeX"},
                 {"risch_integrate(x,{x,0,1});", "risch_integrate(f,x,a,b)"},
                 {"risch_integrate(x,x=0..1);", "risch_integrate(f,x,a,b)"},
                 {"a = 1\nb = 2;", "ends with ;"},
                 {"1+\n(2*\nx**2);", "write ^"},
                 {"/* why */ 1;", "//"}});
}

BOOST_AUTO_TEST_CASE(silent_habits_are_noticed) {
    check_hints({{"sin(pi*x);", "is Pi"},
                 {"risch_integrate(exp(-x),x,0,inf);", "is Infinity"},
                 {"integral(x,\n-oo,0,exp(x));", "is Infinity"},
                 {"b = infinity:", "is Infinity"},
                 {"e^x;", "exp(x)"},
                 {"risch_integrate(u*E^-sin(u),u);", "exp(x)"},
                 {"risch_integrate(1/x,x,1,e);", "exp(1)"},
                 {"risch_integrate(1/x,x,1,e^2);", "exp(1)"},
                 {"risch_integrate(log(x)/x^2,x,e,Infinity);", "exp(1)"},
                 {"f = e^(-r^2):", "exp(x)"},
                 {"risch_integrate(e^x/(e-1),x);", "exp(x)"},
                 {"exp(2*i*x);", "unit is I"},
                 {"cos(x)+i*sin(x);", "unit is I"},
                 {"x^{2};", "x^(n+1)"},
                 {"x+y = 1;", "=="},
                 {"subs(x^2,{x=1});", "=="},
                 {"f:x^2\n;", "an assignment is"}});
}

BOOST_AUTO_TEST_CASE(what_is_meant_as_written_gets_no_hint) {
    for (const char* input : {"(d+e*x)^2; e^x;",
                              "e^2+e^n+E^(1/2); risch_integrate(e^x,y);",
                              "e^x*(d+e*x);",
                              "diff(e^x,e);",
                              "risch_integrate(e^x,x,0,1,{e>0});",
                              "pi = 3: sin(pi*x);",
                              "f = e^x: subs(f,e==2);",
                              "risch_integrate(x,x,inf,sup);",
                              "exp(h+i*x);",
                              "sin(i*Pi*x);",
                              "diff(pi^2,\npi);",
                              "1; // ln(x) and pi\n# e^x\n!true pi;\n",
                              "pie+spin+2E3+1.e-3;",
                              "a = b = 2; a: b;",
                              "?sin\nreal_symbols c = 1; time(d = 2) f = 3;",
                              "sec(x)+cot(x);",
                              "unassign('x'): [[1,2],[3,4]]*has(x,$0)*1e2/0;",
                              "nothing(x);",
                              "integral(x,0,1,e^2*log(x));",
                              "risch_integrate(log(x),x,d,e);"})
        BOOST_CHECK_MESSAGE(count_of("hint", messages_for(input)) == 0, input);
}

BOOST_AUTO_TEST_CASE(a_hint_is_given_once) {
    const std::string messages = messages_for("pi+pi;\npi;\nln(x);\nln(y);\n2x;\n3y;\n");
    BOOST_CHECK_EQUAL(count_of("hint: ", messages), 3);
}

BOOST_AUTO_TEST_CASE(hints_change_neither_results_nor_the_status) {
    const auto silent = run({SHELL_PROGRAM, "--no-hints", "-e", "pi; ln(x); 2"});
    BOOST_CHECK_EQUAL(silent.output, "pi\n-e:1: unknown function 'ln'\n");
    const auto results = run({"sh", "-c", R"("$0" 2>/dev/null)", SHELL_PROGRAM}, "pi; oo; e^x");
    BOOST_CHECK_EQUAL(results.output, "pi\noo\ne^x\n");
    BOOST_CHECK_EQUAL(results.status, 0);

    const scratch_folder folder;
    const std::string script = folder.write("script", "1;\nln(x);\n2;");
    const auto failed = run({SHELL_PROGRAM, script});
    BOOST_CHECK_EQUAL(failed.output, "1\n" + script + ":2: unknown function 'ln'\n" + script +
                                         ":2: hint: for ln write log(x)\n");
    BOOST_CHECK_EQUAL(failed.status, 1);
}

BOOST_AUTO_TEST_SUITE_END()
