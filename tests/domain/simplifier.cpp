#include "present/identities.h"
#include "present/simplify.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

namespace risch {

using testing::parse;

BOOST_AUTO_TEST_CASE(a_function_is_simplified_on_its_domain_only) {
    const GiNaC::ex x = parse("x");
    const GiNaC::ex e = parse("sqrt(x^2)/x+csgn(x-7)");
    BOOST_CHECK(simplify(e, x, domain().with_range(x, 1, 3)).is_zero());
    BOOST_CHECK(simplify(e, x, domain().image(x, -exp(x))).is_equal(-2));
    BOOST_CHECK(testing::have_equal_values(simplify(e, x), e));
}

BOOST_AUTO_TEST_CASE(a_value_is_gathered_and_made_real) {
    const auto check = [](const char* value, const char* plain) {
        BOOST_CHECK_EQUAL(simplify_value(parse(value), exact_domain()), parse(plain));
    };
    check("atan(1/4)+atan(3/5)", "Pi/4");
    check("log(35)-log(7)", "log(5)");
    check("log(2+I)+log(2-I)", "log(5)");
}

BOOST_AUTO_TEST_CASE(signs_follow_from_the_facts_of_functions) {
    for (const char* e : {"2-erf(a)", "cosh(a)-1/2", "2+atan(a)", "tanh(2+a^2)-1/2"})
        BOOST_CHECK_MESSAGE(domain().sign(parse(e)) == 1, e);
    for (const char* e : {"cosh(a)-2", "1+csgn(a)", "1-step(a)", "2+sin(sqrt(a))"})
        BOOST_CHECK_MESSAGE(!domain().sign(parse(e)), e);
}

} // namespace risch
