// The objects without a value: left-over integrals, repeated integrals, unspecified functions.
#include "catalog/derivative.h"
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

template <bool IsProved> const unsigned& left_over_serial();
const unsigned& repeated_serial();
const unsigned& unspecified_serial(unsigned arity);

void print_differential(const ex& g, const ex& x, const print_context& c) {
    g.print(c, is_exactly_a<add>(g) ? 50 : 0);
    c.s << "\\,\\mathrm{d}";
    x.print(c, 70);
}

template <bool IsProved> ex left_over_eval(const ex& g, const ex& x) {
    if (g.is_zero() || (is_a<symbol>(x) && !g.has(x)))
        return g * x;
    return function(left_over_serial<IsProved>(), g, x).hold();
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

template <bool IsProved> const unsigned& left_over_serial() {
    static const unsigned serial = function::register_new(
        named_function(IsProved ? "nonelementary_integral" : "unevaluated_integral", 2)
            .eval_func(left_over_eval<IsProved>)
            .expl_derivative_func(left_over_derivative)
            .do_not_evalf_params()
            .template print_func<print_latex>(left_over_latex));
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

const unsigned& repeated_serial() {
    static const unsigned serial =
        function::register_new(named_function("repeated_integral", 3)
                                   .eval_func(repeated_eval)
                                   .expl_derivative_func(repeated_derivative)
                                   .do_not_evalf_params()
                                   .print_func<print_latex>(repeated_latex));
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

const unsigned& unspecified_serial(unsigned arity) {
    static const unsigned plain = function::register_new(
        named_function("unspecified", 2, 2)
            .eval_func(+[](const ex& f, const ex& u) { return unspecified_eval(f, u, 0); })
            .derivative_func(+[](const ex& f, const ex& u, unsigned index) {
                return unspecified_derivative(f, u, 0, index);
            })
            .print_func<print_latex>(+[](const ex& f, const ex& u, const print_context& c) {
                unspecified_latex(f, u, 0, c);
            }));
    static const unsigned with_order =
        function::register_new(named_function("unspecified", 3, 2)
                                   .eval_func(unspecified_eval)
                                   .evalf_func(+[](const ex& f, const ex& u, const ex& k) {
                                       return unspecified(f, u.evalf(), k);
                                   })
                                   .do_not_evalf_params()
                                   .derivative_func(unspecified_derivative)
                                   .print_func<print_latex>(unspecified_latex));
    return arity == 2 ? plain : with_order;
}

formula by_own_rule(const ex& call, const ex& x) {
    return call.diff(ex_to<symbol>(x));
}

constexpr auto left_over = function_class::left_over;
constexpr auto formal = function_class::formal;

const function_record nonelementary_record({&left_over_serial<true>()}, left_over, [](auto& f) {
    f.help = {"nonelementary_integral(g,x)",
              "In an answer: the integral of g, which is proved not to be elementary.",
              "diff(nonelementary_integral(exp(x^2),x),x);", "exp(x^2)"};
    f.total_derivative = by_own_rule;
});

const function_record unevaluated_record({&left_over_serial<false>()}, left_over, [](auto& f) {
    f.help = {"unevaluated_integral(g,x)",
              "In an answer: the integral of g, about which nothing is claimed. risch_why says "
              "what stopped "
              "the call.",
              "diff(unevaluated_integral(x^x,x),x);", "x^x"};
    f.total_derivative = by_own_rule;
});

} // namespace

const function_record repeated_integral_record({&repeated_serial()}, formal, [](auto& f) {
    f.help = {"repeated_integral(f,x,n)",
              "The n-fold antiderivative of f, where n may be a symbol.",
              "diff(repeated_integral(log(x),x,n),x);", "repeated_integral(log(x),x,-1+n)"};
    f.total_derivative = by_own_rule;
    f.member = [](const exvector& a) -> std::optional<family_member> {
        if (is_exactly_a<numeric>(a[2]))
            return std::nullopt;
        return {{family_kind::repeated, a[0], a[1], -a[2],
                 [a](const ex& k) { return repeated_integral(a[0], a[1], -k); }}};
    };
});

const function_record
    unspecified_record({&unspecified_serial(2), &unspecified_serial(3)}, formal, [](auto& f) {
        f.help = {
            "unspecified(f,u[,k])",
            "The k-th derivative at u of an unknown function named f; ginsh cannot spell f(u).",
            "diff(unspecified(f,x^2),x);", "2*x*unspecified(f,x^2,1)"};
        f.member = [](const exvector& a) {
            return family_member{family_kind::unknown, a[0], a[1], a.size() == 3 ? a[2] : 0,
                                 [a](const ex& k) { return unspecified(a[0], a[1], k); }};
        };
    });

ex order_of_unspecified(const ex& e) {
    return e.nops() == 3 ? e.op(2) : 0;
}

ex nonelementary_integral(const ex& g, const ex& x) {
    return function(left_over_serial<true>(), g, x);
}

ex unevaluated_integral(const ex& g, const ex& x) {
    return function(left_over_serial<false>(), g, x);
}

ex repeated_integral(const ex& f, const ex& x, const ex& n) {
    return function(repeated_serial(), f, x, n);
}

ex unspecified(const ex& f, const ex& u, const ex& k) {
    return unspecified_eval(f, u, k);
}

} // namespace risch
