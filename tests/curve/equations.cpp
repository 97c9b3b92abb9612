#include "ode/denominator_bound.h"
#include "ode/lode.h"
#include "ode/resonance.h"
#include "ode/system.h"
#include "structure/converter.h"
#include "support/testing.h"

#include <ginac-risch/equations.h>

#include <boost/test/unit_test.hpp>

using namespace risch;
using GiNaC::ex;
using testing::have_equal_values;
using testing::parse;

namespace {

/// Equation (2) of Bronstein, The Risch Differential Equation on an Algebraic Curve.
struct worked_example {
    converted input{{parse("(5*x^3+2)/(2*sqrt(x^3+1))"),
                     parse("(5*x^4+2*x-2)/x^2*(1+1/sqrt(x^3+1))+x/sqrt(x^3+1)")},
                    parse("x")};
    linear_operator a{elements{input[0], 1}};
    power_basis basis{input.field()};
    linear_system system = coordinate_system(a, {input[1]}, basis, input.field());

    element read(const std::string& text) { return input.convert(parse(text)); }
};

ex random_function(std::mt19937& rng, const ex& y) {
    const ex x = parse("x");
    const auto small = [&] { return static_cast<int>(rng() % 7) - 3; };
    ex top = 0;
    for (int j = 0; j < 3; ++j)
        top += pow(y, j) * pow(x, static_cast<int>(rng() % 3)) * small();
    return (top + 5 * y) / pow(x + small(), static_cast<int>(rng() % 2));
}

void check_answer(const std::string& call, const std::string& expected) {
    const ex answer = parse(call);
    BOOST_CHECK_MESSAGE(have_equal_values(answer, parse(expected)), call << " gave " << answer);
}

size_t homogeneous_dimension(const std::string& coefficients) {
    const ex answer = parse("lode_solve(" + coefficients + ",0,x)");
    BOOST_REQUIRE_MESSAGE(GiNaC::is_a<GiNaC::lst>(answer), answer);
    return answer.op(1).nops();
}

} // namespace

BOOST_FIXTURE_TEST_CASE(the_example_gives_the_system, worked_example) {
    BOOST_CHECK(system[0].operators[0] == linear_operator(elements{0, 1}));
    BOOST_CHECK(system[0].operators[1] == read("(5*x^3+2)/2"));
    BOOST_CHECK(system[1].operators[0] == read("(5*x^3+2)/(2*x^3+2)"));
    BOOST_CHECK(system[1].operators[1] == linear_operator(elements{read("3*x^2/(2*x^3+2)"), 1}));
    BOOST_CHECK_EQUAL(system[0].right[0], read("(5*x^4+2*x-2)/x^2"));
    BOOST_CHECK_EQUAL(system[1].right[0], read("(5*x^3-4*x^2+4*x-2)/(x^4-x^3+x^2)"));
}

BOOST_FIXTURE_TEST_CASE(the_example_uncouples_and_has_the_denominator_x, worked_example) {
    const system_row first = uncouple(system, basis.base())[0];
    BOOST_CHECK(first.operators[1].is_zero());
    BOOST_CHECK(first.operators[0] ==
                linear_operator(elements{read("-(5*x^3+2)^2/(4*x^3+4)"),
                                         read("-(15*x^5+24*x^2)/(10*x^6+14*x^3+4)"), 1}));
    BOOST_CHECK(denominator_bound(first.operators[0], first.right, basis.base()) ==
                polynomial::monomial(1, 1));
}

BOOST_FIXTURE_TEST_CASE(the_example_has_its_indicial_equations, worked_example) {
    const std::vector<polynomial> cleared =
        cleared_coefficients(uncouple(system, basis.base())[0].operators[0].coefficients(), 0);
    const auto check = [&](const std::string& place, const std::string& root) {
        const local_behaviour local = behaviour_at({read(place), 0}, cleared, basis.base());
        BOOST_CHECK_EQUAL(local.rise, 2);
        BOOST_CHECK(local.indicial.monic() == polynomial(elements{0, -read(root), 1}).pow(3));
    };
    check("x^3+2/5", "2");
    check("x^3+1", "1/2");
}

BOOST_FIXTURE_TEST_CASE(the_example_has_one_solution, worked_example) {
    const solution_space space = solve_lode(a, {input[1]}, input.field());
    BOOST_REQUIRE_EQUAL(space.basis.size(), 1);
    BOOST_CHECK_EQUAL(space.basis[0].y / space.basis[0].c[0], read("2/x*(1+sqrt(x^3+1))"));
    BOOST_CHECK(space.gap.empty());
}

BOOST_AUTO_TEST_CASE(balanced_factors_separate_multiplicities) {
    const polynomial p(elements{-1, 1});
    const polynomial q(elements{1, 0, 1});
    const polynomial r(elements{2, 1});
    const std::vector<polynomial> factors = balanced_factors(p * q * r, {p * r * q * q});
    BOOST_CHECK(factors == (std::vector{p * r, q}));
}

BOOST_AUTO_TEST_CASE(random_solutions_come_back) {
    const ex x = parse("x");
    const std::vector<std::string> curves{
        "sqrt(x^3+a)",    "(x^2+2)^(1/3)",  "sqrt(2+sqrt(x))", "sqrt(x)+sqrt(x+3)",
        "sqrt(x+exp(x))", "sqrt(1+log(x))", "sqrt(x^5-x+1)",   "root_of(y^3+y+x^2,y,1)"};
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 rng(seed);
        const ex root = parse(curves[seed % curves.size()]);
        const ex y = random_function(rng, root);
        const ex f = root + static_cast<int>(rng() % 3);
        const equation_result result =
            solve_risch_equation(f, y.diff(GiNaC::ex_to<GiNaC::symbol>(x)) + f * y, x);
        BOOST_REQUIRE_MESSAGE(result.basis.size() == 1, "seed " << seed << ": " << result.reason);
        BOOST_CHECK_MESSAGE(have_equal_values(result.basis[0].y, y), "seed " << seed);
    }
}

BOOST_AUTO_TEST_CASE(random_curves_give_their_solutions_back) {
    const ex x = parse("x");
    for (unsigned seed = 0; seed < 30; ++seed) {
        std::mt19937 rng(seed);
        const auto small = [&] { return static_cast<int>(rng() % 7) - 3; };
        const ex radicand = pow(x, 2 + static_cast<int>(rng() % 4)) + small() * x + 13;
        const ex root = pow(radicand, GiNaC::numeric(1, 2 + static_cast<int>(seed % 3)));
        const ex y = random_function(rng, root);
        const ex f = x * root + small();
        const ex slope = y.diff(GiNaC::ex_to<GiNaC::symbol>(x));
        const equation_result result =
            seed % 2 == 0 ? solve_risch_equation(f, slope + f * y, x)
                          : solve_linear_equation(
                                {f, 0, 1}, slope.diff(GiNaC::ex_to<GiNaC::symbol>(x)) + f * y, x);
        BOOST_REQUIRE_MESSAGE(result.status == status::solved && result.basis.size() == 1,
                              "seed " << seed << ": " << result.reason);
        BOOST_CHECK_MESSAGE(have_equal_values(result.basis[0].y, y), "seed " << seed);
    }
}

// The operator is the product of D - Dh/h and another of order one, so h is among its solutions
// although no coefficient shows its powers.
BOOST_AUTO_TEST_CASE(hidden_powers_of_generators_are_found) {
    const std::vector<std::string> bases{
        "exp(x)", "exp(1/x)",    "x^a", "exp(atan(x))", "exp(sqrt(x))",
        "log(x)", "exp(exp(x))", "x^x", "exp(x^2)",     "(x+1)^sqrt(2)"};
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 rng(seed);
        converted input({parse(bases[seed % bases.size()]), parse(bases[rng() % bases.size()])},
                        parse("x"));
        const differential_field field = input.field();
        const auto exponent = [&] { return static_cast<long>(rng() % 25) - 12; };
        element h = input[0].pow(exponent());
        h *= input[1].pow(exponent()) * input.convert(parse("x+2"));
        const linear_operator a =
            compose(linear_operator(elements{exponent(), 1}),
                    linear_operator(elements{-field.derive(h) / h, 1}), field);
        const solution_space space = solve_lode(a, {}, field);
        element_matrix rows{{h}};
        for (const solution& found : space.basis)
            rows.push_back({found.y});
        BOOST_CHECK_MESSAGE(field.constant_relations(rows).size() == 1,
                            "seed " << seed << ": " << h);
        BOOST_CHECK_MESSAGE(space.gap.empty(), "seed " << seed << ": " << space.gap);
    }
}

BOOST_AUTO_TEST_CASE(resonances_of_an_oscillator) {
    // y'' - 6*y' + 13*y has the solutions exp((3+2*I)*x) and exp((3-2*I)*x).
    const converted input({parse("sin(x)"), parse("I")}, parse("x"));
    const linear_operator a(elements{13, -6, 1});
    BOOST_CHECK(resonant_powers(a, 1, input.field()) == (std::vector<long>{0, 3}));
    BOOST_CHECK(!resonant_powers(a, input[1], input.field()));
}

BOOST_AUTO_TEST_CASE(mixed_equations_are_decided) {
    check_answer("rde_solve(sqrt(x),exp(sqrt(x)),x)", "{}");
    check_answer("rde_solve(1/(x*sqrt(1+log(x)^2)),1,x)", "{}");
    check_answer("lode_solve({1,0,1},exp(x)*log(x),x)", "{}");
    check_answer("lode_solve({1,x,x^2},x^a,x)", "{x^a/(1+a^2),{}}");
}

BOOST_AUTO_TEST_CASE(dependent_radicals_keep_their_factors) {
    check_answer("rde_solve(sqrt(x^2),x,x)", "{sqrt(x^2)/x,{}}");
    check_answer("rde_solve(abs(x),1,x)", "{}");
    check_answer("rde_solve(0,sqrt(1+cos(x)),x)", "{2*tan(x/2)*sqrt(1+cos(x)),{1}}");
    check_answer(
        "rde_solve(1,x*(root_of(y^3+y+x,y,1)+root_of(y^3+y+x,y,2)+root_of(y^3+y+x,y,3))+x,x)",
        "{x-1,{}}");
}

BOOST_AUTO_TEST_CASE(reducible_curves_are_solved_on_their_components) {
    // Over the algebraic numbers this is (y-x)^2 = sqrt(2)*x^3 and its conjugate.
    check_answer("rde_solve(1,root_of((y-x)^4-2*x^6,y,1),x)", "{}");
    check_answer("rde_solve(0,root_of(y^4-2*x^2,y,1),x)", "{2/3*x*root_of(y^4-2*x^2,y,1),{1}}");
    check_answer("rde_solve(1,x*root_of(y^2-x^2,y,1),x)", "{-(x^2-2*x+2)*csgn(x),{}}");
    check_answer("rde_solve(1,root_of((y^2-x)*(y^2-x-1),y,1),x)", "{}");
    // There is a solution for the factor y-1 only.
    BOOST_CHECK(solve_risch_equation(1, parse("root_of((y^2-x)*(y-1),y,1)"), parse("x")).status ==
                status::undecided);
}

BOOST_AUTO_TEST_CASE(planted_solutions_of_systems_come_back) {
    const ex x = parse("x");
    const GiNaC::exvector generators{x, exp(x), log(x), sqrt(x + 3)};
    for (unsigned seed = 0; seed < 16; ++seed) {
        std::mt19937 rng(seed);
        const unsigned size = seed % 8 == 0 ? 3 : 2;
        GiNaC::matrix a(size, size);
        GiNaC::matrix y(size, 1);
        for (unsigned i = 0; i < size * size; ++i)
            a.let_op(i) = static_cast<int>(rng() % 5) - 2 + (i % (size + 1) == 0 ? x : 0);
        for (unsigned i = 0; i < size; ++i)
            y.let_op(i) = random_function(rng, generators[seed % 4]);
        const ex g = (ex(y).diff(GiNaC::ex_to<GiNaC::symbol>(x)) + a * y).evalm();
        const equation_result result = solve_risch_equation(a, g, x);
        BOOST_REQUIRE_MESSAGE(result.status == status::solved, a << g << ": " << result.reason);
        BOOST_TEST(result.answer.op(1).nops() == 0U);
        for (unsigned i = 0; i < size; ++i)
            BOOST_TEST(have_equal_values(result.answer.op(0).op(i), y.op(i)), a << g);
    }
}

BOOST_AUTO_TEST_CASE(systems_have_a_shape) {
    check_answer("rde_solve([[0,1],[x,0]],{1,1},x)", "{}");
    for (const auto& [call, cause] : {std::pair("rde_solve([[1,x]],[[1]],x)", "square"),
                                      {"rde_solve([[1,0],[0,1]],[[1,2]],x)", "column of 2"},
                                      {"rde_solve([[1,0],[0,1]],x,x)", "column of 2"}})
        BOOST_CHECK_EXCEPTION((void)parse(call), std::invalid_argument,
                              [wanted = cause](const std::exception& error) {
                                  return std::string(error.what()).find(wanted) !=
                                         std::string::npos;
                              });
}

BOOST_AUTO_TEST_CASE(higher_orders) {
    check_answer("lode_solve({1,0,0,1},x^4,x)", "{x^4-24*x,{}}");
    check_answer("lode_solve({sqrt(x),0,1},x^2+3/(4*sqrt(x)),x)", "{x^(3/2),{}}");
    check_answer("lode_solve({x,0,1},x*log(x)^2+(2-2*log(x))/x^2,x)", "{log(x)^2,{}}");
    check_answer("lode_solve({x^2,0,1},1/x,x)", "{}");
    check_answer("lode_solve({x},1,x)", "{1/x,{}}");
    BOOST_CHECK_EQUAL(homogeneous_dimension("{-12,0,x^2}"), 2);
    BOOST_CHECK_EQUAL(homogeneous_dimension("{30,-2*x,1-x^2}"), 1);
    BOOST_CHECK_EQUAL(parse("lode_solve({6,-5,1},exp(x),x)").op(1).nops(), 2);
    BOOST_CHECK_EQUAL(parse("lode_solve({0,1,x},log(x),x)").op(1).nops(), 2);
}

BOOST_AUTO_TEST_CASE(real_equations_have_real_solutions) {
    const ex answer = parse("lode_solve({4,0,1},sin(x),x)");
    BOOST_REQUIRE_EQUAL(answer.op(1).nops(), 2);
    for (const ex& y : answer.op(1))
        BOOST_CHECK_MESSAGE(y.subs(parse("x==1")).evalf().imag_part().is_zero(), y);
}

BOOST_AUTO_TEST_CASE(several_right_sides) {
    check_answer("rde_solve(2*x,{1,x^2},x)", "{{{1,2},x}}");
    check_answer("rde_solve(sqrt(x),{1/x,sqrt(x)},x)", "{{{0,1},1}}");
}

BOOST_AUTO_TEST_CASE(bad_equations_are_refused) {
    BOOST_CHECK_THROW(parse("rde_solve(1,x,2)"), std::invalid_argument);
    BOOST_CHECK_THROW(parse("rde_solve(x==1,x,x)"), std::invalid_argument);
    BOOST_CHECK_THROW(parse("lode_solve(1,x,x)"), std::invalid_argument);
    BOOST_CHECK_THROW(parse("lode_solve({0,0},x,x)"), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_cancelled_call_is_undecided) {
    options settings;
    settings.cancelled = [] { return true; };
    const equation_result result =
        solve_risch_equation(parse("(x^4+a)^(1/5)"), parse("1/(x+b)^9"), parse("x"), settings);
    BOOST_CHECK(result.status == status::undecided);
}
