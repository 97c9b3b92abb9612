#include "api/registration.h"

#include "catalog/record.h"
#include "support/lists.h"

#include <map>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace risch {
namespace {

constexpr std::size_t page_width = 79;
constexpr const char* indent = "    ";

/// For each topic, the text of its entries by their usage lines.
using manual = std::map<std::string, std::map<std::string, std::string>>;

manual& the_manual() {
    static manual pages;
    return pages;
}

std::string wrapped(const std::string& text) {
    std::istringstream words(text);
    std::string lines;
    std::string line = indent;
    for (std::string word; words >> word; line.append(word).append(" ")) {
        if (line.size() + word.size() > page_width) {
            line.back() = '\n';
            lines += std::exchange(line, indent);
        }
    }
    line.back() = '\n';
    return lines + line;
}

void add_entry(manual& pages, const std::string& topic, const function_help& help) {
    std::string& entry = pages[topic][help.usage];
    entry = wrapped(help.text) + indent + "> " + help.example;
    std::istringstream lines(help.result);
    for (std::string line; std::getline(lines, line);)
        entry.append("\n").append(indent).append(line);
}

/// With the functions of the catalog, whose records may be made after this file's constants.
manual whole_manual() {
    manual pages = the_manual();
    for (const function_record* f : all_records())
        if (const char* usage = f->help.usage)
            add_entry(pages, {usage, std::string_view(usage).find('(')}, f->help);
    return pages;
}

std::string pages_on(const std::string& wanted) {
    std::string text;
    for (const auto& [topic, entries] : whole_manual())
        if (wanted == "all" || wanted == topic)
            for (const auto& [usage, body] : entries)
                text.append(text.empty() ? "" : "\n\n").append(usage).append("\n").append(body);
    return text;
}

call_result show_help(const exvector& arguments) {
    std::ostringstream topic;
    topic << arguments[0];
    const std::string text = pages_on(topic.str());
    if (!text.empty())
        return text_expression(text);
    std::string message = "risch_help: no topic '" + topic.str() + "'; the topics are all";
    for (const std::string& known : help_topics())
        message.append(", ").append(known);
    throw std::invalid_argument(message);
}

const registered_call help_call("risch_help", 1, show_help);
const help_entry help_help("risch_help", "risch_help(name)",
                           "The manual of one call; risch_help(all) shows every entry.",
                           "risch_help(risch_integrate);", "...");
const help_entry root_help[] = {
    {"root_sum", "root_sum(p,z,body)",
     "The sum of body over the roots z of the squarefree polynomial p. The symbol z is bound.",
     "evalf(root_sum(z^5-z+1,z,z^4));", "4.0"},
    {"root_of", "root_of(p,z,k)",
     "The k-th root of the squarefree polynomial p, from 1: real roots ascending, then the others "
     "by real and by imaginary part. The symbol z is bound.",
     "evalf(root_of(z^3-z-1,z,1));", "1.3247179572447..."},
};

} // namespace

help_entry::help_entry(const char* topic, const char* usage, const char* text, const char* example,
                       const char* result) {
    add_entry(the_manual(), topic, {usage, text, example, result});
}

std::vector<std::string> help_topics() {
    return transformed(whole_manual(), &manual::value_type::first);
}

} // namespace risch
