#include "code/c_source.h"

#include "catalog/integers.h"
#include "catalog/record.h"
#include "code/helpers.h"
#include "code/translation.h"
#include "numeric/evaluate.h"
#include "numeric/tape.h"
#include "support/expression.h"
#include "support/lists.h"

#include <cmath>
#include <set>

namespace risch::code {

using namespace GiNaC;

namespace {

constexpr long sample_bits = 128;

/// Keywords of C and C++, macros of the headers, and the functions that the patterns call.
std::set<std::string> reserved_words() {
    std::string text =
        "alignas alignof and asm auto bitand bitor bool break case catch char class compl const "
        "constexpr continue default delete do double else enum explicit export extern false float "
        "for friend goto if inline int long mutable namespace new not nullptr operator or private "
        "protected public register restrict return short signed sizeof static struct switch "
        "template this throw true try typedef typeid typename typeof union unsigned using virtual "
        "void volatile while xor complex imaginary I ulong slong errno linux unix stdin stdout "
        "stderr isnan pow sqrt csqrt cabs fabs result";
    for (const function_record* f : all_records())
        for (const char* pattern : {f->c.real, f->c.complex})
            text.append(" ").append(pattern != nullptr ? pattern : "");
    const std::vector<std::string> words = identifiers_in(text);
    return {words.begin(), words.end()};
}

bool is_identifier(const std::string& name) {
    return identifiers_in(name) == std::vector{name};
}

/// Whether the headers, the helpers or the temporaries may use the name.
bool is_taken(const std::string& name) {
    static const std::set<std::string> reserved = reserved_words();
    const auto npos = std::string::npos;
    const bool is_temporary =
        name.size() > 1 && name[0] == 't' && name.find_first_not_of("0123456789", 1) == npos;
    const bool is_macro = name.size() > 2 && name.back() != '_' &&
                          name.find_first_of("abcdefghijklmnopqrstuvwxyz") == npos;
    return is_temporary || is_macro || reserved.count(name) > 0;
}

std::vector<std::string> c_names(const exvector& variables) {
    std::vector<std::string> names;
    for (const ex& variable : variables) {
        std::string name = ex_to<symbol>(variable).get_name();
        if (!is_identifier(name) || name[0] == '_' || name.rfind("risch_", 0) == 0)
            name = 'v' + std::to_string(names.size() + 1);
        while (is_taken(name) || std::count(names.begin(), names.end(), name) > 0)
            name += '_';
        names.push_back(name);
    }
    return names;
}

struct signature {
    exvector variables;
    std::vector<bool> is_positive;
    domain known;
};

signature signature_of(const exvector& symbols) {
    signature found;
    for (const ex& entry : symbols) {
        const bool is_bound = is_a<relational>(entry) && entry.info(info_flags::relation_greater) &&
                              entry.op(1).is_zero();
        const bool is_whole = is_call_of(entry, integer_record);
        const ex variable = is_bound || is_whole ? entry.op(0) : entry;
        if (!is_a<symbol>(variable))
            throw std::invalid_argument(
                "risch_c: " + to_text(entry) +
                " is neither a symbol nor of the form symbol>0 or integer(symbol)");
        if (std::any_of(found.variables.begin(), found.variables.end(),
                        [&](const ex& other) { return other.is_equal(variable); }))
            throw std::invalid_argument("risch_c: the symbol " + to_text(variable) +
                                        " is repeated");
        found.variables.push_back(variable);
        found.is_positive.push_back(is_bound || variable.info(info_flags::positive));
        if (found.is_positive.back())
            found.known.assume_positive(variable);
        if (is_whole)
            found.known.assume_integer(variable);
    }
    return found;
}

/// e with cos(n*Pi) for (-1)^n where n is whole, so that the C stays real.
ex with_real_signs(const ex& e, const domain& known) {
    if (known.integers().empty())
        return e;
    return bottom_up(e, [&](const ex& u) -> ex {
        const bool alternates = is_exactly_a<power>(u) && known.has_integer(u.op(1)) &&
                                known.is_integer(u.op(1)) && known.sign(u.op(0)) == -1;
        return alternates ? cos(Pi * u.op(1)) * pow(-u.op(0), u.op(1)) : u;
    });
}

/// Points of both signs; half of them spread as widely as the numbers in e.
std::vector<std::vector<ball>> sample_points(const ex& e, const signature& given) {
    constexpr double near_one = 3;
    double widest = near_one;
    const auto is_rational = [](const ex& u) { return is_a<numeric>(u) && !u.is_zero(); };
    const auto has_order = [](const ex& u) { return is_special_function(u) && u.nops() > 1; };
    if (!any_subexpression(e, has_order)) // a large order would take long
        for (const ex& n : subexpressions(e, is_rational)) {
            const long size = std::labs(ball(ex_to<numeric>(n), sample_bits).magnitude());
            widest = std::max(widest, std::min(near_one + static_cast<double>(size), 30.0));
        }
    std::vector<std::vector<ball>> points(40 + 20 * std::min<size_t>(given.variables.size(), 8));
    std::uint64_t salt = 0;
    for (std::size_t k = 0; k < points.size(); ++k)
        for (const bool is_positive : given.is_positive) {
            const double spread = k % 2 == 0 ? near_one : widest;
            const double size = std::exp2(spread * (2 * fixed_random("size", ++salt) - 1));
            const bool turns = !is_positive && k % 5 != 0 && fixed_random("sign", salt) < 0.5;
            points[k].emplace_back(complex_double(turns ? -size : size), sample_bits);
        }
    return points;
}

std::optional<bool> is_real_at(const evaluator& e, const std::vector<ball>& point) {
    const ball value = e(point, sample_bits);
    if (!value.is_finite() || (!value.is_real() && value.accuracy() < sample_bits / 4))
        return std::nullopt;
    return value.imag().contains_zero();
}

enum class way { real, real_then_complex, complex };

/// Samples choose the shortest code. What they miss gives NaN or a complex type, no wrong number.
way way_for(const ex& e, const signature& given) {
    translation trial(given.variables, c_names(given.variables), given.known, true);
    const bool is_real = trial.nodes().is_real(trial.value(e));
    if (is_real && trial.hopes().empty())
        return way::real;
    const evaluator whole(e, given.variables);
    const auto parts =
        transformed(trial.hopes(), [&](const ex& u) { return evaluator(u, given.variables); });
    std::vector<bool> has_failed(parts.size());
    bool is_ever_real = false;
    bool is_ever_complex = false;
    for (const std::vector<ball>& point : sample_points(e, given)) {
        const auto is_real_here = is_real_at(whole, point);
        if (!is_real_here)
            continue;
        (*is_real_here ? is_ever_real : is_ever_complex) = true;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if ((has_failed[i] && !*is_real_here) || is_real_at(parts[i], point).value_or(true))
                continue;
            if (*is_real_here)
                return way::real_then_complex;
            has_failed[i] = true;
        }
        if (parts.empty() && is_ever_real)
            break;
    }
    if (is_ever_complex && !is_ever_real)
        return way::complex;
    const bool is_explored = std::count(has_failed.begin(), has_failed.end(), false) == 0;
    return is_explored || parts.size() == 1 ? way::real : way::real_then_complex;
}

/// Writes the functions, and gathers the helpers that they bring.
struct writer {
    const signature& given;
    exvector entries;
    bool is_array;
    bool is_complex;
    std::vector<std::string> carried = {};

    [[nodiscard]] std::string parameters(const char* type, const std::string& last) const {
        std::string text;
        for (const std::string& name : c_names(given.variables))
            text.append(text.empty() ? "" : ", ").append(type).append(name);
        return is_array ? text + (text.empty() ? "" : ", ") + last : text;
    }

    /// Where a result is NaN, the function calls its fallback, if it has one.
    std::string function(const std::string& head, bool hopes, const std::string& fallback) {
        translation c(given.variables, c_names(given.variables), given.known, hopes);
        const graph::listing body = c.nodes().written(transformed(
            entries, [&](const ex& u) { return is_complex ? c.value(u) : c.real_value(u); }));
        carried.insert(carried.end(), c.carried().begin(), c.carried().end());
        const std::string type = is_complex ? "risch_complex" : "double";
        const std::string list = parameters("double ", type + "* result");
        const std::string retry = fallback + '(' + parameters("", "result") + ')';
        std::string text = body.statements;
        std::string any_nan;
        for (std::size_t i = 0; is_array && i < entries.size(); ++i) {
            const std::string place = "result[" + std::to_string(i) + ']';
            text += body_lines(place + " = " + body.results[i] + ';');
            any_nan.append(i == 0 ? "isnan(" : " || isnan(").append(place) += ')';
        }
        if (is_array && !fallback.empty())
            text += body_lines("if (" + any_nan + ") " + retry + ';');
        else if (!fallback.empty())
            text += body_lines("const double result = " + body.results[0] + ';') +
                    body_lines("return isnan(result) ? " + retry + " : result;");
        else if (!is_array)
            text += body_lines("return " + body.results[0] + ';');
        const std::vector<std::string> used = identifiers_in(text);
        for (const std::string& name : c_names(given.variables))
            if (std::count(used.begin(), used.end(), name) == 0)
                text.insert(0, body_lines("(void)" + name + ';'));
        return (is_array ? "void" : type) + ' ' + head + '(' + (list.empty() ? "void" : list) +
               ") {\n" + text + "}\n";
    }
};

} // namespace

std::string c_source(const ex& e, const exvector& symbols, const std::string& name) {
    if (!is_identifier(name) || is_taken(name))
        throw std::invalid_argument("risch_c: a C function cannot have the name " + name);
    const signature given = signature_of(symbols);
    const ex exact = with_real_signs(exact_numbers(e), given.known);
    const bool is_array = is_a<lst>(e) || is_a<matrix>(e);
    const exvector entries = is_array ? exvector(exact.begin(), exact.end()) : exvector{exact};
    way longest = way::real;
    for (const ex& entry : entries)
        longest = std::max(longest, way_for(entry, given));
    writer out{given, entries, is_array, longest == way::complex};
    const std::string fallback = longest == way::real_then_complex ? "risch_complex_" + name : "";
    std::string text = fallback.empty() ? "" : "\nstatic " + out.function(fallback, false, "");
    text += '\n' + out.function(name, longest != way::complex, fallback);
    return preamble_of(text, out.carried) + text;
}

} // namespace risch::code
