// The GiNaC functions for indefinite integrals, and those that set the session's options.
#include "api/undecided.h"
#include "support/expression.h"

#include <ginac-risch/integrate.h>

#include <iostream>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace risch {
namespace {

call_result explain(const exvector& a) {
    const integral_result result = integrate(a[0], a[1], session_options());
    report_outcome(result);
    std::ostringstream text;
    text << (result.status == status::solved       ? "solved: "
             : result.status == status::impossible ? "not elementary: "
                                                   : "undecided: ")
         << result.reason;
    const char* separator = "; assumed non-zero: ";
    for (const ex& divisor : result.assumed_nonzero)
        text << std::exchange(separator, ", ") << to_text(divisor);
    return text_expression(text.str());
}

call_result set_time_limit(const exvector& a) {
    const ex seconds = a[0].evalf();
    if (!is_a<numeric>(seconds) || !seconds.info(info_flags::positive))
        throw std::invalid_argument("risch_time_limit: the seconds must be a positive number");
    session_options().time_limit =
        std::chrono::duration<double>(ex_to<numeric>(seconds).to_double());
    return a[0];
}

call_result set_trace(const exvector& a) {
    if (a[0].is_zero())
        session_options().trace = nullptr;
    else if (a[0].is_equal(1))
        session_options().trace = [](const std::string& step) { std::clog << step << std::endl; };
    else
        throw std::invalid_argument("risch_trace: the argument must be 1 (on) or 0 (off)");
    return a[0];
}

const registered_call integrate_call("risch_integrate", 2, [](const exvector& a) -> call_result {
    return explained("risch_integrate", integrate(a[0], a[1], session_options()));
});
const help_entry integrate_help(
    "risch_integrate", "risch_integrate(f,x)",
    "An antiderivative of f in closed form, special functions allowed. What is left over stands in "
    "nonelementary_integral if it is proved to have no elementary integral, else in "
    "unevaluated_integral. Other symbols are generic constants. Lists and matrices are integrated "
    "entry by entry.",
    "risch_integrate(x*exp(x),x);", "(x-1)*exp(x)");

const registered_call elementary_call("risch_elementary", 2, [](const exvector& a) -> call_result {
    return explained("risch_elementary", integrate_elementary(a[0], a[1], session_options()));
});
const help_entry
    elementary_help("risch_elementary", "risch_elementary(f,x)",
                    "An antiderivative that is elementary over the field of f. If the answer holds "
                    "nonelementary_integral, it is proved that there is none.",
                    "risch_elementary(exp(x^2),x);", "nonelementary_integral(exp(x^2),x)");

const registered_call why_call("risch_why", 2, explain);
const help_entry why_help(
    "risch_why", "risch_why(f,x)",
    "Says how risch_integrate(f,x) ends: the method, the obstruction or what stopped it, and what "
    "the answer assumes to be non-zero.",
    "risch_why(x^n,x);", "solved: the power rule; assumed non-zero: n+1");

const registered_call time_limit_call("risch_time_limit", 1, set_time_limit);
const help_entry time_limit_help(
    "risch_time_limit", "risch_time_limit(seconds)",
    "Sets how long each later call may work before it is undecided. It is 10 at the start.",
    "risch_time_limit(60);", "60");

const registered_call trace_call("risch_trace", 1, set_trace);
const help_entry trace_help(
    "risch_trace", "risch_trace(on)",
    "After risch_trace(1) each call prints its steps on standard error; risch_trace(0) ends that.",
    "risch_trace(0);", "0");

} // namespace
} // namespace risch
