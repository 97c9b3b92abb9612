// The objects without a value: left-over integrals, repeated integrals, unspecified functions.
#include "catalog/derivative.h"
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

const unsigned& unspecified_serial(unsigned arity);

void print_differential(const ex& g, const ex& x, const print_context& c) {
    g.print(c, is_exactly_a<add>(g) ? 50 : 0);
    c.s << "\\,\\mathrm{d}";
    x.print(c, 70);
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

formula by_own_rule(const ex& call, const ex& x) {
    return call.diff(ex_to<symbol>(x));
}

void describe_left_over(function_record& f) {
    f.group = function_class::left_over;
    f.options = [](function_options& rules) {
        rules.expl_derivative_func(left_over_derivative)
            .do_not_evalf_params()
            .print_func<print_latex>(left_over_latex);
    };
    f.total_derivative = by_own_rule;
    f.exact = [](const exvector& a) {
        return a[0].is_zero() || (is_a<symbol>(a[1]) && !a[0].has(a[1])) ? a[0] * a[1] : formula();
    };
}

formula repeated_value(const exvector& a) {
    const auto& [f, x, n] = std::tie(a[0], a[1], a[2]);
    if (is_exactly_a<numeric>(n) && !n.info(info_flags::integer))
        throw std::invalid_argument("repeated_integral: the order is no whole number");
    if (n.is_zero() || f.is_zero())
        return f;
    if (n.info(info_flags::negint) && is_a<symbol>(x))
        return repeated_integral(derivative(f, x), x, n + 1);
    return std::nullopt;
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

ex unspecified_eval(const ex& f, const ex& u, const ex& k) {
    if (!is_a<symbol>(f))
        throw std::invalid_argument("unspecified: the name of the function is no symbol");
    if (is_exactly_a<numeric>(k) && !k.info(info_flags::nonnegint))
        throw std::invalid_argument("unspecified: the order is no whole number from 0 up");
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

void describe_unspecified(function_record& f) {
    f.help = {"unspecified(f,u[,k])",
              "The k-th derivative at u of an unknown function named f; ginsh cannot spell f(u).",
              "diff(unspecified(f,x^2),x);", "2*x*unspecified(f,x^2,1)"};
    f.member = [](const exvector& a) {
        return family_member{family_kind::unknown, a[0], a[1], a.size() == 3 ? a[2] : 0,
                             [a](const ex& k) { return unspecified(a[0], a[1], k); }};
    };
}

const function_record nonelementary_record("nonelementary_integral", 2, [](auto& f) {
    describe_left_over(f);
    f.help = {"nonelementary_integral(g,x)",
              "In an answer: the integral of g, which is proved not to be elementary.",
              "diff(nonelementary_integral(exp(x^2),x),x);", "exp(x^2)"};
});

const function_record unevaluated_record("unevaluated_integral", 2, [](auto& f) {
    describe_left_over(f);
    f.help = {"unevaluated_integral(g,x)",
              "In an answer: the integral of g, about which nothing is claimed. risch_why says "
              "what stopped the call.",
              "diff(unevaluated_integral(x^x,x),x);", "x^x"};
});

} // namespace

const function_record repeated_integral_record("repeated_integral", 3, [](auto& f) {
    f.group = function_class::formal;
    f.options = [](function_options& rules) {
        rules.expl_derivative_func(repeated_derivative)
            .do_not_evalf_params()
            .print_func<print_latex>(repeated_latex);
    };
    f.exact = repeated_value;
    f.help = {"repeated_integral(f,x,n)",
              "The n-fold antiderivative of f, where n may be a symbol.",
              "diff(repeated_integral(log(x),x,n),x);", "repeated_integral(log(x),x,n-1)"};
    f.total_derivative = by_own_rule;
    f.member = [](const exvector& a) -> std::optional<family_member> {
        if (is_exactly_a<numeric>(a[2]))
            return std::nullopt;
        return {{family_kind::repeated, a[0], a[1], -a[2],
                 [a](const ex& k) { return repeated_integral(a[0], a[1], -k); }}};
    };
});

const function_record unspecified_record({&unspecified_serial(2), &unspecified_serial(3)},
                                         function_class::formal, describe_unspecified);

ex nonelementary_integral(const ex& g, const ex& x) {
    return nonelementary_record(g, x);
}

ex unevaluated_integral(const ex& g, const ex& x) {
    return unevaluated_record(g, x);
}

ex repeated_integral(const ex& f, const ex& x, const ex& n) {
    return repeated_integral_record(f, x, n);
}

ex unspecified(const ex& f, const ex& u, const ex& k) {
    return unspecified_eval(f, u, k);
}

} // namespace risch
