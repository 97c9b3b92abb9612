#include "front/dispatch.h"
#include "front/methods.h"
#include "functions/kind.h"
#include "kernel/factor.h"
#include "numeric/evaluate.h"
#include "present/compact.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

bool is_sign_function(const ex& e) {
    const function_kind kind = kind_of(e);
    return kind == function_kind::abs || kind == function_kind::csgn || kind == function_kind::step;
}

/// The call for the given value of csgn of its argument.
ex with_sign(const ex& call, const ex& sign) {
    const function_kind kind = kind_of(call);
    return kind == function_kind::abs    ? sign * call.op(0)
           : kind == function_kind::csgn ? sign
                                         : (1 + sign) / 2;
}

/// csgn(u) as a product over the factors of a rational u; each changes sign at its own roots.
std::optional<ex> factored_sign(const ex& u, const ex& x) {
    if (!is_rational_in(u, x) || linear_slope(u, x))
        return std::nullopt;
    const converted image({u}, x);
    const factorization parts = factor(image[0]);
    if (parts.factors.size() == 1 && parts.factors[0].exponent == 1)
        return std::nullopt;
    ex product = parts.unit.leading_sign();
    for (const auto& [base, exponent] : parts.factors)
        if (exponent % 2 != 0)
            product *= csgn(to_expression(base));
    return product;
}

/// The value of the jump at the root of u, if u is linear and the value is finite.
ex value_at_root(const ex& jump, const ex& u, const ex& x) {
    const auto slope = linear_slope(u, x);
    if (!slope)
        return 0;
    try {
        const ex value = simplify(replace(jump, {{x, (x - u / *slope).normal()}}), x);
        return !has_imaginary_unit(value) && is_certainly_nonzero(value) ? value : 0;
    } catch (const std::domain_error&) {
        return 0;
    } catch (const std::overflow_error&) {
        return 0;
    }
}

} // namespace

attempt integrate_by_sign(const problem& task) {
    const ex& x = task.x;
    const GiNaC::exvector calls =
        subexpressions(task.f, [&](const ex& e) { return is_sign_function(e) && e.has(x); });
    if (calls.empty() || has_imaginary_unit(calls[0]))
        return std::nullopt;
    const ex u = calls[0].op(0);
    const auto integrand_for = [&](const ex& sign) {
        GiNaC::exmap values;
        for (const ex& call : calls)
            if (const ex ratio = call.op(0) / u; GiNaC::is_a<GiNaC::numeric>(ratio))
                values[call] = with_sign(call, sign * csgn(ratio));
        return task.lead_to(replace(task.f, values), x);
    };
    if (const auto sign = factored_sign(u, x)) {
        const integration found = find_integral(integrand_for(*sign));
        return found.is_solved() ? attempt(found) : std::nullopt;
    }
    const integration above = find_integral(integrand_for(1));
    if (!above.is_solved())
        return std::nullopt;
    const integration below = find_integral(integrand_for(-1));
    if (!below.is_solved())
        return std::nullopt;
    const ex mean = tidy_antiderivative((above.value + below.value) / 2, x);
    ex jump = tidy_antiderivative((above.value - below.value) / 2, x);
    jump -= value_at_root(jump, u, x);
    const ex by_sign = csgn(u) * simplify(jump, x);
    const ex by_size = abs(u) * simplify(jump / u, x);
    return integration{
        status::solved, mean + (size_of(by_size) < size_of(by_sign) ? by_size : by_sign), 0, {}};
}

} // namespace risch
