// The random-expression tester. Each problem runs in a child process, so a crash costs only that.
#include "support/child.h"
#include "trial.h"

#include <cctype>
#include <chrono>
#include <iomanip>
#include <iostream>
#include <limits>
#include <map>

namespace {

using namespace risch;

constexpr const char* usage = R"(Usage: risch-fuzz [OPTION]...
  --seed N          the first problem (default 1); with --count 1 it replays one
  --topic NAME      only problems of one line of the summary; a replay needs it too
  --count N         how many problems
  --minutes M       or for how long
  --time-limit S    processor seconds for each call, and again for its judge (default 1)
  --strict          also fail when a call takes over twice its time limit
  --verbose         print every outcome, not only the faults
  --fingerprints    print the status, size and a value of each answer, without judging
  --coverage        only check that each name of risch_help(all) comes up in the problems
)";

struct plan {
    unsigned seed = 1;
    unsigned count = std::numeric_limits<unsigned>::max();
    std::chrono::duration<double, std::ratio<60>> length = std::chrono::hours(24);
    std::string topic;
    double time_limit = 1;
    bool strict = false;
    bool verbose = false;
    bool fingerprints = false;
    bool coverage = false;
};

plan read_plan(const std::vector<std::string>& words) {
    plan wanted;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& option = words[i];
        if (option == "--seed")
            wanted.seed = std::stoul(words.at(++i));
        else if (option == "--topic")
            wanted.topic = words.at(++i);
        else if (option == "--coverage")
            wanted.coverage = true;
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

std::string outcome_of(const fuzz::posed_problem& posed, const plan& wanted) {
    const auto work = wanted.fingerprints ? fuzz::fingerprint : fuzz::trial;
    const testing::child_report child = testing::in_child(
        [&] {
            testing::cap_memory(2048);
            const std::string outcome = work(posed, wanted.time_limit);
            return testing::has_leaked() ? "LEAK\t" + outcome : outcome;
        },
        static_cast<unsigned>(10 + 10 * wanted.time_limit));
    return child.failure.empty() ? child.text : "CRASH\t" + child.failure;
}

/// How often each outcome came up, for each topic.
using tally = std::map<std::string, std::map<std::string, long>>;

void print_summary(tally& counts) {
    const auto columns = {"tried",   "right",    "proved",     "unchecked", "undecided",
                          "timeout", "rejected", "unreadable", "LATE",      "faults"};
    const auto print_row = [&](const std::string& name, std::map<std::string, long>& row) {
        std::cout << std::left << std::setw(18) << name << std::right;
        for (const std::string column : columns)
            std::cout << std::setw(static_cast<int>(column.size()) + 2)
                      << (name.empty() ? column : std::to_string(row[column]));
        std::cout << '\n';
    };
    std::map<std::string, long> total;
    print_row("", total);
    for (auto& [name, row] : counts) {
        print_row(name, row);
        for (const auto& [column, count] : row)
            total[column] += count;
    }
    print_row("all", total);
}

bool run(const plan& wanted) {
    const auto end = std::chrono::steady_clock::now() + wanted.length;
    tally counts;
    bool failed = false;
    for (unsigned i = 0; i < wanted.count && std::chrono::steady_clock::now() < end; ++i) {
        const fuzz::posed_problem posed = fuzz::generate(wanted.seed + i, wanted.topic);
        const std::string outcome = outcome_of(posed, wanted);
        if (outcome.empty())
            continue;
        const std::string kind = outcome.substr(0, outcome.find('\t'));
        const bool is_shown = std::isupper(kind[0]) != 0;
        const bool is_fault = is_shown && (kind != "LATE" || wanted.strict);
        ++counts[posed.topic->name]["tried"];
        ++counts[posed.topic->name][is_fault ? "faults" : kind];
        failed = failed || is_fault;
        if (is_shown || wanted.verbose || wanted.fingerprints)
            std::cout << wanted.seed + i << '\t' << fuzz::statement(posed.problem) << '\t'
                      << outcome << std::endl;
    }
    if (!wanted.fingerprints)
        print_summary(counts);
    return !failed;
}

bool covers_the_manual() {
    const std::vector<std::string> missing = fuzz::names_left_out(5000);
    for (const std::string& name : missing)
        std::cout << "no problem holds " << name << '\n';
    return missing.empty();
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc > 1) {
            const plan wanted = read_plan({argv + 1, argv + argc});
            return (wanted.coverage ? covers_the_manual() : run(wanted)) ? 0 : 1;
        }
    } catch (const std::exception& error) {
        std::cerr << "risch-fuzz: " << error.what() << '\n';
    }
    std::cerr << usage;
    return 2;
}
