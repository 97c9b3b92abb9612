#include "definite/numerical.h"

#include "catalog/catalog.h"
#include "catalog/precision.h"
#include "definite/derived.h"
#include "definite/methods/methods.h"
#include "definite/nested.h"
#include "definite/quadrature/quadrature.h"
#include "definite/valueless.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "present/identities.h"
#include "support/expression.h"

#include <cln/cln.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr double stock_tolerance = 1e-8;
constexpr long samples_for_each_bit = 3000;

bool has_free_symbols(const ex& e, exvector& bound) {
    if (is_a<symbol>(e))
        return infinite_sign(e) == 0 &&
               std::none_of(bound.begin(), bound.end(), [&](const ex& x) { return x.is_equal(e); });
    if (!is_a<integral>(e))
        return std::any_of(e.begin(), e.end(),
                           [&](const ex& u) { return has_free_symbols(u, bound); });
    if (has_free_symbols(e.op(1), bound) || has_free_symbols(e.op(2), bound))
        return true;
    bound.push_back(e.op(0));
    const bool found = has_free_symbols(e.op(3), bound);
    bound.pop_back();
    return found;
}

/// Digits, unless the program has set GiNaC's tolerance or the integrand holds a function of the
/// user's, which may be no better than a double.
long wanted_bits(const ex& f) {
    const ex tolerance = integral::relative_integration_error.evalf();
    if (!is_exactly_a<numeric>(tolerance) || !tolerance.info(info_flags::positive))
        throw std::invalid_argument(
            "integral::relative_integration_error must be a positive number");
    const double bits = -log(ex_to<numeric>(tolerance)).to_double() / std::log(2.0);
    const bool is_set = std::abs(bits + std::log2(stock_tolerance)) > 1e-6;
    const bool is_rough = any_subexpression(f, [](const ex& e) { return is_foreign(e); });
    return is_set || is_rough ? std::clamp(static_cast<long>(bits) + 3, 10L, bits_of_digits())
                              : bits_of_digits();
}

/// Repeats with more bits where the positive and the negative parts cancel.
std::optional<ball> by_quadrature(const ex& f, interval range) {
    const auto order = exact_domain().compare(range.high, range.low);
    if (order.value_or(0) == 0)
        return order ? std::optional(ball()) : std::nullopt;
    if (*order < 0)
        std::swap(range.low, range.high);
    const long bits = wanted_bits(f);
    const bool may_refine = bits == bits_of_digits();
    for (long extra = 0;;) {
        long samples = samples_for_each_bit * bits * (has_integral(f) ? 20 : 1);
        const auto found = quadrature(*order * f, range,
                                      {bits + extra, integral::max_integration_level, &samples});
        if (!found || found->value.is_zero())
            return found ? std::optional(ball()) : std::nullopt;
        const long lost = found->mass.magnitude() - found->value.magnitude();
        if (lost <= extra + 6 || !may_refine)
            return found->value;
        if (extra >= 3 * bits)
            return lost >= bits + extra - 8 ? std::optional(ball()) : std::nullopt;
        extra = lost >= bits + extra - 8 ? 3 * bits : lost + 2;
    }
}

std::optional<ball> to_all_digits(const ex& constant) {
    for (long bits = bits_of_digits() + 16; bits < 200 * bits_of_digits(); bits *= 4)
        if (const auto value = evaluate(constant, {}, bits);
            value && (value->is_zero() || value->accuracy() >= bits_of_digits()))
            return value->snapped();
    return std::nullopt;
}

/// Inner integrals in closed form, where that is quick.
ex with_inner_closed_forms(const ex& f, const interval& range) {
    try {
        const effort_limit share(300 * effort_millisecond);
        return nested_evaluator(false)(f,
                                       exact_domain().with_range(range.x, range.low, range.high));
    } catch (const gave_up&) {
        return f;
    }
}

/// None if something in it has no value, or one that quadrature cannot compute.
std::optional<ex> value_of_integral(const ex& e) {
    if (const auto value = integrate_polynomial(e))
        return guarded_evalf(*value);
    const bool has_entries = is_a<lst>(e.op(3)) || is_a<matrix>(e.op(3));
    if (!has_entries && (has_foreign_object(e) || lacks_values(e)))
        return std::nullopt;
    interval range{e.op(0), e.op(1), e.op(2)};
    ex f = e.op(3);
    check_arguments(f, range);
    for (ex* end : {&range.low, &range.high})
        if (has_integral(*end))
            *end = exact_numbers(numerical_value(*end));
    if (has_entries)
        return map_operands(
            f, [&](const ex& entry) { return numerical_value(unevaluated(entry, range)); });
    if (const auto segment = along_segment(range, exact_domain())) {
        const task real = segment->pushed({f, range, {}});
        f = real.f;
        range = real.range;
    }
    std::optional<ball> value;
    try {
        f = has_integral(f) ? with_inner_closed_forms(f, range) : f;
        value = by_quadrature(f, range);
    } catch (const gave_up&) {
        trace("quadrature failed");
    }
    if (!value)
        value = to_all_digits(nested_evaluator(false).integrate(f, range, exact_domain()));
    if (!value)
        throw std::runtime_error("evalf: quadrature does not reach the accuracy asked for in " +
                                 to_text(e));
    return value->to_numeric();
}

ex numerical_integral(const ex& e) {
    const auto attempt = [](const ex& candidate) {
        exvector bound;
        return has_free_symbols(candidate, bound)
                   ? std::nullopt
                   : value_of_integral(exact_numbers(base_integral(candidate)));
    };
    if (const auto value = attempt(e))
        return *value;
    // An object of the program's own may turn into a number here.
    ex rest = map_operands(e, numerical_value);
    if (!is_a<integral>(rest))
        return rest;
    if (const auto value = attempt(rest))
        return *value;
    return has_foreign_object(rest.op(3)) ? by_stock_rule(rest) : rest;
}

} // namespace

ex numerical_value(const ex& e) {
    if (overrides(e, &basic::evalf))
        return e.evalf();
    if (!has_integral(e))
        return guarded_evalf(e);
    if (is_a<integral>(e))
        return numerical_integral(e);
    if (is_exactly_a<power>(e) && is_exactly_a<numeric>(e.op(1)))
        return sized_pow(numerical_value(e.op(0)), e.op(1));
    const ex mapped = map_operands(e, numerical_value);
    return is_a<function>(mapped) && !has_integral(mapped) ? guarded_evalf(mapped) : mapped;
}

} // namespace risch::definite
