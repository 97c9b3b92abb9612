// Relations among divisors, reducible curves, and equations over families.
#include "checks.h"

#include <random>

using namespace risch;
using namespace risch::testing;
using GiNaC::ex;
using GiNaC::exvector;

namespace {

/// The forms with simple poles over the given x, and those of the first kind.
exvector forms_on(const std::string& radicand, const std::vector<int>& poles) {
    const ex p = parse(radicand);
    exvector forms;
    forms.reserve(poles.size());
    for (const int pole : poles)
        forms.emplace_back(1 / ((x() - pole) * sqrt(p)));
    for (int k = 0; k < (p.degree(x()) - 1) / 2; ++k)
        forms.emplace_back(pow(x(), k) / sqrt(p));
    return forms;
}

ex derived(const ex& e, unsigned order) {
    return e.diff(GiNaC::ex_to<GiNaC::symbol>(x()), order);
}

} // namespace

BOOST_AUTO_TEST_CASE(points_of_infinite_order_have_their_relations) {
    // The rational points of this curve have rank 2; those over -2 and -1 generate them.
    check_basis(forms_on("x^3+17", {-2, -1}), 0);
    check_basis(forms_on("x^3+17", {-2, 8}), 1);
    check_basis(forms_on("x^3+17", {-2, -1, 2, 4}), 2);
    // These points have different fields of definition.
    check_basis(forms_on("x^3+x+3", {1, 2}), 0);
    // The forms share a pole.
    check_basis({parse("1/((x^2-6*x-16)*sqrt(x^3+17))"), parse("1/((x^2-4)*sqrt(x^3+17))"),
                 parse("1/((x-2)*sqrt(x^3+17))"), parse("1/sqrt(x^3+17)")},
                1);
    // The double of the point over 0, for every a.
    check_basis({parse("1/(x*sqrt(x^3+a*x+1))"), parse("1/((4*x-a^2)*sqrt(x^3+a*x+1))"),
                 parse("1/sqrt(x^3+a*x+1)")},
                1);
    // In genus 3, y - x^2 - 2 vanishes over these two poles only.
    check_basis(forms_on("(x^2+2)^2+x^3*(x+1)^4", {0, -1}), 1);
    // In genus 2, y = 3 meets the curve in these five points.
    options patient;
    patient.time_limit = std::chrono::minutes(10);
    const parametric_result higher =
        parametric_integrate(forms_on("x^5-5*x^3+4*x+9", {-2, -1, 0, 1, 2}), x(), patient);
    BOOST_TEST((higher.status == status::solved), higher.reason);
    BOOST_TEST(!higher.basis.empty());
}

BOOST_AUTO_TEST_CASE(reducible_curves_are_integrated_on_each_component) {
    for (const char* f : {"exp(root_of(y^2-x^2,y,1))", "1/(3+root_of(y^2-x^2-2*x-1,y,2))",
                          "root_of(y^4-2*x^2,y,1)/(x+3)"})
        check_integral(integrate_elementary(parse(f), x()), parse(f));
    check_status(parse("exp(x)*root_of((y^2-x)*(y^2-x-1),y,1)"), status::impossible);
    check_status(parse("exp(x)*root_of((y^2-x)*(y-1),y,1)"), status::undecided);
}

BOOST_AUTO_TEST_CASE(an_integral_does_not_jump_where_a_root_changes_its_factor) {
    const auto rise = [](const std::string& f, int from, int to) {
        const ex answer = integrate(parse(f), x()).answer;
        return answer.subs(x() == to) - answer.subs(x() == from);
    };
    BOOST_TEST(rise("root_of((y-x)*(y-1),y,1)", 0, 2).is_equal(parse("3/2")));
    BOOST_TEST(rise("root_of((y-x)*(y-1),y,2)", 0, 1).is_equal(1));
    const auto of_three = [&](const std::string& rank, int from, int to) {
        return rise("root_of((y^2-x^2)*(y-1),y," + rank + ")", from, to);
    };
    BOOST_TEST(of_three("1", -2, 3).is_equal(parse("-13/2")));
    BOOST_TEST(of_three("2", -2, 3).is_equal(4));
    BOOST_TEST(of_three("3", -2, 3).is_equal(parse("15/2")));
    // These ends are crossings.
    BOOST_TEST(of_three("1", -1, 0).is_equal(parse("-1/2")));
    BOOST_TEST(of_three("2", 0, 1).is_equal(parse("1/2")));
    BOOST_TEST(of_three("3", -1, 1).is_equal(2));
}

BOOST_AUTO_TEST_CASE(an_equation_that_lacks_its_unknown_is_solved_for_the_derivative) {
    const auto solved = [](const char* coefficient, const char* side) {
        return solve_linear_equation({0, parse(coefficient), 1}, parse(side), x());
    };
    const ex f = parse("unspecified(f,x)");
    const equation_result both =
        solved("-unspecified(f,x,2)/unspecified(f,x,1)", "2*unspecified(f,x,1)^2");
    BOOST_REQUIRE(both.status == status::solved);
    BOOST_TEST(both.answer.op(0).is_equal(f * f));
    BOOST_TEST(both.answer.op(1).nops() == 2U);
    // The derivative 1/f' has no integral in the field.
    const equation_result one = solved("unspecified(f,x,2)/unspecified(f,x,1)", "0");
    BOOST_TEST((one.status == status::solved));
    BOOST_TEST(one.answer.is_equal(parse("{0,{1}}")));
}

BOOST_AUTO_TEST_CASE(planted_solutions_over_families_come_back) {
    const std::vector<std::vector<const char*>> fields{{"f0", "f1", "g0", "x"},
                                                       {"f0", "f2", "exp(x)", "x"},
                                                       {"tgamma(x)", "psi(x)", "x"},
                                                       {"lambert_w(x)", "x"}};
    particular_case particular;
    for (unsigned seed = 0; seed < 36; ++seed) {
        std::mt19937 rng(seed);
        const auto& atoms = fields[seed % fields.size()];
        const auto atom = [&] { return read(atoms[rng() % atoms.size()]); };
        const ex first = atom();
        const ex second = atom();
        const ex y = first * second + 2 * read(atoms[0]) + static_cast<int>(rng() % 3) / (x() + 3);
        exvector f{atom() + 3, static_cast<int>(rng() % 3) * x(), 1};
        f.resize(2 + seed % 3, 1);
        f.back() = 1;
        ex g = 0;
        for (unsigned k = 0; k < f.size(); ++k)
            g += f[k] * derived(y, k);
        const equation_result result = solve_linear_equation(f, g, x());
        BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << f << ", " << y);
        BOOST_REQUIRE_MESSAGE(result.status == status::solved, result.reason);
        BOOST_TEST(result.answer.op(1).nops() == 0U);
        // GiNaC has no values of psi.
        const GiNaC::exmap plain{{psi(x()), sin(x())}, {tgamma(x()), exp(x())}};
        BOOST_TEST(have_equal_values(particular(result.answer.op(0)).subs(plain),
                                     particular(y).subs(plain)));
    }
}

BOOST_AUTO_TEST_CASE(equations_over_families_have_proofs) {
    for (const char* call :
         {"lode_solve({1,0,1},unspecified(f,x),x)", "rde_solve(tgamma(x),1,x)",
          "lode_solve({unspecified(f,x,3),0,1},1,x)", "lode_solve({1,0,1},lambert_w(2*x+1),x)",
          "rde_solve(1,lambert_w(x^2),x)"})
        BOOST_TEST(parse(call).is_equal(GiNaC::lst()), call);
}

BOOST_AUTO_TEST_CASE(a_declared_family_needs_its_rows) {
    for (const char* rest : {"unspecified(t,x),k", "{},k", "{{unspecified(t,x,k)}},k",
                             "{{unspecified(t,x),1}},k", "{{unspecified(t,x,k),1}},x",
                             "{{unspecified(t,x,k),0}},k", "{{unspecified(t,x,k),1}},k,2"})
        BOOST_CHECK_THROW(
            (void)parse(std::string("integrate_with_family(unspecified(t,x),x,") + rest + ")"),
            std::invalid_argument);
}
