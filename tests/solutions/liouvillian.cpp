#include "catalog/catalog.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::equation_result;
using risch::status;
using risch::testing::have_equal_values;
using risch::testing::parse;

namespace {

const symbol& x() {
    static const symbol variable = ex_to<symbol>(parse("x"));
    return variable;
}

equation_result solved(const exvector& f, const ex& g = 0) {
    risch::options patient;
    patient.time_limit = std::chrono::minutes(5);
    return risch::liouvillian_solve(f, g, x(), patient);
}

exvector entries(const ex& list) {
    return {list.begin(), list.end()};
}

/// By GiNaC's own evalf, with 1 for each left-over integral.
numeric value_of(const ex& e) {
    exmap values;
    for (const ex& integral : risch::subexpressions(e, risch::is_left_over))
        values[integral] = 1;
    const ex value =
        risch::replace(e, values).subs(parse("{x==19/53,a==5/7,b==13/4,n==7/9}")).evalf();
    BOOST_REQUIRE_MESSAGE(is_a<numeric>(value), "no value: " << e);
    return ex_to<numeric>(value);
}

void check_solves(const exvector& f, const ex& y, const ex& g) {
    numeric residual = -value_of(g);
    numeric size = abs(residual) + abs(value_of(y));
    for (unsigned i = 0; i < f.size(); ++i) {
        const numeric term = value_of(f[i] * y.diff(x(), i));
        residual += term;
        size += abs(term);
    }
    BOOST_CHECK_MESSAGE(abs(residual) <= size * 1e-9,
                        y << " does not solve " << lst(f.begin(), f.end()));
}

/// The basis, once it is seen to be of this size, to solve the equation and to be independent.
exvector checked_basis(const exvector& f, const ex& g, unsigned size) {
    const equation_result result = solved(f, g);
    BOOST_REQUIRE_MESSAGE(result.status == status::solved, lst(f.begin(), f.end())
                                                               << ": " << result.reason);
    exvector basis = entries(result.answer.op(1));
    BOOST_REQUIRE_MESSAGE(basis.size() == size, lst(f.begin(), f.end()) << ": " << result.answer);
    check_solves(f, result.answer.op(0), g);
    matrix wronskian(size, size);
    for (unsigned j = 0; j < size; ++j) {
        check_solves(f, basis[j], 0);
        for (unsigned i = 0; i < size; ++i)
            wronskian(i, j) = value_of(basis[j].diff(x(), i));
    }
    BOOST_CHECK(size == 0 || abs(value_of(wronskian.determinant())) > 1e-14);
    return basis;
}

/// The equation of size * y(inner(x)), where y solves f of order 2 and size' = rate * size.
exvector transformed_equation(const exvector& f, const ex& inner, const ex& rate) {
    const ex slope = inner.diff(x());
    const ex p = (f[1] / f[2]).subs(x() == inner) * slope - slope.diff(x()) / slope;
    const ex q = (f[0] / f[2]).subs(x() == inner) * slope * slope;
    return {normal(q - p * rate + rate * rate - rate.diff(x())), normal(p - 2 * rate), 1};
}

/// Gauss's equation with the exponent differences 1/k, 1/m and 1/n.
exvector triangle_equation(int k, int m, int n) {
    const ex sum = 1 - numeric(1, k) - numeric(1, m);
    return {(numeric(1, n).power(2) - sum * sum) / 4, 1 - numeric(1, k) - (sum + 1) * x(),
            x() * (1 - x())};
}

class random_source {
public:
    explicit random_source(unsigned seed) : engine_(seed) {}

    int between(int low, int high) {
        return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
    }

    /// The logarithmic derivative of a product of powers and exponentials.
    ex rate() {
        const exvector shapes{1,
                              x(),
                              1 / x(),
                              1 / (x() + 2),
                              pow(x(), -2),
                              x() / (x() * x() + 2),
                              1 / (x() * x() + 2),
                              parse("a/x")};
        ex total = 0;
        for (int k = 0; k < 2; ++k) {
            const int top = between(-3, 3);
            const int bottom = between(1, 3);
            total += numeric(top, bottom) * shapes[static_cast<size_t>(between(0, 7))];
        }
        return total;
    }

    /// A rational function of degree 1 or 2.
    ex map() {
        const exvector shapes{x(), 1 / (x() + 1), x() * x(), x() / (x() * x() + 3)};
        const ex& shape = shapes[static_cast<size_t>(between(0, 3))];
        const int scale = between(1, 3);
        return scale * shape + between(-3, 3);
    }

private:
    std::mt19937 engine_;
};

/// The coefficients of the operator y -> a(y' - rate*y).
exvector times_first_order(const exvector& a, const ex& rate) {
    exvector product(a.size() + 1);
    for (unsigned i = 0; i < a.size(); ++i) {
        product[i + 1] += a[i];
        for (unsigned j = 0; j <= i; ++j)
            product[j] -= a[i] * binomial(numeric(i), numeric(j)) * rate.diff(x(), i - j);
    }
    return product;
}

} // namespace

BOOST_AUTO_TEST_SUITE(liouvillian_solutions)

BOOST_AUTO_TEST_CASE(real_equations_have_real_closed_forms) {
    for (const auto& [text, g] : std::vector<std::pair<const char*, const char*>>{
             {"{1,0,1}", "1/cos(x)"},
             {"{1,0,1}", "sin(x)"},
             {"{a,b,1}", "x"},
             {"{1,-2,1}", "exp(x)/x"},
             {"{-a,0,0,1}", "0"},
             {"{1,0,0,0,1}", "exp(x)"},
             {"{1,0,2,0,1}", "x"},
             {"{1,-1,0,0,0,1}", "0"},
             {"{1,x,x^2}", "log(x)"},
             {"{x^2-25/4,x,x^2}", "0"},
             {"{4,-2*x,1}", "0"},
             {"{n^2,-x,1-x^2}", "0"},
             {"{a^2,0,(1+x^2)^2}", "0"},
             {"{-1,x,1+x^2}", "sqrt(1+x^2)"},
             {"{exp(2*x),-1,1}", "0"},
             {"{-1+1/sqrt(x),0,4*x}", "0"},
             {"{x^(2*n),-n/x,1}", "0"},
             {"{cos(x)^2,tan(x),1}", "0"},
             {"{n^2-2/sin(x)^2,0,1}", "0"},
             {"{3,-2*tan(x),1}", "0"},
             {"{1,-x,x^2*(log(x)-1)}", "0"},
             {"{tan(x),1}", "1"},
         }) {
        const exvector f = entries(parse(text));
        for (const ex& y : checked_basis(f, parse(g), static_cast<unsigned>(f.size()) - 1))
            BOOST_CHECK_MESSAGE(!risch::has_imaginary_unit(y) &&
                                    !risch::any_subexpression(y, risch::is_left_over) &&
                                    abs(value_of(y).imag()) < 1e-12,
                                text << ": " << y);
    }
}

BOOST_AUTO_TEST_CASE(conjugate_singular_points_are_told_apart) {
    // The square roots of x - r for the roots r of a cubic, and the quaternion group on them.
    checked_basis(entries(parse("{-1,6*x,12*x^2,8/3*(x^3-2)}")), 0, 3);
    checked_basis(entries(parse("{-3/4*x,6*x^2-2,4*x^3-4*x+4}")), 0, 2);
}

BOOST_AUTO_TEST_CASE(factors_of_order_two_are_found) {
    // D after Airy's operator, and after a dihedral operator.
    checked_basis(entries(parse("{-1,-x,0,1}")), 0, 0);
    checked_basis(entries(parse("{1,-2-x,2*x,4*x^2}")), 0, 3);
    // The products of two Airy functions.
    checked_basis(entries(parse("{-2,-4*x,0,1}")), 0, 0);
}

BOOST_AUTO_TEST_CASE(a_switch_on_the_right_leaves_the_solution_continuous) {
    const ex y = solved({1, 0, 1}, parse("step(x-1)")).answer.op(0);
    BOOST_CHECK(abs(value_of(y.subs(x() == 1.000001) - y.subs(x() == 0.999999))) < 1e-4);
}

BOOST_AUTO_TEST_CASE(solutions_are_smooth_at_ordinary_points) {
    for (const char* text : {
             "{{step(x),1},1,0}",
             "{{csgn(x-1),1},1,1}",
             "{{1/(2+cos(x))^2,-sin(x)/(2+cos(x)),1},0,0}",
             "{{1,-6*sin(x)*cos(x)*(1+3*cos(x)^2),(1+3*cos(x)^2)^2},0,Pi/2}",
             "{{2/(1+x^2)-1/9,x,1+x^2},0,1/sqrt(8)}",
             "{{-1/(1+cos(x))-3,0,1},0,acos(-11/13)}",
         }) {
        const ex given = parse(text);
        const exvector f = entries(given.op(0));
        const equation_result result = solved(f, given.op(1));
        BOOST_REQUIRE_MESSAGE(result.basis.size() == f.size(), text);
        BOOST_CHECK_MESSAGE(result.assumed_nonzero.empty(), text);
        const numeric h(1, 1000000);
        for (const risch::equation_solution& solution : result.basis) {
            const auto y = [&](int k) {
                return value_of(solution.y.subs(x() == given.op(2) + k * h));
            };
            const numeric bend = f.size() > 2 ? (y(2) - y(1) - y(-1) + y(-2)) / h : 0;
            BOOST_CHECK_MESSAGE(abs(y(1) - y(-1)) + abs(bend) < 1e-2, text << ": " << solution.y);
        }
    }
}

BOOST_AUTO_TEST_CASE(an_ordinary_point_at_which_a_solution_breaks_is_a_condition) {
    const exvector seams = solved(entries(parse("{-2*x-1,6*x^2-2,4*x^3-4*x+1}"))).assumed_nonzero;
    BOOST_CHECK_EQUAL(ex(lst(seams.begin(), seams.end())), parse("{1-x}"));
    BOOST_CHECK(solved({1, step(x())}, 1).status == status::undecided);
}

BOOST_AUTO_TEST_CASE(a_missing_particular_solution_is_proved) {
    const exvector airy{-x(), 0, 1};
    BOOST_CHECK(solved(airy, 1).status == status::impossible);
    BOOST_CHECK(solved(airy, 1).answer.is_equal(lst{}));
    BOOST_CHECK(
        have_equal_values(solved(airy, parse("(1-x)*exp(x)")).answer, parse("{exp(x),{}}")));
    BOOST_CHECK(solved(airy, parse("tgamma(x)")).status == status::undecided);
    checked_basis({0, -x(), 0, 1}, x(), 1);
}

BOOST_AUTO_TEST_CASE(what_is_not_proved_is_undecided) {
    for (const char* text : {"{-x,0,0,1}", "{abs(x),0,1}", "{unspecified(q,x),0,1}",
                             "{-x^2-zeta(3),0,1}", "{x+exp(x),0,1}"})
        BOOST_CHECK_MESSAGE(solved(entries(parse(text))).status == status::undecided, text);
    const equation_result partial = solved({0, -x(), 0, 0, 1});
    BOOST_CHECK(partial.status == status::undecided && partial.basis.size() == 2);
}

BOOST_AUTO_TEST_CASE(bad_input_is_an_error) {
    BOOST_CHECK_THROW(solved({1, 1}, risch::infinity()), std::invalid_argument);
    for (const char* text : {"liouvillian_solve(1,0,x)", "liouvillian_solve({},0,x)",
                             "liouvillian_solve({0,0},1,x)", "liouvillian_solve({1,1},0,2)",
                             "liouvillian_solve({1,1},{1},x)", "liouvillian_solve({x==1,1},0,x)"})
        BOOST_CHECK_THROW(parse(text), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(planted_exponentials_come_back) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        random_source random(seed);
        const ex first = random.rate();
        const ex second = random.rate() + 1 / (x() + 7);
        // The operator of both; at times with a further factor on the right.
        const ex gap = second - first;
        exvector f = times_first_order({normal(-second - gap.diff(x()) / gap), 1}, first);
        if (seed % 3 == 0)
            f = times_first_order(f, numeric(random.between(-2, 2)));
        BOOST_TEST_CONTEXT("seed " << seed) {
            const exvector basis = checked_basis(f, 0, static_cast<unsigned>(f.size()) - 1);
            BOOST_CHECK(seed % 3 == 0 || !risch::any_subexpression(lst(basis.begin(), basis.end()),
                                                                   risch::is_left_over));
        }
    }
}

BOOST_AUTO_TEST_CASE(planted_conjugates_come_back) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        random_source random(seed);
        // cos and sin of a rational function, exp of its square root, or a dihedral group.
        const exvector models[] = {{1, 0, 1}, {-1, 2, 4 * x()}, triangle_equation(2, 2, 3)};
        const ex inner = random.map();
        BOOST_TEST_CONTEXT("seed " << seed) {
            checked_basis(transformed_equation(models[seed % 3], inner, random.rate()), 0, 2);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_polyhedral_groups_give_real_algebraic_solutions) {
    for (unsigned seed = 0; seed < 5; ++seed) {
        random_source random(seed);
        const ex inner = seed < 3 ? ex(x()) : random.map();
        const exvector f =
            transformed_equation(triangle_equation(2, 3, 3 + static_cast<int>(seed % 3)), inner, 0);
        const equation_result result = solved(f);
        BOOST_REQUIRE_MESSAGE(result.status == status::solved && result.answer.op(1).nops() == 2,
                              "seed " << seed << ": " << result.reason);
        // GiNaC's second derivative of a root_of is too long, so differences stand in.
        const long usual = Digits;
        Digits = 40;
        for (const ex& y : result.answer.op(1)) {
            const numeric h(1, 100000000);
            const numeric left = value_of(y.subs(x() == numeric(19, 53) - h));
            const numeric right = value_of(y.subs(x() == numeric(19, 53) + h));
            const numeric middle = value_of(y);
            const numeric residual = (left + right - 2 * middle) / (h * h) +
                                     value_of(f[1]) * (right - left) / (2 * h) +
                                     value_of(f[0]) * middle;
            BOOST_CHECK_MESSAGE(abs(residual / middle) < 1e-9, "seed " << seed);
            BOOST_CHECK_MESSAGE(seed >= 3 || abs(middle.imag()) < 1e-20, "seed " << seed);
        }
        Digits = usual;
    }
}

BOOST_AUTO_TEST_CASE(airy_and_bessel_are_proved_to_have_none) {
    for (unsigned seed = 0; seed < 24; ++seed) {
        random_source random(seed);
        const ex order = seed % 8 == 1 ? parse("n") : numeric(random.between(0, 8), 3);
        const exvector models[] = {{-x(), 0, 1},
                                   {x() * x() - order * order, x(), x() * x()},
                                   triangle_equation(2, 3, 7),
                                   {x() * x() - order * order, x(), x() * x()}};
        const ex inner = random.map();
        const exvector f = transformed_equation(models[seed % 4], inner, random.rate());
        BOOST_TEST_CONTEXT("seed " << seed) {
            checked_basis(f, 0, 0);
            if (seed % 4 == 0)
                checked_basis(times_first_order(f, random.rate()), 0, 1);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
