#include "objects.h"

#include <boost/test/unit_test.hpp>

#include <fstream>

using namespace GiNaC;
using namespace risch::testing;

namespace {

struct released_archive {
    released_archive() {
        std::ifstream file(RELEASED_FOLDER "/1.0.0.gar", std::ios::binary);
        BOOST_REQUIRE(file >> stored);
    }

    [[nodiscard]] ex open(const std::string& name) const {
        return stored.unarchive_ex(ex_to<lst>(parse("{x,z,a,n,f,Infinity}")), name.c_str());
    }

    archive stored;
};

} // namespace

BOOST_FIXTURE_TEST_SUITE(stored_expressions, released_archive)

BOOST_AUTO_TEST_CASE(every_entry_is_checked) {
    BOOST_CHECK_EQUAL(stored.num_expressions(),
                      released_objects().size() + std::size(released_calls));
}

BOOST_AUTO_TEST_CASE(objects_open_equal) {
    for (const auto& [name, object] : released_objects())
        BOOST_CHECK_MESSAGE(open(name).is_equal(object), name << " opens as " << open(name));
}

BOOST_AUTO_TEST_CASE(unevaluated_calls_open_as_their_values) {
    for (const released_call& call : released_calls) {
        const ex value = open(key_of(call));
        BOOST_CHECK_MESSAGE(is_value_of(value, call), key_of(call) << " opens as " << value);
    }
}

BOOST_AUTO_TEST_CASE(opened_objects_keep_their_rules) {
    const symbol x = ex_to<symbol>(parse("x"));
    BOOST_CHECK(is_same(open("nonelementary_integral").diff(x), exp(x * x)));
    BOOST_CHECK(is_same(open("unspecified").diff(x), parse("unspecified(f,x,1)")));
    BOOST_CHECK(have_equal_values(open("root_sum").diff(x), parse("-(2*x+3)/(x^3+x+1)")));
    BOOST_CHECK(abs(open("erf").subs(x == 1).evalf() - 0.8427007929497149) < 1e-15);
}

BOOST_AUTO_TEST_SUITE_END()
