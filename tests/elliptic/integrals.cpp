// Legendre's functions, and the integrals in them against quadrature.
#include "catalog/functions/elliptic.h"
#include "catalog/precision.h"
#include "numeric/evaluate.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/elliptic.h>
#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

#include <random>
#include <sstream>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

using number = std::complex<double>;

number value_of(const ex& e) {
    const ex value = e.evalf();
    BOOST_REQUIRE_MESSAGE(is_a<numeric>(value), "no number: " << value);
    return {ex_to<numeric>(value).real().to_double(), ex_to<numeric>(value).imag().to_double()};
}

void check_close(const ex& a, const ex& b) {
    BOOST_CHECK_MESSAGE(std::abs(value_of(a - b)) < 1e-12 * (1 + std::abs(value_of(b))),
                        a << " is not " << b);
}

/// By Simpson's rule on two grids; none unless f is real and smooth from a to b.
std::optional<double> quadrature(const evaluator& f, double a, double b) {
    constexpr int cells = 64;
    double fine = 0;
    double coarse = 0;
    double mass = 0;
    for (int i = 0; i <= cells; ++i) {
        const auto value = f.approximate({a + (b - a) * i / cells});
        if (!value || std::abs(value->imag()) > 1e-12 * std::abs(*value))
            return std::nullopt;
        const bool is_end = i == 0 || i == cells;
        fine += value->real() * (is_end ? 1 : i % 2 == 1 ? 4 : 2);
        coarse += i % 2 == 1 ? 0 : 2 * value->real() * (is_end ? 1 : i % 4 == 2 ? 4 : 2);
        mass += std::abs(*value);
    }
    return std::abs(fine - coarse) < 1e-7 * mass ? std::optional(fine * (b - a) / (3 * cells))
                                                 : std::nullopt;
}

/// Compares F(b) - F(a), by subs and evalf, on the ranges where f is real; returns their number.
int compare_on_ranges(const ex& f, const ex& antiderivative) {
    const ex x = parse("x");
    const evaluator integrand(f, {x});
    int count = 0;
    for (int k = -14; k < 14; ++k) {
        const numeric a(k * 47 + 19, 97);
        const numeric b = a + numeric(47, 97);
        const auto wanted = quadrature(integrand, a.to_double(), b.to_double());
        if (!wanted)
            continue;
        const number found = value_of(antiderivative.subs(x == b) - antiderivative.subs(x == a));
        BOOST_CHECK_MESSAGE(std::abs(found - *wanted) < 1e-6 * (1 + std::abs(*wanted)),
                            f << " from " << a << " to " << b << ": " << antiderivative);
        ++count;
    }
    return count;
}

ex solved(const ex& f) {
    const auto found = integrate(f, parse("x"));
    BOOST_REQUIRE_MESSAGE(found.status == status::solved, "not solved: " << f);
    return found.value;
}

exvector elliptic_calls(const ex& e) {
    return subexpressions(e, is_incomplete_elliptic);
}

/// The pattern with a small whole number other than 0 for each #, and a positive one for each @.
ex instance_of(const std::string& pattern, std::mt19937& random) {
    std::string text;
    for (const char letter : pattern) {
        const bool is_negative = letter == '#' && random() % 2 == 0;
        const auto size = static_cast<int>(1 + random() % 7);
        text += letter == '#' || letter == '@'
                    ? "(" + std::to_string(is_negative ? -size : size) + ")"
                    : std::string(1, letter);
    }
    return parse(text);
}

} // namespace

BOOST_AUTO_TEST_SUITE(elliptic)

BOOST_AUTO_TEST_CASE(special_values) {
    for (const char* zero :
         {"elliptic_f(x,0)-x", "elliptic_e(0,m)", "elliptic_f(-x,m)+elliptic_f(x,m)",
          "elliptic_f(3*Pi/2,k^2)-3*EllipticK(k)", "elliptic_e(Pi/2,1)-1",
          "elliptic_e(2*Pi/3,1/4)-2*EllipticE(1/2)+elliptic_e(Pi/3,1/4)",
          "elliptic_pi(3/4,Pi/2,0)-Pi", "elliptic_e(1,1)-sin(1)",
          "elliptic_f(Pi/6,4)-EllipticK(1/2)/2"})
        BOOST_CHECK_MESSAGE(parse(zero).expand().is_zero(), zero);
    BOOST_CHECK_THROW(std::ignore = parse("elliptic_f(Pi/2,1)"), pole_error);
    // Each reduction against the value at a neighbouring point.
    const ex near = pow(ex(10), -15);
    for (const ex& phi : parse("{2/3,9/2,1+I/2}")) {
        check_close(elliptic_pi(numeric(1, 3), phi, numeric(1, 3)),
                    elliptic_pi(numeric(1, 3) + near, phi, numeric(1, 3)));
        check_close(elliptic_pi(-2, phi, 0), elliptic_pi(-2, phi, near));
    }
    check_close(elliptic_pi(1, 1, -2), elliptic_pi(1 - near, 1, -2));
}

BOOST_AUTO_TEST_CASE(values_have_the_stated_derivatives_on_and_off_the_cuts) {
    const digits_scope digits(50);
    const symbol t("t");
    const ex h = pow(ex(10), -15);
    for (const ex& point : parse("{{1/3,2/3,1/2},{3,1,1/2},{-2,5,-3},{3,4/3,2},{2,4,3},"
                                 "{1/2+I,1-I/2,2+I},{3-I,1,1/2},{-1/2,I,-1/3},{2/7,asin(3),1/3}}"))
        for (size_t moved = 0; moved < 3; ++moved) {
            exvector a(point.begin(), point.end());
            // The arcsine stays on its line.
            a[moved] = is_a<function>(a[moved]) ? ex(asin(a[moved].op(0) + t)) : a[moved] + t;
            for (const ex& call :
                 {elliptic_f(a[1], a[2]), elliptic_e(a[1], a[2]), elliptic_pi(a[0], a[1], a[2])})
                check_close((call.subs(t == h) - call.subs(t == -h)) / (2 * h),
                            call.diff(t).subs(t == 0));
        }
    // The lemniscate constant.
    BOOST_CHECK(abs(ex_to<numeric>(
                    parse("elliptic_f(Pi/2-10^(-60),-1)-tgamma(1/4)^2/sqrt(32*Pi)").evalf())) <
                pow(numeric(10), numeric(-45)));
}

BOOST_AUTO_TEST_CASE(series_latex_and_archives) {
    const ex x = parse("x");
    const auto truncated = [&](const char* text, int order) {
        return series_to_poly(parse(text).series(x == 0, order));
    };
    BOOST_CHECK((truncated("elliptic_f(x,m)", 5) - parse("x+m*x^3/6")).expand().is_zero());
    BOOST_CHECK(
        (truncated("elliptic_e(p,x)", 2) - parse("p-x*(p-sin(p)*cos(p))/4")).expand().is_zero());
    const ex call = parse("elliptic_pi(n,x,m)");
    std::ostringstream text;
    text << latex << call;
    BOOST_CHECK_EQUAL(text.str(), "\\Pi\\left(n;x\\middle|m\\right)");
    archive stored;
    stored.archive_ex(call, "call");
    BOOST_CHECK(stored.unarchive_ex(ex_to<lst>(parse("{n,x,m}")), "call").is_equal(call));
}

BOOST_AUTO_TEST_CASE(the_angle_is_the_amplitude) {
    for (const ex& pair : parse("{{sqrt(1-m*sin(x)^2),elliptic_e(x,m)},"
                                "{sqrt(1+cos(x)^2),sqrt(2)*elliptic_e(x,1/2)},"
                                "{sqrt(1+sin(x)^2),sqrt(2)*elliptic_e(x-Pi/2,1/2)},"
                                "{1/sqrt(cos(x)),2*elliptic_f(x/2,2)},"
                                "{1/((1-n*sin(x)^2)*sqrt(1-m*sin(x)^2)),elliptic_pi(n,x,m)}}"))
        BOOST_CHECK_MESSAGE((solved(pair.op(0)) - pair.op(1)).expand().is_zero(),
                            solved(pair.op(0)));
}

BOOST_AUTO_TEST_CASE(parameters_may_have_either_sign) {
    for (const ex& f :
         parse("{sqrt(p+x)/(sqrt(q+x)*sqrt(r-x)),(1+x)/sqrt(p+q*x^3),x^2/sqrt(p+q*x^2+x^4),"
               "1/((r+x^2)*sqrt(p-x^4)),(p+q*x^2)^(-1/4),(p+x^2)^(2/3),sqrt(p+x)*(q+x)^(1/6),"
               "sqrt(p+q*sin(x))/(r+sin(x)),sqrt(p+cos(x))/sqrt(cos(x))^3,sqrt(p+q*cosh(x)),"
               "1/sqrt(p+q*cos(x)+sin(x)),x*sin(x)*sqrt(p+cos(x)),sqrt(x)*asinh(p*x)}")) {
        const ex antiderivative = solved(f);
        BOOST_CHECK_MESSAGE(!elliptic_calls(antiderivative).empty(), f);
        BOOST_CHECK_MESSAGE(testing::is_antiderivative(antiderivative, f, parse("x")), f);
    }
}

BOOST_AUTO_TEST_CASE(numbers_give_a_real_amplitude_and_a_proper_parameter) {
    for (const ex& f :
         parse("{1/sqrt(1-x^4),x^2/sqrt(4+x^4),1/sqrt(5-x^3),sqrt((1+x)/((3-x)*(4+x))),"
               "1/sqrt((1+x^2)*(3+x+x^2)),1/sqrt(1+x+x^3),1/sqrt(1+x+x^4),(5-x^2)^(1/4),"
               "(1+2*x^2)^(1/3),1/sqrt(2+x^6),sqrt(cosh(x)),sqrt(3+2*sin(x)),"
               "1/sqrt((1+x^2)*(2+7*x^2))}")) {
        const ex antiderivative = solved(f);
        for (const ex& call : elliptic_calls(antiderivative)) {
            const number m = value_of(call.op(call.nops() - 1));
            BOOST_CHECK_MESSAGE(m.imag() == 0 && m.real() > 0 && m.real() < 1, call);
            BOOST_CHECK_MESSAGE(value_of(call.subs(parse("x") == numeric(1, 3))).imag() == 0, call);
        }
        BOOST_CHECK_GT(compare_on_ranges(f, antiderivative), 0);
    }
}

BOOST_AUTO_TEST_CASE(points_of_finite_order_give_logarithms) {
    for (const ex& f :
         parse("{(2+x)/(x*sqrt(4+x^3)),1/((x-2)*sqrt(1+x^3)),1/((x+3)*sqrt(x^3+9*x))}")) {
        const ex antiderivative = solved(f);
        BOOST_CHECK_MESSAGE(!antiderivative.has(elliptic_pi(wild(0), wild(1), wild(2))), f);
        BOOST_CHECK_GT(compare_on_ranges(f, antiderivative), 0);
    }
}

BOOST_AUTO_TEST_CASE(the_third_kind_has_no_false_pole) {
    for (const ex& f :
         parse("{1/((x+3)*sqrt(x^4+2)),1/((4*x+1)*sqrt(x^3+2)),x/((3*x+1)*sqrt(2-x^4)),"
               "1/((x^2-7)*sqrt(x^3+1)),sqrt(3+sin(x))/(1+3*cos(x))}"))
        BOOST_CHECK_GT(compare_on_ranges(f, solved(f)), 0);
    BOOST_CHECK(!holds<integral>(parse("risch_integrate(1/((x+3)*sqrt(x^4+2)),x,0,7)")));
}

BOOST_AUTO_TEST_CASE(random_integrals_agree_with_quadrature) {
    constexpr unsigned seeds = 4;
    int ranges = 0;
    for (const char* pattern :
         {"(#+#*x+x^2)/sqrt((#+x)*(#+2*x)*(@+#*x))", "(#+x^2)/sqrt(@+#*x^2+#*x^4)",
          "(#+x)/sqrt(@+#*x^3)", "1/((#+x)*sqrt((@+x)*(9+#*x+2*x^2)))",
          "sqrt(@+#*x^2)/((@+x^2)*sqrt(@+#*x^2))", "1/sqrt((8+#*x+2*x^2)*(@+x^2))",
          "x^2*(@+#*x^2)^(1/4)", "(@+#*x^2)^(-2/3)", "(@+#*x^4)^(1/4)",
          "(#+cos(x))*sqrt(#+#*cos(x)+1/2)", "sqrt(@+1/2+#*sin(x)^2)/(8+#*sin(x)^2)",
          "1/sqrt((#/2+cos(x))*(1/3+#*cos(x)))", "sqrt(@+#*cos(x)+#*sin(x))",
          "sqrt(@+1/2+#*cosh(x))"})
        for (unsigned seed = 0; seed < seeds; ++seed) {
            std::mt19937 random(seed);
            const ex f = instance_of(pattern, random);
            ranges += compare_on_ranges(f, solved(f));
        }
    BOOST_CHECK_GT(ranges, 300);
}

BOOST_AUTO_TEST_CASE(branch_points_at_the_ends_give_complete_integrals) {
    for (const ex& row : parse("{{1/sqrt(x*(1-x)*(4-x)),0,1,EllipticK(1/2)},"
                               "{1/sqrt(x*(x-1)*(x-4)),4,Infinity,EllipticK(1/2)},"
                               "{1/sqrt((1+x^2)*(4+x^2)),-Infinity,Infinity,elliptic_f(Pi/2,3/4)},"
                               "{sqrt(5+4*cos(x)),0,4*Pi,24*elliptic_e(Pi/2,8/9)},"
                               "{1/sqrt(cos(x)-1/2),0,Pi/3,sqrt(2)*EllipticK(1/2)}}")) {
        const ex value = function(function::find_function("risch_integrate", 4),
                                  exvector{row.op(0), parse("x"), row.op(1), row.op(2)});
        BOOST_CHECK_MESSAGE(!holds<integral>(value), value);
        for (const ex& call : elliptic_calls(value))
            BOOST_CHECK_MESSAGE(call.op(0).is_equal(Pi / 2), value);
        check_close(value, row.op(3));
    }
}

BOOST_AUTO_TEST_CASE(whole_periods_keep_the_modulus) {
    BOOST_CHECK_EQUAL(to_text(parse("risch_integrate(sqrt(1-k^2*cos(x)^2),x,-Pi,Pi,{k>0,k<1})")),
                      "4*EllipticE(k)");
}

BOOST_AUTO_TEST_CASE(the_ends_may_be_parameters) {
    check_close(parse("risch_integrate(1/sqrt((a-x)*(x-b)*(x-c)),x,b,a,{a>b,b>c})")
                    .subs(parse("{a==4,b==3,c==0}")),
                parse("EllipticK(1/2)"));
}

BOOST_AUTO_TEST_CASE(a_pendulum_may_have_a_symbolic_amplitude) {
    for (const char* text : {"risch_integrate(1/sqrt(cos(x)-cos(a)),x,0,a)",
                             "risch_integrate(1/sqrt(cos(x)-cos(a)),x,-a,a,{a>0,a<Pi})/2"}) {
        const ex value = parse(text);
        BOOST_CHECK_MESSAGE(!holds<integral>(value), value);
        check_close(value.subs(parse("a==1")), parse("sqrt(2)*elliptic_f(Pi/2,sin(1/2)^2)"));
    }
    check_close(parse("risch_integrate(1/sqrt(cos(x)-cos(a)),x,0,a)").subs(parse("a==-Pi/3")),
                parse("-sqrt(2)*EllipticK(1/2)"));
}

BOOST_AUTO_TEST_SUITE_END()
