#include "points/period.h"

#include "catalog/catalog.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/arithmetic.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

std::optional<commensurate> common_argument(const exvector& calls, const ex& x) {
    constexpr long largest_multiple = 48;
    commensurate result;
    numeric measure = 0;
    for (const ex& call : calls) {
        ex variable_part = 0;
        ex offset = 0;
        for (const ex& term : terms_of(sized_expand(call.op(0))))
            (term.has(x) ? variable_part : offset) += term;
        if (result.offsets.empty())
            result.base = variable_part;
        const auto ratio = variable_part.is_zero()
                               ? std::nullopt
                               : as_rational(cancelled(variable_part / result.base));
        if (!ratio)
            return std::nullopt;
        measure = common_measure(measure, *ratio);
        result.multiples.push_back(*ratio);
        result.offsets.push_back(offset);
    }
    if (calls.empty())
        return std::nullopt;
    const ex shift = result.offsets[0];
    exvector shifted = result.offsets;
    for (size_t i = 0; i < shifted.size(); ++i) {
        shifted[i] = sized_expand(shifted[i] - result.multiples[i] * shift);
        result.multiples[i] /= measure;
        if (abs(result.multiples[i]) > largest_multiple)
            return std::nullopt;
    }
    const auto is_plain = [](const ex& offset) { return as_rational(offset / Pi).has_value(); };
    const bool absorbs = std::all_of(shifted.begin(), shifted.end(), is_plain);
    result.base = sized_expand(measure * (absorbs ? result.base + shift : result.base));
    if (absorbs)
        result.offsets = shifted;
    return result;
}

bool is_exponential(const ex& e) {
    return is_call_of(e, exp_record) || is_hyperbolic(e);
}

exvector critical_exponentials(const ex& f, const ex& x) {
    exvector calls;
    for (const critical& c : criticals_of(f, x))
        for (const ex& call : subexpressions(c.argument, is_exponential))
            if (call.has(x))
                calls.push_back(call);
    return calls;
}

std::optional<exponential_form> in_one_exponential(const exvector& calls, const ex& x,
                                                   const ex& symbol) {
    const auto common = common_argument(calls, x);
    if (!common)
        return std::nullopt;
    exponential_form form{common->base, {}};
    for (size_t i = 0; i < calls.size(); ++i) {
        const ex e = sized_pow(symbol, common->multiples[i]) * exp(common->offsets[i]);
        form.values[calls[i]] = is_call_of(calls[i], sinh_record)   ? (e - 1 / e) / 2
                                : is_call_of(calls[i], cosh_record) ? (e + 1 / e) / 2
                                : is_call_of(calls[i], tanh_record) ? (e * e - 1) / (e * e + 1)
                                                                    : e;
    }
    return form;
}

bool is_even_in(const ex& f, const ex& x) {
    return cancelled(reduce_angles(f) - reduce_angles(at(f, x, -x))).is_zero();
}

std::optional<ex> linear_angle(const ex& e, const ex& x) {
    const auto is_angle = [&](const ex& part) { return is_circular(part) && part.has(x); };
    const auto is_innermost = [&](const ex& part) {
        return is_angle(part) && !any_subexpression(part.op(0), is_angle);
    };
    const auto common = common_argument(subexpressions(e, is_innermost), x);
    return common && as_linear(common->base, x) ? std::optional(common->base) : std::nullopt;
}

ex with_expanded_angles(const ex& e) {
    if (e.nops() == 0)
        return e;
    return map_operands(e, [&](const ex& operand) {
        return is_circular(e) ? sized_expand(with_expanded_angles(operand))
                              : with_expanded_angles(operand);
    });
}

bool is_function_of_angles(const ex& e, const ex& x) {
    if (is_circular(e) && as_linear(e.op(0), x))
        return true;
    return !e.is_equal(x) && std::all_of(e.begin(), e.end(), [&](const ex& operand) {
        return is_function_of_angles(operand, x);
    });
}

} // namespace risch
