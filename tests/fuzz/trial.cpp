#include "trial.h"

#include "functions/precision.h"
#include "support/child.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <iomanip>
#include <sstream>

namespace risch::fuzz {
namespace {

using GiNaC::ex;
using testing::parse;

/// Limits the processor time and not the wall clock, so that outcomes do not depend on the load.
class cpu_limit {
public:
    explicit cpu_limit(double seconds) : seconds_(seconds) {
        session_options().time_limit = std::chrono::hours(1);
        session_options().cancelled = [this] { return is_past(1); };
    }
    ~cpu_limit() { session_options() = {}; }

    [[nodiscard]] bool is_past(double factor) const {
        return testing::cpu_seconds() - start_ > factor * seconds_;
    }

private:
    double start_ = testing::cpu_seconds();
    double seconds_;
};

integral_result solve(const random_problem& problem, const ex& f) {
    if (problem.range.empty())
        return problem.elementary_only ? integrate_elementary(f, parse("x"), session_options())
                                       : integrate(f, parse("x"), session_options());
    const ex range = parse(problem.range);
    integral_result result;
    result.answer = risch_integrate(f, parse("x"), range.op(0), range.op(1));
    return result;
}

std::string judged(const random_problem& problem, const ex& f, const integral_result& result) {
    if (!problem.range.empty()) // tests/definite compares values; here it only has to come back
        return "unchecked";
    if (result.status == status::impossible && problem.has_elementary_integral)
        return "FALSE-PROOF\t" + result.reason;
    if (result.status == status::solved && !result.remainder.is_zero())
        return "WRONG\tsolved, with the remainder " + to_text(result.remainder);
    const auto [verdict, detail] = testing::judge_partial_integral(result.value, result.remainder,
                                                                   exact_numbers(f), parse("x"));
    if (verdict == testing::verdict::wrong)
        return "WRONG\t" + to_text(result.answer) + ": " + detail;
    if (result.status == status::undecided)
        return (result.reason.find("too deep") == std::string::npos ? "undecided\t" : "ERROR\t") +
               result.reason;
    if (verdict == testing::verdict::unchecked)
        return "unchecked";
    return result.status == status::solved ? "right" : "proved";
}

bool names_its_cause(const std::string& message) {
    for (const char* cause : {"zero", "limit", "diverge"})
        if (message.find(cause) != std::string::npos)
            return message.find("::") == std::string::npos; // else it is GiNaC's own, let through
    return false;
}

std::string sampled_value(const ex& e) {
    const digits_scope precision(40);
    const ex point = parse("{x==5/13,a==7/11,b==13/7,c==3/17,n==19/7}");
    std::ostringstream text;
    try {
        const ex value = e.subs(point).evalf();
        if (GiNaC::is_a<GiNaC::numeric>(value)) {
            const auto& number = GiNaC::ex_to<GiNaC::numeric>(value);
            // The offset keeps rounding noise around zero out of the digits shown.
            text << std::setprecision(9)
                 << (number.real() + number.imag() / 3 + GiNaC::numeric(1, 7)).to_double();
        }
    } catch (const std::exception&) { // a pole at the point
    }
    return text.str();
}

} // namespace

std::string trial(const random_problem& problem, double seconds) {
    ex f;
    try {
        f = parse(problem.integrand);
    } catch (const std::exception&) {
        return "unreadable";
    }
    const cpu_limit limit(seconds);
    integral_result result;
    try {
        result = solve(problem, f);
    } catch (const std::exception& error) {
        return (names_its_cause(error.what()) ? "rejected\t" : "ERROR\t") +
               std::string(error.what());
    }
    if (limit.is_past(2))
        return "LATE\ttook " + std::to_string(testing::cpu_seconds()) + " s";
    return result.status == status::undecided && limit.is_past(1) ? "timeout"
                                                                  : judged(problem, f, result);
}

std::string fingerprint(const random_problem& problem, double seconds) {
    try {
        const ex f = parse(problem.integrand);
        const cpu_limit limit(seconds);
        const integral_result result = solve(problem, f);
        if (limit.is_past(1))
            return "";
        return "status " + std::to_string(static_cast<int>(result.status)) + ", size " +
               std::to_string(size_of(result.answer)) + ", value " +
               sampled_value(problem.range.empty() ? result.value : result.answer);
    } catch (const std::exception&) {
        return "rejected";
    }
}

std::string statement(const random_problem& problem) {
    if (!problem.range.empty())
        return "risch_integrate(" + problem.integrand + ",x," +
               problem.range.substr(1, problem.range.size() - 2) + ");";
    return (problem.elementary_only ? "risch_elementary(" : "risch_integrate(") +
           problem.integrand + ",x);";
}

} // namespace risch::fuzz
