// Every fact of every record against the values in balls, so that a new function is tested too.
#include "catalog/derivative.h"
#include "catalog/record.h"
#include "numeric/evaluate.h"
#include "support/testing.h"

#include <ginac-risch/calls.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

constexpr long bits = 200;

struct sample {
    const function_record& f;
    ex call;  ///< at the symbol z
    ex point; ///< the value of z

    [[nodiscard]] std::optional<ball> value(const ex& e) const {
        return evaluate(e, {{parse("z"), point}}, bits);
    }
    /// Checks that e has the value of `wanted`, to so many bits, wherever both have one.
    void agrees(const char* fact, const formula& e, const ex& wanted, long accuracy = 100) const {
        const auto a = e ? value(*e) : std::nullopt;
        const auto b = value(wanted);
        if (a && b)
            BOOST_CHECK_MESSAGE((*a - *b).magnitude() < std::max(b->magnitude(), -90L) - accuracy ||
                                    a->overlaps(*b),
                                fact << " of " << call << " at " << point << ": " << *e);
    }
};

/// Each function with values, with whole and with fractional parameters.
std::vector<sample> samples_at(const std::string& points) {
    const std::vector<function_options> table = function::get_registered_functions();
    std::vector<sample> list;
    for (const function_record* f : all_records())
        for (const unsigned* serial : f->serials)
            for (const ex& parameter : parse("{3,4/3}")) {
                exvector arguments(table[*serial].get_nparams(), parameter);
                arguments.back() = parse("z");
                const ex call = function(*serial, arguments).hold();
                const bool is_repeated = arguments.size() == 1 && !parameter.is_equal(3);
                if (is_repeated || !(f->value || f->definition) ||
                    (f->has_value && !f->has_value(call)) ||
                    (f->has_indices && !parameter.is_equal(3)))
                    continue;
                for (const ex& point : parse(points))
                    list.push_back({*f, call, point});
            }
    return list;
}

const char* const everywhere = "{2/7,17/7,-3/7,-16/7,2/7+I*5/3,-9/7-I/3,I*9/7,-I*9/7}";

/// Gives the truncated formulas.
struct truncation : approach {
    ex limit;
    bool tends_to(const ex& point) override { return point.is_equal(limit); }
    [[nodiscard]] int length() const override { return 14; }
    ex remainder() override { return 0; }
    int side_of(const ex& u) override { return *at_large(u).imag().real_sign(); }
    ex half_plane_of(const ex& u) override { return *at_large(u).csgn().real_sign(); }
    static ball at_large(const ex& u) { return *evaluate(u, {{parse("z"), 50}}, bits); }
};

ex elementary(const std::string& integrand) {
    return parse("risch_elementary(" + integrand + ",x)");
}

} // namespace

BOOST_AUTO_TEST_SUITE(catalog)

BOOST_AUTO_TEST_CASE(identities_hold_on_and_off_the_cuts) {
    const ex z = parse("z");
    for (const sample& s : samples_at(everywhere)) {
        const auto at = [&](const ex& u) { return with_argument(s.call, u); };
        s.agrees("definition", by_definition(s.call), s.call);
        s.agrees("synonym", s.f.synonym(s.call), s.call);
        s.agrees("reflection", s.f.reflection(s.call), at(1 - z));
        s.agrees("inverse",
                 inverse_at(s.call, s.call) ? at(*inverse_at(s.call, s.call)) : formula(), s.call);
        if (!is_polylogarithm(s.call) || s.point.is_equal(numeric(17, 7)))
            s.agrees("connection", across_cut(s.call), s.call);
        if (s.f.parity != 0)
            s.agrees("parity", s.f.parity * at(-z), s.call);
        if (const auto parts = parts_of_call(s.call, s.point.real_part(), s.point.imag_part()))
            s.agrees("parts", parts->first + I * parts->second, s.call);
        for (const recurrence& rule : s.f.recurrences(s.call)) {
            ex total = 0;
            ex raised = s.call;
            for (const ex& coefficient : rule.coefficients) {
                total += coefficient * raised;
                raised.let_op(rule.index) += 1;
            }
            s.agrees("recurrence", total, -rule.rest);
        }
        if (s.f.multiplication) {
            const exvector thirds{s.call, at(z + numeric(1, 3)), at(z + numeric(2, 3))};
            const auto [factor, term] = s.f.multiplication(s.call, 3);
            s.agrees("multiplication",
                     factor * (s.f.is_hyperexponential ? ex(mul(thirds)) : ex(add(thirds))) + term,
                     at(3 * z));
        }
    }
}

BOOST_AUTO_TEST_CASE(derivatives_and_quick_values_match_the_balls) {
    const ex z = parse("z");
    const ex h = pow(ex(2), -60);
    for (const sample& s : samples_at("{2/7,17/7,-3/7,-16/7}")) {
        const ex quotient = (with_argument(s.call, z + h) - with_argument(s.call, z - h)) / (2 * h);
        s.agrees("derivative", derivative(s.call, z), quotient, 80);
    }
    for (const sample& s : samples_at(everywhere))
        if (const auto fast = approximate(s.call, {{z, s.point}}); fast && s.value(s.call))
            BOOST_CHECK_MESSAGE(std::abs(*fast - s.value(s.call)->to_complex()) < 1e-11,
                                s.call << " at " << s.point);
}

BOOST_AUTO_TEST_CASE(signs_ranges_and_cuts_hold_on_the_line) {
    for (const sample& s : samples_at("{2/7,17/7,30/7,-3/7,-16/7}")) {
        const auto sign = [&](const ex& e) {
            const auto value = s.value(e);
            return value && value->imag().contains_zero() ? value->real_sign() : std::nullopt;
        };
        const auto is_positive = [&](const ex& e) { return sign(e) == 1; };
        BOOST_TEST_CONTEXT(s.call << " at " << s.point) {
            for (const sign_rule& rule : sign_rules(s.call))
                if (std::all_of(rule.positive.begin(), rule.positive.end(), is_positive))
                    BOOST_CHECK(sign(rule.like) == sign(s.call));
            const criticals list = criticals_of_node(s.call);
            if (std::any_of(list.begin(), list.end(), [&](const critical& c) {
                    return c.has_cut && !c.is_real_on_cut && sign(c.argument) == -1;
                }))
                continue;
            BOOST_CHECK(sign(s.call).has_value());
            const real_range range = range_of(s.call);
            BOOST_CHECK(!range.low || sign(s.call - *range.low) != -1);
            BOOST_CHECK(!range.high || sign(s.call - *range.high) != 1);
            BOOST_CHECK(range.direction == 0 ||
                        sign(derivative(s.call, parse("z"))) == range.direction);
        }
    }
}

BOOST_AUTO_TEST_CASE(expansions_approximate_the_values) {
    truncation way;
    for (const int centre : {0, 1})
        for (const sample& s : samples_at(centre == 0 ? "{1/99,-1/99,I/99}" : "{98/99,1+I/99}")) {
            way.limit = centre;
            s.agrees("expansion", s.f.near_point(s.call, way), s.call, 40);
            s.agrees("shift", past_pole(s.call, -2), s.call);
        }
    for (const sample& s : samples_at("{50}"))
        s.agrees("asymptotics", s.f.at_infinity(s.call, way), s.call, 15);
}

BOOST_AUTO_TEST_CASE(a_tower_applies_recurrences_and_reflections) {
    for (const char* zero :
         {"gamma_upper(b+2,x)-(b+1)*(b*gamma_upper(b,x)+x^b*exp(-x))-x^(b+1)*exp(-x)",
          "gamma_upper(-1,x)+gamma_upper(0,x)-exp(-x)/x", "factorial(x+1)-x*(x+1)*tgamma(x)",
          "tgamma(-x)*tgamma(x)*x*sin(Pi*x)+Pi", "psi(1,x-1)-psi(1,x)-1/(x-1)^2",
          "psi(x)+psi(x+1/3)+psi(x+2/3)+3*log(3)-3*psi(3*x)", "Si(x)+Si(-x)",
          "EllipticE(x)-EllipticE(-x)", "lgamma(x^2+1)-lgamma(x^2)-log(x^2)"})
        BOOST_CHECK_MESSAGE(
            elementary("2*x+(" + std::string(zero) + ")*exp(x)/x").is_equal(parse("x^2")), zero);
}

BOOST_AUTO_TEST_CASE(identities_that_we_do_not_apply_give_no_proof) {
    for (const char* zero : {"gamma_upper(b+1,3)-b*gamma_upper(b,3)-3^b*exp(-3)",
                             "tgamma(b)*tgamma(-b)*b*sin(Pi*b)+Pi", "erf(b*x)+erfc(b*x)-1",
                             "gamma_upper(2,x)-(1+x)*exp(-x)", "Li(n,x)+Li(n,-x)-2^(1-n)*Li(n,x^2)",
                             "lgamma(x)-log(tgamma(x))"})
        BOOST_CHECK_MESSAGE(!elementary("(" + std::string(zero) + ")*exp(x)/x")
                                 .has(nonelementary_integral(wild(0), wild(1))),
                            zero);
}

BOOST_AUTO_TEST_CASE(a_formal_derivative_has_no_value) {
    const ex slope = parse("diff(gamma_upper(b,x),b)");
    const exmap point{{parse("b"), numeric(1, 3)}, {parse("x"), 2}};
    for (const ex& e : {slope, slope.diff(ex_to<symbol>(parse("b")), 2), slope.conjugate()}) {
        BOOST_CHECK(!is_a<numeric>(e.subs(point).evalf()));
        BOOST_CHECK(!evaluate(e, point, 64));
    }
    BOOST_CHECK(is_foreign(slope));
    BOOST_CHECK(!is_certainly_nonzero(slope));
    const ex jump = parse("diff(step(x),x)").subs(point);
    BOOST_CHECK(!evaluate(jump, {}, 64));
    BOOST_CHECK(guarded_evalf(Pi * jump).has(jump));
}

BOOST_AUTO_TEST_CASE(arb_is_offered_for_functions_to_come) {
    const ball half(numeric(1, 2), bits);
    const ball one(1, bits);
    BOOST_CHECK(arb_function("hypgeom_bessel_j")({half, one})
                    .overlaps(*evaluate(parse("sqrt(2/Pi)*sin(1)"), {}, bits)));
    const ball twice_log = *evaluate(parse("2*log(2)"), {}, bits);
    BOOST_CHECK(arb_function("hypgeom_2f1")({one, one, one + one, half}).overlaps(twice_log));
    BOOST_CHECK(hypergeometric_value({one, one}, {one + one}, half).overlaps(twice_log));
    BOOST_CHECK(!twice_log.overlaps(hypergeometric_value({}, {}, half)));
}

BOOST_AUTO_TEST_SUITE_END()
