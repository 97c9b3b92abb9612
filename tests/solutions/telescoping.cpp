#include "support/expression.h"
#include "support/testing.h"
#include "telescoping/reduction.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::status;
using risch::telescoping_result;
using risch::testing::have_equal_values;
using risch::testing::parse;

namespace {

risch::options patient() {
    risch::options settings;
    settings.time_limit = std::chrono::minutes(5);
    return settings;
}

/// An integral in x. With the parameter n it has a recurrence, and with t a differential equation.
struct example {
    ex f, low, high;
    ex assumptions;

    [[nodiscard]] bool is_shift() const { return f.has(parse("n")); }
    [[nodiscard]] ex parameter() const { return parse(is_shift() ? "n" : "t"); }
    [[nodiscard]] telescoping_result equation() const {
        return (is_shift() ? risch::integral_recurrence : risch::integral_ode)(
            f, parse("x"), low, high, parameter(), ex_to<lst>(assumptions), patient());
    }
};

example read(const std::string& text) {
    const ex list = parse("{" + text + "}");
    return {list.op(0), list.op(1), list.op(2), list.nops() > 3 ? list.op(3) : lst{}};
}

/// By quadrature, with central differences for the derivatives.
void check_by_quadrature(const example& given, const telescoping_result& found) {
    const long usual = Digits;
    Digits = 22;
    const ex t = given.parameter();
    const numeric point(5, 7);
    const numeric h(1, 20000);
    const auto integral_at = [&](const numeric& value) {
        return risch::evalf_integ(
            ex(integral(parse("x"), given.low, given.high, given.f)).subs(t == value));
    };
    ex residual = -found.right_side.subs(t == point).evalf();
    ex size = abs(residual);
    for (int i = 0; i < static_cast<int>(found.coefficients.size()); ++i) {
        const ex p = found.coefficients[static_cast<size_t>(i)].subs(t == point).evalf();
        if (p.is_zero())
            continue;
        ex image = given.is_shift() ? integral_at(point + i) : 0;
        for (int j = 0; j <= i && !given.is_shift(); ++j)
            image += pow(-1, j) * binomial(numeric(i), numeric(j)) *
                     integral_at(point + (i - 2 * j) * h) / pow(2 * h, i);
        residual += p * image;
        size += abs(p * image);
    }
    Digits = usual;
    BOOST_CHECK_MESSAGE(is_a<numeric>(residual) && abs(ex_to<numeric>(residual / size)) < 1e-6,
                        given.f << ": " << found.answer << " is off by " << residual);
}

void check_certificate(const example& given, const telescoping_result& found) {
    const ex t = given.parameter();
    ex combination = 0;
    ex image = given.f;
    for (const ex& p : found.coefficients) {
        combination += p * image;
        image = given.is_shift() ? image.subs(t == t + 1) : image.diff(ex_to<symbol>(t));
    }
    BOOST_CHECK_MESSAGE(
        risch::testing::judge_antiderivative(found.certificate, combination, parse("x")).verdict !=
            risch::testing::verdict::wrong,
        given.f << ": " << found.certificate);
}

std::string conditions_of(const std::vector<ex>& conditions) {
    return risch::to_text(lst(conditions.begin(), conditions.end()));
}

risch::relations_result relations(const std::string& text) {
    const example given = read(text);
    return risch::integral_relations({given.f.begin(), given.f.end()}, parse("x"), given.low,
                                     given.high, ex_to<lst>(given.assumptions), patient());
}

} // namespace

BOOST_AUTO_TEST_SUITE(creative_telescoping)

BOOST_AUTO_TEST_CASE(examples_have_their_least_order_and_hold) {
    for (const auto& [text, order] : std::vector<std::pair<const char*, size_t>>{
             {"cos(x)^n,0,Pi/2,{n>0}", 2},
             {"x^n*exp(-x^2),0,Infinity,{n>0}", 2},
             {"x^n*sin(x),0,Pi,{n>0}", 2},
             {"x^n*exp(-x)/tgamma(n+1),0,Infinity,{n>0}", 1},
             {"x^n*log(x)*exp(-x),0,Infinity,{n>0}", 2},
             {"tan(x)^n,0,Pi/4,{n>0}", 2},
             {"exp(t*cos(x)),0,Pi", 2},
             {"sqrt(1-t*x^2)/sqrt(1-x^2),0,1,{t<1}", 2},
             {"exp(t*x^2),1,0", 1},
             {"log(1+t*x)/(1+x^2),0,1,{t>0}", 1},
             {"log(t)*exp(-t*x^2),0,Infinity,{t>0}", 1},
             {"1/((x+t)*sqrt(1+x^2)),0,1,{t>0}", 0},
             {"exp(x^2)*t,t,t^2", 1},
             {"exp(-x)/sqrt(t-x),0,t,{t>0}", 1},
             {"exp(x^2)*abs(x-t),0,1", 1},
         }) {
        const example given = read(text);
        const telescoping_result found = given.equation();
        BOOST_REQUIRE_MESSAGE(found.status == status::solved, text << ": " << found.reason);
        BOOST_CHECK_MESSAGE(found.coefficients.size() == order + 1, text << ": " << found.answer);
        check_by_quadrature(given, found);
    }
}

BOOST_AUTO_TEST_CASE(random_telescopers_agree_with_quadrature) {
    const char* const weights[] = {"1", "exp(-x)", "sqrt(1+x)", "1/(2+x)", "(2-x)^(1/3)"};
    const char* const kernels[] = {"x^n",          "(x*(1-x))^n",   "((1+x)/(3+x))^n", "exp(t*x^2)",
                                   "exp(t/(1+x))", "1/sqrt(t+x^2)", "cos(t*x)",        "log(t+x)"};
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 random(seed);
        const ex weight = parse(weights[random() % (seed % 8 == 7 ? 2 : 5)]);
        const ex f =
            (1 + static_cast<int>(random() % 4) * parse("x")) * weight * parse(kernels[seed % 8]);
        const example given{f, 0, 1, parse("{n>0,t>0}")};
        const telescoping_result found = given.equation();
        BOOST_REQUIRE_MESSAGE(!found.coefficients.empty(), f << ": " << found.reason);
        check_certificate(given, found);
        check_by_quadrature(given, found);
    }
}

BOOST_AUTO_TEST_CASE(reduction_takes_hyperexponentials_without_residues) {
    const auto reduces = [](const char* f, bool is_shift) {
        return risch::telescoping::by_reduction(parse(f), parse("x"), {parse("t"), is_shift})
            .has_value();
    };
    BOOST_CHECK(reduces("x^t/(2+x)^(2*t+1)", true));
    BOOST_CHECK(reduces("1/exp(t*x^2)/(x+t)^2", false));
    BOOST_CHECK(reduces("1/sqrt(x^3+x+t)", false));
    BOOST_CHECK(!reduces("1/((x+t)*sqrt(1+x^2))", false));
    BOOST_CHECK(!reduces("x^t", false));
}

BOOST_AUTO_TEST_CASE(waves_at_infinity_and_unknown_functions) {
    for (const auto& [text, expected] : std::vector<std::pair<const char*, const char*>>{
             {"cos(t*x)/(1+x^2),0,Infinity,{t>0}", "{{-1,0,1},0}"},
             {"x*sin(t*x)/(1+x^2),0,Infinity,{t>0}", "{{-1,0,1},0}"},
             {"sin(t*x)/(1+x^2),0,Infinity,{t>0}", "{{-1,0,1},-1/t}"},
             {"cos(x^3/3+t*x),0,Infinity", "{{-t,0,1},0}"},
         })
        BOOST_CHECK_MESSAGE(have_equal_values(read(text).equation().answer, parse(expected)), text);
    BOOST_CHECK_EQUAL(read("sin(t-x)*unspecified(f,x),0,t").equation().answer,
                      parse("{{1,0,1},unspecified(f,t)}"));
}

BOOST_AUTO_TEST_CASE(convergence_is_a_condition_or_an_error) {
    BOOST_CHECK_EQUAL(conditions_of(read("exp(-t*x)/(1+x),0,Infinity").equation().conditions),
                      "{t>0}");
    for (const char* text : {"exp(t*x)/x,0,1", "cos(t*x),0,Infinity", "t*sin(x)*log(x),1,Infinity",
                             "exp(-t*x^2),0,Infinity,{t<0}", "x^n,0,Infinity"})
        BOOST_CHECK_THROW(std::ignore = read(text).equation(), std::domain_error);
    for (const char* text :
         {"x^(n-1)/(1+x),0,Infinity,{n>0,n<1}", "x^t*exp(-x),0,Infinity", "x^n*exp(x),0,n"})
        BOOST_CHECK_MESSAGE(read(text).equation().status == status::undecided, text);
}

BOOST_AUTO_TEST_CASE(values_at_which_an_equation_fails_are_excluded) {
    for (const auto& [text, expected] : std::vector<std::pair<const char*, const char*>>{
             {"exp(-x^2-t^2/x^2),0,Infinity", "{t!=0}"},
             {"exp(-t^2*x^2)/(1+x^2),0,Infinity", "{t!=0}"},
             {"exp(-x^2)*log(x^2+t^2),-1,1", "{t!=0}"},
             {"exp(-x^2)/(x-I*t),-Infinity,Infinity", "{t!=0}"},
             {"exp(x^2),0,step(t)", "{t!=0}"},
             {"exp(-x^2)/(x^2+t^2),1,2", "{}"},
             {"exp(-x^2)/(x^2+t^2),0,2,{t>0}", "{}"},
             {"exp(-t*x)*sin(x)/x,0,Infinity", "{t>0}"},
             {"x^n/(x+a),0,1,{n>0}", "{x!=-a}"},
         })
        BOOST_CHECK_EQUAL(conditions_of(read(text).equation().conditions), expected);
}

BOOST_AUTO_TEST_CASE(bad_input_is_an_error) {
    for (const char* text :
         {"integral_ode(exp(t*x),x,0,1,x)", "integral_ode(exp(t*x),x,0,1,2*t)",
          "integral_ode(exp(t*x),1,0,1,t)", "integral_ode({t*x},x,0,1,t)",
          "integral_recurrence(x^n,x,0,1,3)", "integral_recurrence(x^n,x,0,1,n,{n})",
          "integral_recurrence(x^n,x,0,1,n,{n>1,n<0})", "integral_relations({x},x,0,1,{x>0})"})
        BOOST_CHECK_THROW(parse(text), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(relations_hold_for_either_sign) {
    for (const auto& [text, expected] : std::vector<std::pair<const char*, const char*>>{
             {"{1/(4*x^2+a^2)},0,Infinity", "Pi/(4*abs(a))"},
             {"{x/sqrt(a^2-x^2)},0,a", "abs(a)"},
             {"{x^(a-1)/(1+x^a)^3},0,Infinity", "1/(2*abs(a))"},
             {"{1/x},-1-I,-1+I", "-I*Pi/2"},
             {"{1/(x^2+a^2)},0,Infinity,{a<0}", "-Pi/(2*a)"},
         })
        BOOST_CHECK_MESSAGE(
            have_equal_values(relations(text).equations.at(0).rhs(), parse(expected)), text);
    BOOST_CHECK_EQUAL(conditions_of(relations("{exp(a*x)},0,Infinity").conditions), "{-a>0}");
    BOOST_CHECK(relations("{exp(a*x)},0,Infinity,{a<0}").conditions.empty());
    BOOST_CHECK_THROW(relations("{exp(a*x)},0,Infinity,{a>0}"), std::domain_error);
}

BOOST_AUTO_TEST_CASE(relations_hold_no_powers_of_the_ends_and_no_identities) {
    const risch::relations_result mellin =
        relations("{x^(s-1)*unspecified(f,x),x^s*unspecified(f,x,1)},0,Infinity");
    BOOST_CHECK(mellin.equations.at(0).rhs().is_zero());
    BOOST_CHECK_EQUAL(mellin.conditions.size(), 2U);
    BOOST_CHECK_EQUAL(relations("{1,x},0,b").equations.size(), 1U);
}

BOOST_AUTO_TEST_CASE(the_term_of_an_unknown_function_at_infinity_stays_visible) {
    const risch::relations_result found =
        relations("{exp(-x)*(unspecified(f,x,1)-unspecified(f,x))},0,Infinity");
    BOOST_CHECK_EQUAL(found.equations.at(0).rhs(),
                      parse("exp(-Infinity)*unspecified(f,Infinity)-unspecified(f,0)"));
    BOOST_CHECK(found.conditions.empty());
}

BOOST_AUTO_TEST_SUITE_END()
