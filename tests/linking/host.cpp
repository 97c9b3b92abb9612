// Usage: host [local|global LIBRARY]
// A program that knows only GiNaC. It expects the drop-in, unless it opens that with dlopen.
#include <ginac/ginac.h>

#include <dlfcn.h>

#include <algorithm>
#include <iostream>
#include <sstream>

namespace {

using namespace GiNaC;

int failures = 0;

void check(bool holds, const char* claim) {
    if (!holds) {
        std::cerr << "failed: " << claim << '\n';
        ++failures;
    }
}

ex call(const std::string& name, const exvector& arguments) {
    return function(function::find_function(name, arguments.size()), arguments);
}

/// Its virtual table names the methods of integral.
class derived_integral : public integral {
public:
    using integral::integral;
};

void check_dropin(bool is_expected) {
    const symbol x("x");
    const integral direct(x, 0, Pi, sin(x));
    check(direct.eval_integ().is_equal(2) == is_expected, "eval_integ of the object");
    check((x + direct).eval_integ().is_equal(x + 2) == is_expected, "eval_integ inside GiNaC");
    const ex error = ex(integral(x, 0, 1, exp(x))).evalf() - (exp(ex(1)) - 1).evalf();
    check((abs(ex_to<numeric>(error)) < 1e-14) == is_expected, "evalf");
    const derived_integral derived(x, 0, Pi, sin(x));
    const basic* volatile unknown = &derived;
    check(unknown->eval_integ().is_equal(2) == is_expected, "eval_integ of a derived class");
}

void check_type_identity() {
    const symbol x("x");
    check(call("lode_solve", {lst{0, 1}, 1, x}).is_equal(lst{x, lst{1}}), "lists are equal");
    const ex polylogarithm = call("risch_integrate", {G(lst{1, 2}, x) / (x - 3), x});
    check((polylogarithm - G(lst{3, 1, 2}, x)).is_zero(), "equal G cancel");
    for (const ex& real : {ex(realsymbol("r")), ex(possymbol("p"))})
        check(call("lode_solve", {lst{0, 1}, 1, real}).is_equal(lst{real, lst{1}}), "real symbols");

    const ex root_sum = call("risch_integrate", {1 / (pow(x, 5) + x + 3), x});
    const registered_class_info* parent = ex_to<basic>(root_sum).get_class_info().get_parent();
    check(parent == &basic::get_class_info_static(), "GiNaC knows our classes");

    try {
        call("Ei", {0});
        check(false, "Ei(0) throws");
    } catch (const pole_error&) {
    }
}

void check_registration() {
    const auto functions = function::get_registered_functions();
    const auto count = [&](const std::string& name) {
        return std::count_if(functions.begin(), functions.end(),
                             [&](const function_options& f) { return f.get_name() == name; });
    };
    check(count("lode_solve") == 1 && count("risch_erf") == 0, "functions are registered once");
    check(parser()("risch_integrate(exp(-x^2),x)-sqrt(Pi)*erf(x)/2").is_zero(), "the parser");

    const symbol x("x");
    const ex answer = call("risch_integrate", {1 / (pow(x, 5) + x + 3) + exp(x) / x, x});
    std::stringstream bytes;
    bytes << archive(answer);
    archive copy;
    bytes >> copy;
    check(copy.unarchive_ex(lst{x}).is_equal(answer), "archives");
}

} // namespace

int main(int argc, char** argv) try {
    const bool opens_library = argc == 3;
    if (opens_library) {
        const int scope = std::string(argv[1]) == "global" ? RTLD_GLOBAL : RTLD_LOCAL;
        void* const library = dlopen(argv[2], RTLD_NOW | scope);
        if (library == nullptr)
            throw std::runtime_error(dlerror());
        dlclose(library); // the functions stay
    }
    check_dropin(!opens_library);
    check_type_identity();
    check_registration();
    return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
