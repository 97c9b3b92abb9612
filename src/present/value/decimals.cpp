#include "present/value/decimals.h"

#include "catalog/catalog.h"
#include "catalog/precision.h"
#include "catalog/root_objects.h"
#include "numeric/accurate.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Of an integer that stays, and of the denominator of an exponent that does.
constexpr int integer_bits = 30;
constexpr int exponent_bits = 10;

bool is_constant(const ex& e) {
    return !any_subexpression(e, [](const ex& u) { return is_a<symbol>(u) || is_foreign(u); });
}

ex with_decimals(const ex& e);

/// What brings the coefficients of a sum to at most 1, if the fractions of decimals have made them
/// long integers; else 1.
numeric scale_of(const ex& sum) {
    numeric largest = 0;
    for (const ex& term : is_exactly_a<add>(sum) ? sum : ex(0))
        if (const numeric c = coefficient_of(term); c.is_integer())
            largest = std::max(largest, abs(c));
    return largest.int_length() > integer_bits ? largest : 1;
}

bool is_free_constant(const ex& e) {
    return is_constant(e) && !any_subexpression(e, is_bound_variable);
}

ex sum_with_decimals(const ex& sum) {
    exvector constants;
    exvector others;
    for (const ex& term : sum)
        (is_free_constant(term) ? constants : others).push_back(term);
    if (others.empty())
        return map_operands(sum, with_decimals);
    others.emplace_back(add(constants));
    return add(transformed(others, with_decimals));
}

/// Of a product, or of one power.
ex product_with_decimals(const ex& product) {
    ex constant = 1;
    ex rest = 1;
    for (const ex& part : factors_of(product)) {
        if (is_free_constant(part) && !is_constant(product)) {
            constant *= part;
            continue;
        }
        const bool is_power = is_exactly_a<power>(part);
        const ex base = is_power ? part.op(0) : part;
        const ex exponent = is_power ? part.op(1) : 1;
        const bool is_short = exponent.info(info_flags::rational) &&
                              is_exactly_a<numeric>(exponent) &&
                              ex_to<numeric>(exponent).denom().int_length() <= exponent_bits;
        const numeric scale = is_constant(exponent) ? scale_of(base) : 1;
        constant *= sized_pow(ex(scale), exponent);
        rest *= principal_power(with_decimals(base / scale),
                                is_short ? exponent : with_decimals(exponent));
    }
    return (is_constant(product) ? constant : with_decimals(constant)) * rest;
}

ex with_decimals(const ex& e) {
    if (is_exactly_a<numeric>(e)) {
        const auto& n = ex_to<numeric>(e);
        const bool stays = n.is_cinteger() && n.real().int_length() <= integer_bits &&
                           n.imag().int_length() <= integer_bits;
        return stays ? e : e.evalf();
    }
    if (is_constant(e))
        if (const auto value = accurate_value(e, bits_of_digits()))
            return value->to_numeric();
    if (is_exactly_a<add>(e))
        return sum_with_decimals(e);
    if (is_exactly_a<mul>(e) || is_exactly_a<power>(e))
        return product_with_decimals(e);
    if (is_root_sum(e) || is_root_of(e))
        return map_operands(e, [&](const ex& part) {
            return with_decimals(part.is_equal(e.op(0)) ? part / scale_of(part) : part);
        });
    return map_operands(e, with_decimals);
}

} // namespace

ex in_decimals(const ex& e) {
    return is_exactly_a<numeric>(e) && !e.is_zero() ? e.evalf() : with_decimals(e);
}

} // namespace risch
