// Measures the time and the peak memory of each family, each size in a fresh child process.
#include "family.h"

#include "support/child.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <iomanip>
#include <iostream>
#include <map>
#include <set>
#include <sstream>

namespace risch::bench {
namespace {

constexpr unsigned cpu_limit = 60;
constexpr double enough_seconds = 0.2;

struct entry {
    int usual_size;
    work (*prepare)(int size);
};

std::map<std::string, entry>& families() {
    static std::map<std::string, entry> all;
    return all;
}

/// The least processor time of several runs, and the size of the answer in parts and in bytes.
std::string measure(const entry& problems, int size) {
    testing::cap_memory(4096);
    session_options().time_limit = std::chrono::hours(1);
    try {
        const work timed = problems.prepare(size);
        GiNaC::ex answer;
        double best = cpu_limit;
        for (const double start = testing::cpu_seconds();
             testing::cpu_seconds() - start < enough_seconds;) {
            const double before = testing::cpu_seconds();
            answer = timed();
            best = std::min(best, testing::cpu_seconds() - before);
        }
        std::ostringstream text;
        text << answer;
        std::ostringstream columns;
        columns << std::fixed << std::setprecision(2) << std::setw(12) << best * 1000
                << std::setw(13) << size_of(answer) << std::setw(14) << text.str().size();
        return columns.str();
    } catch (const std::exception& error) {
        return std::string("failed: ") + error.what();
    }
}

bool report(const std::string& name, const entry& problems, int size) {
    const auto child = testing::in_child([&] { return measure(problems, size); }, cpu_limit);
    std::cout << std::left << std::setw(24) << name << std::right << std::setw(6) << size
              << std::setw(9) << static_cast<long>(child.peak_megabytes) << "  " << child.text
              << child.failure << std::endl;
    return child.failure.empty() && child.text.rfind("failed", 0) != 0;
}

} // namespace

family::family(const char* name, int usual_size, work (*prepare)(int size)) {
    families()[name] = {usual_size, prepare};
}

work integrating(const GiNaC::ex& f, const GiNaC::ex& x) {
    return [=] {
        const integral_result result = integrate(f, x, session_options());
        if (result.status != status::solved)
            throw std::runtime_error(result.reason);
        return result.value;
    };
}

work integrating_for(const char* text, int size) {
    using testing::parse;
    return integrating(parse(text).subs(parse("n") == size), parse("x"));
}

} // namespace risch::bench

/// Usage: risch-bench [--usual] [FAMILY]...
int main(int argc, char** argv) try {
    using namespace risch::bench;
    std::set<std::string> wanted(argv + 1, argv + argc);
    const bool usual_only = wanted.erase("--usual") != 0;
    for (const std::string& name : wanted) {
        if (families().count(name) == 0) {
            std::cerr << "Usage: risch-bench [--usual] [FAMILY]...\nThe families are:\n";
            for (const auto& known : families())
                std::cerr << "  " << known.first << '\n';
            return 2;
        }
    }
    std::cout
        << "family                    size  peak MB       time ms  answer size  answer bytes\n";
    bool all_done = true;
    for (const auto& [name, problems] : families()) {
        const bool is_long = problems.usual_size == 0;
        if ((is_long || !wanted.empty()) && wanted.count(name) == 0)
            continue;
        all_done = report(name, problems, is_long ? 1 : problems.usual_size) && all_done;
        if (!usual_only && !is_long)
            all_done = report(name, problems, 10 * problems.usual_size) && all_done;
    }
    return all_done ? 0 : 1;
} catch (...) {
    std::cerr << "risch-bench: a family ended in an exception\n";
    return 1;
}
