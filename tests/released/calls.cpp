// Each released call, with and without its optional arguments, and each field of its result.
#include "objects.h"

#include <boost/test/unit_test.hpp>

using GiNaC::ex;
using GiNaC::exvector;
using GiNaC::lst;
using risch::status;
using namespace risch::testing;

namespace {

struct caller {
    caller() { patient.time_limit = std::chrono::minutes(10); }

    const ex x = parse("x");
    const ex a = parse("a");
    risch::options patient;
};

boost::test_tools::predicate_result is(const ex& value, const std::string& expected) {
    boost::test_tools::predicate_result verdict(is_same(value, parse(expected)));
    verdict.message() << value << " is not " << expected;
    return verdict;
}

boost::test_tools::predicate_result is(const exvector& values, const std::string& expected) {
    return is(lst(values.begin(), values.end()), expected);
}

template <class Result> bool ends(const Result& result, status expected) {
    return result.status == expected && !result.reason.empty();
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(calls, caller)

BOOST_AUTO_TEST_CASE(registered_functions) {
    const std::vector<std::string> topics = risch::help_topics();
    for (const released_call& call : released_calls) {
        const ex value = risch::call(call.name, operands_of(call.arguments));
        BOOST_CHECK_MESSAGE(is_value_of(value, call), key_of(call) << " gives " << value);
        BOOST_CHECK_MESSAGE(std::binary_search(topics.begin(), topics.end(), call.name), call.name);
    }
}

BOOST_AUTO_TEST_CASE(registered_functions_by_their_own_names) {
    BOOST_CHECK(is(risch::risch_integrate(cos(x), x), "sin(x)"));
    BOOST_CHECK(is(risch::risch_integrate(x, x, 0, 2), "2"));
    BOOST_CHECK(
        is(risch::risch_integrate(exp(-a * x), x, 0, risch::infinity(), lst{a > 0}), "1/a"));
    BOOST_CHECK(is(risch::risch_elementary(1 / x, x), "log(x)"));
    BOOST_CHECK(is_value_of(risch::risch_why(x, x), {"", "", "\"solved: "}));
    BOOST_CHECK(is_value_of(risch::risch_why(x, x, 0, 1), {"", "", "\"solved: "}));
    BOOST_CHECK(is_value_of(risch::risch_help("rde_solve"), {"", "", "\"rde_solve("}));
}

BOOST_AUTO_TEST_CASE(functions_in_answers) {
    using namespace risch;
    const std::pair<ex (*)(const ex&), std::string> functions[] = {{erf, "erf"},
                                                                   {erfc, "erfc"},
                                                                   {erfi, "erfi"},
                                                                   {Ei, "Ei"},
                                                                   {li, "li"},
                                                                   {Si, "Si"},
                                                                   {Ci, "Ci"},
                                                                   {Shi, "Shi"},
                                                                   {Chi, "Chi"},
                                                                   {fresnel_s, "fresnel_s"},
                                                                   {fresnel_c, "fresnel_c"},
                                                                   {lambert_w, "lambert_w"},
                                                                   {sec, "sec"},
                                                                   {csc, "csc"},
                                                                   {cot, "cot"},
                                                                   {sech, "sech"},
                                                                   {csch, "csch"},
                                                                   {coth, "coth"},
                                                                   {asec, "asec"},
                                                                   {acsc, "acsc"},
                                                                   {acot, "acot"},
                                                                   {asech, "asech"},
                                                                   {acsch, "acsch"},
                                                                   {acoth, "acoth"}};
    for (const auto& [function, name] : functions) {
        BOOST_CHECK(is(function(x), name + "(x)"));
        BOOST_CHECK_MESSAGE(GiNaC::is_a<GiNaC::numeric>(function(2).evalf()), name);
    }
    BOOST_CHECK(is(gamma_upper(a, x), "gamma_upper(a,x)"));
    BOOST_CHECK(is(nonelementary_integral(sin(x) / x, x), "nonelementary_integral(sin(x)/x,x)"));
    BOOST_CHECK(is(unevaluated_integral(sin(x), x), "unevaluated_integral(sin(x),x)"));
    BOOST_CHECK(is(repeated_integral(sin(x), x, a), "repeated_integral(sin(x),x,a)"));
    BOOST_CHECK(is(unspecified(a, x), "unspecified(a,x)"));
    BOOST_CHECK(is(unspecified(a, x, 2), "unspecified(a,x,2)"));
    BOOST_CHECK(is(root_sum(pow(a, 3) - 2, a, log(x - a)), "root_sum(z^3-2,z,log(x-z))"));
    BOOST_CHECK(is(root_of(pow(a, 3) - 2, a, 1), "root_of(z^3-2,z,1)"));
}

BOOST_AUTO_TEST_CASE(options) {
    BOOST_CHECK_EQUAL(risch::options().time_limit.count(), 10);
    const ex f = parse("x*exp(x)*sin(x)");
    int steps = 0;
    patient.trace = [&](const std::string&) { ++steps; };
    BOOST_CHECK(ends(risch::integrate(f, x, patient), status::solved) && steps > 0);
    patient.cancelled = [] { return true; };
    const ex hard = parse("x^60*exp(a*x)*sin(x)");
    BOOST_CHECK(ends(risch::integrate(hard, x, patient), status::undecided));
    BOOST_CHECK(is(risch::call("risch_time_limit", {500}), "500"));
    BOOST_CHECK_EQUAL(risch::session_options().time_limit.count(), 500);
}

BOOST_AUTO_TEST_CASE(antiderivatives) {
    const risch::integral_result solved = risch::integrate(exp(a * x), x);
    BOOST_CHECK(ends(solved, status::solved));
    BOOST_CHECK(
        is(exvector{solved.value, solved.remainder, solved.answer}, "{exp(a*x)/a,0,exp(a*x)/a}"));
    BOOST_CHECK(is(solved.assumed_nonzero, "{a}"));
    const risch::integral_result proved = risch::integrate_elementary(1 + exp(x * x), x, patient);
    BOOST_CHECK(ends(proved, status::impossible));
    BOOST_CHECK(is(exvector{proved.value, proved.remainder, proved.answer},
                   "{x,exp(x^2),x+nonelementary_integral(exp(x^2),x)}"));
    BOOST_CHECK(is(risch::integrate_elementary(cos(x), x).answer, "sin(x)"));
    BOOST_CHECK_THROW(std::ignore = risch::integrate(x, 2 * x), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(definite_integrals) {
    const risch::definite_result solved =
        risch::integrate(exp(-a * x), x, 0, risch::infinity(), {a > 0}, patient);
    BOOST_CHECK(ends(solved, status::solved) && solved.conditions.empty());
    BOOST_CHECK(is(exvector{solved.value, solved.remainder, solved.answer}, "{1/a,0,1/a}"));
    BOOST_CHECK_EQUAL(risch::integrate(cos(a * x), x, 0, 1).conditions.size(), 1U);
    BOOST_CHECK_THROW(std::ignore = risch::integrate(1 / x, x, 0, 1), std::domain_error);

    const ex sine = parse("integral(x,0,Pi,sin(x))");
    const ex left = parse("integral(x,0,1,unspecified(f,x))");
    const risch::definite_result partial = risch::evaluate_integrals(sine + left, {}, patient);
    BOOST_CHECK(ends(partial, status::undecided));
    BOOST_CHECK(partial.value.is_equal(2) && partial.remainder.is_equal(left));
    BOOST_CHECK(is(risch::evaluate_integrals(sine).answer, "2"));
    BOOST_CHECK(is(risch::eval_integ(a * sine), "2*a"));
    BOOST_CHECK(abs(risch::evalf_integ(sine) - 2) < 1e-15);
    BOOST_CHECK(!risch::is_dropin_active());
}

BOOST_AUTO_TEST_CASE(relations_among_integrals) {
    const exvector integrands{x * exp(x * x)};
    const risch::relations_result found = risch::integral_relations(integrands, x, 0, 1, patient);
    BOOST_CHECK(ends(found, status::solved) && found.conditions.empty());
    BOOST_CHECK(is(found.equations, "{integral(x,0,1,x*exp(x^2))==(exp(1)-1)/2}"));
    BOOST_CHECK(risch::integral_relations({exp(x * x)}, x, 0, 1).equations.empty());
}

BOOST_AUTO_TEST_CASE(equations) {
    const risch::equation_result first = risch::solve_risch_equation(a, 1, x);
    BOOST_CHECK(ends(first, status::solved));
    const risch::equation_solution& solution = first.basis.at(0);
    BOOST_CHECK(is(solution.c, "{1}") && is(solution.y, "1/a"));
    BOOST_CHECK(is(first.answer, "{1/a,{}}") && is(first.assumed_nonzero, "{a}"));
    BOOST_CHECK(ends(risch::solve_risch_equation(2 * x, 1, x, patient), status::impossible));
    BOOST_CHECK(is(risch::solve_linear_equation({0, 1}, 1, x).answer, "{x,{1}}"));
    BOOST_CHECK(is(risch::solve_linear_equation({2 * x, 1}, lst{1, x * x}, x, patient).answer,
                   "{{{1,2},x}}"));
}

BOOST_AUTO_TEST_CASE(parametric_integration) {
    const exvector integrands = operands_of("{exp(-x^2),x^2*exp(-x^2)}");
    const risch::parametric_result found = risch::parametric_integrate(integrands, x, patient);
    BOOST_CHECK(ends(found, status::solved) && found.assumed_nonzero.empty());
    const risch::parametric_relation& relation = found.basis.at(0);
    BOOST_CHECK(is(relation.coefficients, "{1,-2}") && is(relation.integral, "x*exp(-x^2)"));
    BOOST_CHECK(risch::parametric_integrate({exp(x * x)}, x).basis.empty());
}

BOOST_AUTO_TEST_CASE(families) {
    risch::function_family t;
    t.member = [&](unsigned n) { return risch::unspecified(parse("t"), x, n); };
    t.a = risch::function_family::sequence([](unsigned) { return ex(2); });
    t.b = [](unsigned) { return ex(0); };
    t.is_independent = true;
    BOOST_CHECK(is(risch::integrate_with_family(t.member(1), x, t).answer, "unspecified(t,x)/2"));
    BOOST_CHECK(ends(risch::integrate_with_family(t.member(0), x, t, patient), status::impossible));
    BOOST_CHECK_EQUAL(risch::parametric_integrate_with_family({t.member(1)}, x, t).basis.size(),
                      1U);
    BOOST_CHECK(
        risch::parametric_integrate_with_family({t.member(0)}, x, t, patient).basis.empty());
}

BOOST_AUTO_TEST_CASE(independence) {
    BOOST_CHECK(ends(risch::prove_primitives_independent({1 / x, exp(x) / x}, x), status::solved));
    const risch::independence_result dependent =
        risch::prove_primitives_independent({1 / x}, x, {log(x)}, patient);
    BOOST_CHECK(ends(dependent, status::impossible));
    const risch::primitive_relation& relation = dependent.relations.at(0);
    BOOST_CHECK(is(relation.value / relation.coefficients.at(0), "log(x)"));
    const exvector kernels{-log(1 - x) / x, 1 / x};
    BOOST_CHECK(ends(risch::prove_iterated_integrals_independent(kernels, x), status::solved));
    BOOST_CHECK(ends(risch::prove_iterated_integrals_independent({exp(x * x), 1}, x, {}, patient),
                     status::impossible));
}

BOOST_AUTO_TEST_CASE(subfields) {
    const exvector u{exp(4 * x) + a * exp(6 * x)};
    const risch::subfield_result field = risch::differential_subfield(u, x);
    const risch::subfield_outcome& outcome = field;
    BOOST_CHECK(ends(outcome, status::solved) && is(outcome.generic_parameters, "{a}"));
    BOOST_CHECK(is(field.generators, "{exp(2*x)}"));
    BOOST_CHECK(
        is(risch::differential_subfield({x * exp(x)}, x, {x}, patient).generators, "{exp(x)}"));

    const risch::membership_result member = risch::subfield_membership(u, exp(4 * x), x);
    BOOST_CHECK(ends(member, status::solved));
    BOOST_CHECK(is(member.witness.subs(member.generators), "exp(4*x)"));
    BOOST_CHECK(ends(risch::subfield_membership(u, exp(x), x, patient), status::impossible));

    const risch::generator_result one = risch::subfield_generator({exp(2 * x), exp(3 * x)}, x);
    BOOST_CHECK(ends(one, status::solved) && is(one.generator, "exp(x)"));
    BOOST_CHECK(ends(risch::subfield_generator(u, x, patient), status::solved));
}

BOOST_AUTO_TEST_CASE(relations_and_groups) {
    const risch::differential_relations_result found =
        risch::differential_relations({exp(2 * x), x * exp(3 * x)}, x, {x});
    BOOST_CHECK(ends(found, status::solved));
    const risch::differential_relation& relation = found.basis.at(0);
    BOOST_CHECK(relation.is_product && is(relation.coefficients, "{3,-2}"));
    BOOST_CHECK(is(exvector{relation.value, relation.value_up_to_constants}, "{x^(-2),x^(-2)}"));
    BOOST_CHECK(risch::differential_relations({log(x)}, x, {x}, patient).basis.empty());

    const risch::galois_group_result group =
        risch::differential_galois_group({log(x) + log(x + 1)}, x, {x});
    BOOST_CHECK(ends(group, status::solved));
    BOOST_CHECK(group.action.size() == 2 && group.equations.size() == 1 && group.dimension == 1);
    BOOST_CHECK_EQUAL(risch::differential_galois_group({log(x)}, x, {x}, patient).dimension, 0U);
}

BOOST_AUTO_TEST_SUITE_END()
