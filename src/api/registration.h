#pragma once

#include <ginac-risch/calls.h>

#include <optional>
#include <string>

#include "support/names.h"

/// A file registers its calls and their manual by defining constants of these types:
///
///     const registered_call twice("twice", 1, [](const exvector& a) -> call_result {
///         return 2 * a[0];
///     });
///     const help_entry twice_help("twice", "twice(e)", "Doubles e.", "twice(x);", "2*x");
///
/// A body passes session_options() to its typed twin.
namespace risch {

/// Empty when the call is to stay unevaluated.
using call_result = std::optional<ex>;
using call_body = call_result (*)(const exvector& arguments);

/// Makes a GiNaC function. A name may be registered once for each number of arguments.
struct registered_call {
    registered_call(const char* name, unsigned arity, call_body body);
};

/// Adds to risch_help(topic); a topic may have several entries. The tests run the example, one
/// line of ginsh, and compare its output with the result.
struct help_entry {
    help_entry(const char* topic, const char* usage, const char* text, const char* example,
               const char* result);
};

/// An expression that prints as the text.
[[nodiscard]] ex text_expression(const std::string& text);

} // namespace risch
