#include "api/registration.h"

#include <map>

#include "support/names.h"

namespace risch {
namespace {

using GiNaC::function;

/// GiNaC warns when a name is registered more often than announced.
constexpr unsigned most_overloads = 8;

std::map<unsigned, call_body>& bodies_by_serial() {
    static std::map<unsigned, call_body> bodies;
    return bodies;
}

ex evaluate_call(const exvector& arguments) {
    const unsigned serial = function::current_serial;
    const call_result result = bodies_by_serial().at(serial)(arguments);
    return result ? *result : function(serial, arguments).hold();
}

} // namespace

registered_call::registered_call(const char* name, unsigned arity, call_body body) {
    const unsigned serial = function::register_new(GiNaC::function_options(name, arity)
                                                       .eval_func(evaluate_call)
                                                       .do_not_evalf_params()
                                                       .overloaded(most_overloads));
    bodies_by_serial()[serial] = body;
}

options& session_options() {
    static options settings;
    return settings;
}

ex call(const std::string& name, const exvector& arguments) {
    return function(function::find_function(name, arguments.size()), arguments);
}

ex text_expression(const std::string& text) {
    return symbol(text, "\\text{" + text + "}");
}

} // namespace risch
