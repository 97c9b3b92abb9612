#include "catalog/declared_family.h"

#include "catalog/record.h"
#include "support/expression.h"

#include <utility>

namespace risch {

using namespace GiNaC;

namespace {

const declared_family* innermost = nullptr;

unsigned index_of(const ex& k) {
    return static_cast<unsigned>(ex_to<numeric>(k).to_int());
}

ex member_derivative(const ex& k, const ex& u, unsigned /*index*/) {
    return declared_family::current().derivative(index_of(k), u);
}

void print_member(const ex& k, const ex& u, const print_context& c) {
    declared_family::current().value(index_of(k), u).print(c);
}

/// Registered at its first use, so that the shell does not offer it.
unsigned member_serial() {
    static const unsigned serial =
        function::register_new(named_function("family_member", 2)
                                   .derivative_func(member_derivative)
                                   .print_func<print_dflt>(print_member));
    return serial;
}

} // namespace

declared_family::declared_family(rule value, rule derivative, bool is_independent)
    : value(std::move(value)), derivative(std::move(derivative)), is_independent(is_independent),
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

ex with_declared_values(const ex& e) {
    exmap values;
    for (const ex& call : subexpressions(e, is_declared_member))
        values[call] = declared_family::current().value(index_of(call.op(0)), call.op(1));
    return replace(e, values);
}

} // namespace risch
