// The printer: worked examples, and that random expressions read back and print alike whatever
// GiNaC's order is.
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <random>
#include <set>
#include <sstream>

using namespace GiNaC;
using risch::readable_text;
using risch::testing::parse;

namespace {

/// GiNaC orders by the serial numbers of symbols, so new ones have the effect of a new process.
struct new_symbols {
    symbol a{"a"}, b{"b"}, x{"x"}, y{"y"};
    [[nodiscard]] symtab table() const { return {{"a", a}, {"b", b}, {"x", x}, {"y", y}}; }
};

std::string streamed(const ex& e) {
    std::ostringstream stream;
    stream << risch::readable << e;
    return stream.str();
}

void check_prints(const std::string& input, const std::string& expected) {
    BOOST_CHECK_EQUAL(readable_text(parse(input)), expected);
    BOOST_CHECK_EQUAL(streamed(parse(input)), expected);
}

void check_stays(std::initializer_list<const char*> texts) {
    for (const char* text : texts)
        check_prints(text, text);
}

class random_expressions {
public:
    random_expressions(unsigned seed, const new_symbols& s, bool is_exact)
        : rng_(seed), leaves_{s.a, s.b, s.x, s.x, s.y, Pi}, is_exact_(is_exact) {}

    ex next(int depth) {
        if (depth == 0)
            return below(4) == 0 ? number() : leaves_[below(leaves_.size())];
        const ex u = next(depth - 1);
        const ex v = next(static_cast<int>(below(depth)));
        const ex c = number();
        const numeric exponent =
            std::array<numeric, 7>{{-1, -2, 3, {1, 2}, {-1, 2}, {3, 2}, {-2, 3}}}[below(7)];
        switch (below(10)) {
        case 0:
            return u - v;
        case 1:
            return c * u + v;
        case 2:
            return c * u * v;
        case 3:
            return u / v;
        case 4:
            return raised(u, exponent);
        case 5:
            return raised(u - v, exponent) * (v - u);
        case 6:
            return pow(u, leaves_[0] * c + v);
        case 7:
            return atan(u) - v;
        case 8:
            return log(u) * v;
        default:
            return (u + c) / (v - leaves_[4]);
        }
    }

private:
    std::size_t below(std::size_t bound) { return rng_() % bound; }

    ex number() {
        const std::array<ex, 10> numbers{
            -1,   2,       -3,           numeric(1, 2), numeric(-5, 3), I, (1 - 2 * I) / 3,
            0.25, -1.5e-3, 0.5 - 2.5 * I};
        return numbers.at(below(is_exact_ ? 7 : numbers.size()));
    }

    /// GiNaC gives the root of a reciprocal another value in some orders.
    [[nodiscard]] ex raised(const ex& base, const numeric& exponent) const {
        return pow(is_exact_ && !is_a<add>(base) ? base + leaves_[1] + 7 : base, exponent);
    }

    std::mt19937 rng_;
    exvector leaves_;
    bool is_exact_;
};

/// Empty after a division by zero.
std::optional<ex> random_expression(unsigned seed, const new_symbols& s, bool is_exact) {
    try {
        return random_expressions(seed, s, is_exact).next(1 + static_cast<int>(seed % 4));
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

/// Empty at a pole or an overflow.
std::optional<numeric> value_at(const ex& e, const new_symbols& s, const std::array<ex, 4>& point) {
    try {
        const exmap values{{s.a, point[0]}, {s.b, point[1]}, {s.x, point[2]}, {s.y, point[3]}};
        return ex_to<numeric>(e.subs(values).evalf());
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

} // namespace

BOOST_AUTO_TEST_CASE(fractions) {
    check_stays({"x^3/3", "sin(x)/(2*a)", "1/sqrt(x)", "(a+b)/(c*d)", "1/x^2", "-2/(3*x)", "-1/2",
                 "1/x^(3/2)", "x^(-n)", "(1/2)^n", "(-1)^n", "(x^a)^b", "a^(b^c)", "sqrt(2)*Pi/4",
                 "exp(-x^2/2)", "x^(n+1)/(n+1)", "x/(2*(x^2+1))", "x^(1/n)", "(-8)^(1/3)"});
}

BOOST_AUTO_TEST_CASE(order_of_terms_and_factors) {
    check_stays({"a*x^2+b*x+c", "x^2+2*x*y+y^2", "x+1+1/x", "x^3*log(x)/3-x^3/9", "x1+x2+x10",
                 "(x^2-2*x+2)*exp(x)", "a*sin(b*x)-b*cos(b*x)", "log(x)^2-2*log(x)+2",
                 "exp(2*x)+exp(x)+1", "log(x+1)-log(x-1)", "(a+b)*x^2", "(x-1)*(x+1)*(x^2+1)",
                 "2*Pi*a*x*exp(x)*sin(x)*cos(x)", "x*(log(x)-1)", "b^2+a", "x+sqrt(x^2+1)",
                 "log(x)+nonelementary_integral(exp(x^2),x)", "x^n+x+1", "w/(s^2+w^2)"});
}

BOOST_AUTO_TEST_CASE(signs) {
    check_stays({"1-x^2", "1/(1-x)", "b^2-4*a*c", "sin(x)-x*cos(x)", "-x^2+x+1", "1-x-y",
                 "-(a+b)/c", "(b-a)*x", "x-1/(a-b)", "sqrt(b-a)", "-x-1", "(1-x)^n*(1-x)",
                 "-1/(x-2)-3/(x-2)^2"});
    check_prints("(y-x)^2", "(x-y)^2");
    check_prints("sqrt(1-x^2)*(x^2-1)", "-(1-x^2)^(3/2)");
    check_prints("sqrt(1-x)*(x-1)+(1-x)^(3/2)", "0");
}

BOOST_AUTO_TEST_CASE(complex_and_decimal_numbers) {
    check_stays({"I", "-I/2", "1+2*I", "x-I", "log(2)+I*Pi", "(1+I)*x/2", "x^(-I)", "(1+I)^n",
                 "0.5*x-0.25", "1.5/x", "x^2.5", "0.5-2.5*I", "1.0", "0.0"});
}

BOOST_AUTO_TEST_CASE(objects_with_operands) {
    check_stays({"{x/2,{},{1/x}}", "[[1/x,-1],[0,x-1]]", "x/2==1-y", "x>-1/2", "factorial(n+1)/n",
                 "factorial(n)", "2*integral(x,0,1/a,x^x/2)", "root_sum(z^5-z+1,z,log(x-z)/z)",
                 "hyp_pfq({1/2,1,1},{3/2,3/2},-x/4)"});
    check_prints("root_sum(a-z^3-z,z,-log(x-z))", "-root_sum(z^3+z-a,z,log(x-z))");
    check_prints("exp(root_sum(z^3+z-a,z,-z^5))", "exp(-root_sum(z^3+z-a,z,z^5))");
    const ex x = parse("x");
    BOOST_CHECK_EQUAL(streamed((exp(-x) / x).series(x == 0, 2)), "1/x-1+x/2+Order(x^2)");
    BOOST_CHECK_EQUAL(streamed(log(x).series(x == 1, 3)), "(x-1)-(x-1)^2/2+Order((x-1)^3)");
    const ex value =
        risch::risch_integrate(parse("cos(n*x)*cos(x)"), x, 0, 1, parse("{integer(n)}"));
    BOOST_CHECK_EQUAL(streamed(1 - 2 * x * value), streamed(1 - 2 * x * risch::risch_plain(value)));
}

BOOST_AUTO_TEST_CASE(indices_have_one_order) {
    for (int round = 0; round < 20; ++round) {
        const new_symbols s;
        const idx i(symbol("i"), 3);
        const idx j(symbol("j"), 3);
        BOOST_CHECK_EQUAL(streamed(indexed(s.a, sy_symm(), j, i) / s.x), "a.i.j/x");
        BOOST_CHECK_EQUAL(streamed(indexed(s.a, sy_anti(), j, i)), "-a.i.j");
        BOOST_CHECK_EQUAL(streamed(pow(indexed(s.a, j, i), s.x)), "(a.j.i)^x");
    }
}

BOOST_AUTO_TEST_CASE(symbols_of_one_name_stay_apart) {
    BOOST_CHECK_EQUAL(readable_text(symbol("x") - symbol("x")), "x-x");
}

BOOST_AUTO_TEST_CASE(roots_of_reciprocals_keep_their_branch) {
    check_stays({"(1/x)^(-1/2)", "sqrt(-1/x)", "sqrt(1/(1-x))", "1/sqrt(-1/(x+y))"});
    const ex held = power(1 / parse("x"), numeric(1, 2)).hold();
    BOOST_CHECK_EQUAL(readable_text(held), "exp(log(1/x)/2)");
}

BOOST_AUTO_TEST_CASE(the_manipulator_holds_for_one_stream_until_the_next) {
    const ex e = parse("1/x");
    std::ostringstream ours;
    std::ostringstream other;
    ours << risch::readable << e << ' ' << e << ' ' << latex << e << ' ' << risch::readable << e
         << ' ' << dflt << e;
    other << e << ' ' << parse("factorial(n)");
    BOOST_CHECK_EQUAL(ours.str(), "1/x 1/x \\frac{1}{x} 1/x x^(-1)");
    BOOST_CHECK_EQUAL(other.str(), "x^(-1) n!");
}

BOOST_AUTO_TEST_CASE(long_and_deep_expressions) {
    const symbol x("x");
    exvector terms;
    std::string expected = "x";
    for (int k = 2; k < 20000; ++k)
        terms.push_back(pow(x, k));
    const std::string text = readable_text(add(terms));
    BOOST_CHECK_EQUAL(text.substr(0, 16) + text.substr(text.size() - 7), "x^19999+x^19998+x^3+x^2");

    exvector levels{x}; // freed from the outside, as GiNaC's destructors recurse too
    for (int depth = 0; depth < 100000; ++depth)
        levels.push_back(sin(levels.back()).hold());
    for (int depth = 0; depth < 500; ++depth)
        expected.insert(0, "sin(").append(")");
    BOOST_CHECK_EQUAL(streamed(levels[500]), expected);
    BOOST_CHECK_THROW(streamed(levels.back()), std::length_error);
    BOOST_CHECK_THROW(static_cast<void>(readable_text(levels.back())), std::length_error);
    while (!levels.empty())
        levels.pop_back();
}

BOOST_AUTO_TEST_CASE(random_expressions_read_back) {
    const std::array<ex, 4> point{numeric(-7, 10), numeric(13, 10), numeric(-19, 11),
                                  numeric(3, 7)};
    int compared = 0;
    for (unsigned seed = 0; seed < 2000; ++seed) {
        const new_symbols s;
        const auto e = random_expression(seed, s, false);
        const auto value = e ? value_at(*e, s, point) : std::nullopt;
        if (!value)
            continue;
        const std::string text = streamed(*e);
        const new_symbols others;
        const auto again = value_at(parser(others.table(), true)(text), others, point);
        BOOST_CHECK_MESSAGE(again && abs(*again - *value) <= (abs(*value) + 1) * numeric(1e-9),
                            "seed " << seed << ": " << *e << " prints as " << text);
        ++compared;
    }
    BOOST_CHECK_GT(compared, 1500);
}

BOOST_AUTO_TEST_CASE(random_expressions_print_alike_in_each_order) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
        const auto first = random_expression(seed, {}, true);
        for (int round = 0; first && round < 3; ++round)
            if (const auto e = random_expression(seed, {}, true))
                BOOST_CHECK_MESSAGE(readable_text(*e) == streamed(*first),
                                    "seed " << seed << ": " << readable_text(*e) << " and "
                                            << streamed(*first));
    }
}

BOOST_AUTO_TEST_CASE(answers_have_one_form_in_each_order) {
    risch::options patient;
    patient.time_limit = std::chrono::minutes(10);
    for (const char* f :
         {"1/(x-a)", "x/(a-y+b*x)^2", "1/(x^5+a*x-b)", "(a-b*x^y)^(3/2)",
          "sqrt(b*x)/sqrt(3*a-2*a*x^2)", "sqrt(a-(b-y)*asinh(x))", "asin(1/(a-y+x))^2*x"}) {
        std::set<std::string> texts;
        for (int round = 0; round < 8; ++round) {
            const new_symbols s;
            texts.insert(streamed(risch::integrate(parser(s.table())(f), s.x, patient).answer));
        }
        BOOST_CHECK_MESSAGE(texts.size() == 1, *texts.begin() << " and " << *texts.rbegin());
    }
}
