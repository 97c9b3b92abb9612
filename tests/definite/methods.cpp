// Each method alone, so that the order of their table cannot hide one that has stopped working.
#include "definite/methods/methods.h"
#include "present/identities.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

using namespace GiNaC;
using namespace risch::definite;
using risch::partition;
using risch::testing::parse;

namespace {

using one_method = std::function<std::optional<evaluation>(task&, const partition&)>;

/// The arguments are the two ends and the integrand.
void check_method(const one_method& run, const std::string& arguments, const char* value) {
    const ex given = parse("{" + arguments + "}");
    task t{given.op(2), {parse("x"), given.op(0), given.op(1)}, risch::exact_domain()};
    partition parts(t.range, t.known);
    parts.refine(risch::criticals_of(t.f, t.x()));
    const auto found = run(t, parts);
    const ex result = found ? simplified_value(found->value, t) : parse("nothing");
    BOOST_CHECK_MESSAGE(found && risch::testing::have_equal_values(result, parse(value)),
                        arguments << " gave " << result);
}

template <class Method> one_method without_parts(Method run) {
    return [run](task& t, const partition& /*parts*/) { return run(t); };
}

} // namespace

BOOST_AUTO_TEST_SUITE(definite_methods)

BOOST_AUTO_TEST_CASE(antiderivative) {
    check_method(by_antiderivative, "0,2*Pi,1/(13+5*cos(x))", "Pi/6");
}

BOOST_AUTO_TEST_CASE(pieces) {
    check_method(by_pieces, "0,3,abs(x-1)*step(2-x)", "1");
}

BOOST_AUTO_TEST_CASE(periods) {
    check_method(without_parts(by_periods), "0,14*Pi,abs(cos(x))", "28");
    check_method(without_parts(by_periods), "c,c+Pi,abs(sin(2*x+d))", "2");
}

BOOST_AUTO_TEST_CASE(reflection) {
    check_method(without_parts(by_reflection), "-Infinity,1,exp(3*x)", "exp(3)/3");
}

BOOST_AUTO_TEST_CASE(symmetry) {
    const auto thoroughly = [](task& t, const partition& parts) {
        return by_symmetry(t, parts, true);
    };
    check_method(thoroughly, "1,5,exp(x^2)/(exp(x^2)+exp((6-x)^2))", "2");
}

BOOST_AUTO_TEST_CASE(eulers_integrals) {
    const one_method run = without_parts(by_euler_integrals);
    check_method(run, "2,Infinity,sqrt(x-2)*exp(-x)", "sqrt(Pi)*exp(-2)/2");
    check_method(run, "-Infinity,1,sqrt(1-x)*exp(x)", "sqrt(Pi)*exp(1)/2");
    check_method(run, "0,Pi/2,sin(x)^(1/3)*cos(x)^3", "9/20");
    check_method(run, "-Infinity,Infinity,exp(-x)/(1+exp(-3*x))", "2*Pi/(3*sqrt(3))");
}

BOOST_AUTO_TEST_CASE(residues) {
    check_method(without_parts(by_residues), "-Infinity,Infinity,cos(3*x)/(x^2+25)",
                 "Pi*exp(-15)/5");
}

BOOST_AUTO_TEST_CASE(mellin_transforms) {
    check_method(by_mellin_transform, "0,Infinity,sqrt(x)/((x+1)*(x+9))", "Pi/4");
    check_method(by_mellin_transform, "0,Infinity,1/cosh(5*x)", "Pi/10");
}

BOOST_AUTO_TEST_SUITE_END()
