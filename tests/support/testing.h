#pragma once

#include <ginac/ginac.h>

#include <string>

/// Tools for tests. They use nothing of the library under test but its registered functions.
namespace risch::testing {

/// Reads text as ginsh would: all registered functions, sqrt, diff, integral, lists, matrices and
/// relations. A name stands for the same symbol in every call.
GiNaC::ex parse(const std::string& text);

enum class verdict { right, wrong, unchecked };

struct judgement {
    testing::verdict verdict = verdict::unchecked; ///< unchecked: no point gave numbers
    std::string detail;                            ///< the point that fails
};

/// Compares a difference quotient of antiderivative with f, for x and parameters of both signs,
/// wherever f is real; if f holds I or is real at none of the points, wherever it is finite.
judgement judge_antiderivative(const GiNaC::ex& antiderivative, const GiNaC::ex& f,
                               const GiNaC::ex& x);

/// The same for f = d(value)/dx + remainder.
judgement judge_partial_integral(const GiNaC::ex& value, const GiNaC::ex& remainder,
                                 const GiNaC::ex& f, const GiNaC::ex& x);

/// Whether judge_antiderivative finds it right.
bool is_antiderivative(const GiNaC::ex& antiderivative, const GiNaC::ex& f, const GiNaC::ex& x);

/// Whether a and b agree by numbers, for symbols of both signs; lists entry by entry.
bool have_equal_values(const GiNaC::ex& a, const GiNaC::ex& b);

} // namespace risch::testing
