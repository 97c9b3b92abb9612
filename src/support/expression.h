#pragma once

#include "support/direct.h"
#include "support/operands.h"
#include "support/sized.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

/// Small tools on expressions. GiNaC's order of terms and its signs of sums vary from run to run;
/// every list returned here has an order that does not.
namespace risch {

/// A total order on expressions by names and numbers: negative, zero or positive.
[[nodiscard]] int stable_compare(const ex& a, const ex& b);
void stable_sort(exvector& list);
template <class List> [[nodiscard]] exvector sorted(const List& list) {
    exvector entries(list.begin(), list.end());
    stable_sort(entries);
    return entries;
}

/// The terms of a sum or the factors of a product in stable order; else e alone.
[[nodiscard]] exvector terms_of(const ex& e);
[[nodiscard]] exvector factors_of(const ex& e);

/// The number among the factors of a term; else 1.
[[nodiscard]] numeric coefficient_of(const ex& term);

/// e = constant * variable_part, where constant takes the factors that lack x.
struct split_factor {
    ex constant;
    ex variable_part;
};
[[nodiscard]] split_factor split_constant_factor(const ex& e, const ex& x);

/// The factors of a product that satisfy wanted, and the others.
struct split_product {
    ex chosen;
    ex rest;
};
[[nodiscard]] split_product split_factors(const ex& e,
                                          const std::function<bool(const ex&)>& wanted);

/// The distinct subexpressions that satisfy wanted, in stable order, smaller ones first.
[[nodiscard]] exvector subexpressions(const ex& e, const std::function<bool(const ex&)>& wanted);
[[nodiscard]] bool any_subexpression(const ex& e, const std::function<bool(const ex&)>& wanted);
/// The same for a test that wants no number, product or power, which are then not built.
[[nodiscard]] bool any_bare_subexpression(const ex& e,
                                          const std::function<bool(const ex&)>& wanted);
template <class Class> [[nodiscard]] bool holds(const ex& e) {
    if constexpr (std::is_same_v<Class, symbol> || std::is_same_v<Class, GiNaC::function>)
        return any_bare_subexpression(e, [](const ex& part) {
            return is_exactly_a<Class>(part) || (!is_sum_or_product(part) && is_a<Class>(part));
        });
    return any_subexpression(e, [](const ex& part) { return is_a<Class>(part); });
}
[[nodiscard]] exvector symbols_of(const ex& e);

/// e with rule applied to each of its operands.
[[nodiscard]] ex map_operands(const ex& e, const std::function<ex(const ex&)>& rule);

/// e with rule applied to each part that has operands, after it has been applied to those.
[[nodiscard]] ex bottom_up(const ex& e, const std::function<ex(const ex&)>& rule);

/// base^exponent on the principal branch. GiNaC rewrites (1/x)^(1/2) to x^(-1/2), which is wrong
/// for negative x; this gives an equal expression that it leaves alone.
[[nodiscard]] ex principal_power(const ex& base, const ex& exponent);

/// Replaces whole subexpressions, outermost first, and keeps principal branches.
[[nodiscard]] ex replace(const ex& e, const exmap& replacements);

/// The number of symbols, numbers and calls; signs and reciprocals are free.
[[nodiscard]] long size_of(const ex& e);

/// Whether the first term in stable order has a negative coefficient: true for one of e and -e.
[[nodiscard]] bool has_minus_sign(const ex& e);

/// e with each decimal replaced by the rational that it spells.
[[nodiscard]] ex exact_numbers(const ex& e);

/// The name of the function that e calls; empty for other expressions.
[[nodiscard]] const std::string& function_name(const ex& e);

/// Whether e is a power whose exponent is a whole number.
[[nodiscard]] bool is_whole_power(const ex& e);
/// e as a base and a whole exponent, which is 1 if e is no such power.
[[nodiscard]] std::pair<ex, numeric> as_whole_power(const ex& e);

/// Whether e is a power whose exponent is rational but not whole.
[[nodiscard]] bool is_radical(const ex& e);

/// Whether e is a rational function of x, whatever its coefficients are.
[[nodiscard]] bool is_rational_in(const ex& e, const ex& x);

[[nodiscard]] bool has_imaginary_unit(const ex& e);
[[nodiscard]] std::string to_text(const ex& e);

/// is_a<GiNaC::function>, which is slow to say no.
[[nodiscard]] inline bool is_call(const ex& e) {
    return is_exactly_a<GiNaC::function>(e) ||
           (!is_exactly_a<symbol>(e) && !is_exactly_a<numeric>(e) && !is_sum_or_product(e) &&
            !is_exactly_a<GiNaC::power>(e) && is_a<GiNaC::function>(e));
}

/// Whether e is a sum, a product or a whole power.
[[nodiscard]] inline bool is_arithmetic(const ex& e) {
    return is_sum_or_product(e) || is_whole_power(e);
}

/// The largest positive rational of which both are whole multiples.
[[nodiscard]] inline numeric common_measure(const numeric& a, const numeric& b) {
    return GiNaC::gcd(a.numer(), b.numer()) / GiNaC::lcm(a.denom(), b.denom());
}

} // namespace risch
