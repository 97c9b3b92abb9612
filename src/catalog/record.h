#pragma once

#include "catalog/catalog.h"
#include "catalog/family_member.h"
#include "kernel/ball_functions.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

/// The form in which a file of catalog/functions/ states all that is known of a function.
/// docs/extending.md has an example.
namespace risch {

/// A fact that depends on the arguments of a call. It is made from a lambda whose first parameter
/// is either the last argument, an ex, or all of them, an exvector.
template <class Result, class... More> class fact {
public:
    fact() = default;
    template <class Rule> fact(Rule rule) {
        if constexpr (std::is_invocable_v<Rule, const exvector&, More...>)
            rule_ = rule;
        else
            rule_ = [rule](const exvector& a, More... more) -> Result {
                return rule(a.back(), more...);
            };
    }
    explicit operator bool() const { return static_cast<bool>(rule_); }
    /// A fact that is not stated gives the empty result.
    Result operator()(const exvector& a, More... more) const {
        return rule_ ? rule_(a, more...) : Result();
    }
    Result operator()(const ex& call, More... more) const {
        return rule_ ? rule_(exvector(call.begin(), call.end()), more...) : Result();
    }

private:
    std::function<Result(const exvector&, More...)> rule_;
};

using formula = std::optional<ex>;
using criticals = std::vector<critical>;
using sign_rule_list = std::vector<sign_rule>;

/// Methods choose by these; catalog.h lists their members.
enum class function_class {
    none,
    foreign,
    exponential,
    circular,
    hyperbolic,
    logarithm,
    inverse_circular,
    inverse_hyperbolic,
    sign_switch,
    complex_part,
    named_integral,
    polylogarithm,
    special,
    left_over,
    formal,
};

/// rest + the sum of coefficients[k] * f(argument `index` raised by k) = 0, on all branches.
struct recurrence {
    std::size_t index;
    exvector coefficients;
    ex rest = 0;
};

/// f(n*z) = factor * (f(z) + f(z+1/n) + ... + f(z+(n-1)/n)) + term, or with their product for a
/// hyperexponential f.
struct gauss_formula {
    ex factor;
    ex term;
};

/// factor * pFq(upper; lower; argument); the factor alone if the argument is 0.
struct hypergeometric_term {
    ex factor;
    exvector upper = {};
    exvector lower = {};
    ex argument = 0;
};

/// rest + the sum of coefficients[k] * (k-th derivative in the last argument) = 0.
struct differential_equation {
    exvector coefficients;
    ex rest = 0;
};

/// How many steps of a recurrence are taken; each brings a factor or a term.
constexpr long longest_shift = 1000;

/// How the last argument z approaches a point in a limit or a series, and the means to expand.
class approach {
public:
    virtual ~approach() = default;
    [[nodiscard]] virtual bool tends_to(const ex& point) = 0;
    /// How many terms are wanted.
    [[nodiscard]] virtual int length() const = 0;
    /// A new unknown that stays bounded.
    [[nodiscard]] virtual ex remainder() = 0;
    /// The sign that the imaginary part of u has in the end, and its csgn.
    [[nodiscard]] virtual int side_of(const ex& u) = 0;
    [[nodiscard]] virtual ex half_plane_of(const ex& u) = 0;

    /// The convergent or asymptotic sum of coefficient(k) * small^k with its remainder. The
    /// coefficients are asked for in order, from k = 0.
    [[nodiscard]] ex power_series(const std::function<ex(int)>& coefficient, const ex& small);
};

/// The arguments of a call as numbers.
struct ball_arguments {
    std::vector<ball> flat; ///< with lists opened
    const ex& call;         ///< its operands show how long the lists are

    const ball& operator[](std::size_t i) const { return flat.at(i); }
};
using complex_double = std::complex<double>;
using quick = std::optional<complex_double>;

/// A `value` that passes the arguments to a function of kernel/ball_functions.h.
struct by_arb {
    explicit by_arb(const char* name) : name(name), function(&arb_function(name)) {}
    ball operator()(const ball_arguments& a) const { return (*function)(a.flat); }

    const char* name;
    const ball_function* function;
};

/// How a call is written in C. Nothing need be stated if its `value` is by_arb, or if it has a
/// definition. In a pattern $0, $1, ... are the arguments, and a list gives an array and its
/// length. Patterns and helpers may use what code/helpers.h supplies.
struct c_form {
    fact<formula> instead;                 ///< an equal expression in other functions
    const char* real = nullptr;            ///< a pattern on doubles; NaN where it is not real
    const char* complex = nullptr;         ///< one on risch_complex, which is C99's type
    std::vector<const char*> helpers = {}; ///< definitions for them, which records may share
    const char* arb = nullptr;             ///< the function of Arb's that stands for both
};

/// The entry of risch_help. The tests run the example and compare its value with the result.
struct function_help {
    const char* usage = nullptr;
    const char* text = nullptr;
    const char* example = nullptr;
    const char* result = nullptr;
};

/// Defining a constant of this type enters a function in the catalog. `describe` fills in the
/// record before main, so it must build no expression outside the lambdas that it stores.
/// Any fact may be missing: the calls that need it are then undecided.
struct function_record {
    /// A function that is registered with GiNaC elsewhere, by a serial number for each arity.
    function_record(std::vector<const unsigned*> serials, function_class group,
                    const std::function<void(function_record&)>& describe = nullptr);
    /// A function of ours. GiNaC gets its eval and diff from the facts and, if it has a value,
    /// its evalf, series, conjugate, real and imaginary part.
    template <class Describe> function_record(const char* name, unsigned arity, Describe describe);
    function_record(const function_record&) = delete;
    function_record& operator=(const function_record&) = delete;

    /// A call of the function.
    template <class... Arguments> ex operator()(const Arguments&... arguments) const {
        return GiNaC::function(*serials.front(), exvector{arguments...});
    }

    std::vector<const unsigned*> serials; ///< a static GiNaC sets them after our records are made
    function_class group = function_class::special;
    const char* latex = nullptr; ///< by default the name, as an operator
    function_help help;
    /// Sets further options of GiNaC's, such as a print_func that puts an order in a subscript.
    void (*options)(GiNaC::function_options& rules) = nullptr;

    /// The derivative in the last argument, which may hold the function itself or its neighbours:
    /// that states a differential equation. GiNaC's functions need it only where its rule is unfit.
    fact<formula> slope;
    /// The derivative in another argument; without it that stays formal.
    fact<formula, std::size_t> parameter_slope;
    /// d(call)/dx for a real x, where the chain rule does not give it.
    std::function<formula(const ex& call, const ex& x)> total_derivative;
    /// The other arguments are indices, in which there is no derivative.
    bool has_indices = false;
    /// The call as one of a sequence of derivatives.
    fact<std::optional<family_member>> member;
    /// f'/f does not hold f, and f is algebraically independent of it and of the same function
    /// elsewhere, but for the identities below.
    bool is_hyperexponential = false;

    /// The special values, taken as a call is built. It throws pole_error at a singular point.
    fact<formula> exact;
    int parity = 0;
    fact<formula> definition;
    fact<formula> across_cut;
    /// The same function by another name of GiNaC's.
    fact<formula> synonym;
    std::function<ex(const ex& value)> inverse;
    fact<std::vector<recurrence>> recurrences;
    /// The value at 1-z, by that at z.
    fact<formula> reflection;
    /// For the n that is given.
    fact<gauss_formula, const ex&> multiplication;

    /// The call as a sum of these, on all branches.
    fact<std::vector<hypergeometric_term>> hypergeometric_form;
    /// Needed only where `slope` and `recurrences` do not lead back to the call.
    fact<differential_equation> equation;

    fact<criticals> singular;
    bool is_always_real = false;
    std::function<std::optional<std::pair<ex, ex>>(const ex& u, const ex& v)> parts;
    fact<sign_rule_list> signs;
    std::function<real_range()> range;

    /// The call near a finite point where Taylor's formula fails; poles at 0, -1, -2, ... need only
    /// a recurrence. And the call for a large last argument, while the others stay bounded.
    fact<formula, approach&> near_point;
    fact<formula, approach&> at_infinity;

    /// An enclosure, which is not finite at a singular point. Without it our own evaluation takes
    /// the definition, or else GiNaC's evalf.
    std::function<ball(const ball_arguments&)> value;
    /// If it is stated, `value` serves only the calls for which it holds.
    fact<bool> has_value;
    /// A shortcut for a function of one argument, with no bound on its error.
    quick (*quick_value)(complex_double z) = nullptr;
    /// The same for several arguments, with lists opened.
    quick (*quick_value_of_all)(const std::vector<complex_double>& a) = nullptr;
    c_form c;

private:
    unsigned own_serial_ = 0;
};

[[nodiscard]] const std::vector<const function_record*>& all_records();

/// The options of a new function. If the host program has taken the name, ours is risch_<name>.
[[nodiscard]] GiNaC::function_options named_function(const std::string& name, unsigned arity,
                                                     unsigned overloads = 1);

/// The arguments, with the entries of each list in its place.
[[nodiscard]] exvector opened_lists(const exvector& arguments);

/// The recurrence between the call on these arguments and that with one of them raised by 1.
[[nodiscard]] std::optional<recurrence>
first_order_recurrence(const function_record& f, const exvector& a, std::size_t index);

/// If the last argument tends to a centre among 0, -1, -2, ...: the call by its recurrence, with
/// that argument raised until it tends to 1.
[[nodiscard]] formula past_pole(const ex& call, const ex& centre);

// Common facts.

[[nodiscard]] inline critical cut(const ex& argument) {
    return {argument, true};
}
[[nodiscard]] inline critical pole(const ex& argument) {
    return {argument, false, false, true};
}
/// Singular points at z = 0, -1, -2, ...
[[nodiscard]] critical poles_from_zero_down(const ex& z);
/// The rule of a function that has the sign of its argument on the whole line.
[[nodiscard]] sign_rule_list sign_of_argument(const ex& z);
/// The rule of a function that is positive on the whole line.
[[nodiscard]] sign_rule_list positive_on_line(const ex& z);
/// 1/k!
[[nodiscard]] ex inverse_factorial(int k);

/// GiNaC's callbacks for a function of ours, in callbacks.cpp.
namespace callbacks {
ex eval(const function_record& f, const exvector& a);
ex evalf(const function_record& f, const exvector& a);
ex partial(const function_record& f, const exvector& a, unsigned index);
ex series(const function_record& f, const exvector& a, const GiNaC::relational& at, int order,
          unsigned flags);
ex conjugate(const function_record& f, const exvector& a);
ex real_part(const function_record& f, const exvector& a);
ex imag_part(const function_record& f, const exvector& a);
bool info(const function_record& f, const exvector& a, unsigned flag);

/// GiNaC does not tell a callback which function it serves, so each function gets its own copy.
template <class Owner> inline const function_record* owner = nullptr;
template <class Owner, class Result, class... More> struct bound {
    template <Result (*Callback)(const function_record&, const exvector&, More...)>
    static Result to(const exvector& a, More... more) {
        return Callback(*owner<Owner>, a, more...);
    }
};
} // namespace callbacks

template <class Describe>
function_record::function_record(const char* name, unsigned arity, Describe describe)
    : function_record({&own_serial_}, function_class::special, describe) {
    using namespace callbacks;
    owner<Describe> = this;
    GiNaC::function_options rules = named_function(name, arity);
    rules.latex_name(latex ? latex : "\\operatorname{" + std::string(name) + "}");
    using plain = bound<Describe, ex>;
    rules.eval_func(&plain::template to<eval>);
    if (slope || value)
        rules.derivative_func(&bound<Describe, ex, unsigned>::template to<partial>);
    if (value)
        rules.evalf_func(&plain::template to<evalf>)
            .series_func(&bound<Describe, ex, const GiNaC::relational&, int,
                                unsigned>::template to<callbacks::series>)
            .conjugate_func(&plain::template to<conjugate>)
            .real_part_func(&plain::template to<real_part>)
            .imag_part_func(&plain::template to<imag_part>)
            .info_func(&bound<Describe, bool, unsigned>::template to<info>);
    if (options)
        options(rules);
    own_serial_ = GiNaC::function::register_new(rules);
}

} // namespace risch
