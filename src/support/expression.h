#pragma once

#include "support/sized.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

/// Small tools on expressions. GiNaC's order of terms and its signs of sums vary from run to run;
/// every list returned here has an order that does not.
namespace risch {

/// A total order on expressions by names and numbers: negative, zero or positive.
[[nodiscard]] int stable_compare(const GiNaC::ex& a, const GiNaC::ex& b);
void stable_sort(GiNaC::exvector& list);

/// The terms of a sum or the factors of a product in stable order; else e alone.
[[nodiscard]] GiNaC::exvector terms_of(const GiNaC::ex& e);
[[nodiscard]] GiNaC::exvector factors_of(const GiNaC::ex& e);

/// e = constant * moving, where constant takes the factors that lack x.
struct constant_and_moving {
    GiNaC::ex constant;
    GiNaC::ex moving;
};
[[nodiscard]] constant_and_moving split_constant_factor(const GiNaC::ex& e, const GiNaC::ex& x);

/// The distinct subexpressions that satisfy wanted, in stable order, smaller ones first.
[[nodiscard]] GiNaC::exvector subexpressions(const GiNaC::ex& e,
                                             const std::function<bool(const GiNaC::ex&)>& wanted);
[[nodiscard]] bool any_subexpression(const GiNaC::ex& e,
                                     const std::function<bool(const GiNaC::ex&)>& wanted);
template <class Class> [[nodiscard]] bool holds(const GiNaC::ex& e) {
    return any_subexpression(e, [](const GiNaC::ex& part) { return GiNaC::is_a<Class>(part); });
}
[[nodiscard]] GiNaC::exvector symbols_of(const GiNaC::ex& e);

/// e with rule applied to each of its operands.
[[nodiscard]] GiNaC::ex map_operands(const GiNaC::ex& e,
                                     const std::function<GiNaC::ex(const GiNaC::ex&)>& rule);

/// base^exponent on the principal branch. GiNaC rewrites (1/x)^(1/2) to x^(-1/2), which is wrong
/// for negative x; this gives an equal expression that it leaves alone.
[[nodiscard]] GiNaC::ex principal_power(const GiNaC::ex& base, const GiNaC::ex& exponent);

/// Replaces whole subexpressions, outermost first, and keeps principal branches.
[[nodiscard]] GiNaC::ex replace(const GiNaC::ex& e, const GiNaC::exmap& replacements);

/// The number of symbols, numbers and calls; signs and reciprocals are free.
[[nodiscard]] long size_of(const GiNaC::ex& e);

/// Whether the first term in stable order has a negative coefficient: true for one of e and -e.
[[nodiscard]] bool has_minus_sign(const GiNaC::ex& e);

/// e with each decimal replaced by the rational that it spells.
[[nodiscard]] GiNaC::ex exact_numbers(const GiNaC::ex& e);

/// The name of the function that e calls; empty for other expressions.
[[nodiscard]] const std::string& function_name(const GiNaC::ex& e);

/// Whether e is a power whose exponent is a whole number.
[[nodiscard]] bool is_whole_power(const GiNaC::ex& e);

/// Whether e is a power whose exponent is rational but not whole.
[[nodiscard]] bool is_radical(const GiNaC::ex& e);

/// Whether e is a rational function of x, whatever its coefficients are.
[[nodiscard]] bool is_rational_in(const GiNaC::ex& e, const GiNaC::ex& x);

[[nodiscard]] bool has_imaginary_unit(const GiNaC::ex& e);
[[nodiscard]] std::string to_text(const GiNaC::ex& e);

} // namespace risch
