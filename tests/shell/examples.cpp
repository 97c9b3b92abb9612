// Runs the examples of README.md, docs/ and risch_help. In a ginsh example, a line after "> " is
// input and the lines below it are the output; "..." stands for any text.
#include "support/process.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <sstream>

using namespace risch::testing;

namespace {

struct exchange {
    std::string input;
    std::string output;
};

struct code_block {
    std::string page;
    std::string code;
};

std::vector<code_block> fenced_blocks(const std::string& language) {
    std::vector<std::string> pages{SOURCE_FOLDER "/README.md"};
    for (const auto& page : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs"))
        pages.push_back(page.path());
    const std::string opening = "```" + language + "\n";
    std::vector<code_block> blocks;
    for (const std::string& page : pages) {
        const std::string text = read_file(page);
        for (auto at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
            at += opening.size();
            blocks.push_back({page, text.substr(at, text.find("```", at) - at)});
        }
    }
    return blocks;
}

std::vector<exchange> exchanges_in(const std::string& code) {
    std::vector<exchange> exchanges;
    std::istringstream lines(code);
    for (std::string line; std::getline(lines >> std::ws, line);) {
        if (line.rfind("> ", 0) == 0)
            exchanges.push_back({line.substr(2), ""});
        else if (!exchanges.empty())
            exchanges.back()
                .output.append(exchanges.back().output.empty() ? "" : "\n")
                .append(line);
    }
    return exchanges;
}

bool matches_pattern(const std::string& text, const std::string& pattern) {
    const std::size_t gap = pattern.find("...");
    if (gap == std::string::npos)
        return text == pattern;
    if (text.compare(0, gap, pattern, 0, gap) != 0)
        return false;
    for (std::size_t rest = gap; rest <= text.size(); ++rest)
        if (matches_pattern(text.substr(rest), pattern.substr(gap + 3)))
            return true;
    return false;
}

/// Stands a symbol in for each part that has no numerical value, such as a left-over integral.
/// Parts of the same shape with equal values of their operands share one.
class valueless_parts : public GiNaC::map_function {
public:
    GiNaC::ex operator()(const GiNaC::ex& e) override {
        using namespace GiNaC;
        if (!is_a<function>(e) || have_equal_values(e, e))
            return e.map(*this);
        lst operands;
        for (const ex& operand : e)
            operands.append((*this)(operand));
        const std::string name = ex_to<function>(e).get_name();
        for (const auto& [known_name, known_operands, stand_in] : known_)
            if (known_name == name && have_equal_values(known_operands, operands))
                return stand_in;
        return std::get<2>(known_.emplace_back(name, operands, symbol()));
    }

private:
    std::vector<std::tuple<std::string, GiNaC::ex, GiNaC::ex>> known_;
};

bool are_same(const GiNaC::ex& a, const GiNaC::ex& b) {
    using namespace GiNaC;
    if (a.is_equal(b))
        return true;
    if (is_a<lst>(a) || is_a<matrix>(a) || is_a<relational>(a) || is_a<integral>(a))
        return &ex_to<basic>(a).get_class_info() == &ex_to<basic>(b).get_class_info() &&
               std::equal(a.begin(), a.end(), b.begin(), b.end(), are_same);
    valueless_parts hide;
    return have_equal_values(hide(a), hide(b));
}

bool agrees(const std::string& shown, const std::string& expected) {
    if (matches_pattern(shown, expected))
        return true;
    try {
        return are_same(parse(shown), parse(expected));
    } catch (const std::exception&) { // prose
        return false;
    }
}

void check_session(const code_block& example) {
    const std::vector<exchange> exchanges = exchanges_in(example.code);
    BOOST_CHECK_MESSAGE(!exchanges.empty(), example.page << ": no input in " << example.code);
    const std::string mark = "end_of_reply";
    const std::string note = "note: "; // an example may leave these lines out
    std::string input;
    for (const exchange& step : exchanges)
        input.append(step.input).append("\n!echo ").append(mark).append("\n");
    std::istringstream output(run({SHELL_PROGRAM, "-i", "--time-limit", "600"}, input).output);
    for (const exchange& step : exchanges) {
        std::string shown;
        for (std::string line; std::getline(output >> std::ws, line) && line != mark;)
            if (line.rfind(note, 0) != 0 || step.output.find(note) != std::string::npos)
                shown.append(shown.empty() ? "" : "\n").append(line);
        BOOST_CHECK_MESSAGE(agrees(shown, step.output),
                            example.page << ": " << step.input << "\n  gives " << shown
                                         << "\n  and not " << step.output);
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(examples)

BOOST_AUTO_TEST_CASE(ginsh_sessions_in_the_manual) {
    const std::vector<code_block> blocks = fenced_blocks("ginsh");
    BOOST_CHECK(!blocks.empty());
    for (const code_block& block : blocks)
        check_session(block);
}

BOOST_AUTO_TEST_CASE(help_entries) {
    for (const std::string& topic : risch::help_topics()) {
        const std::string page = GiNaC::ex_to<GiNaC::symbol>(risch::risch_help(topic)).get_name();
        const std::string prompt = "\n    > ";
        for (auto at = page.find(prompt); at != std::string::npos; at = page.find(prompt, at + 1))
            check_session(
                {"risch_help(" + topic + ")", page.substr(at, page.find("\n\n", at) - at)});
    }
}

BOOST_AUTO_TEST_CASE(programs_in_the_manual) {
    const scratch_folder folder;
    for (const auto& [page, code] : fenced_blocks("cpp")) {
        if (code.find("int main") == std::string::npos)
            continue;
        const std::string script =
            R"("$0" -std=c++17 "$1" -o "$1.out" -I"$2/include" -L"$3" -Wl,-rpath,"$3" )"
            "-Wl,--push-state,--no-as-needed,-lginac-risch-dropin,--pop-state "
            "-lginac-risch " GINAC_FLAGS R"( && "$1.out")";
        const finished_process program =
            run({"sh", "-c", script, COMPILER, folder.write("example.cpp", code), SOURCE_FOLDER,
                 LIBRARY_FOLDER});
        BOOST_CHECK_MESSAGE(program.status == 0 && !program.output.empty(),
                            page << ": " << program.output);
    }
}

BOOST_AUTO_TEST_SUITE_END()
