#include "definite/points/period.h"

#include "definite/signs/critical.h"
#include "definite/signs/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

std::optional<commensurate> common_argument(const exvector& arguments, const ex& x) {
    constexpr long largest_multiple = 48;
    commensurate result;
    numeric measure = 0;
    for (const ex& argument : arguments) {
        ex moving = 0;
        ex offset = 0;
        for (const ex& term : terms_of(argument.expand()))
            (term.has(x) ? moving : offset) += term;
        if (result.offsets.empty())
            result.base = moving;
        const auto ratio =
            moving.is_zero() ? std::nullopt : as_rational(cancelled(moving / result.base));
        if (!ratio)
            return std::nullopt;
        measure = common_measure(measure, *ratio);
        result.multiples.push_back(*ratio);
        result.offsets.push_back(offset);
    }
    if (arguments.empty())
        return std::nullopt;
    const ex shift = result.offsets[0];
    exvector shifted = result.offsets;
    for (size_t i = 0; i < shifted.size(); ++i) {
        shifted[i] = (shifted[i] - result.multiples[i] * shift).expand();
        result.multiples[i] /= measure;
        if (abs(result.multiples[i]) > largest_multiple)
            return std::nullopt;
    }
    const auto is_plain = [](const ex& offset) { return as_rational(offset / Pi).has_value(); };
    const bool absorbs = std::all_of(shifted.begin(), shifted.end(), is_plain);
    result.base = (measure * (absorbs ? result.base + shift : result.base)).expand();
    if (absorbs)
        result.offsets = shifted;
    return result;
}

std::optional<ex> linear_angle(const ex& e, const ex& x) {
    exvector angles;
    for (const ex& call : subexpressions(e, is_circular))
        if (call.has(x) && !any_subexpression(call.op(0), [&](const ex& part) {
                return is_circular(part) && part.has(x);
            }))
            angles.push_back(call.op(0));
    const auto common = common_argument(angles, x);
    return common && as_linear(common->base, x) ? std::optional(common->base) : std::nullopt;
}

ex with_expanded_angles(const ex& e) {
    if (e.nops() == 0)
        return e;
    return map_operands(e, [&](const ex& operand) {
        return is_circular(e) ? with_expanded_angles(operand).expand()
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

} // namespace risch::definite
