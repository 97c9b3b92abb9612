#include "hints/misreadings.h"

#include "hints/functions.h"

#include <algorithm>

namespace risch::shell {
namespace {

constexpr std::string_view names_of_pi = "pi PI";
constexpr std::string_view names_of_infinity = "inf Inf INF oo infinity INFINITY infty minf";
constexpr std::string_view names_of_base = "e E";
constexpr std::string_view glued_calls = "sinx cosx tanx lnx logx expx sqrtx";
constexpr std::string_view comparisons = "== != < > <= >=";

/// Whether a symbol of this name means something else in another system.
bool is_suspect(std::string_view name) {
    if (name.size() == 1)
        return is_among(name, "e E i");
    return is_among(name, names_of_pi) || is_among(name, names_of_infinity) ||
           is_among(name, glued_calls) || is_among(name, "EulerGamma eulergamma");
}

/// Whether the symbol is the variable of a call.
bool is_variable(const token_list& tokens, std::ptrdiff_t i) {
    if (!tokens[i - 1].is("( [ ,") || !tokens[i + 1].is(") ] , == ="))
        return false;
    const std::string_view call = tokens.call_around(i);
    if (is_among(call, "integral integer"))
        return tokens[i].argument == 0;
    if (is_among(call, "rde_solve lode_solve liouvillian_solve"))
        return tokens[i].argument == 2;
    if (is_among(call, "integral_ode integral_recurrence") && tokens[i].argument == 4)
        return true;
    return tokens[i].argument == 1 &&
           (call.find("ntegra") != std::string_view::npos ||
            is_among(call, "risch_elementary risch_why principal_value int diff series collect "
                           "coeff degree fsolve"));
}

/// Whether the symbol is quoted, substituted for, or compared with a number.
bool is_declared(const token_list& tokens, std::ptrdiff_t i) {
    const token& before = tokens[i - 1];
    const token& after = tokens[i + 1];
    if (before.is("( { ,") && after.is(comparisons))
        return after.text == "==" || tokens[i + 2].is_number();
    if (before.is(comparisons) && after.is(") } ,"))
        return before.text != "==" && tokens[i - 2].is_number();
    return before.text == "'" ||
           (tokens.stands_alone(i) && tokens.call_around(tokens[i].opener) == "risch_c");
}

/// What the use of a suspect symbol says of its meaning.
enum class evidence { none, habit, parameter };

/// Weighs each use of e, i and their like in some statements.
class symbol_uses {
public:
    explicit symbol_uses(const token_list& tokens) : tokens_(tokens), bases_(tokens.size()) {
        name_set variables;
        for (std::ptrdiff_t i = 0; i < tokens.size(); ++i) {
            if (tokens.is_symbol(i))
                symbols_.emplace(tokens[i].text);
            if (tokens.is_symbol(i) && is_variable(tokens, i))
                variables.emplace(tokens[i].text);
            has_cosine_ = has_cosine_ || tokens[i].text == "cos";
            has_logarithm_ = has_logarithm_ || tokens[i].is("log ln");
        }
        if (variables.empty())
            variables = {"x", "y", "z", "t", "s", "u", "v", "w", "r", "theta", "phi"};
        for (std::ptrdiff_t i = 0; i < tokens.size(); ++i) {
            bases_[i] = base_under(i);
            if (variables.count(tokens[i].text) > 0 || tokens[i].is("I Pi pi %i %pi"))
                exponentials_.insert(bases_[i]);
        }
    }

    [[nodiscard]] evidence at(std::ptrdiff_t i) const {
        const token& here = tokens_[i];
        if (is_variable(tokens_, i) || is_declared(tokens_, i))
            return evidence::parameter;
        if (here.is(names_of_base))
            return of_base(i);
        if (here.text == "i")
            return of_unit(i);
        return here.is(names_of_infinity) ? of_infinity(i) : evidence::habit;
    }

private:
    /// The innermost e, E or exp in whose exponent the token stands. Known for the earlier tokens.
    [[nodiscard]] std::ptrdiff_t base_under(std::ptrdiff_t i) const {
        const std::ptrdiff_t caret = tokens_[i - 1].is("+ -") ? i - 2 : i - 1;
        if (tokens_[caret].is("^ **") && tokens_[caret - 1].is(names_of_base))
            return caret - 1;
        if (tokens_[i].is("( [") && tokens_[i - 1].is_name())
            return tokens_[i - 1].is("exp Exp") ? i - 1 : bases_[i - 1];
        return tokens_[i].opener == token::none ? token::none : bases_[tokens_[i].opener];
    }

    [[nodiscard]] bool is_whole_statement(std::ptrdiff_t i) const {
        return tokens_[i].starts_statement && tokens_[i + 1].is("; :");
    }

    /// Whether e or its power is the limit after 1, or a limit beside a logarithm.
    [[nodiscard]] bool is_telling_limit(std::ptrdiff_t i) const {
        const std::string_view call = tokens_.call_around(i);
        const int place = tokens_[i].argument - (call == "integral" ? 1 : 2);
        if (call.find("ntegra") == std::string_view::npos || (place != 0 && place != 1) ||
            tokens_[i - 1].text != "," || !tokens_[i + 1].is(", ) ] ^ **"))
            return false;
        return (tokens_[i - 2].text == "1" && tokens_[i - 3].text == ",") ||
               (has_logarithm_ && !has("d"));
    }

    /// e^2 and e^n may be either; e^x and log(e) mean the constant, and so does e in e^x-e, unless
    /// it is one of a run of letters.
    [[nodiscard]] evidence of_base(std::ptrdiff_t i) const {
        const bool is_only_symbol =
            symbols_.size() == 1 && is_among(tokens_.call_around(i), "log ln evalf");
        if (exponentials_.count(i) > 0 || is_telling_limit(i) || is_only_symbol)
            return evidence::habit;
        const bool is_base_elsewhere =
            std::any_of(exponentials_.begin(), exponentials_.end(),
                        [&](std::ptrdiff_t base) { return tokens_[base].text == tokens_[i].text; });
        const bool may_be_either = tokens_[i + 1].is("^ **") || tokens_.stands_alone(i) ||
                                   is_whole_statement(i) || (is_base_elsewhere && !has("d"));
        return may_be_either ? evidence::none : evidence::parameter;
    }

    /// In an exponent, in cos(x)+i*sin(x) and under conjugate it is the unit; beside h or j it is
    /// one of a run of letters.
    [[nodiscard]] evidence of_unit(std::ptrdiff_t i) const {
        if (has("h") || has("j") || has("I"))
            return evidence::parameter;
        const bool is_factor = tokens_[i - 1].text == "*" || tokens_[i + 1].text == "*";
        if ((is_factor && bases_[i] != token::none) ||
            (has_cosine_ && tokens_[i + 1].text == "*" && tokens_[i + 2].text == "sin") ||
            is_among(tokens_.call_around(i), "conjugate real_part imag_part"))
            return evidence::habit;
        const bool is_coefficient =
            tokens_[i + 1].text == "*" && tokens_.is_symbol(i + 2) && !tokens_[i + 2].is("Pi pi");
        return is_coefficient ? evidence::parameter : evidence::none;
    }

    /// A later argument or an assigned value is meant as a limit, unless the other limit is sup.
    [[nodiscard]] evidence of_infinity(std::ptrdiff_t i) const {
        const token& before = tokens_[tokens_[i - 1].is("+ -") ? i - 2 : i - 1];
        if (has("sup"))
            return evidence::parameter;
        if (before.is(", = ..") && tokens_[i + 1].is(", ) ] } ; : .."))
            return evidence::habit;
        return tokens_[i].text == "inf" && before.is("* / ^") ? evidence::parameter
                                                              : evidence::none;
    }

    [[nodiscard]] bool has(std::string_view symbol) const { return symbols_.count(symbol) > 0; }

    const token_list& tokens_;
    std::vector<std::ptrdiff_t> bases_;
    std::set<std::ptrdiff_t> exponentials_; ///< the bases whose exponent holds a variable, I or Pi
    name_set symbols_;
    bool has_cosine_ = false;
    bool has_logarithm_ = false;
};

std::string hint_for_symbol(const token& symbol) {
    const std::string name(symbol.text);
    const std::string start = name + " is an ordinary symbol here; ";
    if (symbol.is(names_of_infinity))
        return start + "an infinite limit is " + (name == "minf" ? "-Infinity" : "Infinity");
    if (symbol.is(names_of_base))
        return start + "the exponential function is exp(x), and its base exp(1)";
    if (symbol.is(glued_calls))
        return start + "arguments stand in round brackets: sin(x)";
    if (name == "i")
        return start + "the imaginary unit is I";
    return start + "the constant is " + (symbol.is(names_of_pi) ? "Pi" : "Euler");
}

void add_hints_for_symbols(const token_list& tokens, std::ptrdiff_t end, own_names& own,
                           std::vector<std::string>& hints) {
    std::vector<std::ptrdiff_t> suspects;
    for (std::ptrdiff_t i = 0; i < end; ++i)
        if (tokens.is_symbol(i) && is_suspect(tokens[i].text) && !own.has(tokens[i].text))
            suspects.push_back(i);
    if (suspects.empty())
        return;
    const symbol_uses uses(tokens);
    for (const std::ptrdiff_t i : suspects)
        if (uses.at(i) == evidence::parameter)
            own.recent.emplace(tokens[i].text);
    for (const std::ptrdiff_t i : suspects)
        if (!own.has(tokens[i].text) && uses.at(i) == evidence::habit)
            hints.push_back(hint_for_symbol(tokens[i]));
}

/// Whether the = stands where an equation does: after more than a name, or among the arguments of a
/// call that takes equations.
bool is_meant_as_equation(const token_list& tokens, std::ptrdiff_t i) {
    const token& left = tokens[i - 1];
    if (tokens[i].starts_statement || tokens[i + 2].text == ".." || tokens[i + 3].text == "..")
        return false;
    const bool is_call_defined = left.is(") ]") && tokens[i].opener == token::none;
    if (!left.is_name())
        return !is_call_defined;
    if (!left.starts_statement && !tokens[i - 2].is("( [ { , ="))
        return true;
    const std::ptrdiff_t opener = tokens[i].opener;
    const std::ptrdiff_t argument = tokens[opener].text == "{" ? opener : i;
    const std::string_view call = tokens.call_around(argument);
    return !call.empty() &&
           (tokens[argument].argument > 0 || is_among(call, "lsolve fsolve solve is"));
}

std::string hint_for_sign(const token_list& tokens, std::ptrdiff_t i, const own_names& own) {
    const token& before = tokens[i - 1];
    const token& after = tokens[i + 1];
    switch (tokens[i].text.size() == 1 ? tokens[i].text[0] : '\0') {
    case '=':
        return is_meant_as_equation(tokens, i)
                   ? "an equation is written with ==; = assigns, until unassign('x')"
                   : "";
    case ':':
        return before.starts_statement && before.is_name() && !own.has(before.text) &&
                       !after.starts_line && !after.text.empty() &&
                       !before.is("real_symbols complex_symbols")
                   ? "a colon ends a statement; an assignment is f = x^2"
                   : "";
    case '^':
        return after.text == "{" ? "braces make a list; for x^{n+1} write x^(n+1)" : "";
    case '?':
        return after.is_name() && !is_known_function(after.text)
                   ? hint_for_unknown_function(after.text)
                   : "";
    default:
        return "";
    }
}

} // namespace

bool clear_plain_statement(std::string_view text, own_names& own) {
    const std::string_view name = text.substr(0, end_of_word(text, 0));
    const std::size_t sign = text.find_first_not_of(' ', name.size());
    const bool assigns = !name.empty() && sign != std::string_view::npos && text[sign] == '=';
    for (std::size_t at = assigns ? sign + 1 : 0; at < text.size();) {
        const char c = text[at];
        if ((c == ';' || c == ':') && text.substr(at + 1) == "\n") {
            if (assigns && !own.has(name))
                own.recent.emplace(name);
            return true;
        }
        const std::size_t end = end_of_word(text, at);
        const bool is_symbol = end > at && end < text.size() && text[end] != '(';
        if (c == '=' || c == '?' || c == '{' || c == ';' || c == ':' ||
            (is_symbol && is_suspect(text.substr(at, end - at))))
            return false;
        at = std::max(end, at + 1);
    }
    return false;
}

std::vector<std::string> hints_for_misreadings(const token_list& tokens, std::ptrdiff_t end,
                                               own_names& own) {
    for (std::ptrdiff_t i = 0; i < tokens.size(); ++i)
        if (tokens[i].is_name() && tokens[i + 1].text == "=" && !own.has(tokens[i].text))
            own.recent.emplace(tokens[i].text);
    std::vector<std::string> hints;
    for (std::ptrdiff_t i = 0; i < end; ++i)
        if (std::string hint = hint_for_sign(tokens, i, own); !hint.empty())
            hints.push_back(std::move(hint));
    add_hints_for_symbols(tokens, end, own, hints);
    return hints;
}

} // namespace risch::shell
