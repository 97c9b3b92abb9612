// Runs the examples of README.md, docs/ and risch_help. In a ginsh example, a line after "> " is
// input and the lines below it are the literal output; "..." stands for any text. With
// RISCH_REWRITE_EXAMPLES set, an output that differs is replaced in its file.
#include "support/process.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <fstream>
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

/// Each line of an output has its newline.
std::vector<exchange> exchanges_in(const std::string& code) {
    std::vector<exchange> exchanges;
    std::istringstream lines(code);
    for (std::string line; std::getline(lines, line);) {
        if (line.rfind("> ", 0) == 0)
            exchanges.push_back({line.substr(2), ""});
        else if (!exchanges.empty())
            exchanges.back().output.append(line).append("\n");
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

/// The exchanges with the outputs that a new shell gives; one that matches keeps its "...".
std::vector<exchange> replayed(std::vector<exchange> exchanges) {
    const std::string mark = "end_of_reply";
    std::string input;
    for (const exchange& step : exchanges)
        input.append(step.input).append("\n!echo ").append(mark).append("\n");
    std::istringstream output(run({SHELL_PROGRAM, "-i", "--time-limit", "600"}, input).output);
    for (exchange& step : exchanges) {
        std::string shown;
        for (std::string line; std::getline(output, line) && line != mark;)
            shown.append(line).append("\n");
        if (!matches_pattern(shown, step.output))
            step.output = shown;
    }
    return exchanges;
}

std::string code_of(const std::vector<exchange>& exchanges) {
    std::string code;
    for (const exchange& step : exchanges)
        code.append("> ").append(step.input).append("\n").append(step.output);
    return code;
}

bool is_rewriting() {
    return std::getenv("RISCH_REWRITE_EXAMPLES") != nullptr;
}

/// Replaces old in the file where it follows the anchor, after nothing but commas and spaces.
bool rewrite(const std::string& path, const std::string& anchor, const std::string& old,
             const std::string& fresh) {
    std::string text = read_file(path);
    for (auto at = text.find(anchor); at != std::string::npos; at = text.find(anchor, at + 1)) {
        const std::size_t start = text.find_first_not_of(", \n", at + anchor.size());
        if (start != std::string::npos && text.compare(start, old.size(), old) == 0)
            return static_cast<bool>(std::ofstream(path) << text.replace(start, old.size(), fresh));
    }
    return false;
}

/// The text as a string of C++, without a last newline.
std::string literal(const std::string& text) {
    std::string result = "\"";
    for (std::size_t i = 0; i < text.size(); ++i)
        result += text[i] != '\n' ? text.substr(i, 1) : i + 1 < text.size() ? "\\n" : "";
    return result + '"';
}

bool rewrite_help(const exchange& old, const exchange& fresh) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(SOURCE_FOLDER "/src"))
        if (file.is_regular_file() &&
            rewrite(file.path(), literal(old.input), literal(old.output), literal(fresh.output)))
            return true;
    return false;
}

std::string without_indentation(const std::string& text) {
    std::istringstream lines(text);
    std::string result;
    for (std::string line; std::getline(lines >> std::ws, line);)
        result.append(line).append("\n");
    return result;
}

} // namespace

BOOST_AUTO_TEST_SUITE(examples)

BOOST_AUTO_TEST_CASE(ginsh_sessions_in_the_manual) {
    const std::vector<code_block> blocks = fenced_blocks("ginsh");
    BOOST_CHECK(!blocks.empty());
    for (const auto& [page, code] : blocks) {
        const std::string shown = code_of(replayed(exchanges_in(code)));
        if (shown != code && !(is_rewriting() && rewrite(page, "```ginsh", code, shown)))
            BOOST_ERROR(page << " has\n" << code << "but the shell gives\n" << shown);
    }
}

BOOST_AUTO_TEST_CASE(help_entries) {
    for (const std::string& topic : risch::help_topics()) {
        const std::string page = GiNaC::ex_to<GiNaC::symbol>(risch::risch_help(topic)).get_name();
        const std::string prompt = "\n    > ";
        for (auto at = page.find(prompt); at != std::string::npos; at = page.find(prompt, at + 1)) {
            const std::string code =
                without_indentation(page.substr(at, page.find("\n\n", at) - at));
            const exchange example = exchanges_in(code).at(0);
            const exchange shown = replayed({example})[0];
            const bool holds = without_indentation(shown.output) == example.output;
            BOOST_CHECK_MESSAGE(holds || (is_rewriting() && rewrite_help(example, shown)),
                                "risch_help(" << topic << ") has\n"
                                              << code << "but the shell gives\n"
                                              << shown.output);
        }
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
