#include "points/period.h"

#include "catalog/catalog.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

std::optional<harmonics> common_argument(const exvector& calls, const ex& x) {
    constexpr long highest_harmonic = 48;
    if (calls.empty())
        return std::nullopt;
    const ex origin = sized_expand(calls[0].op(0));
    harmonics family = harmonics_of(calls, origin, x);
    if (!all_of(family.members, [](const harmonic& h) { return as_rational(h.shift / Pi); })) {
        exvector terms = terms_of(origin);
        erase_if(terms, [&](const ex& term) { return !term.has(x); });
        family = harmonics_of(calls, add(terms), x);
    }
    const auto is_low = [](const harmonic& h) { return abs(h.multiple) <= highest_harmonic; };
    return family.members.size() == calls.size() && all_of(family.members, is_low)
               ? std::optional(family)
               : std::nullopt;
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
    exponential_form form{common->theta, {}};
    for (const auto& [call, multiple, shift] : common->members) {
        const ex e = sized_pow(symbol, multiple) * exp(shift);
        form.values[call] = is_call_of(call, sinh_record)   ? (e - 1 / e) / 2
                            : is_call_of(call, cosh_record) ? (e + 1 / e) / 2
                            : is_call_of(call, tanh_record) ? (e * e - 1) / (e * e + 1)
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
    return common && as_linear(common->theta, x) ? std::optional(common->theta) : std::nullopt;
}

ex with_expanded_angles(const ex& e) {
    return bottom_up(e, [](const ex& node) {
        return is_circular(node) ? map_operands(node, sized_expand) : node;
    });
}

bool is_function_of_angles(const ex& e, const ex& x) {
    if (is_circular(e) && as_linear(e.op(0), x))
        return true;
    return !e.is_equal(x) &&
           all_of(e, [&](const ex& operand) { return is_function_of_angles(operand, x); });
}

} // namespace risch
