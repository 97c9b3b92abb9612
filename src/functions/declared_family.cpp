#include "functions/declared_family.h"

#include "functions/registry.h"

#include <utility>

namespace risch {

using namespace GiNaC;

namespace {

const declared_family* innermost = nullptr;

ex member_derivative(const ex& k, const ex& u, unsigned /*index*/) {
    return declared_family::current().derivative(static_cast<unsigned>(ex_to<numeric>(k).to_int()),
                                                 u);
}

/// Registered at its first use, so that the shell does not offer it.
unsigned member_serial() {
    static const unsigned serial =
        register_function(named_function("family_member", 2).derivative_func(member_derivative),
                          function_kind::foreign);
    return serial;
}

} // namespace

declared_family::declared_family(rule derivative, bool is_independent)
    : derivative(std::move(derivative)), is_independent(is_independent),
      outer_(std::exchange(innermost, this)) {}

declared_family::~declared_family() {
    innermost = outer_;
}

const declared_family& declared_family::current() {
    if (!innermost)
        throw std::logic_error("a member of a family has outlived its call");
    return *innermost;
}

ex declared_member(const ex& k, const ex& u) {
    return function(member_serial(), k, u);
}

bool is_declared_member(const ex& e) {
    return innermost && is_exactly_a<function>(e) &&
           ex_to<function>(e).get_serial() == member_serial();
}

} // namespace risch
