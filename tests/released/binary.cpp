// What a program that was compiled against the release relies on.
#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <dlfcn.h>

#include <fstream>

using namespace risch;
using GiNaC::ex;
using GiNaC::exvector;
using std::string;

namespace {

/// A struct that holds fields of these types, in this order, and nothing else.
template <class... Fields> struct layout {
    template <class Struct, class... Members> static bool is_of(Members... members) {
        static_assert((std::is_convertible_v<Members, Fields Struct::*> && ...));
        const Struct object{};
        std::size_t end = 0;
        const auto follows = [&](const void* field, std::size_t size, std::size_t alignment) {
            const std::size_t start = (end + alignment - 1) / alignment * alignment;
            end = start + size;
            return field == reinterpret_cast<const char*>(&object) + start;
        };
        return (follows(&(object.*members), sizeof(Fields), alignof(Fields)) && ...) &&
               sizeof(Struct) - end < alignof(Struct);
    }
};

template <class... Fields> struct subfield_layout {
    template <class Struct, class... Members> static bool is_of(Members... members) {
        return layout<status, string, exvector, Fields...>::template is_of<Struct>(
            &Struct::status, &Struct::reason, &Struct::generic_parameters, members...);
    }
};

static_assert(static_cast<int>(status::solved) == 0 && static_cast<int>(status::impossible) == 1 &&
              static_cast<int>(status::undecided) == 2 && sizeof(status) == sizeof(int));

} // namespace

BOOST_AUTO_TEST_SUITE(binaries)

BOOST_AUTO_TEST_CASE(each_released_symbol_is_exported) {
    void* const library = dlopen("libginac-risch.so.1", RTLD_LAZY | RTLD_NOLOAD);
    BOOST_REQUIRE(library != nullptr);
    std::ifstream names(RELEASED_FOLDER "/1.0.0.symbols");
    BOOST_REQUIRE(names);
    for (string name; names >> name;)
        BOOST_CHECK_MESSAGE(dlsym(library, name.c_str()) != nullptr, name);
    dlclose(library);
}

BOOST_AUTO_TEST_CASE(each_struct_has_its_released_layout) {
    using std::vector;
    using sequence = std::function<ex(unsigned)>;
    BOOST_CHECK((layout<std::chrono::duration<double>, std::function<bool()>,
                        std::function<void(const string&)>>::is_of<options>(&options::time_limit,
                                                                            &options::cancelled,
                                                                            &options::trace)));
    BOOST_CHECK((layout<status, ex, ex, ex, string, exvector>::is_of<integral_result>(
        &integral_result::status, &integral_result::value, &integral_result::remainder,
        &integral_result::answer, &integral_result::reason, &integral_result::assumed_nonzero)));
    BOOST_CHECK((layout<status, ex, ex, ex, string, exvector>::is_of<definite_result>(
        &definite_result::status, &definite_result::value, &definite_result::remainder,
        &definite_result::answer, &definite_result::reason, &definite_result::conditions)));
    BOOST_CHECK((layout<status, exvector, string, exvector>::is_of<relations_result>(
        &relations_result::status, &relations_result::equations, &relations_result::reason,
        &relations_result::conditions)));
    BOOST_CHECK((layout<exvector, ex>::is_of<equation_solution>(&equation_solution::c,
                                                                &equation_solution::y)));
    BOOST_CHECK(
        (layout<status, vector<equation_solution>, ex, string, exvector>::is_of<equation_result>(
            &equation_result::status, &equation_result::basis, &equation_result::answer,
            &equation_result::reason, &equation_result::assumed_nonzero)));
    BOOST_CHECK((layout<exvector, ex>::is_of<parametric_relation>(
        &parametric_relation::coefficients, &parametric_relation::integral)));
    BOOST_CHECK(
        (layout<status, vector<parametric_relation>, string, exvector>::is_of<parametric_result>(
            &parametric_result::status, &parametric_result::basis, &parametric_result::reason,
            &parametric_result::assumed_nonzero)));
    BOOST_CHECK((layout<sequence, sequence, sequence, bool>::is_of<function_family>(
        &function_family::member, &function_family::a, &function_family::b,
        &function_family::is_independent)));
    BOOST_CHECK((layout<exvector, ex>::is_of<primitive_relation>(&primitive_relation::coefficients,
                                                                 &primitive_relation::value)));
    BOOST_CHECK((layout<status, vector<primitive_relation>, string>::is_of<independence_result>(
        &independence_result::status, &independence_result::relations,
        &independence_result::reason)));
    BOOST_CHECK((layout<bool, exvector, ex, ex>::is_of<differential_relation>(
        &differential_relation::is_product, &differential_relation::coefficients,
        &differential_relation::value, &differential_relation::value_up_to_constants)));
    BOOST_CHECK((subfield_layout<>::is_of<subfield_outcome>()));
    BOOST_CHECK((subfield_layout<exvector>::is_of<subfield_result>(&subfield_result::generators)));
    BOOST_CHECK((subfield_layout<ex, GiNaC::lst>::is_of<membership_result>(
        &membership_result::witness, &membership_result::generators)));
    BOOST_CHECK((subfield_layout<ex>::is_of<generator_result>(&generator_result::generator)));
    BOOST_CHECK(
        (subfield_layout<vector<differential_relation>>::is_of<differential_relations_result>(
            &differential_relations_result::basis)));
    BOOST_CHECK((subfield_layout<exvector, exvector, std::size_t>::is_of<galois_group_result>(
        &galois_group_result::action, &galois_group_result::equations,
        &galois_group_result::dimension)));
}

BOOST_AUTO_TEST_SUITE_END()
