#include "generator.h"

#include <ginac-risch/calls.h>

#include <algorithm>
#include <cctype>
#include <set>

namespace risch::fuzz {
namespace {

/// Each topic, as often as its weight.
std::vector<topic> weighted_topics() {
    std::vector<topic> all;
    for (const auto& group : {antiderivative_topics(), definite_topics(), equation_topics(),
                              subfield_topics(), value_topics()})
        for (const topic& one : group)
            all.insert(all.end(), one.weight, one);
    return all;
}

} // namespace

posed_problem generate(unsigned seed, const std::string& topic_name) {
    static const std::vector<topic> topics = weighted_topics();
    dice d(seed);
    const topic* chosen = &d.pick(topics);
    if (!topic_name.empty()) {
        const auto named = std::find_if(topics.begin(), topics.end(),
                                        [&](const topic& t) { return t.name == topic_name; });
        if (named == topics.end())
            throw std::invalid_argument("there is no topic " + topic_name);
        chosen = &*named;
    }
    random_problem problem = chosen->pose(d);
    // A solution is planted with GiNaC's diff, which is wrong for Li(n,x), and rounds decimals.
    const std::string text = statement(problem);
    if (text.find("Li(n,") != std::string::npos || text.find('.') != std::string::npos)
        problem.has_solution = false;
    return {chosen, problem};
}

std::string statement(const random_problem& problem) {
    std::string text;
    for (auto c = problem.call.begin(); c != problem.call.end(); ++c)
        text += *c == '$' ? problem.parts.at(*++c - '0') : std::string(1, *c);
    return text + ";";
}

std::vector<std::string> names_left_out(unsigned seeds) {
    std::set<std::string> seen{"risch_help", "risch_memory_limit", "risch_readable",
                               "risch_time_limit", "risch_trace"}; // these compute nothing
    for (unsigned seed = 1; seed <= seeds; ++seed) {
        const auto [topic, problem] = generate(seed, "");
        if (topic->name == std::string("misuse"))
            continue;
        std::string name;
        for (const char c : statement(problem)) {
            if (c == '(')
                seen.insert(name);
            if (std::isalnum(c) != 0 || c == '_')
                name += c;
            else
                name.clear();
        }
    }
    std::vector<std::string> missing;
    for (const std::string& name : help_topics())
        if (seen.count(name) == 0)
            missing.push_back(name);
    return missing;
}

} // namespace risch::fuzz
