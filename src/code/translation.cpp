#include "code/translation.h"

#include "catalog/polylog_word.h"
#include "catalog/record.h"
#include "catalog/root_objects.h"
#include "code/helpers.h"
#include "kernel/rational_form.h"
#include "numeric/accurate.h"
#include "support/lists.h"
#include "support/runner.h"

#include <charconv>
#include <cmath>

namespace risch::code {

using namespace GiNaC;

namespace {

constexpr long literal_bits = 64;

[[noreturn]] void refuse_c(const ex& e, const char* why) {
    throw std::invalid_argument("risch_c: " + to_text(e) + ' ' + why);
}

/// The shortest decimal that gives this double, in any locale.
std::string literal(double value) {
    char digits[32];
    std::string text(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string operand(std::size_t index) {
    return '$' + std::to_string(index);
}

/// $first, $first+1, ... with the separator between them.
std::string operands_from(std::size_t first, std::size_t count, const char* separator) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i)
        text.append(i == 0 ? "" : separator).append(operand(first + i));
    return text;
}

std::optional<long> small_integer(const ex& e) {
    const auto n = as_rational(e);
    return n && n->is_integer() && n->int_length() < 30 ? std::optional(n->to_long())
                                                        : std::nullopt;
}

exvector terms_of_root_sum(const ex& e) {
    const symbol z;
    const ex p = root_polynomial(e, z);
    exvector terms;
    for (int k = 1; k <= p.degree(z); ++k)
        terms.push_back(root_body(e, root_of(p, z, k)));
    return terms;
}

} // namespace

translation::translation(const exvector& variables, const std::vector<std::string>& names,
                         domain known, bool hopes_for_reals)
    : known_(std::move(known)), hopes_for_reals_(hopes_for_reals) {
    for (std::size_t i = 0; i < variables.size(); ++i)
        done_.emplace(variables[i], nodes_.add(names.at(i), {}, c_type::real));
}

node translation::value(const ex& e) {
    if (const auto known = done_.find(e); known != done_.end())
        return known->second;
    const node result = translate(e);
    done_.emplace(e, result);
    return result;
}

node translation::real_value(const ex& e) {
    const node z = value(e);
    return nodes_.is_real(z)
               ? z
               : nodes_.add("risch_real($0, $1)", {z, size_of_terms(e)}, c_type::real);
}

/// The size beside which rounding is small. That of a logarithm does not shrink with its value.
/// Signs are left out, since GiNaC moves them among the factors from run to run.
node translation::size_of_terms(const ex& given) {
    const ex e = is_exactly_a<add>(given) && has_minus_sign(given) ? -given : given;
    const node z = is_whole_power(e) && has_symbols(e) ? product(e).size : value(e);
    const bool is_product = is_exactly_a<mul>(e);
    if (nodes_.is_real(z))
        return nodes_.add("fabs($0)", {z}, c_type::real);
    if (!has_symbols(e) || (!is_product && !is_exactly_a<add>(e) && !is_root_sum(e)))
        return nodes_.add(is_logarithmic(e) ? "1.0 + cabs($0)" : "cabs($0)", {z}, c_type::real);
    exvector parts = is_root_sum(e) ? terms_of_root_sum(e)
                     : is_product   ? factors_of(e)
                                    : terms_of(e);
    for (ex& part : parts)
        if (is_exactly_a<numeric>(part) && has_minus_sign(part))
            part = -part;
    erase_if(parts, [&](const ex& part) { return is_product && part.is_equal(1); });
    return combined(operands_from(0, parts.size(), is_product ? " * " : " + "),
                    transformed(parts, [&](const ex& part) { return size_of_terms(part); }));
}

node translation::combined(const std::string& pattern, const std::vector<node>& operands) {
    if (pattern == "$0")
        return operands[0];
    const bool is_real =
        std::all_of(operands.begin(), operands.end(), [&](node n) { return nodes_.is_real(n); });
    return nodes_.add(pattern, operands, is_real ? c_type::real : c_type::complex);
}

node translation::translate(const ex& e) {
    if (!has_symbols(e) || is_exactly_a<mul>(e) || is_exactly_a<GiNaC::power>(e)) {
        const signed_node found = has_symbols(e) ? product(e) : constant(e, false);
        return combined(found.is_negative ? "-$0" : "$0", {found.size});
    }
    if (is_exactly_a<add>(e))
        return sum(e);
    if (is_root_sum(e)) {
        const auto terms = transformed(terms_of_root_sum(e), [&](const ex& u) { return value(u); });
        return combined(operands_from(0, terms.size(), " + "), terms);
    }
    if (is_a<symbol>(e))
        refuse_c(e, "is not among the symbols");
    return is_root_of(e) ? root(e) : call(e);
}

translation::signed_node translation::constant(const ex& e, bool may_vanish) {
    const auto exact = accurate_value(e, literal_bits);
    if (!exact)
        refuse_c(e, "has no numerical value");
    const std::complex<double> z = exact->to_complex();
    if (!std::isnormal(std::abs(z)) && !exact->is_zero() && (!may_vanish || std::abs(z) > 1))
        refuse_c(e, "is beyond the range of a double");
    if (exact->is_real())
        return {nodes_.add(literal(std::abs(z.real())), {}, c_type::real), z.real() < 0};
    const std::string imaginary =
        std::abs(z.imag()) == 1 ? "I" : literal(std::abs(z.imag())) + " * I";
    if (z.real() == 0)
        return {nodes_.add(imaginary, {}, c_type::complex), z.imag() < 0};
    const std::string text = literal(z.real()) + (z.imag() < 0 ? " - " : " + ") + imaginary;
    return {nodes_.add(text, {}, c_type::complex), false};
}

node translation::sum(const ex& e) {
    std::vector<signed_node> terms;
    exvector constants;
    for (const ex& term : terms_of(e))
        if (has_symbols(term))
            terms.push_back(product(term));
        else
            constants.push_back(term);
    if (!constants.empty())
        terms.push_back(constant(add(constants), true));
    std::stable_partition(terms.begin(), terms.end(),
                          [](const signed_node& term) { return !term.is_negative; });
    std::string pattern = terms[0].is_negative ? "-$0" : "$0";
    for (std::size_t i = 1; i < terms.size(); ++i)
        pattern.append(terms[i].is_negative ? " - " : " + ").append(operand(i));
    return combined(pattern, transformed(terms, &signed_node::size));
}

translation::signed_node translation::product(const ex& e) {
    std::vector<node> above;
    std::vector<node> below;
    ex coefficient = 1;
    for (const ex& factor : factors_of(e)) {
        const bool is_power = is_exactly_a<GiNaC::power>(factor);
        const ex base = is_power ? factor.op(0) : factor;
        const ex exponent = is_power ? factor.op(1) : 1;
        const bool divides = is_exactly_a<numeric>(exponent) && exponent.info(info_flags::negative);
        if (!has_symbols(factor)) {
            coefficient *= factor;
        } else if (const auto n = small_integer(exponent)) {
            // GiNaC's sign of a sum in a product varies from run to run.
            const bool turns = is_exactly_a<add>(base) && has_minus_sign(base);
            coefficient *= turns && *n % 2 != 0 ? -1 : 1;
            (divides ? below : above).push_back(whole_power(value(turns ? -base : base), labs(*n)));
        } else {
            (divides ? below : above).push_back(power(factor, divides ? -exponent : exponent));
        }
    }
    const signed_node scale = constant(coefficient, false);
    if (above.empty() || (!coefficient.is_equal(1) && !coefficient.is_equal(-1)))
        above.insert(above.begin(), scale.size);
    std::string pattern = operands_from(0, above.size(), " * ");
    for (const node divisor : below) {
        pattern.append(" / ").append(operand(above.size()));
        above.push_back(divisor);
    }
    return {combined(pattern, above), scale.is_negative};
}

node translation::whole_power(node base, long exponent) {
    if (exponent <= 2)
        return combined(exponent == 1 ? "$0" : "$0 * $0", {base});
    const std::string name = nodes_.is_real(base) ? "pow" : "risch_whole_pow";
    return combined(name + "($0, " + std::to_string(exponent) + ')', {base});
}

/// The base of the power e to this exponent, which is that of e or its negative.
node translation::power(const ex& e, const ex& exponent) {
    const node base = value(e.op(0));
    const auto halves = small_integer(2 * exponent);
    const std::vector<node> operands =
        halves ? std::vector{base} : std::vector{base, value(exponent)};
    const bool is_real =
        nodes_.is_real(base) && nodes_.is_real(operands.back()) && counts_as_real(e);
    const c_type type = is_real ? c_type::real : c_type::complex;
    if (!halves)
        return nodes_.add(is_real ? "pow($0, $1)" : "risch_pow($0, $1)", operands, type);
    return whole_power(nodes_.add(is_real ? "sqrt($0)" : "csqrt(risch_above($0))", operands, type),
                       *halves);
}

/// For a power or a call whose operands are doubles.
bool translation::counts_as_real(const ex& e) {
    const criticals list = criticals_of_node(e);
    const auto may_be_complex = [](const critical& c) { return c.has_cut && !c.is_real_on_cut; };
    if (is_always_real(e) || std::none_of(list.begin(), list.end(), may_be_complex))
        return true;
    const auto is_real = runner().attempt(
        "a real value", 20, [&] { return std::optional(is_real_valued(e, known_.signs())); });
    if (is_real.value_or(false))
        return true;
    if (hopes_for_reals_)
        hopes_.push_back(e);
    return hopes_for_reals_;
}

node translation::array(const exvector& entries) {
    if (entries.empty())
        return nodes_.add("0", {}, c_type::complex);
    return nodes_.add("const risch_complex $$[] = {" + operands_from(0, entries.size(), ", ") + '}',
                      transformed(entries, [&](const ex& u) { return value(u); }), c_type::array);
}

node translation::root(const ex& e) {
    const exvector coefficients = root_coefficients(e);
    const std::string degree = std::to_string(coefficients.size() - 1);
    const node all =
        nodes_.add("risch_complex $$[" + degree + "]; risch_roots($0, " + degree + ", $$)",
                   {array(coefficients)}, c_type::array);
    return nodes_.add("$0[" + std::to_string(root_index(e) - 1) + ']', {all}, c_type::complex);
}

node translation::call(const ex& e) {
    const function_record& f = record_of(e);
    if (const formula other = f.c.instead(e))
        return value(*other);
    const bool has_value = f.value && (!f.has_value || f.has_value(e));
    if (const auto word = has_value ? std::nullopt : word_of(e)) {
        if (word->letters.size() > longest_word)
            refuse_c(e, "has too high a weight");
        const std::string length = std::to_string(word->letters.size());
        return nodes_.add((word->sign < 0 ? "-risch_G($0, " : "risch_G($0, ") + length + ", $1)",
                          {array(word->letters), value(word->argument)}, c_type::complex);
    }
    std::string real = f.c.real ? f.c.real : "";
    std::string complex = f.c.complex ? f.c.complex : "";
    const by_arb* direct = f.value.target<by_arb>();
    const char* name = direct != nullptr ? direct->name : f.c.arb;
    if (name != nullptr && has_value && !is_elementary_call(e)) {
        const std::string rest = name + ('(' + operands_from(0, e.nops(), ", ") + ')');
        real = real.empty() ? "risch_arb_real_" + rest : real;
        complex = complex.empty() ? "risch_arb_" + rest : complex;
    }
    if (!real.empty() || !complex.empty())
        return by_patterns(e, real, complex);
    if (const formula defined = f.definition(e))
        return value(*defined);
    refuse_c(e, "cannot be written in C");
}

node translation::by_patterns(const ex& e, const std::string& real, std::string complex) {
    const std::vector<const char*>& helpers = record_of(e).c.helpers;
    carried_.insert(carried_.end(), helpers.begin(), helpers.end());
    for (std::size_t k = 0; k < e.nops(); ++k)
        if (const auto at = complex.find(operand(k)); is_a<lst>(e.op(k)) && at != complex.npos)
            complex.insert(at + 2, ", " + std::to_string(e.op(k).nops()));
    const auto argument = [&](const ex& u) {
        if (is_a<lst>(u))
            return array(entries_of(u));
        return complex.empty() ? real_value(u) : value(u);
    };
    const std::vector<node> operands = transformed(exvector(e.begin(), e.end()), argument);
    const bool takes_reals =
        std::all_of(operands.begin(), operands.end(), [&](node n) { return nodes_.is_real(n); });
    if (complex.empty() || (!real.empty() && takes_reals && counts_as_real(e)))
        return real == "$0" ? operands[0] : nodes_.add(real, operands, c_type::real);
    return nodes_.add(complex, operands, is_always_real(e) ? c_type::real : c_type::complex);
}

} // namespace risch::code
