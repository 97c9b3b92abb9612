#include "hints/mistakes.h"

#include "hints/functions.h"

#include <algorithm>

namespace risch::shell {
namespace {

constexpr const char* latex_hint =
    "ginsh reads no LaTeX; write risch_integrate(sin(x)/sqrt(x),x,0,Infinity)";
constexpr const char* range_hint =
    "the limits are arguments of their own: risch_integrate(f,x,a,b)";
constexpr const char* declaration_hint = "symbols and functions need no declaration and no prefix";

struct foreign_sign {
    const char* signs;
    const char* hint;
};

constexpr foreign_sign foreign_signs[] = {
    {"**", "for ** write ^"},
    {".^ .* ./", "for .^, .* and ./ write ^, * and /"},
    {":=", "for := write ="},
    {"<> ~=", "for <> and ~= write !="},
    {"/. ->", "for f /. x->a write subs(f,x==a)"},
    {"..", range_hint},
    {"|", "for |x| write abs(x)"},
    {"$", "a statement ends with ; or, to print nothing, with :"},
    {"%pi", "for %pi write Pi"},
    {"%e", "for %e^x write exp(x)"},
    {"%i", "for %i write I"},
    {"%gamma", "for %gamma write Euler"},
};

bool ends_operand(const token& t) {
    return t.is_name() || t.is_number() || t.is(") ] }");
}

/// For a name that a bracket follows.
std::string hint_for_call(const token_list& tokens, std::ptrdiff_t i) {
    const std::string name(tokens[i].text);
    if (is_known_function(name))
        return "";
    if (tokens[tokens[i + 1].closer + 1].is("= :=") && tokens[i].starts_statement)
        return "ginsh cannot define functions; write f = x^2, and subs(f,x==3) for a value";
    std::string hint = hint_for_unknown_function(name);
    constexpr std::size_t longest_factor = 2; // a longer name is rather a function that we lack
    if (hint.empty() && name.size() <= longest_factor && tokens[i + 1].text == "(")
        return "a product needs its *, as in a*(b+c); an unknown function is unspecified(f,x)";
    return hint;
}

std::string hint_for_square_bracket(const token_list& tokens, std::ptrdiff_t i) {
    const token& before = tokens[i - 1];
    if (before.is_name() && !tokens[i].starts_statement) {
        const bool is_function =
            is_known_function(before.text) || !hint_for_unknown_function(before.text).empty();
        return is_function ? "arguments stand in round brackets: sin(x)"
                           : "square brackets neither call nor index; a list's first entry is "
                             "op(l,0)";
    }
    const bool is_row = tokens[tokens[i].opener].text == "[" && tokens.call_around(i).empty();
    return is_row || tokens[i + 1].text == "["
               ? ""
               : "a list is {a,b}, a matrix [[a,b],[c,d]], and only round brackets group";
}

/// For an operand that follows another.
std::string hint_for_neighbours(const token_list& tokens, std::ptrdiff_t i) {
    const token& left = tokens[i - 1];
    if (tokens[i].starts_line && tokens[i].opener == token::none)
        return "each statement ends with ;";
    if (left.is_name() && left.text.size() > 1 &&
        (is_known_function(left.text) || !hint_for_unknown_function(left.text).empty()))
        return "arguments stand in round brackets: sin(x)";
    if (left.is_name() && left.text.back() == '_' && tokens[i].text == "{")
        return "for x_{1} write x_1";
    if (left.is_number() && tokens[i].text == "j")
        return "the imaginary unit is I, as in 2*I";
    return "a product needs its *: 2*x, (a+b)*(c+d)";
}

/// Whether the token begins a range in the manner of {x,a,b} or (x,a,b), in place of a variable.
bool begins_range(const token_list& tokens, std::ptrdiff_t i) {
    return tokens[i].argument == 1 && tokens[i - 1].text == "," && tokens[i].is("( [ {") &&
           tokens[i + 2].text == "," &&
           is_among(tokens.call_around(i), "risch_integrate integrate Integrate int");
}

/// Whether it is the prime of f'(x), and no quote.
bool is_prime(const token_list& tokens, std::ptrdiff_t i) {
    return tokens[i].text == "'" && ends_operand(tokens[i - 1]) && tokens[i - 2].text != "'";
}

std::string hint_at(const token_list& tokens, std::ptrdiff_t i) {
    const token& here = tokens[i];
    const token& next = tokens[i + 1];
    if (here.type == token::kind::foreign_comment)
        return "a comment runs from // to the end of its line";
    for (const auto& [signs, hint] : foreign_signs)
        if (here.is(signs))
            return hint;
    if (begins_range(tokens, i))
        return range_hint;
    if (here.text == "[")
        return hint_for_square_bracket(tokens, i);
    if (is_prime(tokens, i))
        return "for f' write diff(f,x)";
    if (here.text == "." && tokens[i - 1].is("sympy sp np numpy math mpmath"))
        return declaration_hint;
    if (here.is_name() && next.is("( ["))
        return hint_for_call(tokens, i);
    if (here.text.size() > 2 && next.is("^ **") && tokens[i + 3].text == "(" &&
        is_known_function(here.text))
        return "for sin^2(x) write sin(x)^2";
    return "";
}

bool lacks_operator_before(const token_list& tokens, std::ptrdiff_t i) {
    const token& here = tokens[i];
    const token& left = tokens[i - 1];
    if (here.starts_statement || !ends_operand(left))
        return false;
    if (here.text == "(")
        return !left.is_name() &&
               !(tokens[i - 2].is("^ **") && is_known_function(tokens[i - 3].text));
    return here.is_name() || here.is_number() || here.text == "{" || here.is("%pi %e %i");
}

/// For ginsh's errors "invalid number of arguments to f()" and "argument 0 to f() must be ...".
std::string hint_for_error(const std::string& error) {
    const std::size_t start = error.find(" to ");
    const std::size_t end = error.find("()");
    if (start == std::string::npos || end == std::string::npos || end < start)
        return "";
    return hint_for_arguments(std::string_view(error).substr(start + 4, end - start - 4));
}

} // namespace

std::vector<std::string> hints_for_mistakes(const token_list& tokens, const std::string& error) {
    // The rest of such a line would only bring misleading hints.
    if (std::any_of(tokens.begin(), tokens.end(), [](const token& t) { return t.text[0] == '\\'; }))
        return {latex_hint};
    if (tokens[0].is("syms var from import") && tokens[1].is_name())
        return {declaration_hint};

    std::vector<std::string> hints;
    const auto add = [&](std::string hint) {
        if (!hint.empty() && std::find(hints.begin(), hints.end(), hint) == hints.end())
            hints.push_back(std::move(hint));
    };
    add(hint_for_error(error));
    for (std::ptrdiff_t i = 0; i < tokens.size(); ++i) {
        if (lacks_operator_before(tokens, i))
            add(hint_for_neighbours(tokens, i));
        add(hint_at(tokens, i));
    }
    return hints;
}

} // namespace risch::shell
