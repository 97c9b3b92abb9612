// The objects without a value: left-over integrals, repeated integrals, unspecified functions.
#include "catalog/derivative.h"
#include "catalog/registry.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

namespace {

template <function_kind Kind> unsigned left_over_serial();
unsigned repeated_serial();
unsigned unspecified_serial(unsigned arity);

void print_differential(const ex& g, const ex& x, const print_context& c) {
    g.print(c, is_exactly_a<add>(g) ? 50 : 0);
    c.s << "\\,\\mathrm{d}";
    x.print(c, 70);
}

template <function_kind Kind> ex left_over_eval(const ex& g, const ex& x) {
    if (g.is_zero() || (is_a<symbol>(x) && !g.has(x)))
        return g * x;
    return function(left_over_serial<Kind>(), g, x).hold();
}

/// After subs(x==u) the object stands for the antiderivative at u.
ex left_over_derivative(const ex& g, const ex& x, const symbol& s) {
    if (x.has(s))
        return g * derivative(x, s);
    return unevaluated_integral(derivative(g, s), x);
}

void left_over_latex(const ex& g, const ex& x, const print_context& c) {
    c.s << "\\left(\\int ";
    print_differential(g, x, c);
    c.s << "\\right)";
}

template <function_kind Kind> unsigned left_over_serial() {
    constexpr bool is_proved = Kind == function_kind::nonelementary_integral;
    static const unsigned serial = register_function(
        named_function(is_proved ? "nonelementary_integral" : "unevaluated_integral", 2)
            .eval_func(left_over_eval<Kind>)
            .expl_derivative_func(left_over_derivative)
            .do_not_evalf_params()
            .template print_func<print_latex>(left_over_latex),
        Kind);
    return serial;
}

void require_order(const ex& n, const std::string& name) {
    if (is_exactly_a<numeric>(n) && !n.info(info_flags::nonnegint))
        throw std::invalid_argument(name + ": the order is no whole number from 0 up");
}

ex repeated_eval(const ex& f, const ex& x, const ex& n) {
    if (is_exactly_a<numeric>(n) && !n.info(info_flags::integer))
        throw std::invalid_argument("repeated_integral: the order is no whole number");
    if (n.is_zero() || f.is_zero())
        return f;
    if (n.info(info_flags::negint) && is_a<symbol>(x))
        return repeated_integral(derivative(f, x), x, n + 1);
    return function(repeated_serial(), f, x, n).hold();
}

ex repeated_derivative(const ex& f, const ex& x, const ex& n, const symbol& s) {
    if (n.has(s))
        throw std::invalid_argument("repeated_integral: no derivative in the order");
    if (x.has(s))
        return repeated_integral(f, x, n - 1) * derivative(x, s);
    return repeated_integral(derivative(f, s), x, n);
}

void repeated_latex(const ex& f, const ex& x, const ex& n, const print_context& c) {
    c.s << "\\left(\\int^{(";
    n.print(c);
    c.s << ")} ";
    print_differential(f, x, c);
    c.s << "\\right)";
}

unsigned repeated_serial() {
    static const unsigned serial = register_function(named_function("repeated_integral", 3)
                                                         .eval_func(repeated_eval)
                                                         .expl_derivative_func(repeated_derivative)
                                                         .do_not_evalf_params()
                                                         .print_func<print_latex>(repeated_latex),
                                                     function_kind::repeated_integral);
    return serial;
}

ex unspecified_eval(const ex& f, const ex& u, const ex& k) {
    if (!is_a<symbol>(f))
        throw std::invalid_argument("unspecified: the name of the function is no symbol");
    require_order(k, "unspecified");
    if (k.is_zero())
        return function(unspecified_serial(2), f, u).hold();
    return function(unspecified_serial(3), f, u, k).hold();
}

ex unspecified_derivative(const ex& f, const ex& u, const ex& k, unsigned index) {
    if (index != 1)
        throw std::invalid_argument("unspecified: no derivative in the name or the order");
    return unspecified(f, u, k + 1);
}

void unspecified_latex(const ex& f, const ex& u, const ex& k, const print_context& c) {
    f.print(c);
    if (k.info(info_flags::nonnegint) && k <= 3) {
        c.s << std::string(static_cast<std::size_t>(ex_to<numeric>(k).to_int()), '\'');
    } else {
        c.s << "^{(";
        k.print(c);
        c.s << ")}";
    }
    c.s << '(';
    u.print(c);
    c.s << ')';
}

unsigned unspecified_serial(unsigned arity) {
    static const unsigned plain = register_function(
        named_function("unspecified", 2, 2)
            .eval_func(+[](const ex& f, const ex& u) { return unspecified_eval(f, u, 0); })
            .derivative_func(+[](const ex& f, const ex& u, unsigned index) {
                return unspecified_derivative(f, u, 0, index);
            })
            .print_func<print_latex>(+[](const ex& f, const ex& u, const print_context& c) {
                unspecified_latex(f, u, 0, c);
            }),
        function_kind::unspecified);
    static const unsigned with_order =
        register_function(named_function("unspecified", 3, 2)
                              .eval_func(unspecified_eval)
                              .evalf_func(+[](const ex& f, const ex& u, const ex& k) {
                                  return unspecified(f, u.evalf(), k);
                              })
                              .do_not_evalf_params()
                              .derivative_func(unspecified_derivative)
                              .print_func<print_latex>(unspecified_latex),
                          function_kind::unspecified);
    return arity == 2 ? plain : with_order;
}

[[maybe_unused]] const unsigned registered[] = {
    left_over_serial<function_kind::nonelementary_integral>(),
    left_over_serial<function_kind::unevaluated_integral>(), repeated_serial(),
    unspecified_serial(2)};

} // namespace

ex nonelementary_integral(const ex& g, const ex& x) {
    return function(left_over_serial<function_kind::nonelementary_integral>(), g, x);
}

ex unevaluated_integral(const ex& g, const ex& x) {
    return function(left_over_serial<function_kind::unevaluated_integral>(), g, x);
}

ex repeated_integral(const ex& f, const ex& x, const ex& n) {
    return function(repeated_serial(), f, x, n);
}

ex unspecified(const ex& f, const ex& u, const ex& k) {
    return unspecified_eval(f, u, k);
}

} // namespace risch
