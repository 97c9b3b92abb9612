#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/calls.h>
#include <ginac-risch/definite.h>
#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <sstream>

using namespace GiNaC;
using risch::risch_plain;
using risch::status;
using risch::testing::have_equal_values;
using risch::testing::parse;

namespace {

/// The time limit must not decide a test on a busy machine.
struct patient_session {
    patient_session() { risch::session_options().time_limit = std::chrono::minutes(10); }
    ~patient_session() {
        risch::session_options() = {};
        risch::session_notes() = nullptr;
    }
    patient_session(const patient_session&) = delete;
    patient_session& operator=(const patient_session&) = delete;
};

/// Of the integral over x with these ends and this integrand.
ex value_of(const std::string& arguments) {
    return risch::eval_integ(parse("integral(x," + arguments + ")"));
}

bool is_guarded(const ex& e) {
    return !risch_plain(e).is_equal(e);
}

bool is_close(const ex& value, const ex& expected) {
    const ex error = abs(risch::evalf_integ(value) / risch::evalf_integ(expected) - 1);
    return is_a<numeric>(error) && error < 1e-14;
}

risch::definite_result formula(const ex& f, const ex& low, const ex& high, const lst& known = {}) {
    return risch::integrate(f, parse("x"), low, high, known, risch::session_options());
}

/// From {f,low,high,assumptions...}.
risch::definite_result formula(const std::string& arguments) {
    const ex list = parse("{" + arguments + "}");
    const exvector a(list.begin(), list.end());
    return formula(a[0], a[1], a[2], lst(a.begin() + 3, a.end()));
}

template <class Context> std::string printed(const ex& e) {
    std::ostringstream text;
    e.print(Context(text));
    return text.str();
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(guarded, patient_session)

BOOST_AUTO_TEST_CASE(only_what_could_mislead_is_guarded) {
    for (const char* safe : {"a,b,(x+c)^3/d", "1,b,x^n+1/x", "0,1,exp(x)", "0,t,cos(x)",
                             "-1,1,sin(a*x)", "0,1,integral(y,0,x,a*y)", "0,1,exp(sin(a*x))"})
        BOOST_CHECK_MESSAGE(!is_guarded(value_of(safe)), safe);
    for (const char* risky : {"0,1,cos(k*x)", "0,t,sin(x)", "0,1,abs(x-c)", "0,1,x^9*exp(x)",
                              "1,2,x*x^n", "0,1,x^(1/5)/(1+x)+1/(x+c)"})
        BOOST_CHECK_MESSAGE(is_guarded(value_of(risky)), risky);
    BOOST_CHECK(is_guarded(formula("x^15*cos(x),0,1").answer));
    BOOST_CHECK(!is_guarded(formula("x*exp(k*x),0,1").answer));
}

BOOST_AUTO_TEST_CASE(it_stands_for_its_closed_form) {
    const ex value = value_of("0,1,x*exp(k*x)+c");
    const ex form = risch_plain(value);
    const symbol k = ex_to<symbol>(parse("k"));
    BOOST_CHECK_EQUAL(printed<print_dflt>(value), printed<print_dflt>(form));
    BOOST_CHECK_EQUAL(printed<print_latex>(value), printed<print_latex>(form));
    BOOST_CHECK_EQUAL(printed<print_csrc_double>(value), printed<print_csrc_double>(form));
    BOOST_CHECK(std::equal(value.begin(), value.end(), form.begin(), form.end(), ex_is_equal()));
    BOOST_CHECK(value.has(exp(wild())) && !value.has(parse("x")));
    BOOST_CHECK_EQUAL((k * value + 1).expand(), (k * form + 1).expand());
    BOOST_CHECK((value / k - form / k).normal().is_zero());
    BOOST_CHECK_EQUAL(value.collect(parse("c")), form.collect(parse("c")));
    BOOST_CHECK_EQUAL(risch_plain(value.diff(k)), form.diff(k));
    BOOST_CHECK_EQUAL(series_to_poly((2 * value).series(k, 2)).expand(), parse("1+2*c+2*k/3"));
    BOOST_CHECK_EQUAL(value.subs(exp(wild()) == 1), form.subs(exp(wild()) == 1));
    BOOST_CHECK((value - value_of("0,1,x*exp(k*x)+c")).is_zero());
    BOOST_CHECK(have_equal_values(
        risch::integrate(value, parse("c")).answer.diff(ex_to<symbol>(parse("c"))), form));
}

BOOST_AUTO_TEST_CASE(it_is_printed_with_the_brackets_that_it_needs) {
    const ex y = parse("y");
    for (const char* arguments : {"0,1,-cos(k*x)", "0,t,sin(x)", "1,Infinity,1/(x+k^2-1)^2"}) {
        const ex value = value_of(arguments);
        const ex whole = lst{y - value, y / value, pow(value, 3), -value * y};
        BOOST_CHECK_MESSAGE(
            have_equal_values(parse(printed<print_dflt>(whole)), risch_plain(whole)), whole);
        BOOST_CHECK_EQUAL(printed<print_csrc_double>(whole).find("--"), std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(without_the_dropin_an_archive_gives_the_closed_form) {
    const ex value = value_of("0,b,sqrt(a-x)");
    std::stringstream file;
    file << archive(2 * value, "value");
    archive read;
    file >> read;
    const ex copy = read.unarchive_ex(ex_to<lst>(parse("{a,b,x}")), "value");
    BOOST_CHECK(have_equal_values(copy, 2 * risch_plain(value)) && !is_guarded(copy));
}

BOOST_AUTO_TEST_CASE(a_constant_that_cancels_stays_right_in_c_and_as_a_coefficient) {
    const ex value = value_of("0,1,x^12/(x+50)");
    const ex expected = parse("integral(x,0,1,x^12/(x+50))");
    BOOST_CHECK(is_close(parse(printed<print_csrc_double>(value)), expected));
    BOOST_CHECK(is_close((value + parse("c")).coeff(parse("c"), 0), expected));
}

BOOST_AUTO_TEST_CASE(a_gamma_function_of_a_large_argument_has_its_digits) {
    const ex value = value_of("0,2,exp(x)*tgamma(303/10)/(exp(2)-1)");
    BOOST_CHECK(is_close(value.evalf(), parse("24442850291542504339*10^12")));
}

BOOST_AUTO_TEST_CASE(an_end_may_lie_on_a_cut_although_its_form_is_complex) {
    const ex exact = parse("integral(x,0,1,1/(exp((2+I)*Pi*x)-1/5))");
    BOOST_CHECK(is_close(value_of("0,1,1/(exp((2+I)*Pi*x)+c)").subs(parse("c==-1/5")), exact));
    BOOST_CHECK(is_close(value_of("-1,0,1/(exp(-(2+I)*Pi*x)+c)").subs(parse("c==-1/5")), exact));
    BOOST_CHECK(is_close(value_of("0,1,1/(exp((2-I)*Pi*x)+c)").subs(parse("c==-1/5")),
                         parse("integral(x,0,1,1/(exp((2-I)*Pi*x)-1/5))")));
}

BOOST_AUTO_TEST_CASE(tiny_parameters_keep_the_guard) {
    for (const auto& [arguments, at] : std::initializer_list<std::pair<const char*, const char*>>{
             {"0,c,x/(x^2-4)", "c==10^(-8)"},
             {"0,2,sqrt(x^2+c)", "c==10^(-28)"},
             {"0,1,cos(x)*tanh(c*x)", "c==10^(-9)"}}) {
        const ex exact = parse(std::string("integral(x,") + arguments + ")").subs(parse(at));
        BOOST_CHECK_MESSAGE(
            is_close(risch::evalf_integ(value_of(arguments).subs(parse(at))), exact), arguments);
    }
}

BOOST_AUTO_TEST_CASE(the_hidden_decimals_of_evalf_are_made_exact) {
    const ex rounded = integral(parse("x"), 0, 1, parse("x^2*asin(c*x)+cos(c*x)").evalf());
    BOOST_CHECK(is_close(risch::eval_integ(rounded).subs(parse("c==10^(-20)")), 1));
}

BOOST_AUTO_TEST_CASE(a_value_holds_no_conjugate_of_a_parameter) {
    const ex value = formula("exp(-c^2*x)/(4+x^2),0,Infinity").answer;
    BOOST_CHECK_MESSAGE(!value.has(parse("c").conjugate()), value);
}

BOOST_AUTO_TEST_CASE(a_part_may_serve_as_a_parameter) {
    BOOST_CHECK_EQUAL(value_of("0,2,exp(x*sin(k))").subs(parse("sin(k)==0")), 2);
    BOOST_CHECK_EQUAL(value_of("0,b,cos(x*log(k))").subs(parse("{log(k)==0,b==x}")), parse("x"));
    BOOST_CHECK_EQUAL(value_of("0,t,sin(x)").subs(parse("cos(t)==u")), parse("1-u"));
}

BOOST_AUTO_TEST_CASE(corners_between_symbolic_ends_are_counted) {
    for (const auto& [arguments, at] : std::initializer_list<std::pair<const char*, const char*>>{
             {"abs(exp(x)-a),t,t+1", "{a==2,t==0}"},
             {"abs(exp(x)-a),t,t+1", "{a==-2,t==0}"},
             {"x*abs(a-x^2),0,1", "{a==1/3}"},
             {"sqrt(a-a*sin(c+d*x)),u,t", "{a==2,c==1,d==-3,u==0,t==5}"}}) {
        const ex list = parse("{" + std::string(arguments) + "}").subs(parse(at));
        const risch::definite_result found = formula(arguments);
        BOOST_CHECK_MESSAGE(found.status == status::solved &&
                                is_close(found.answer.subs(parse(at)),
                                         integral(parse("x"), list[1], list[2], list[0])),
                            found.answer);
    }
}

BOOST_AUTO_TEST_CASE(a_moving_pole_diverges_only_if_nothing_cancels_it) {
    for (const char* always : {"(x+c)/(x^2+c*x-4)^2,-2,2", "cos(x)/(sin(x)+c*cos(x)),0,Pi"})
        BOOST_CHECK_THROW(formula(always), std::domain_error);
    for (const char* sometimes :
         {"step(3-c)/(x^2+c*x-1),-1,1", "(abs(c-3)-c+3)/(x^2+c*x-1),-1,1",
          "(sqrt((c-3)^2)-c+3)/(x^2+c*x-1),-1,1", "(2*x+c)*abs(x^2+c*x-1)^(-p),-1,1"})
        BOOST_CHECK_MESSAGE(formula(sometimes).status == status::undecided, sometimes);
}

BOOST_AUTO_TEST_CASE(subs_and_evalf_agree_with_quadrature_in_any_order) {
    for (const auto& [arguments, at] : std::initializer_list<std::pair<const char*, const char*>>{
             {"0,Pi,cos(n*x)*cos(m*x)", "{n==2,m==-2}"},
             {"0,1,x^5*sin(k*x)", "{k==10^(-12)}"},
             {"0,1,sin(x)*atan(1+k*x)", "{k==10^(-30)}"},
             {"0,t,x*sin(x)", "{t==0.00001}"},
             {"-1,1,abs(x-c)", "{c==1+2*I}"},
             {"0,2,log(c-x)", "{c==1/2}"},
             {"0,Pi,1/(c+cos(x))", "{c==I}"},
             {"1,2,x^n*x", "{n==-2}"},
             {"0,b,1/(x+c)", "{b==1,c==-3}"},
             {"0,1,x*exp(k*x)+exp(sin(x))", "{k==0}"},
             {"0,1,integral(y,0,x,exp(a*x+b*y))", "{a==1,b==-1}"}}) {
        const ex point = parse(at);
        const ex expected = parse("integral(x," + std::string(arguments) + ")").subs(point);
        const ex value = value_of(arguments);
        ex one_by_one = value;
        for (const ex& equation : point)
            one_by_one = one_by_one.subs(equation);
        for (const ex& found : {value.subs(point), value.evalf().subs(point), one_by_one})
            BOOST_CHECK_MESSAGE(is_close(found, expected), arguments << " gave " << found);
    }
}

BOOST_AUTO_TEST_CASE(where_conditions_fail_it_goes_back_to_the_integral) {
    BOOST_CHECK_EQUAL(value_of("0,Pi,sin(n*x)*sin(m*x)").subs(parse("{n==3,m==3}")), Pi / 2);
    BOOST_CHECK_EQUAL(value_of("0,b,exp(-x)").subs(parse("b") == risch::infinity()), 1);
    BOOST_CHECK_EQUAL(value_of("0,Infinity,sin(k^2*x)/x").subs(parse("k==0")), 0);
    BOOST_CHECK_THROW(std::ignore = value_of("0,1,1/(x+c)^2").subs(parse("c==-1/2")),
                      std::domain_error);
    BOOST_CHECK(is_a<integral>(value_of("-1,1,1/(x^2+c*x-1)")));
}

BOOST_AUTO_TEST_CASE(a_derivative_keeps_the_guard) {
    const symbol k = ex_to<symbol>(parse("k"));
    BOOST_CHECK_EQUAL(value_of("0,1,exp(k*x)").diff(k, 3).subs(k == 0), numeric(1, 4));
    BOOST_CHECK_EQUAL(value_of("0,1,log(x)*sin(k*x)").diff(k).subs(k == 0), numeric(-1, 4));
    BOOST_CHECK_EQUAL(value_of("k,1,cos(k*x)").diff(k).subs(k == 0), -1);
    BOOST_CHECK(is_close(value_of("0,k,1/sqrt(k-x)").diff(k).subs(k == 4), numeric(1, 2)));
}

BOOST_AUTO_TEST_CASE(a_derivative_follows_a_branch_point_that_moves) {
    const symbol c = ex_to<symbol>(parse("c"));
    const ex third = numeric(1, 3);
    const ex line = value_of("0,1,log(c-x)");
    BOOST_CHECK(is_close(line.diff(c).subs(c == third), parse("-log(2)-I*Pi")));
    BOOST_CHECK(is_close(line.diff(c, 2).subs(c == third), numeric(9, 2)));
    BOOST_CHECK(is_close(value_of("0,1,log(c-x^2)").diff(c).subs(c == numeric(1, 4)),
                         parse("log(3)-I*Pi")));
    BOOST_CHECK_THROW(std::ignore = value_of("0,1,1/(x+c)^2").diff(c).subs(c == -third),
                      std::domain_error);
}

BOOST_AUTO_TEST_CASE(its_variable_is_bound_and_it_nests) {
    const ex inner = value_of("0,1,cos(k*x)");
    BOOST_CHECK_EQUAL(inner.subs(parse("x==2")), inner);
    const ex in_x = inner.subs(parse("k==x"));
    BOOST_CHECK_EQUAL(risch_plain(in_x), parse("sin(x)/x"));
    BOOST_CHECK_EQUAL(in_x.subs(parse("x==0")), 1);
    BOOST_CHECK_EQUAL(risch::eval_integ(integral(parse("x"), 0, 1, in_x)), parse("Si(1)"));
    const ex root = value_of("0,1,sqrt(c-x)");
    BOOST_CHECK(is_close(integral(parse("c"), 0, 2, root), parse("4/15*(2^(5/2)-1+I)")));
    BOOST_CHECK(is_close(inner.conjugate().subs(parse("k==1+I")), parse("sin(1-I)/(1-I)")));
    const ex entries = value_of("0,1,{cos(k*x),x}");
    BOOST_CHECK_EQUAL(entries.subs(parse("k==0")), parse("{1,1/2}"));
}

BOOST_AUTO_TEST_CASE(conditions_can_be_met_and_are_shown) {
    for (const char* always : {"1/(cos(x)+c*sin(x))^2,0,2*Pi", "1/(x^2+c*x-4),-2,2"})
        BOOST_CHECK_THROW(formula(always), std::domain_error);
    std::vector<std::string> notes;
    risch::session_notes() = [&](const std::string& line) { notes.push_back(line); };
    std::ignore = parse("{risch_integrate(1/(x-5),x,0,b),risch_integrate(x,x,0,b)}");
    BOOST_CHECK(notes == std::vector<std::string>{"assumed: x!=5 for x from 0 to b"});
}

BOOST_AUTO_TEST_CASE(the_cross_check_follows_a_tiny_argument_along_a_tail) {
    BOOST_CHECK_EQUAL(formula("atan(exp(-x)),0,Infinity").answer, Catalan);
}

BOOST_AUTO_TEST_CASE(assumptions_may_allow_equality) {
    BOOST_CHECK_EQUAL(formula("exp(-a*b*x),0,Infinity,b>=1,a>=2,a<=2").answer, parse("1/(2*b)"));
    BOOST_CHECK_THROW(formula("a*x,0,1,a>=2,a<=1"), std::invalid_argument);
    BOOST_CHECK_THROW(formula("a*x,0,1,a>=1,a<1"), std::invalid_argument);
    BOOST_CHECK(formula("cos(a*x)/(1+x^2),0,Infinity,a>=0").conditions.empty());
    BOOST_CHECK_EQUAL(formula("sin(a*x)/x,0,Infinity,a>=0").conditions.size(), 1U);
}

BOOST_AUTO_TEST_CASE(decimals_near_short_rationals_are_these) {
    const ex x = parse("x");
    const long usual = Digits;
    for (const long digits : {17, 50}) {
        Digits = digits;
        for (const ex& c : {ex(0.7), ex(numeric("0.7")), ex(0.1 * 7)}) {
            BOOST_CHECK_EQUAL(formula(1 / sqrt(1 - x / c), 0, c).answer, numeric(7, 5));
            BOOST_CHECK_THROW(formula(1 / (1 - x / c), 0, c), std::domain_error);
        }
    }
    Digits = usual;
    BOOST_CHECK(formula(x / 1.380649e-23, 0, 1).answer.is_equal(pow(ex(10), 29) / 2761298));
}

BOOST_AUTO_TEST_CASE(other_decimals_give_decimals) {
    const ex x = parse("x");
    const double c = std::log(3.0);
    BOOST_CHECK_THROW(formula(1 / (1 - pow(x / c, 2)), 0, c), std::domain_error);
    for (const ex& f : {1 / sqrt(c * c - x * x), pow(x, c) * exp(-x), 1 / (x * x + c * x + 2),
                        pow(x, 12) * exp(x / c)}) {
        const ex value = formula(f, 0, c).answer;
        BOOST_CHECK_MESSAGE(is_a<numeric>(value) && !value.info(info_flags::crational), value);
    }
    BOOST_CHECK(is_close(formula(1 / sqrt(c * c - x * x), 0, c).answer, Pi / 2));
    for (const ex& f : {sin(c * x) * sin(x), pow(x, c) * log(x), 1 / (x * x + c * x + 2)}) {
        const risch::integral_result found = risch::integrate(f, x, risch::session_options());
        const ex slope = found.answer.diff(ex_to<symbol>(x));
        BOOST_CHECK_MESSAGE(!risch::has_imaginary_unit(found.answer) &&
                                printed<print_dflt>(found.answer).find('.') != std::string::npos &&
                                is_close(slope.subs(x == 2), f.subs(x == 2)),
                            found.answer);
    }
}

BOOST_AUTO_TEST_CASE(powers_between_complex_ends_meet_poles_and_cuts) {
    BOOST_CHECK_THROW(formula("x+1/x^3,-1-I,2+2*I"), std::domain_error);
    BOOST_CHECK(is_close(formula("1/x,-1-I,-1+I").answer, -I * Pi / 2));
    BOOST_CHECK(
        is_close(formula("1/sqrt(x),-1-I,-1+I").answer, parse("2*(sqrt(-1+I)-sqrt(-1-I)-2*I)")));
    const ex turn = formula("1/(1+2*exp(-I*x)),t,t+2*Pi").answer.subs(parse("t==1"));
    BOOST_CHECK(abs(turn.evalf()) < 1e-15);
}

BOOST_AUTO_TEST_CASE(values_are_real_in_every_part_under_their_conditions) {
    for (const auto& [arguments, at] : std::initializer_list<std::pair<const char*, const char*>>{
             {"1/(x-5),0,b", "b==2"},
             {"x/(x+c),0,1", "c==-4"},
             {"1/(1-x^2),3,b", "b==7"},
             {"tan(x),2,b", "b==3"},
             {"1/sqrt(x^2-1),-3,b", "b==-2"}}) {
        const ex value = formula(arguments).answer;
        const auto is_complex = [&point = at](const ex& part) {
            return !part.subs(parse(point)).evalf().info(info_flags::real);
        };
        BOOST_CHECK_MESSAGE(!risch::any_subexpression(value, is_complex), value);
    }
    const ex moment = formula("(x/a)^(b-1)*x^2*exp(-(x/a)^b)/a^3,0,Infinity,a>0,b>0").answer;
    BOOST_CHECK_MESSAGE(!moment.has(parse("a")), moment);
}

BOOST_AUTO_TEST_CASE(no_inner_symbol_gets_out) {
    const ex x = parse("x");
    const ex answer = risch::integrate(parse("gamma_upper(15000,x)"), x).answer;
    BOOST_CHECK_EQUAL(answer, parse("x*gamma_upper(15000,x)-gamma_upper(15001,x)"));
    BOOST_CHECK_THROW(parse("risch_integrate(gamma_upper(15000,x^2),x)"), std::length_error);
}

BOOST_AUTO_TEST_CASE(a_value_agrees_with_quadrature_for_awkward_parameters) {
    // A cut crosses the segment for negative a; the closed form of the second has huge parameters.
    for (const std::string arguments :
         {"3/5+I,2*Pi,x^2/(a*Pi+x+x^2)", "1,2,exp(x/3)*tan(x/10^8)"}) {
        const ex at_a = parse("a") == numeric(-5, 2);
        const ex wanted = parse("integral(x," + arguments + ")").subs(at_a);
        const ex found = value_of(arguments.c_str()).subs(at_a);
        const ex ratio = risch::evalf_integ(found) / risch::evalf_integ(wanted);
        BOOST_CHECK_MESSAGE(is_a<numeric>(ratio) && abs(ex_to<numeric>(ratio) - 1) < 1e-10, ratio);
    }
}

BOOST_AUTO_TEST_SUITE_END()
