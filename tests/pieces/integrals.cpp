// floor, ceil, min, max and dirac: as functions, and in integrals.
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <random>
#include <sstream>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

ex integral_of(const std::string& arguments) {
    return risch_plain(parse("risch_integrate(" + arguments + ")"));
}

bool are_close(const ex& a, const ex& b, double tolerance = 1e-12) {
    const ex gap = risch_evalf(abs(a - b));
    return is_a<numeric>(gap) && gap < tolerance;
}

/// Each row has the arguments of risch_integrate, the value, and where to compare them.
void check_values(const std::vector<std::vector<std::string>>& rows) {
    for (const auto& row : rows) {
        const ex value = integral_of(row[0]);
        for (const ex& point : parse(row.size() > 2 ? row[2] : "{{}}"))
            BOOST_CHECK_MESSAGE(!value.has(integral(parse("x"), wild(0), wild(1), wild(2))) &&
                                    are_close(value.subs(point), parse(row[1]).subs(point)),
                                row[0] << " gave " << value << " at " << point);
    }
}

bool says(const std::string& call, const char* words) {
    try {
        std::ignore = parse(call);
    } catch (const std::exception& failure) {
        return std::string(failure.what()).find(words) != std::string::npos;
    }
    return false;
}

} // namespace

BOOST_AUTO_TEST_SUITE(pieces)

BOOST_AUTO_TEST_CASE(the_names_of_the_standard_library_keep_their_meaning) {
    using namespace std;
    const ex one = 1;
    const ex two = 2;
    static_assert(is_same_v<decltype(floor(2.5)), double> && is_same_v<decltype(ceil(2)), double>);
    BOOST_CHECK(&max(one, two) == &two && &min(one, two) == &one);
    BOOST_CHECK_EQUAL(risch_floor(Pi) + risch_ceil(Pi) + risch_max(one, two) + dirac(one), 9);
}

BOOST_AUTO_TEST_CASE(exact_values_derivatives_and_series) {
    for (const char* zero : {"floor(exp(5))-148", "ceil(-sqrt(2))+1", "floor(log(27)/log(3))-3",
                             "floor(x+2)-floor(x)-2", "ceil(floor(x))-floor(x)",
                             "max(x,y)-max(y,x)", "min(min(x,1),2)-min(x,1)", "max(exp(1),3)-3",
                             "diff(min(x,1),x)-step(1-x)", "diff(ceil(x^2),x)", "dirac(Pi)"})
        BOOST_CHECK_MESSAGE(parse(zero).is_zero(), zero);
    const ex x = parse("x");
    BOOST_CHECK_EQUAL(series_to_poly(parse("max(x^2,x^3)+floor(x+1/2)").series(x == 0, 5)), x * x);
    BOOST_CHECK_EQUAL(series_to_poly(parse("max(3*I+x^2,4)").series(x == 0, 2)),
                      parse("9/2+3/2*I"));
    BOOST_CHECK_THROW(parse("max(x,0)").series(x == 0, 2), pole_error);
    BOOST_CHECK_THROW(dirac(0), pole_error);
}

BOOST_AUTO_TEST_CASE(output_code_and_archives) {
    const ex x = parse("x");
    std::ostringstream text;
    text << latex << risch_floor(x) << csrc << risch_max(x, parse("y"));
    BOOST_CHECK_EQUAL(text.str(), "\\left\\lfloor x\\right\\rfloor fmax(x,y)");
    const ex e = parse("floor(x)*ceil(x/2)+min(x,1)-max(x,2)");
    BOOST_CHECK_EQUAL(compile(e, lst{x})(2.5), 2.5);
    archive store(e + dirac(x), "e");
    BOOST_CHECK_EQUAL(store.unarchive_ex(lst{x}, "e"), e + dirac(x));
}

BOOST_AUTO_TEST_CASE(steps_finite_and_endless) {
    check_values({{"floor(x)^2,x,0,10^6", "(10^6-1)*10^6*(2*10^6-1)/6"},
                  {"floor(floor(x)/3),x,0,3000", "1498500"},
                  {"ceil(3*sin(x)),x,0,200*Pi", "100*Pi"},
                  {"floor(sqrt(floor(x))),x,0,100", "615"},
                  {"cos(2*Pi*x*floor(x)),x,-6,6", "1"},
                  {"csgn((floor(x)-7)^2),x,0,50", "49"},
                  {"csgn(floor(x)),x,0,b,{b>0}", "max(b-1,0)", "{{b==1/2},{b==7/2}}"},
                  {"(x-floor(x))/x^2,x,1,Infinity", "1-Euler"},
                  {"floor(tan(x))/tan(x),x,0,Pi/2", "log(sinh(Pi)/Pi)/2"},
                  {"(1/x-floor(1/x))*(1/(1-x)-floor(1/(1-x))),x,0,1", "2*Euler-1"},
                  {"a/x-floor(a/x),x,0,1,{a>0}", "a*(1-Euler-log(a))", "{{a==1/3},{a==1}}"},
                  {"(-1)^floor(1/x),x,0,1", "1-2*log(2)"},
                  {"step(sin(Pi*x))/x^2,x,1,Infinity", "1-log(2)"},
                  {"floor(x)*exp(-abs(x)),x,-Infinity,Infinity", "-1"},
                  {"1/factorial(ceil(x)),x,0,Infinity", "exp(1)-1"},
                  {"ceil(x)*exp(-s*x),x,0,Infinity,{s>0}", "1/s/(1-exp(-s))", "{{s==1/3}}"},
                  {"floor(a*x),x,0,1", "3-6/a", "{{a==10/3}}"}});
    for (const char* f : {"(x-floor(x))/x", "(-1)^floor(x)", "1/floor(x)", "floor(x)/(x-2)^4"})
        BOOST_CHECK_MESSAGE(
            says("risch_integrate(" + std::string(f) + ",x,1,Infinity)", "diverges"), f);
}

BOOST_AUTO_TEST_CASE(cases_are_joined_by_min_and_max) {
    const std::vector<std::vector<std::string>> rows{
        {"step(x)*step(1-x)*step(t-x)*step(1-t+x),x,-Infinity,Infinity", "max(1-abs(t-1),0)",
         "{{t==-1},{t==0},{t==1/3},{t==1},{t==3/2},{t==5}}"},
        {"exp(-x)*step(x-a),x,0,b", "exp(-max(a,0))-exp(-max(a,b))",
         "{{a==1,b==2},{a==-1,b==2},{a==2,b==1},{a==-1,b==-2}}"},
        {"max(x^2,c),x,0,1", "max(c,1)-2/3+2/3*min(max(c,0),1)^(3/2)", "{{c==-1},{c==1/4},{c==2}}"},
        {"step(x-a)*step(b-x),x,0,1", "max(min(b,1)-max(a,0),0)",
         "{{a==-1,b==2},{a==1/3,b==1/2},{a==1/2,b==1/3},{a==1/2,b==3},{a==2,b==3}}"},
        {"integral(y,0,1,min(x,y)),x,0,2", "5/6"}};
    check_values(rows);
    for (const auto& row : rows)
        BOOST_CHECK_MESSAGE(!integral_of(row[0]).has(step(wild())), row[0]);
}

BOOST_AUTO_TEST_CASE(masses_of_dirac) {
    check_values(
        {{"dirac(x^2-4)*exp(x),x,-3,3", "cosh(2)/2"},
         {"dirac(x)*cos(x),x,0,-1", "-1/2"},
         {"dirac(x-1)*floor(x),x,0,2", "1/2"},
         {"diff(diff(dirac(2*x-2),x),x)*x^3,x,0,2", "3"},
         {"dirac(x-a)*x,x,1,2", "a*step(a-1)*step(2-a)", "{{a==0},{a==1},{a==3/2},{a==3}}"},
         {"dirac(sin(Pi*x))/x^2,x,1/2,Infinity", "Pi/6"},
         {"dirac(x-floor(x)-1/3)*x,x,0,100", "4950+100/3"},
         {"integral(y,-2,2,dirac(x^2+y^2-1)),x,-2,2", "Pi"},
         {"integral(y,0,1,diff(dirac(y-x),y))*x,x,-1,2", "1"},
         {"integral(y,-9,9,dirac(y-x)*dirac(y-2))*x,x,0,3", "2"}});
    for (const char* f : {"dirac(x)^2", "dirac(x)*dirac(sin(x))", "dirac(x)/x", "dirac(x^2)",
                          "exp(dirac(x))", "step(x)*diff(dirac(x),x)"})
        BOOST_CHECK_MESSAGE(says("risch_integrate(" + std::string(f) + ",x,-1,1)", "no meaning"),
                            f);
}

BOOST_AUTO_TEST_CASE(no_mass_is_dropped) {
    BOOST_CHECK(are_close(evalf_integ(parse("integral(x,0,2,dirac(x-1)*x+sin(sin(x)))")),
                          1 + evalf_integ(parse("integral(x,0,2,sin(sin(x)))"))));
    BOOST_CHECK_THROW(std::ignore = evalf_integ(parse("integral(x,0,1,dirac(cos(x)-x))")),
                      std::runtime_error);
    BOOST_CHECK(!is_a<numeric>(parse("integral(x,0,1,dirac(x-1/7))").evalf()));
    for (const char* call : {"integral_ode(dirac(x-1)*exp(-t*x),x,0,2,t)",
                             "integral_relations({dirac(x-1),floor(x)},x,0,2)"})
        BOOST_CHECK_MESSAGE(!is_a<lst>(parse(call)), call);
}

BOOST_AUTO_TEST_CASE(no_false_proof) {
    for (const char* zero : {"floor(x)+floor(x+1/2)-floor(2*x)", "floor(a)+ceil(-a)",
                             "max(x,a)+min(x,a)-x-a", "max(a,b)+min(a,b)-a-b", "x*dirac(x)",
                             "floor(1/(2+x^2))", "max(x^2,-1)-x^2", "dirac(x^2+1)"})
        BOOST_CHECK_MESSAGE(
            integrate_elementary(parse("(" + std::string(zero) + ")*exp(x^2)"), parse("x"))
                    .status != status::impossible,
            zero);
}

/// An antiderivative without jumps gives the integral between any two points.
BOOST_AUTO_TEST_CASE(random_products_agree_with_the_midpoint_rule) {
    const ex x = parse("x");
    const ex breaks = parse("{floor(x),ceil(x/2),floor(1/3-x),max(x,1/2),min(x^2,2),(-1)^floor(x),"
                            "max(x-floor(x),1/3),floor(floor(x)/2)}");
    const ex weights = parse("{1,x,exp(-x/4),cos(x)}");
    std::mt19937 rng(7);
    for (int round = 0; round < 12; ++round) {
        ex f = weights.op(rng() % weights.nops());
        for (int count = 0; count < 2; ++count)
            f *= breaks.op(rng() % breaks.nops());
        const numeric low(-static_cast<int>(rng() % 20), 3);
        const numeric high = low + 9;
        constexpr int cells = 2700;
        const auto values = compile(f, lst{x});
        double total = 0;
        for (int i = 0; i < cells; ++i)
            total += values(low.to_double() + (i + 0.5) * 9 / cells) * 9 / cells;
        const ex F = integrate(f, x).answer;
        BOOST_CHECK_MESSAGE(are_close(F.subs(x == high) - F.subs(x == low), total, 1e-2),
                            f << ": " << F);
        BOOST_CHECK_MESSAGE(are_close(integrate(f, x, low, high).value, total, 1e-2), f);
    }
}

BOOST_AUTO_TEST_CASE(spellings_and_ends) {
    check_values({{"1/floor(x)^s,x,1,Infinity,{s>1}", "zeta(s)", "{s==3}"},
                  {"max(sin(x),cos(x)),x,0,b", "sin(b)", "{b==Pi/4,b==1/2}"}});
}

BOOST_AUTO_TEST_SUITE_END()
