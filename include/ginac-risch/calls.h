#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <string>
#include <vector>

/// The calls as GiNaC functions: they take and give expressions, exactly as in ginsh.
namespace risch {

/// The options with which the GiNaC functions run. The typed calls take their own.
GINAC_RISCH_API options& session_options();

/// If set, it receives a line for what a GiNaC function or eval_integ has to say beside its result,
/// such as the conditions. ginsh-risch writes these to standard error.
GINAC_RISCH_API std::function<void(const std::string&)>& session_notes();

/// e with each guarded value replaced by its closed form.
[[nodiscard]] GINAC_RISCH_API GiNaC::ex risch_plain(const GiNaC::ex& e);

/// Evaluates the registered function of that name, such as call("rde_solve", {f, g, x}).
[[nodiscard]] GINAC_RISCH_API GiNaC::ex call(const std::string& name,
                                             const GiNaC::exvector& arguments);

/// The names that have a manual entry, in alphabetical order.
[[nodiscard]] GINAC_RISCH_API std::vector<std::string> help_topics();

/// risch_integrate(f, x), risch_integrate(f, x, a, b) or risch_integrate(f, x, a, b, assumptions).
template <class... Range>
[[nodiscard]] GiNaC::ex risch_integrate(const GiNaC::ex& f, const GiNaC::ex& x,
                                        const Range&... range) {
    return call("risch_integrate", {f, x, GiNaC::ex(range)...});
}

[[nodiscard]] inline GiNaC::ex risch_elementary(const GiNaC::ex& f, const GiNaC::ex& x) {
    return call("risch_elementary", {f, x});
}

/// An expression that prints as the method, the obstruction or what stopped risch_integrate.
template <class... Range>
[[nodiscard]] GiNaC::ex risch_why(const GiNaC::ex& f, const GiNaC::ex& x, const Range&... range) {
    return call("risch_why", {f, x, GiNaC::ex(range)...});
}

/// An expression that prints as the manual entry of a topic, or of "all".
[[nodiscard]] inline GiNaC::ex risch_help(const std::string& topic) {
    return call("risch_help", {GiNaC::symbol(topic)});
}

namespace detail {
/// Keeps the library, and so its functions, in a program that is linked with --as-needed.
[[gnu::used]] static const auto link_anchor = &session_options;
} // namespace detail

} // namespace risch
