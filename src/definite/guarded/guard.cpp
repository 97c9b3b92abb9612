#include "definite/guarded/guard.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "definite/conditions.h"
#include "domain/critical.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr long test_bits = 128;
constexpr long stock_bits = 53;
/// Three digits, and the rounding of a few dozen operations in balls.
constexpr long harmless_loss = 14;
/// In milliseconds of effort. A constant that needs more is not tested for cancellation.
constexpr std::uint64_t effort_of_a_value = 200;

bool has_any(const ex& e, const exvector& symbols) {
    return any_of(symbols, [&](const ex& s) { return e.has(s); });
}

bool lies_in(const ex& e, const exvector& symbols) {
    return !any_subexpression(e, [&](const ex& part) {
        return is_bound_variable(part) || (is_a<symbol>(part) && !is_among(part, symbols));
    });
}

/// Whether e is meromorphic in the parameters, and entire in its other symbols. An integral of that
/// kind and such a closed form agree for complex parameters if they do for real ones.
bool is_meromorphic(const ex& e, const exvector& parameters) {
    return !any_subexpression(e, [&](const ex& part) {
        if (part.nops() == 0 || !has_symbols(part))
            return false;
        if (is_a<integral>(part))
            return !interval{part.op(0), part.op(1), part.op(2)}.is_bounded();
        const std::vector<critical> points = criticals_of_node(part);
        return is_complex_part(part) || is_root_of(part) || any_of(points, [&](const critical& c) {
                   return has_symbols(c.argument) &&
                          (!c.is_pole || !lies_in(c.argument, parameters));
               });
    });
}

/// The largest parts of e that hold parameters and no other symbol, as sqrt(b) in x + sqrt(b).
void gather_coefficients(const ex& e, const exvector& parameters, exset& found) {
    if (!has_any(e, parameters))
        return;
    if (lies_in(e, parameters) && !is_a<lst>(e)) {
        found.insert(e);
        return;
    }
    for (const ex& operand : e)
        gather_coefficients(operand, parameters, found);
}

bool may_be_real(const ex& e) {
    if (has_symbols(e))
        return !has_imaginary_unit(e);
    const auto value = evaluate(e, {}, test_bits);
    return value && value->imag().contains_zero();
}

/// As with 1 - cos(t) for small t.
bool may_cancel_for_some_value(const ex& e) {
    const auto is_curved = [](const ex& part) {
        return (is_a<function>(part) ||
                (is_exactly_a<power>(part) && !part.op(1).info(info_flags::posint))) &&
               has_symbols(part);
    };
    const auto is_divisor = [](const ex& part) {
        return has_symbols(part) && !criticals_of_node(part).empty();
    };
    return any_subexpression(e, [&](const ex& part) {
        return is_divisor(part) || (is_exactly_a<add>(part) && any_subexpression(part, is_curved));
    });
}

/// As psi has none, nor zeta at a fraction.
bool lacks_stock_value(const ex& e) {
    return is_special_function(e) && !is_polylogarithm(e) &&
           (has_symbols(e) ? is_call_of(e, psi_record, zeta_record)
                           : !is_exactly_a<numeric>(guarded_evalf(e)));
}

/// Rounding such an argument spoils the value, and CLN's exponents overflow without a word.
bool has_huge_argument(const ex& e) {
    return (is_exp_or_trigonometric(e) || is_special_function(e)) && !has_symbols(e) &&
           std::abs(approximate(e.op(e.nops() - 1), {}).value_or(0)) > 1L << harmless_loss;
}

/// GiNaC's own gamma function loses digits quickly as the argument grows.
bool has_poor_stock_value(const ex& e) {
    constexpr double harmless_error = 1e-11;
    const std::string& name = function_name(e);
    if ((name != "tgamma" && name != "lgamma" && name != "beta") || has_symbols(e))
        return false;
    const auto value = evaluate(e, {}, test_bits);
    const ex stock = value ? guarded_evalf(e) : e;
    return is_exactly_a<numeric>(stock) && abs(ex_to<numeric>(stock) - value->to_numeric()) >
                                               abs(value->to_numeric()) * numeric(harmless_error);
}

/// As a logarithm near 1 is, or a call whose argument rounds to a singular point.
bool is_spoilt_by_rounding(const ex& e) {
    const auto value = is_elementary_call(e) ? evaluate(e, {}, 2 * test_bits) : std::nullopt;
    if (!value || value->is_zero())
        return false;
    return !evaluate(e, {}, stock_bits) ||
           (is_exactly_a<numeric>(e.op(0)) && value->accuracy() < 2 * test_bits - harmless_loss);
}

/// e with a number in place of each integral.
ex without_integrals(const ex& e) {
    if (is_a<integral>(e))
        return numeric(7, 5);
    return holds<integral>(e) ? map_operands(e, without_integrals) : e;
}

std::optional<guard> specialised(const guard& general, const exmap& values) {
    guard special{0, general.source, {}, {}, general.is_decimal};
    for (const ex& real : general.reals) {
        const ex value = replace(real, values);
        if (!may_be_real(value))
            return std::nullopt;
        if (has_symbols(value))
            special.reals.push_back(value);
    }
    // Where a root vanishes or a sign changes, the form may be finite and yet wrong.
    exset singular;
    for (const auto& entry : values)
        for (const critical& c : criticals_of(without_integrals(general.form), entry.first))
            singular.insert(c.argument);
    for (const ex& w : singular)
        if (const truth found = truth_of(replace(w, values) != 0);
            found == truth::fails || found == truth::unknown)
            return std::nullopt;
    for (const ex& condition : general.conditions) {
        const ex narrowed = substituted(condition, values);
        const truth found = narrowed.is_equal(condition) ? truth::depends : truth_of(narrowed);
        if (found == truth::fails || found == truth::unknown)
            return std::nullopt;
        if (found == truth::depends)
            special.conditions.push_back(narrowed);
    }
    special.form = substituted(general.form, values);
    return special;
}

} // namespace

bool cancels(const ex& constant) {
    if (!holds<add>(constant) && !holds<function>(constant))
        return false;
    const auto test = [&] {
        if (any_subexpression(constant, has_poor_stock_value) ||
            any_subexpression(constant, is_spoilt_by_rounding))
            return std::optional(true);
        if (!holds<add>(constant))
            return std::optional(false);
        const auto value = evaluate(constant, {}, test_bits);
        return std::optional(value ? !value->is_zero() &&
                                         value->accuracy() < test_bits - harmless_loss
                                   : evaluate(constant, {}, 8 * test_bits).has_value());
    };
    // A value that is too costly to examine is not trusted either.
    return runner().attempt("the accuracy of a value", effort_of_a_value, test).value_or(true);
}

void guard::add_tacit_conditions(const exset& signed_ones) {
    const exvector parameters = free_symbols(source);
    if (is_meromorphic(source, parameters) && is_meromorphic(form, parameters))
        return;
    exset parts(parameters.begin(), parameters.end());
    gather_coefficients(source, parameters, parts);
    for (const ex& part : parts)
        if (!has_imaginary_unit(part) && !any_subexpression(part, is_foreign) &&
            !any_subexpression(part, is_formal_object))
            reals.push_back(exact_numbers(part));
    for (const ex& e : signed_ones)
        if (has_any(e, parameters) && lies_in(e, parameters))
            conditions.emplace_back(e != 0);
    for (const ex& parameter : parameters)
        if (parameter.info(info_flags::positive))
            conditions.emplace_back(parameter > 0);
}

bool guard::is_needed() const {
    if (!conditions.empty() || !reals.empty())
        return true;
    const ex settled = without_integrals(form);
    if (may_cancel_for_some_value(settled) || any_subexpression(settled, has_huge_argument) ||
        any_subexpression(settled, lacks_stock_value))
        return true;
    try {
        return cancels(has_symbols(settled) ? replace(settled, generic_point(symbols_of(settled)))
                                            : settled);
    } catch (const pole_error&) {
        return true;
    }
}

std::optional<guard> guard::at(const exmap& values) const {
    for (const auto& entry : values)
        if (holds<integral>(entry.second) ||
            any_subexpression(entry.second, [](const ex& e) { return infinite_sign(e) != 0; }))
            return std::nullopt;
    return runner().attempt("a guarded value", 0, [&] { return specialised(*this, values); });
}

} // namespace risch::definite
