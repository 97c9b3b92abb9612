// The random-expression tester. Each problem runs in a child process, so a crash costs only that.
#include "support/child.h"
#include "trial.h"

#include <cctype>
#include <chrono>
#include <iostream>
#include <limits>
#include <map>

namespace {

using namespace risch;

constexpr const char* usage = R"(Usage: risch-fuzz [OPTION]...
  --seed N          the first problem (default 1); with --count 1 it replays one
  --count N         how many problems
  --minutes M       or for how long
  --time-limit S    processor seconds for each (default 1)
  --strict          also fail when a call takes over twice its time limit
  --verbose         print every outcome, not only the faults
  --fingerprints    print the status, size and a value of each answer, without judging
)";

struct plan {
    unsigned seed = 1;
    unsigned count = std::numeric_limits<unsigned>::max();
    std::chrono::duration<double, std::ratio<60>> length = std::chrono::hours(24);
    double time_limit = 1;
    bool strict = false;
    bool verbose = false;
    bool fingerprints = false;
};

plan read_plan(const std::vector<std::string>& words) {
    plan wanted;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& option = words[i];
        if (option == "--seed")
            wanted.seed = std::stoul(words.at(++i));
        else if (option == "--count")
            wanted.count = std::stoul(words.at(++i));
        else if (option == "--minutes")
            wanted.length = decltype(wanted.length)(std::stod(words.at(++i)));
        else if (option == "--time-limit")
            wanted.time_limit = std::stod(words.at(++i));
        else if (option == "--strict")
            wanted.strict = true;
        else if (option == "--verbose")
            wanted.verbose = true;
        else if (option == "--fingerprints")
            wanted.fingerprints = true;
        else
            throw std::invalid_argument(option);
    }
    return wanted;
}

std::string outcome_of(const fuzz::random_problem& problem, const plan& wanted) {
    const auto work = wanted.fingerprints ? fuzz::fingerprint : fuzz::trial;
    const testing::child_report child = testing::in_child(
        [&] {
            testing::cap_memory(2048);
            return work(problem, wanted.time_limit);
        },
        static_cast<unsigned>(10 + 10 * wanted.time_limit));
    return child.failure.empty() ? child.text : "CRASH\t" + child.failure;
}

bool run(const plan& wanted) {
    const auto end = std::chrono::steady_clock::now() + wanted.length;
    std::map<std::string, long> counts;
    bool failed = false;
    for (unsigned i = 0; i < wanted.count && std::chrono::steady_clock::now() < end; ++i) {
        const fuzz::random_problem problem = fuzz::generate(wanted.seed + i);
        const std::string outcome = outcome_of(problem, wanted);
        if (outcome.empty())
            continue;
        const std::string kind = outcome.substr(0, outcome.find('\t'));
        const bool is_fault = std::isupper(kind[0]) != 0;
        ++counts[kind];
        failed = failed || (is_fault && (kind != "LATE" || wanted.strict));
        if (is_fault || wanted.verbose || wanted.fingerprints)
            std::cout << wanted.seed + i << '\t' << fuzz::statement(problem) << '\t' << outcome
                      << std::endl;
    }
    if (!wanted.fingerprints)
        for (const auto& [kind, count] : counts)
            std::cout << count << ' ' << kind << std::endl;
    return !failed;
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc > 1)
            return run(read_plan({argv + 1, argv + argc})) ? 0 : 1;
    } catch (const std::exception& error) {
        std::cerr << "risch-fuzz: " << error.what() << '\n';
    }
    std::cerr << usage;
    return 2;
}
