#include "checks.h"
#include "domain/check.h"

#include <random>

using namespace risch;
using namespace risch::testing;
using GiNaC::ex;
using GiNaC::exvector;

namespace {

using texts = std::initializer_list<const char*>;

void check_elementary(texts integrands) {
    for (const char* text : integrands)
        check_integral(integrate_elementary(read(text), x()), read(text));
}

void check_statuses(status expected, texts integrands) {
    for (const char* text : integrands)
        check_status(read(text), expected);
}

/// For answers that have no values: the integral is the expected one as it is written.
void check_answer(const char* integrand, const char* expected) {
    const ex answer = integrate(read(integrand), x()).answer;
    BOOST_CHECK_MESSAGE((answer - read(expected)).normal().is_zero(),
                        integrand << " gives " << answer);
}

exvector read_list(const char* text) {
    const ex list = read(text);
    return {list.begin(), list.end()};
}

/// Expressions in x and two unknown functions.
class random_expressions {
public:
    explicit random_expressions(unsigned seed) : random_(seed) {}

    int below(unsigned bound) { return static_cast<int>(random_() % bound); }
    int nonzero() { return (1 + below(4)) * (below(2) == 0 ? 1 : -1); }

    /// Its derivatives have an order of at most 3, and so those of its derivative at most 4.
    ex expression() {
        ex e = polynomial();
        if (below(2) == 0)
            e /= polynomial();
        if (below(2) == 0)
            e += log(polynomial()) * nonzero();
        if (below(3) == 0)
            e += monomial() * (below(2) == 0 ? ex(log(polynomial())) : ex(exp(monomial())));
        return e;
    }

private:
    ex monomial() {
        ex product = 1;
        for (int count = 1 + below(2); count > 0; --count) {
            const char* const name = below(2) == 0 ? "f" : "g";
            product *= unspecified(parse(name), x(), below(4));
        }
        return below(3) == 0 ? product * x() : product;
    }

    ex polynomial() {
        ex total = monomial();
        total *= 5;
        const int weight = nonzero();
        total += weight * monomial();
        return total + below(3);
    }

    std::mt19937 random_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(families)

BOOST_AUTO_TEST_CASE(unknown_functions_integrate) {
    check_elementary({"x^2*f3", "f0*g3+f3*g0", "(f2*g0-f1*g1)/(f1^2+3*g0^2)", "f1/(f0^3-2)",
                      "(1+f1)*log(x+f0)", "exp(x*f0)*(f0+x*f1)", "f0^x*(log(f0)+x*f1/f0)",
                      "f1*unspecified(g,f0,2)", "unspecified(f,log(x),1)/x+unspecified(f,2*x,2)",
                      "log(x)*f1+f0/x", "sin(x)*(f0+f2)"});
}

BOOST_AUTO_TEST_CASE(unknown_functions_under_radicals) {
    check_elementary({"f1*sqrt(1+f0^2)", "sqrt(f0)+x*f1/(2*sqrt(f0))",
                      "(x+f0*f1)/(1+sqrt(x^2+f0^2))", "(f1*g0-f0*g1)/(g0*sqrt(f0^2+g0^2))"});
    check_statuses(status::impossible, {"sqrt(1+f1^2)", "x*f1/sqrt(f0)", "f1/sqrt(1-f0^4)"});
}

BOOST_AUTO_TEST_CASE(each_condition_gives_a_proof) {
    check_statuses(status::impossible,
                   {"1/f0", "f2^2", "1/f1", "f0*g1", "x*f1/(1+f0^2)", "exp(f0)", "f1*exp(f0^2)",
                    "f1*unspecified(f,2*x)", "unspecified(f,0)*exp(x^2)", "psi(x)^2", "zeta(x)",
                    "x*tgamma(x)", "Li(n,x)/x", "repeated_integral(f0,x,n)",
                    "repeated_integral(tan(x),x,n)"});
}

BOOST_AUTO_TEST_CASE(possible_relations_forbid_a_proof) {
    check_statuses(status::undecided,
                   {"tgamma(x)/tgamma(2*x)", "psi(x)*zeta(x)", "Li(n,x)+Li(n,-x)", "psi(n,x)",
                    "repeated_integral(exp(x),x,n)", "tgamma(x+a)/tgamma(x)"});
}

BOOST_AUTO_TEST_CASE(arguments_that_agree_on_an_interval_forbid_a_proof) {
    const ex zero = read("(x+sqrt(x^2))*(unspecified(f,sqrt(x^2))-f0)");
    BOOST_CHECK(integrate_elementary(zero, x()).status != status::impossible);
}

BOOST_AUTO_TEST_CASE(lamberts_function_is_decided) {
    check_elementary({"x^3*lambert_w(x^2)", "x/(1+lambert_w(x^2))", "x*lambert_w(x^2)^2"});
    check_statuses(status::impossible, {"lambert_w(x)/x^2", "sqrt(lambert_w(2*x))"});
}

BOOST_AUTO_TEST_CASE(an_order_that_moves_is_undecided) {
    check_statuses(status::undecided, {"Li(x,1/2)", "S(x,2,1/2)", "psi(x,2)", "gamma_upper(x,2)"});
}

BOOST_AUTO_TEST_CASE(relations_of_the_gamma_function) {
    // GiNaC has no values of psi, so the library's ball arithmetic judges.
    for (const char* text :
         {"tgamma(x+2)/tgamma(x)", "tgamma(x)*tgamma(1-x)*cos(Pi*x)",
          "tgamma(x+1)*psi(x)+tgamma(x)", "psi(1,x+1)-psi(1,x)", "psi(1-x)-psi(x)",
          "tgamma(x)*tgamma(2*x)*(psi(x)+2*psi(2*x))", "beta(x,3)",
          "tgamma(x)*tgamma(x+1/2)/tgamma(2*x)",
          "tgamma(3*x)/(tgamma(x)*tgamma(x+1/3)*tgamma(x+5/3))*(3*x+2)",
          "x*(2*psi(2*x)-psi(x)-psi(x+1/2))", "x*(4*psi(1,2*x)-psi(1,x+1/2)-psi(1,x+1))"}) {
        const integral_result result = integrate_elementary(read(text), x());
        BOOST_CHECK_MESSAGE(check_antiderivative(read(text), result.value, x()) ==
                                check_result::agrees,
                            text << " gives " << result.answer);
    }
}

BOOST_AUTO_TEST_CASE(polylogarithms) {
    check_answer("Li(n-2,x)*Li(n,x)/(x*Li(n-1,x)^2)", "log(x)-Li(n,x)/Li(n-1,x)");
    check_answer("Li(n,x)+Li(n-1,x)", "x*Li(n,x)");
    check_answer("Li(15,x)*Li(16,x)/x+Li(15,x)/x", "Li(16,x)^2/2+Li(16,x)");
    check_answer("Li2(x)*Li(3,x)/x", "Li(3,x)^2/2");
    check_statuses(status::impossible, {"Li2(x)/x", "Li(3,x)/(1-x)^2*exp(x)"});
}

BOOST_AUTO_TEST_CASE(stepping_up_a_family) {
    check_answer("Li(n,x)/x", "Li(n+1,x)");
    check_answer("x*Li(n,exp(x))", "x*Li(n+1,exp(x))-Li(n+2,exp(x))");
    check_answer("x*repeated_integral(f0,x,n)",
                 "x*repeated_integral(f0,x,n+1)-repeated_integral(f0,x,n+2)");
    check_answer("repeated_integral(f0,x,2)", "repeated_integral(f0,x,3)");
    check_answer("S(n,2,x)/x", "S(n+1,2,x)");
    check_answer("Li(n,x)/x+f1*g0+f0*g1", "Li(n+1,x)+f0*g0");
    check_answer("x*psi(1,x)", "x*psi(x)-lgamma(x)");
    check_answer("(f1*g0+f0*g1)*exp(-f0^2*g0^2)", "sqrt(Pi)*erf(f0*g0)/2");
}

BOOST_AUTO_TEST_CASE(integrals_with_a_moving_limit) {
    check_answer("f0*integral(t,0,x,unspecified(f,t))", "integral(t,0,x,unspecified(f,t))^2/2");
}

BOOST_AUTO_TEST_CASE(derivatives_integrate_back) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        const ex f = random_expressions(seed).expression().diff(GiNaC::ex_to<GiNaC::symbol>(x()));
        check_integral(integrate_elementary(f, x()), f);
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(relations)

BOOST_AUTO_TEST_CASE(worked_examples) {
    check_basis(read_list("{exp(-s*x)*f0,exp(-s*x)*f1,exp(-s*x)*f2}"), 2);
    check_basis(read_list("{f0*g2,f1*g1,f2*g0,f0*g0}"), 2);
    check_basis(read_list("{x*f1/(x+f0),f1/(x+f0),1/(x+f0),x/(x+f0)}"), 1);
    check_basis(read_list("{x^a*exp(-x),x^(a+1)*exp(-x),x^(a+2)*exp(-x)}"), 2);
    check_basis(read_list("{f1/sqrt(1+f0^2),sqrt(f0),x*f1/sqrt(f0)}"), 2);
    check_basis(read_list("{sqrt(1+x^3),1/sqrt(1+x^3)}"), 1);
    check_basis(read_list("{1/(x^2-1),1/(x^2-4),log(x)}"), 3);
    check_basis(read_list("{log(x^2)/x+log(x)+exp(x^2),log(x^2)-exp(x^2)}"), 1);
    check_basis(read_list("{f0,g0}"), 0);
}

BOOST_AUTO_TEST_CASE(recurrences_connect_neighbours) {
    const parametric_result result =
        parametric_integrate(read_list("{exp(-s*x)*f0,exp(-s*x)*f1,exp(-s*x)*f2}"), x());
    BOOST_CHECK(result.basis.at(0).coefficients == read_list("{s,-1,0}"));
    BOOST_CHECK(result.basis.at(1).coefficients == read_list("{0,s,-1}"));
}

BOOST_AUTO_TEST_CASE(a_partial_basis_is_marked) {
    const parametric_result result = parametric_integrate(read_list("{tgamma(x),psi(1,2*x)}"), x());
    BOOST_CHECK(result.status == status::undecided);
    BOOST_CHECK_EQUAL(result.basis.size(), 1U);
    BOOST_CHECK(!result.reason.empty());
}

/// Each integrand is a derivative plus a combination of functions that no relation connects, so the
/// dimension is the number of integrands less the rank of those combinations.
BOOST_AUTO_TEST_CASE(planted_relations_are_found) {
    const exvector obstacles = read_list("{f1^2,f0*g1,x*g1/g0,exp(x^2),1/log(x)}");
    for (unsigned seed = 0; seed < 12; ++seed) {
        random_expressions random(100 + seed);
        const unsigned count = 3 + seed % 3;
        GiNaC::matrix weights(count, static_cast<unsigned>(obstacles.size()));
        exvector integrands(count);
        for (unsigned i = 0; i < count; ++i) {
            integrands[i] = random.expression().diff(GiNaC::ex_to<GiNaC::symbol>(x()));
            for (unsigned j = 0; j < obstacles.size(); ++j) {
                const bool is_planted = i == 2 || (i == 4 && seed % 2 == 0);
                weights(i, j) = is_planted ? 2 * weights(i - 2, j) - 3 * weights(i - 1, j)
                                           : ex(random.below(5) - 2);
                integrands[i] += weights(i, j) * obstacles[j];
            }
        }
        check_basis(integrands, count - weights.rank());
    }
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
    const auto check_error = [](const char* text, const std::string& cause) {
        BOOST_CHECK_EXCEPTION((void)parse(text), std::invalid_argument, [&](const auto& error) {
            return std::string(error.what()).find(cause) != std::string::npos;
        });
    };
    check_error("parametric_integrate({},x)", "empty");
    check_error("parametric_integrate(x,x)", "list");
    check_error("parametric_integrate({{x}},x)", "list");
    check_error("parametric_integrate({x},2*x)", "symbol");
    check_error("unspecified(2*f,x)", "symbol");
    check_error("unspecified(f,x,-1)", "order");
    check_error("unspecified(f,x,1/2)", "order");
    check_error("repeated_integral(x,x,1/2)", "order");
}

BOOST_AUTO_TEST_SUITE_END()
