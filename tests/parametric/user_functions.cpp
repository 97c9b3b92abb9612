#include "checks.h"

using namespace GiNaC;
using risch::function_family;
using risch::independence_result;
using risch::status;
using namespace risch::testing;

namespace {

DECLARE_FUNCTION_1P(arbitrary)
DECLARE_FUNCTION_2P(lagrangian)
DECLARE_FUNCTION_1P(tabulated)
DECLARE_FUNCTION_1P(gaussian_integral)
DECLARE_FUNCTION_1P(airy)
DECLARE_FUNCTION_1P(airy_prime)
DECLARE_FUNCTION_2P(bessel)
DECLARE_FUNCTION_2P(hermite)
DECLARE_FUNCTION_1P(growth)

ex tabulated_evalf(const ex& u) {
    return is_a<numeric>(u) ? ex(exp(u)) : ex(tabulated(u).hold());
}
ex gaussian_rule(const ex& u, unsigned /*index*/) {
    return exp(-u * u);
}
ex airy_rule(const ex& u, unsigned /*index*/) {
    return airy_prime(u);
}
ex airy_prime_rule(const ex& u, unsigned /*index*/) {
    return u * airy(u);
}
ex bessel_rule(const ex& n, const ex& u, unsigned /*index*/) {
    return (bessel(n - 1, u) - bessel(n + 1, u)) / 2;
}
ex hermite_rule(const ex& n, const ex& u, unsigned /*index*/) {
    return 2 * n * hermite(n - 1, u);
}
ex growth_rule(const ex& u, unsigned /*index*/) {
    return growth(u) * u;
}

REGISTER_FUNCTION(arbitrary, dummy())
REGISTER_FUNCTION(lagrangian, dummy())
REGISTER_FUNCTION(tabulated, evalf_func(tabulated_evalf))
REGISTER_FUNCTION(gaussian_integral, derivative_func(gaussian_rule))
REGISTER_FUNCTION(airy, derivative_func(airy_rule))
REGISTER_FUNCTION(airy_prime, derivative_func(airy_prime_rule))
REGISTER_FUNCTION(bessel, derivative_func(bessel_rule))
REGISTER_FUNCTION(hermite, derivative_func(hermite_rule))
REGISTER_FUNCTION(growth, derivative_func(growth_rule))

ex D(const ex& e, unsigned order = 1) {
    return e.diff(ex_to<symbol>(x()), order);
}

/// By GiNaC's own derivative, so the answer has to be in the user's objects.
void check_exactly(const ex& f) {
    const risch::integral_result result = risch::integrate_elementary(f, x());
    BOOST_CHECK_MESSAGE(result.status == status::solved && (D(result.value) - f).normal().is_zero(),
                        f << " gives " << result.answer << ": " << result.reason);
}

/// sigma, zeta, wp, wp', ... of Weierstrass: example 2 in Raab, Integration of Unspecified
/// Functions and Families of Iterated Integrals.
function_family weierstrass() {
    function_family family;
    family.member = [](unsigned n) {
        return n < 2 ? risch::unspecified(parse(n == 0 ? "sigma" : "Zeta"), x())
                     : risch::unspecified(parse("wp"), x(), n - 2);
    };
    family.a = [member = family.member](unsigned n) -> ex {
        return n == 0 ? member(0) : n == 1 ? -1 : 1;
    };
    return family;
}

void check_outcome(const independence_result& result, status expected) {
    BOOST_CHECK_MESSAGE(result.status == expected, result.reason);
    BOOST_CHECK_EQUAL(result.relations.empty(), expected != status::impossible);
}

} // namespace

BOOST_AUTO_TEST_SUITE(user_functions)

BOOST_AUTO_TEST_CASE(a_function_without_a_rule_is_unspecified) {
    const ex y = arbitrary(x());
    check_exactly(x() * D(y, 2));
    check_exactly(D(log(y + D(y, 2)) + y / D(y)).normal());
    check_exactly(D(arbitrary(sin(x())) * y));
    check_exactly(x() * D(lagrangian(parse("a"), x()), 2));
    check_status(pow(D(y), 2), status::impossible);
    check_status(y, status::impossible);
    check_status(lagrangian(1, x()) * D(lagrangian(2, x())), status::impossible);
}

BOOST_AUTO_TEST_CASE(several_arguments_may_move) {
    const ex y = arbitrary(x());
    const ex L = lagrangian(y, D(y));
    check_exactly(D(L));
    check_exactly(D(x() * lagrangian(x(), x() * x()), 2));
    // The energy is conserved along the solutions of Lagrange's equation.
    const symbol q;
    const symbol v;
    const auto partial = [&](const symbol& s) {
        return lagrangian(q, v).diff(s).subs(lst{q == y, v == D(y)});
    };
    check_exactly((D(y) * (D(partial(v)) - partial(q))).expand());
    check_status(L, status::impossible);
}

BOOST_AUTO_TEST_CASE(a_function_with_values_is_a_particular_one) {
    check_exactly(x() * D(tabulated(x()), 2));
    check_status(tabulated(x()), status::undecided);
}

BOOST_AUTO_TEST_CASE(a_primitive_enters_by_its_rule) {
    check_exactly(x() * gaussian_integral(x()));
    check_status(gaussian_integral(x()) / x(), status::impossible);
}

BOOST_AUTO_TEST_CASE(recursive_rules_give_integrals_but_no_proofs) {
    const ex n = parse("n");
    check_exactly(pow(airy(x()), 2));
    check_exactly(x() * airy(x()) / airy_prime(x()));
    check_exactly(D(x() * bessel(n, x()) * bessel(n + 1, x())).expand());
    check_exactly(airy(x()) * airy(2 * x()) * x());
    check_exactly(x() * hermite(n - 1, x()) * 2 * n + hermite(n, x()));
    check_exactly(pow(x(), 3) * growth(x()));
    for (const ex& f : exvector{airy(x()), bessel(n, x()), hermite(n, x()) / x(), growth(x())})
        check_status(f, status::undecided);
}

BOOST_AUTO_TEST_CASE(an_index_may_be_raised) {
    const ex f = x() * hermite(parse("n"), x());
    const risch::integral_result result = risch::integrate(f, x());
    BOOST_CHECK_MESSAGE((D(result.value) - f).normal().is_zero(), result.answer);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(declared_families)

BOOST_AUTO_TEST_CASE(the_functions_of_weierstrass) {
    function_family family = weierstrass();
    const ex sigma = family.member(0);
    const ex zeta = family.member(1);
    const ex wp = family.member(2);
    const auto found =
        risch::integrate_with_family((x() - sigma) * wp + sigma * zeta * zeta, x(), family);
    BOOST_CHECK_EQUAL((found.answer - (sigma - x()) * zeta - log(sigma)).expand(), 0);

    // The square of wp has an integral only by a relation that the family does not know.
    const auto square = risch::integrate_with_family(wp * wp, x(), family);
    BOOST_CHECK(square.status == status::undecided);
    BOOST_CHECK_EQUAL(square.answer, risch::unevaluated_integral(wp * wp, x()));
    BOOST_CHECK_MESSAGE(square.reason.find("sigma") != std::string::npos, square.reason);
}

BOOST_AUTO_TEST_CASE(independent_members_give_proofs) {
    // t[n+1] = x*(t[n]' - t[n])
    const function_family family{[](unsigned n) { return lagrangian(n, x()); },
                                 [](unsigned) { return 1 / x(); },
                                 [](unsigned n) { return lagrangian(n, x()); }, true};
    const ex t0 = family.member(0);
    const ex t1 = family.member(1);
    BOOST_CHECK(risch::integrate_with_family(t1, x(), family).status == status::impossible);
    BOOST_CHECK(risch::integrate_with_family(t1 + lagrangian(0, 2 * x()), x(), family).status ==
                status::undecided);
    const auto found = risch::parametric_integrate_with_family({t1, t0, x() * t0}, x(), family);
    BOOST_CHECK(found.status == status::solved);
    BOOST_REQUIRE_EQUAL(found.basis.size(), 1U);
    BOOST_CHECK(found.basis[0].coefficients == (exvector{1, 1, 1}));
    BOOST_CHECK_EQUAL(found.basis[0].integral, x() * t0);
}

BOOST_AUTO_TEST_CASE(a_broken_family_is_rejected) {
    const function_family good = weierstrass();
    std::vector<function_family> broken(5, good);
    broken[0].a = nullptr;
    broken[1].a = [](unsigned n) { return ex(n); };
    broken[2].b = [&](unsigned n) { return good.member(n + 1); };
    broken[3].member = [](unsigned n) { return parse("t" + std::to_string(n)); };
    broken[4].member = [&](unsigned /*n*/) { return good.member(0); };
    for (const function_family& family : broken)
        BOOST_CHECK_THROW((void)risch::integrate_with_family(good.member(1), x(), family),
                          std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(independence)

BOOST_AUTO_TEST_CASE(primitives) {
    using risch::prove_primitives_independent;
    const ex bell = exp(-x() * x());
    check_outcome(prove_primitives_independent({1 / x(), bell, exp(x()) / x()}, x()),
                  status::solved);
    check_outcome(prove_primitives_independent({1 / x()}, x(), {log(x())}), status::impossible);
    check_outcome(prove_primitives_independent({tgamma(x()), tgamma(2 * x())}, x()),
                  status::undecided);
    const auto related = prove_primitives_independent({bell, x() * x() * bell}, x());
    check_outcome(related, status::impossible);
    BOOST_CHECK(related.relations.at(0).coefficients == (exvector{1, -2}));
    BOOST_CHECK(have_equal_values(related.relations.at(0).value, x() * bell));
    BOOST_CHECK_THROW((void)prove_primitives_independent({}, x()), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(iterated_integrals) {
    using risch::prove_iterated_integrals_independent;
    exvector polylogarithms(6, 1 / x());
    polylogarithms[0] = -log(1 - x()) / x();
    check_outcome(prove_iterated_integrals_independent(polylogarithms, x(), {log(x())}),
                  status::solved);
    check_outcome(prove_iterated_integrals_independent(polylogarithms, x()), status::solved);
    check_outcome(prove_iterated_integrals_independent({1 / log(x()), 1, 1, 1}, x()),
                  status::solved);
    check_outcome(prove_iterated_integrals_independent({read("f0"), 1, 1}, x()), status::solved);
    // The field that the test needs holds the first of these itself.
    check_outcome(prove_iterated_integrals_independent({1 / x(), 1 / (x() + 1), 1 / x()}, x()),
                  status::undecided);

    const auto related = prove_iterated_integrals_independent({exp(x() * x()), 1}, x());
    check_outcome(related, status::impossible);
    const auto& [coefficients, value] = related.relations.at(0);
    BOOST_CHECK(coefficients == (exvector{-x(), 1}));
    BOOST_CHECK(have_equal_values(value, -exp(x() * x()) / 2));
}

BOOST_AUTO_TEST_SUITE_END()
