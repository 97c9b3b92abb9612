#include <ginac-risch/numbers.h>

#include "api/registration.h"
#include "catalog/catalog.h"
#include "catalog/precision.h"
#include "code/c_source.h"
#include "definite/nested.h"
#include "numeric/accurate.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"

#include <limits>

namespace risch {

using namespace GiNaC;

namespace {

/// Those of a double, and two with which its rounding is off by a unit at most.
constexpr long double_bits = 55;

template <class Work> auto within_limits(const std::string& name, const Work& work) {
    const call_scope scope(session_options());
    try {
        return work();
    } catch (const interrupted& stop) {
        throw std::runtime_error(name + ": " + stop.reason);
    }
}

exmap exact_point(const lst& equations) {
    exmap point;
    for (const ex& equation : equations) {
        if (!equation.info(info_flags::relation_equal) || !is_a<symbol>(equation.op(0)))
            throw std::invalid_argument("risch_evalf: " + to_text(equation) +
                                        " is not of the form symbol==value");
        point[equation.op(0)] = exact_numbers(equation.op(1));
    }
    return point;
}

/// e with a symbol for each guarded value, and that added to the point, whose conditions it tests.
ex with_guards_named(const ex& e, const exmap& given, exmap& point) {
    if (is_guarded(e))
        return point.emplace(symbol(), e.subs(given)).first->first;
    if (is_a<integral>(e) || !any_subexpression(e, is_guarded))
        return reopened(e);
    return map_operands(e, [&](const ex& u) { return with_guards_named(u, given, point); });
}

/// e with its integrals as numbers, to as many more digits as cancel among them.
ex value_with_integrals(const ex& e) {
    if (!holds<integral>(e))
        return accurate_evalf(e);
    if (is_a<integral>(e))
        return definite::numerical_value(e);
    if (is_a<lst>(e) || is_a<matrix>(e) || is_a<relational>(e))
        return map_operands(e, value_with_integrals);
    exvector names;
    exmap values;
    std::vector<computable> inputs;
    const std::function<ex(const ex&)> hidden = [&](const ex& u) -> ex {
        if (!is_a<integral>(u))
            return holds<integral>(u) ? map_operands(u, hidden) : u;
        ex name = names.emplace_back(symbol());
        values[name] = definite::numerical_value(u);
        inputs.emplace_back([u](long bits) {
            const digits_scope more(bits / 3);
            const ex value = definite::numerical_value(u);
            const ball centre =
                is_a<numeric>(value) ? ball(ex_to<numeric>(value), bits) : ball::indeterminate();
            return centre.widened(centre.times_two_to(-bits));
        });
        return name;
    };
    const ex outer = hidden(e);
    const accurate_function whole(outer, names);
    if (!whole.has_value() || any_subexpression(e, is_foreign) ||
        !all_of(values, [](const auto& entry) { return is_a<numeric>(entry.second); }))
        return replace(accurate_evalf(outer), values);
    if (const auto value = whole(inputs, bits_of_digits(), true))
        return value->to_numeric();
    throw std::runtime_error("risch_evalf: there is no finite value of " + to_text(e));
}

call_result evalf_call(const exvector& a) {
    return risch_evalf(a[0], a.size() > 1 ? list_of(entries_of(a[1])) : lst{});
}

call_result c_call(const exvector& a) {
    const std::string name = a.size() > 2 ? to_text(a[2]) : "f";
    return text_expression(risch_c(a[0], list_of(entries_of(a[1])), name));
}

const registered_call evalf_alone("risch_evalf", 1, evalf_call);
const registered_call evalf_at_point("risch_evalf", 2, evalf_call);
const help_entry evalf_help(
    "risch_evalf", "risch_evalf(e[,{x==value,...}])",
    "The value of e, right to Digits however much cancels. Decimals are the rationals that they "
    "stand for, and the values are put in exactly.",
    "risch_evalf((exp(k)-1-k)/k^2,{k==1.0E-12});", "0.50000000000016666...");

const registered_call c_of_symbols("risch_c", 2, c_call);
const registered_call c_with_name("risch_c", 3, c_call);
const help_entry c_help(
    "risch_c", "risch_c(e,{x,a>0,integer(n),...}[,name])",
    "The source of a C function of these symbols that gives e, or NaN where e is not real. For a "
    "list or a matrix it fills an array.",
    "risch_c(x*log(x)-x,{x});", "#include <math.h>...");

} // namespace

ex risch_evalf(const ex& e, const lst& point) {
    return within_limits("risch_evalf", [&] {
        const exmap exact = exact_point(point);
        exmap values = exact;
        const ex named = with_guards_named(e, exact, values);
        const ex given = values.empty() ? named : replace(exact_numbers(named), values);
        return value_with_integrals(exact_numbers(given));
    });
}

std::string risch_c(const ex& e, const lst& symbols, const std::string& name) {
    return within_limits("risch_c", [&] { return code::c_source(e, entries_of(symbols), name); });
}

struct compiled_function::state {
    accurate_function function;
    std::size_t arity;
};

compiled_function compile(const ex& e, const lst& symbols) {
    const exvector variables = entries_of(symbols);
    if (!std::all_of(variables.begin(), variables.end(),
                     [](const ex& v) { return is_a<symbol>(v); }) ||
        exset(variables.begin(), variables.end()).size() != variables.size())
        throw std::invalid_argument("compile: " + to_text(symbols) + " are not distinct symbols");
    return within_limits("compile", [&] {
        accurate_function function(e, variables);
        if (!function.has_value())
            throw std::invalid_argument("compile: " + to_text(e) + " has no numerical value in " +
                                        to_text(symbols));
        return compiled_function(std::make_shared<compiled_function::state>(
            compiled_function::state{std::move(function), variables.size()}));
    });
}

std::complex<double>
compiled_function::complex_value(const std::vector<std::complex<double>>& arguments) const {
    if (arguments.size() != state_->arity)
        throw std::invalid_argument("the compiled function takes " + std::to_string(state_->arity) +
                                    " arguments");
    return within_limits("the compiled function", [&] {
        const auto inputs = transformed(arguments, [](std::complex<double> z) {
            return computable([z](long bits) { return ball(z, bits); });
        });
        const auto result = state_->function(inputs, double_bits);
        constexpr double none = std::numeric_limits<double>::quiet_NaN();
        return result ? result->to_complex() : std::complex(none, none);
    });
}

double compiled_function::value(const std::vector<double>& arguments) const {
    const std::complex<double> z = complex_value({arguments.begin(), arguments.end()});
    return z.imag() == 0 ? z.real() : std::numeric_limits<double>::quiet_NaN();
}

} // namespace risch
