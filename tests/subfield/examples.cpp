// Worked examples for each call on differential subfields.
#include "kernel/lattice.h"
#include "structure/converter.h"
#include "subfield/generate.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/subfield.h>

#include <boost/test/unit_test.hpp>

using namespace risch;
using GiNaC::ex;
using GiNaC::exvector;
using testing::parse;

namespace {

/// A user's function, known by its derivative alone.
DECLARE_FUNCTION_1P(user_primitive)
REGISTER_FUNCTION(user_primitive,
                  derivative_func(+[](const ex& u, unsigned) -> ex { return 2 * u + 1 / (u + 1); }))

exvector list(const std::string& text) {
    const ex entries = parse("{" + text + "}");
    return {entries.begin(), entries.end()};
}

bool is_same(const ex& a, const ex& b) {
    if (GiNaC::is_a<GiNaC::lst>(a) && GiNaC::is_a<GiNaC::lst>(b))
        return std::equal(a.begin(), a.end(), b.begin(), b.end(), is_same);
    return !GiNaC::is_a<GiNaC::lst>(a) && !GiNaC::is_a<GiNaC::lst>(b) && (a - b).normal().is_zero();
}

void check(const std::string& call, const std::string& expected) {
    const ex answer = parse(call);
    BOOST_CHECK_MESSAGE(is_same(answer, parse(expected)), call << " gave " << answer);
}

void check_field(const std::string& u, const std::string& generators,
                 const std::string& base = "") {
    check("diff_subfield(" + u + ",x,{" + base + "})", "{" + generators + "}");
}

void check_relations(const std::string& u, const std::string& base, const std::string& basis) {
    check("diff_relations({" + u + "},x,{" + base + "})", "{" + basis + "}");
}

bool is_jie(const std::string& functions) {
    const converted input(list(functions), parse("x"));
    return is_jie_tower(input.whole().generator_variables(), input.whole());
}

template <class Error> void check_error(const std::string& call, const std::string& cause) {
    BOOST_CHECK_EXCEPTION((void)parse(call), Error, [&](const Error& error) {
        return std::string(error.what()).find(cause) != std::string::npos;
    });
}

} // namespace

BOOST_AUTO_TEST_CASE(lattices_have_hermite_and_smith_forms) {
    BOOST_TEST((hermite_basis({{4, 1}, {6, 0}, {0, 0}}) == integer_matrix{{2, 2}, {0, 3}}));
    BOOST_TEST((integer_relations({{4}, {6}}, {}) == integer_matrix{{3, -2}}));
    BOOST_TEST((integer_relations({{4}}, {{6}}) == integer_matrix{{3}}));
    BOOST_TEST(quotient_generators({{2, 0}, {0, 3}}, 2).size() == 1U);
    BOOST_TEST(quotient_generators({{2, 0}, {0, 4}}, 2).size() == 2U);
}

BOOST_AUTO_TEST_CASE(antiderivatives_give_linear_forms) {
    check_field("Pi", "");
    check_field("x^2/(x-3)", "x");
    check_field("1/(log(x)-2*log(x+3))", "x,log(x)-2*log(x+3)");
    check_field("x*atan(x)+log(x)", "x,log(x),atan(x)");
    check_field("(a*log(x)+log(x+1))^2", "x,a*log(x)+log(x+1)");
    check_field("log(x)/2+0.25*log(x+1)", "x,2*log(x)+log(x+1)");
}

BOOST_AUTO_TEST_CASE(fractions_are_cancelled_over_algebraic_numbers) {
    check_field("(log(x)^2-3*log(x+2)^2)/(log(x)+sqrt(3)*log(x+2))", "x,log(x)-sqrt(3)*log(x+2)");
    check_field("(exp(2*x)+exp(2*x^2))/(exp(x)+I*exp(x^2))/exp(x)", "exp(x^2-x)", "x");
}

BOOST_AUTO_TEST_CASE(exponentials_give_power_products) {
    check_field("exp(6*x)-exp(15*x)", "exp(3*x)");
    check_field("exp(x/2)+exp(x/3)", "exp(x/6)");
    check_field("2^x+8^x", "2^x");
    check_field("(exp(2*x)+zeta(3))/(exp(3*x)+atan(2))", "exp(x)");
    check_field("tan(x)", "exp(2*I*x)");
    check_field("x^a", "x,x^a");
    check_field("exp(3*x)+exp(x^2+4*x)", "exp(3*x),exp(x^2+x)", "x");
    check_field("exp(2*x)*(log(x)-log(x+2))+x", "exp(2*x),log(x)-log(x+2)", "x");
}

BOOST_AUTO_TEST_CASE(the_base_is_closed_and_left_out) {
    check_field("log(x)*exp(x)", "exp(x)", "log(log(x))");
    check_field("log(x)+log(x+1)", "log(x+1)", "log(x)");
    check_field("exp(x)", "exp(x)", "exp(2*x)");
    check_field("{exp(x),exp(x^2)}", "exp(x^2+x)", "exp(2*x),exp(3*x^2)");
}

BOOST_AUTO_TEST_CASE(towers_are_closed_under_derivation) {
    check_field("log(log(x)+log(x+2))", "x,log(x)+log(x+2),log(log(x)+log(x+2))");
    check_field("Li(3,x)", "x,log(1-x),Li2(x),Li(3,x)");
    check_field("erf(x)", "x,exp(-x^2),erf(x)");
    check_field("log(exp(x)+1)", "exp(x),log(exp(x)+1)");
    check_field("exp(2*exp(x))+exp(3*exp(x))", "exp(x),exp(exp(x))");
}

BOOST_AUTO_TEST_CASE(high_powers_are_not_expanded) {
    check_field("(log(x)+log(x+1)+log(x+2))^900/(x+(log(x+3)-log(x+4))^700)",
                "x,log(x)+log(x+1)+log(x+2),log(x+3)-log(x+4)");
}

BOOST_AUTO_TEST_CASE(the_jie_conditions_are_checked) {
    BOOST_TEST(is_jie("log(x),log(x+1),log(log(x)+1),atan(x),atan(atan(x))"));
    BOOST_TEST(!is_jie("log(x),Li2(x)"));
    BOOST_TEST(!is_jie("log(log(x)),li(x)"));
    BOOST_TEST(!is_jie("exp(x)"));
}

BOOST_AUTO_TEST_CASE(generators_need_not_be_linear_forms) {
    check_field("Li(3,x)-log(x)*Li2(x)", "x,log(x),log(1-x),Li(3,x)-log(x)*Li2(x)");
    check_field("exp(x^2)*erf(x)", "x,exp(x^2)*erf(x)");
}

BOOST_AUTO_TEST_CASE(equal_fields_print_alike) {
    for (const char* u : {"{log(x^2-4),log(x-2)}", "log(x-2)*log(x+2)",
                          "{log((x+2)/(x-2)),log(x^2-4)}", "log(x+2)+x*log(x^2-4)"})
        check_field(u, "x,log(x-2),log(x+2)");
    check_field("log(x^2-4)^2", "x,log(x^2-4)");
    check_field("2*atanh(x)+log(1-x)", "x,log(1+x)");
}

BOOST_AUTO_TEST_CASE(identities_hold_where_the_input_is_real) {
    check_field("(log(x^2)-2*log(x))*exp(x)", "");
    check_field("log(log(x^2))+log(log(x))", "x,log(x),log(log(x))");
    check_field("Li2(x^2)-2*Li2(-x)+Li2(x)", "x,log(1-x),Li2(x)");
}

BOOST_AUTO_TEST_CASE(radicals_are_held_or_scaled) {
    check_field("sqrt(x)*log(x)", "log(x),sqrt(x)");
    check_field("sqrt(x)+exp(2*x)", "exp(2*x),sqrt(x)");
    check_field("asin(x)", "x,sqrt(1-x^2),asin(x)");
    check_field("sqrt(x)*exp(x)+1", "x,sqrt(x)*exp(x)");
    check_field("(sqrt(x)+1)*exp(x)", "exp(x),sqrt(x)", "x");
    check("diff_subfield_contains(sqrt(x)*exp(x),exp(2*x),x)", "1");
    check("diff_subfield_contains(sqrt(x)*exp(x),exp(x),x)", "0");
    check_relations("exp(2*x),exp(x),sqrt(x)", "sqrt(x)*exp(x)",
                    "{{1,0,0},exp(2*x)},{{0,1,1},sqrt(x)*exp(x)},{{0,0,2},x}");
}

BOOST_AUTO_TEST_CASE(finite_groups_fix_fields) {
    check_field("cosh(exp(x))", "cosh(exp(x)),exp(x)*sinh(exp(x))");
    check_field("(asin(x)+1)^2", "x,sqrt(1-x^2)*(1+asin(x))");
    check_field("sqrt(x)*sqrt(x+2)", "sqrt(x)*sqrt(x+2)", "x");
    check_field("sqrt(x)+sqrt(x+1)", "sqrt(x),sqrt(x+1)");
    BOOST_TEST(parse("diff_subfield(cos(sqrt(x))/(1+acosh(x)),x)").nops() == 4U);
    check_field("exp(x)+exp(x)^(2/3)", "exp(x/3)");
    for (const char* pair : {"cos(cos(x)),cos(2*x)", "cos(sqrt(x)),x", "atan(sqrt(x))^2,x",
                             "log(exp(x)+2)*log(2-exp(x)),log(4-exp(2*x))"})
        check(std::string("diff_subfield_contains(") + pair + ",x)", "1");
    for (const char* pair : {"cos(cos(x)),cos(x)", "cos(sqrt(x)),sqrt(x)", "acos(x)^2,sqrt(1-x^2)",
                             "root_of(y^3+y+x,y,1)+root_of(y^3+y+x,y,2),root_of(y^3+y+x,y,1)"})
        check(std::string("diff_subfield_contains(") + pair + ",x)", "0");
    check_relations("sqrt(x),sqrt(x+1)", "sqrt(x)*sqrt(x+1)",
                    "{{1,1},sqrt(x)*sqrt(x+1)},{{0,2},x+1}");
}

BOOST_AUTO_TEST_CASE(families_and_lamberts_function_generate_fields) {
    check_field("{Li(n,x),Li(n-1,x)}", "x,Li(n,x)");
    check_field("x*unspecified(f,x)", "unspecified(f,x)", "x");
    check_field("lambert_w(x)", "x,lambert_w(x)");
    check_field("lambert_w(x^2)", "x,lambert_w(x^2)");
    for (const char* pair :
         {"{unspecified(f,x)+unspecified(g,x,2),unspecified(g,x)},unspecified(f,x,3)",
          "{unspecified(f,x)+x,unspecified(f,x,3)+x^2*unspecified(f,x,4)},x",
          "{tgamma(x),tgamma(x+1)},x", "repeated_integral(exp(x^2),x,3),x",
          "repeated_integral(exp(x^2),x,n),repeated_integral(exp(x^2),x,n-1)^2",
          "lambert_w(x),exp(lambert_w(x))"})
        check(std::string("diff_subfield_contains(") + pair + ",x)", "1");
    for (const char* pair :
         {"unspecified(f,x,1),unspecified(f,x)", "Li(n,x),Li(n-1,x)", "tgamma(x),x",
          "repeated_integral(tan(x),x,n),tan(x)", "lambert_w(x),log(x)"})
        check(std::string("diff_subfield_contains(") + pair + ",x)", "0");
}

BOOST_AUTO_TEST_CASE(towers_have_relations) {
    check_relations("Li(4,x),Li(3,x),Li2(x),log(1-x)", "x", "");
    check_relations("Li2(x),Li(3,x),Li(3,-x),Li2(-x),Li(3,x^2)", "log(1-x),log(1+x)",
                    "{{0,1,1,0,-1/4},0}");
    check_relations("exp(x),exp(exp(x)),x*exp(2*exp(x))", "x", "{{0,2,-1},1/x}");
    BOOST_TEST((differential_relations(list("log(x),log(x)^2"), parse("x"), list("x")).status ==
                status::undecided));
}

BOOST_AUTO_TEST_CASE(undecided_calls_say_why) {
    const ex x = parse("x");
    for (const auto& [u, cause] : {std::pair("tgamma(x)*zeta(x)", "may be related"),
                                   {"(atan(x)+atan(1/x)-Pi/2)*exp(x)", "may vanish"}}) {
        const subfield_result result = differential_subfield(list(u), x);
        BOOST_TEST((result.status == status::undecided));
        BOOST_TEST(result.reason.find(cause) != std::string::npos, u << ": " << result.reason);
    }
    options cancelled;
    cancelled.cancelled = [] { return true; };
    BOOST_TEST((differential_subfield(list("Li2(x)*log(x)^5+atan(x)"), x, {}, cancelled).status ==
                status::undecided));
    BOOST_TEST(GiNaC::is_a<GiNaC::function>(parse("diff_subfield(tgamma(x)*zeta(x),x)")));
}

BOOST_AUTO_TEST_CASE(bad_input_names_its_fault) {
    check_error<std::invalid_argument>("diff_subfield(x,2)", "symbol");
    check_error<std::invalid_argument>("diff_subfield(x==1,x)", "relation");
    check_error<std::invalid_argument>("diff_subfield(x,x,x)", "list");
    check_error<std::invalid_argument>("diff_subfield({{x}},x)", "list");
    check_error<std::invalid_argument>("diff_relations({log(log(x))},x,{x})", "neither");
    check_error<std::domain_error>("diff_subfield(1/(log(2*x)-log(x)-log(2)),x)", "zero");
    check_error<std::length_error>("diff_subfield(log(x)^1000000,x)", "limit");
}

BOOST_AUTO_TEST_CASE(members_come_with_a_witness) {
    const ex x = parse("x");
    for (const auto& [u, v] : {std::pair("log(log(x+3))", "x^2/log(x+3)"),
                               {"exp(4*x)+exp(10*x)", "sinh(2*x)"},
                               {"log(1-x^2)", "log(1-x)+log(x+1)"},
                               {"Li2(x)+log(x)*log(1-x)", "Li2(1-x)"}}) {
        const membership_result result = subfield_membership(list(u), parse(v), x);
        BOOST_REQUIRE_MESSAGE(result.status == status::solved, v << ": " << result.reason);
        const ex error = result.witness.subs(result.generators) - parse(v);
        BOOST_TEST(abs(GiNaC::ex_to<GiNaC::numeric>(error.subs(x == ex(7) / 10).evalf())) < 1e-12);
    }
    for (const char* pair : {"log(x)-log(x+2),log(x)", "exp(3*x),exp(x)", "exp(x),x",
                             "tan(x),sin(x)", "x,sqrt(x)", "Li(3,x)-log(x)*Li2(x),Li2(x)"})
        check(std::string("diff_subfield_contains(") + pair + ",x)", "0");
}

BOOST_AUTO_TEST_CASE(one_generator_gives_the_same_field) {
    for (const std::string u :
         {"{log(x),atan(x),log(log(x+3))}", "{x,exp(x),exp(x^2),Li2(x)}", "{exp(4*x),exp(6*x)}",
          "{exp(x),exp(sqrt(2)*x),exp(exp(x))}", "{3}"})
        check("diff_subfield(diff_subfield_generator(" + u + ",x),x)",
              "diff_subfield(" + u + ",x)");
    check("diff_subfield_generator({x,log(x),log(log(x))},x)", "log(log(x))");
}

BOOST_AUTO_TEST_CASE(linear_relations_have_values_in_the_base) {
    check_relations("log(x),log(x+2),log(3*x^2+6*x)", "x", "{{1,1,-1},-log(3)}");
    check_relations("atan(x),atan(1/x)", "x", "{{1,1},Pi/2*csgn(x)}");
    check_relations("Li2(x),Li2(1-x)", "log(x),log(1-x)", "{{1,1},Pi^2/6-log(x)*log(1-x)}");
    check_relations("Li2(x),Li2(-x),Li2(x^2)", "log(1-x),log(1+x)", "{{1,1,-1/2},0}");
    check_relations("log(x+a),log(x-a),log(x^2-a^2)", "x", "{{1,1,-1},0}");
    check_relations("log(x-1),log(x+1)", "log(x^2-1)", "{{1,1},log(x^2-1)}");
    check_relations("erf(x),nonelementary_integral(exp(-x^2),x)", "exp(x^2)",
                    "{{1,-2/sqrt(Pi)},0}");
    check_relations("log(x)+zeta(3)*atan(x),log(x),atan(x)", "x", "{{1,-1,-zeta(3)},0}");
    check_relations("log(x),atan(x),exp(x^2)", "x", "");
}

BOOST_AUTO_TEST_CASE(multiplicative_relations_form_the_whole_lattice) {
    check_relations("exp(4*x),x*exp(6*x)", "x", "{{3,-2},1/x^2}");
    check_relations("exp(x),exp(x^2)", "exp(2*x^2+4*x)", "{{4,2},exp(2*x^2+4*x)}");
    check_relations("sqrt(x),x^(1/3),x^a", "x", "{{2,0,0},x},{{0,3,0},x}");
}

BOOST_AUTO_TEST_CASE(a_users_function_enters_by_its_derivative) {
    const ex x = parse("x");
    const auto result = differential_relations({user_primitive(x), log(x + 1)}, x, {x});
    BOOST_REQUIRE_MESSAGE(result.basis.size() == 1, result.reason);
    BOOST_TEST(result.basis[0].coefficients[1].is_equal(-1));
    BOOST_TEST(is_same(result.basis[0].value, user_primitive(x) - log(x + 1)));
    BOOST_TEST(is_same(result.basis[0].value_up_to_constants, x * x));
}

BOOST_AUTO_TEST_CASE(the_group_fixes_the_function) {
    const ex x = parse("x");
    const ex u = parse("exp(x)/(exp(x)+exp(x^2))+log(x)-2*log(x+1)");
    const galois_group_result group = differential_galois_group({u}, x, {x});
    BOOST_REQUIRE(group.action.size() == 4);
    BOOST_REQUIRE(group.equations.size() == 2);
    BOOST_TEST(group.dimension == 2U);
    const GiNaC::lst action(group.action.begin(), group.action.end());
    ex moved = u.subs(action);
    BOOST_TEST(!is_same(moved, u));
    for (const ex& equation : group.equations) {
        const ex last = symbols_of(equation).back();
        const ex difference = (equation.lhs() - equation.rhs()).numer();
        moved = moved.subs(last == GiNaC::lsolve(difference == 0, last));
    }
    BOOST_TEST(is_same(moved, u));
    BOOST_TEST(parse("diff_galois_group(log(x)*log(x+1),x,{x})").op(2).is_zero());
}

BOOST_AUTO_TEST_CASE(towers_and_radicals_have_groups) {
    const ex x = parse("x");
    for (const auto& [u, generators, dimension] : {std::tuple("log(log(x))", 2U, 0U),
                                                   {"log(log(x))+atan(x)", 3U, 1U},
                                                   {"exp(x^2)*erf(x)", 2U, 1U},
                                                   {"asin(x)^2", 2U, 0U},
                                                   {"sqrt(x)*exp(x)", 2U, 0U}}) {
        const galois_group_result group = differential_galois_group(list(u), x, {x});
        BOOST_TEST_INFO_SCOPE(u << ": " << group.reason);
        BOOST_TEST(group.action.size() == generators);
        BOOST_TEST(group.dimension == dimension);
    }
    const galois_group_result roots = galois_group_within(list("x^(1/6)"), list("sqrt(x)"), x, {x});
    BOOST_REQUIRE(roots.equations.size() == 1);
    BOOST_TEST(roots.equations[0].lhs().op(1).is_equal(3));
    // Here the two logarithms change places.
    BOOST_TEST((differential_galois_group(list("log(exp(x)+1)*log(1-exp(x))"), x, {}).status ==
                status::undecided));
}
