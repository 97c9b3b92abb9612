#include "transform/shapes.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/family_member.h"
#include "kernel/normal.h"
#include "numeric/evaluate.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The derivative of e, if its written degree is at most 1.
std::optional<ex> written_slope(const ex& e, const ex& x) {
    if (e.is_equal(x))
        return 1;
    if (!is_sum_or_product(e))
        return contains(e, x) ? std::nullopt : std::optional<ex>(0);
    const epvector& pairs = pair_view::pairs(e);
    const auto holds_x = [&](const expair& p) { return contains(p.rest, x); };
    if (is_exactly_a<add>(e)) {
        exvector terms;
        for (const auto& [rest, coeff] : pairs) {
            const std::optional<ex> slope = written_slope(rest, x);
            if (!slope)
                return std::nullopt;
            if (!slope->is_zero())
                terms.push_back(direct::product(*slope, coeff));
        }
        return direct::sum(terms);
    }
    const auto line = find_if(pairs, holds_x);
    if (line == pairs.end())
        return 0;
    if (!has_value(line->coeff, 1) || std::any_of(line + 1, pairs.end(), holds_x))
        return std::nullopt;
    const std::optional<ex> slope = written_slope(line->rest, x);
    return slope ? std::optional(direct::product(split_constant_factor(e, x).constant, *slope))
                 : slope;
}

} // namespace

exvector parts_with(const ex& x, const ex& f, bool (*is_kind)(const ex&)) {
    return subexpressions(f, [&](const ex& e) { return is_kind(e) && contains(e, x); });
}

bool has_part_with(const ex& x, const ex& f, bool (*is_kind)(const ex&)) {
    return any_subexpression(f, [&](const ex& e) { return is_kind(e) && contains(e, x); });
}

ex replace_parts(const ex& e, const std::function<std::optional<ex>(const ex&)>& rule) {
    if (const auto value = rule(e))
        return *value;
    return map_operands(e, [&](const ex& operand) { return replace_parts(operand, rule); });
}

bool is_reciprocal(const ex& e) {
    return is_exactly_a<power>(e) && e.op(1).info(info_flags::negative);
}

bool is_exponential(const ex& e) {
    return is_call_of(e, exp_record) || is_hyperbolic(e);
}

bool is_exponential_in(const ex& e, const ex& x) {
    return is_exp_or_trigonometric(e) ? contains(e, x)
                                      : is_exactly_a<power>(e) && contains(e.op(1), x);
}

bool has_exponential(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) { return is_exponential_in(e, x); });
}

bool is_weight_one(const ex& e) {
    return is_call_of(e, log_record, atan_record, atanh_record);
}

bool is_inverse_function(const ex& e) {
    return is_call_of(e, log_record, lambert_w_record) || is_inverse_trigonometric(e);
}

bool is_special_call(const ex& e, const ex& x) {
    return (is_named_integral(e) || is_polylogarithm(e) || is_call_of(e, lambert_w_record)) &&
           contains(e, x);
}

bool is_irrational_power(const ex& e, const ex& x) {
    return is_exactly_a<power>(e) && !e.op(1).info(info_flags::integer) && !contains(e.op(1), x) &&
           contains(e.op(0), x);
}

bool is_plain_polynomial_in(const ex& f, const ex& call, const ex& x) {
    const symbol t;
    return is_weight_one(call) &&
           !any_subexpression(f, [&](const ex& e) { return is_irrational_power(e, x); }) &&
           replace(f, {{call, t}}).is_polynomial(t);
}

ex logarithmic_rate(const ex& u, const ex& x) {
    if (!contains(u, x))
        return 0;
    if (is_exactly_a<mul>(u))
        return direct::sum(
            transformed(u, [&](const ex& factor) { return logarithmic_rate(factor, x); }));
    if (is_exactly_a<power>(u) && !contains(u.op(1), x))
        return u.op(1) * logarithmic_rate(u.op(0), x);
    if (is_call_of(u, abs_record))
        return logarithmic_rate(u.op(0), x);
    return is_call_of(u, exp_record) ? derivative(u.op(0), x) : derivative(u, x) / u;
}

std::optional<numeric>
weighted_degree(const ex& e, const std::function<std::optional<long>(const ex&)>& degree_of) {
    if (const auto own = degree_of(e))
        return *own;
    if (is_whole_power(e) && !is_reciprocal(e)) {
        const auto degree = weighted_degree(e.op(0), degree_of);
        return degree ? std::optional(*degree * ex_to<numeric>(e.op(1))) : std::nullopt;
    }
    if (!is_exactly_a<add>(e) && !is_exactly_a<mul>(e))
        return std::nullopt;
    numeric total = 0;
    const bool fails = any_operand(e, [&](const ex& part) {
        const auto degree = weighted_degree(part, degree_of);
        if (degree)
            total = is_exactly_a<mul>(e) ? total + *degree : std::max(total, *degree);
        return !degree;
    });
    return fails ? std::nullopt : std::optional(total);
}

std::optional<numeric> written_degree(const ex& e, const ex& x) {
    return weighted_degree(e, [&](const ex& part) {
        return part.is_equal(x)                               ? 1
               : is_sum_or_product(part) || contains(part, x) ? std::optional<long>()
                                                              : 0;
    });
}

std::optional<ex> linear_slope(const ex& e, const ex& x) {
    const std::optional<ex> slope = written_slope(e, x);
    return slope && slope->is_zero() ? std::nullopt : slope;
}

ex finite_value(const ex& e, const ex& x, const ex& point) {
    try {
        const ex value = simplify(replace(e, {{x, normalised(point)}}), x);
        return !has_imaginary_unit(value) && is_certainly_nonzero(value) ? value : 0;
    } catch (const std::domain_error&) {
        return 0;
    } catch (const std::overflow_error&) {
        return 0;
    }
}

bool has_special_function(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) { return is_nonelementary(part, x); });
}

exset transcendental_parts(const ex& e, const ex& x, const exmap& known) {
    if (!contains(e, x) || e.is_equal(x) || known.count(e) > 0)
        return {};
    if (const auto root = as_root(e))
        return transcendental_parts(root->base, x, known);
    if (!is_arithmetic(e))
        return {e};
    exset found;
    each_operand(e, [&](const ex& part) { found.merge(transcendental_parts(part, x, known)); });
    return found;
}

std::optional<root_power> as_root(const ex& e) {
    if (is_radical(e))
        return root_power{e.op(0), ex_to<numeric>(e.op(1))};
    if (!is_call_of(e, exp_record))
        return std::nullopt;
    const ex exponent = e.op(0);
    if (is_exactly_a<mul>(exponent) && exponent.nops() == 2 &&
        is_call_of(exponent.op(0), log_record) && exponent.op(1).info(info_flags::rational))
        return root_power{exponent.op(0).op(0), ex_to<numeric>(exponent.op(1))};
    return std::nullopt;
}

bool is_root(const ex& e) {
    return as_root(e).has_value();
}

ex merge_powers_throughout(const ex& e) {
    return bottom_up(e, merge_powers);
}

} // namespace risch
