#include "transform/by_parts.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "present/compact.h"
#include "present/present.h"
#include "structure/converter.h"
#include "transform/shapes.h"

#include "kernel/series.h"
#include "present/simplify.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;

namespace {

constexpr int highest_power = 40;

/// A polynomial in t, whose coefficients stay as they are written.
series<ex> as_polynomial(const ex& p, const ex& t) {
    series<ex> result;
    if (!p.has(t) || p.is_equal(t)) {
        result.add(p.has(t) ? 1 : 0, p.has(t) ? 1 : p);
        return result;
    }
    if (is_exactly_a<power>(p))
        return as_polynomial(p.op(0), t).pow(ex_to<numeric>(p.op(1)).to_long());
    const bool is_sum = is_exactly_a<add>(p);
    result.add(0, is_sum ? 0 : 1);
    for (const ex& operand : p)
        result = is_sum ? std::move(result) + as_polynomial(operand, t)
                        : result * as_polynomial(operand, t);
    return result;
}

/// The integral with t for F, and for whatever differs from a multiple of F by a constant; none if
/// F is special and it holds another special function that the integrand lacks.
std::optional<ex> in_terms_of(const ex& integral, const ex& integrand, const ex& F, const ex& t,
                              const ex& x) {
    exmap to_t{{F, t}};
    for (const ex& call :
         subexpressions(integral, [&](const ex& e) { return is_special_call(e, x); })) {
        if (call.is_equal(F) || integrand.has(call))
            continue;
        const ex ratio = simplify(derivative(call, x) / derivative(F, x), x);
        if (!contains(ratio, x))
            to_t[call] = ratio * t;
        else if (is_special_call(F, x))
            return std::nullopt;
    }
    return replace(integral, to_t);
}

} // namespace

std::optional<ex> integrate_by_parts(const problem& task, const ex& F, answer_class inner) {
    const ex& x = task.x;
    const symbol t;
    const ex written = replace(task.f, {{F, t}});
    const ex slope = derivative(F, x);
    if (!written.is_polynomial(t) || written.degree(t) > highest_power || slope.has(F))
        return std::nullopt;
    series<ex> a = as_polynomial(written, t);
    ex value = 0;
    for (long k = written.degree(t); k > 0; --k) {
        const auto integral = task.with(a[k]).allowing(inner).solution();
        const auto in_t = integral ? in_terms_of(*integral, a[k], F, t, x) : std::nullopt;
        if (!in_t || !in_t->is_polynomial(t) || in_t->degree(t) > 1)
            return std::nullopt;
        const series<ex> parts = as_polynomial(*in_t, t);
        if (contains(parts[1], x))
            return std::nullopt;
        value += parts[0] * sized_pow(F, k) + parts[1] * sized_pow(F, k + 1) / (k + 1);
        a.add(k - 1, -k * parts[0] * slope);
    }
    const auto last = task.with(a[0]).solution();
    return last ? std::optional(tidy_antiderivative(value + *last, x)) : std::nullopt;
}

std::optional<ex> integrate_by_raising_order(const ex& f, const ex& polylog, const ex& x) {
    const ex rate = logarithmic_rate(polylog.op(1), x);
    ex P = simplify(f / polylog / rate, x);
    ex value = 0;
    for (int k = 1; k <= highest_power && !P.has(polylog); ++k) {
        value += P * sized_call(Li(polylog.op(0) + k, polylog.op(1)));
        const ex next = simplify(-derivative(P, x) / rate, x);
        if (next.is_zero())
            return value;
        if (size_of(next) > 2 * size_of(f) + 8)
            break;
        P = next;
    }
    return std::nullopt;
}

std::optional<ex> integrate_by_raising_gamma(const ex& f, const ex& x) {
    const exvector factors = factors_of(f);
    const auto call = find_if(factors, [&](const ex& e) {
        return is_call_of(e, gamma_upper_record) && !contains(e.op(0), x) &&
               linear_slope(e.op(1), x);
    });
    if (call == factors.end() || !is_rational_in(f / *call, x))
        return std::nullopt;
    const ex& gamma = *call;
    const converted image({f / gamma, gamma.op(1)}, x);
    const polynomial z(image[1], 0);
    const element in_z = substitute(image[0], 0, (image.field().t() - z[0]) / z[1]) / z[1];
    const auto [top, bottom] = as_fraction(in_z, 0);
    if (in_z.denominator().low_degree(0) != bottom.degree() || !top[bottom.degree() - 1].is_zero())
        return std::nullopt;
    elements integral;
    ex raised = 0;
    for (long i = 0; i <= top.degree(); ++i) {
        if (top[i].is_zero())
            continue;
        const long k = i - bottom.degree() + 1;
        integral.push_back(top[i] / k * image[1].pow(k));
        raised += compact(top[i] / k) * gamma_upper(gamma.op(0) + k, gamma.op(1));
    }
    return present(sum(integral), image.whole()) * gamma - raised;
}

} // namespace risch
