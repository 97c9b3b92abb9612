#include "trial.h"

#include "catalog/precision.h"
#include "support/child.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/calls.h>

#include <iomanip>
#include <sstream>

namespace risch::fuzz {
namespace {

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

exvector parts_of(const random_problem& problem) {
    exvector parts;
    for (const std::string& part : problem.parts)
        parts.push_back(parse(part));
    return parts;
}

std::string judged(const random_problem& problem, const reply& given, double seconds) {
    if (given.status == status::impossible && problem.has_solution)
        return "FALSE-PROOF\t" + given.reason;
    session_options().cancelled = nullptr;
    testing::answer_if_out_of_time("unchecked", seconds);
    std::string outcome = "unchecked";
    try {
        outcome = given.judge();
    } catch (...) { // a pole at the judge's point
    }
    if (outcome.rfind("WRONG", 0) == 0)
        return outcome + ": " + to_text(given.answer) + " by " + given.reason;
    if (given.status == status::undecided)
        return (given.reason.find("too deep") == std::string::npos ? "undecided\t" : "ERROR\t") +
               given.reason;
    return given.status == status::impossible && outcome == "right" ? "proved" : outcome;
}

bool names_its_cause(const std::string& message) {
    for (const char* cause : {"zero", "pole", "limit"})
        if (message.find(cause) != std::string::npos)
            return message.find("::") == std::string::npos; // else it is GiNaC's own, let through
    return false;
}

ex without_left_overs(const ex& e) {
    const std::string& name = function_name(e);
    return name == "unevaluated_integral" || name == "nonelementary_integral" ||
                   GiNaC::is_a<GiNaC::integral>(e)
               ? 0
               : map_operands(e, without_left_overs);
}

std::string sampled_value(const ex& e) {
    if (GiNaC::is_a<lst>(e) || GiNaC::is_a<GiNaC::matrix>(e)) {
        std::string values;
        for (const ex& entry : e)
            values += sampled_value(entry) + " ";
        return values;
    }
    const digits_scope precision(40);
    const ex point = parse("{x==5/13,a==7/11,b==13/7,c==3/17,m==5/13,n==19/7,t==9/7,eps==1/9}");
    std::ostringstream text;
    try {
        const ex value = without_left_overs(e).subs(point).evalf();
        if (GiNaC::is_a<GiNaC::numeric>(value)) {
            const auto& number = GiNaC::ex_to<GiNaC::numeric>(value);
            // The offset keeps rounding noise around zero out of the digits shown.
            text << std::setprecision(9)
                 << (number.real() + number.imag() / 3 + GiNaC::numeric(1, 7)).to_double();
        }
    } catch (...) { // a pole at the point
    }
    return text.str();
}

} // namespace

std::string trial(const posed_problem& posed, double seconds) {
    exvector parts;
    try {
        parts = parts_of(posed.problem);
    } catch (const std::exception&) {
        return "unreadable";
    }
    const cpu_limit limit(seconds);
    reply given;
    try {
        given = posed.topic->ask(parts);
    } catch (const std::exception& error) {
        return (names_its_cause(error.what()) ? "rejected\t" : "ERROR\t") +
               std::string(error.what());
    }
    if (limit.is_past(2))
        return "LATE\ttook " + std::to_string(testing::cpu_seconds()) + " s";
    return given.status == status::undecided && limit.is_past(1)
               ? "timeout"
               : judged(posed.problem, given, seconds);
}

std::string fingerprint(const posed_problem& posed, double seconds) {
    try {
        const exvector parts = parts_of(posed.problem);
        const cpu_limit limit(seconds);
        const reply given = posed.topic->ask(parts);
        if (limit.is_past(1))
            return "";
        testing::answer_if_out_of_time("", seconds);
        return "status " + std::to_string(static_cast<int>(given.status)) + ", size " +
               std::to_string(size_of(given.answer)) + ", value " + sampled_value(given.answer);
    } catch (const std::exception&) {
        return "rejected";
    }
}

} // namespace risch::fuzz
