#pragma once

#include "api/notes.h"
#include "api/registration.h"

#include <type_traits>

namespace risch {

/// Has the shell say why a call is undecided, and what it has found if that is no empty list.
/// The outcome is reported apart. Returns what leaves the call unevaluated.
call_result undecided(const std::string& call, const std::string& reason, const ex& found = lst());

template <class Result, class = void> constexpr bool lists_divisors = false;
template <class Result>
constexpr bool lists_divisors<Result, std::void_t<decltype(Result::assumed_nonzero)>> = true;

template <class Result> void report_outcome(const Result& result) {
    if constexpr (lists_divisors<Result>)
        report_outcome(result.status, result.reason, result.assumed_nonzero);
    else
        report_outcome(result.status, result.reason);
}

/// The value, unless the result of a typed call is undecided.
template <class Result>
[[nodiscard]] call_result if_decided(const std::string& call, const Result& result, const ex& value,
                                     const ex& found = lst()) {
    report_outcome(result);
    return result.status == status::undecided ? undecided(call, result.reason, found) : value;
}

/// The answer of an integration, after the shell has said why a part of it is left undecided.
template <class Result> [[nodiscard]] ex explained(const std::string& call, const Result& result) {
    return if_decided(call, result, result.answer).value_or(result.answer);
}

/// {{{c1,...},value},...} for entries that have `coefficients`.
template <class Entry>
[[nodiscard]] lst listed_relations(const std::vector<Entry>& entries, ex Entry::*value) {
    lst list;
    for (const Entry& entry : entries)
        list.append(lst{lst(entry.coefficients.begin(), entry.coefficients.end()), entry.*value});
    return list;
}

} // namespace risch
