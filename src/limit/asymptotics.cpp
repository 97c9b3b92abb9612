// Special functions near their singular points, after the NIST Digital Library of Mathematical
// Functions, chapters 5 to 8 and 25.
#include "catalog/kind.h"
#include "kernel/rational_form.h"
#include "limit/analytic_rewriter.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;
using kind = function_kind;

namespace {

ex inverse_factorial(int k) {
    return 1 / factorial(numeric(k));
}

ex harmonic_number(int n) {
    numeric total = 0;
    for (int k = 1; k <= n; ++k)
        total += numeric(1, k);
    return total;
}

} // namespace

ex analytic_rewriter::power_series(const std::function<ex(int)>& coefficient, const ex& z) {
    ex total = engine_.new_remainder() * sized_pow(z, tail_length_) + coefficient(0);
    for (int k = 1; k < tail_length_; ++k)
        total += coefficient(k) * sized_pow(z, k);
    return total;
}

/// gamma_upper(a,z) * exp(z) * z^(1-a), for large z in any direction.
ex analytic_rewriter::gamma_tail(const ex& a, const ex& z) {
    ex falling = 1;
    return power_series([&](int k) { return k == 0 ? falling : falling *= a - k; }, 1 / z);
}

ex analytic_rewriter::error_function_at_infinity(const ex& z) {
    const ex square = sized_expand(pow(z, 2));
    return half_plane_of(z) - exp(-square) / (z * sqrt(Pi)) * gamma_tail(numeric(1, 2), square);
}

ex analytic_rewriter::special_at_infinity(const ex& call, const ex& z) {
    const auto e1 = [this](const ex& w) { return exp(-w) / w * gamma_tail(0, w); };
    if (const auto n = polylogarithm_weight(call))
        return inverted_polylogarithm(*n, z);
    switch (kind_of(call)) {
    case kind::erf:
        return error_function_at_infinity(z);
    case kind::erfc:
        return 1 - error_function_at_infinity(z);
    case kind::erfi:
        return -I * error_function_at_infinity(I * z);
    case kind::gamma_upper:
        return principal_power(z, call.op(0) - 1) * exp(-z) * gamma_tail(call.op(0), z);
    case kind::Ei:
        return I * Pi * side_of(z) - e1(-z);
    case kind::Si:
        return half_plane_of(z) * Pi / 2 + (e1(I * z) - e1(-I * z)) / (2 * I);
    case kind::Ci:
        return log(z) - log(half_plane_of(z) * z) - (e1(I * z) + e1(-I * z)) / 2;
    case kind::Shi:
        return -I * special_at_infinity(Si(symbol()), I * z);
    case kind::Chi:
        return special_at_infinity(Ci(symbol()), I * z) + log(z) - log(I * z);
    case kind::lambert_w: { // each round of w = log(z) - log(w) gains a factor of 1/log(z)
        if (side_of(z) != 0 || !half_plane_of(z).is_equal(1))
            throw gave_up("the behaviour of lambert_w at a complex infinity is not known");
        ex w = log(z) + engine_.new_remainder() * log(log(z));
        for (int k = 0; k < tail_length_; ++k)
            w = log(z) - log(w);
        return w;
    }
    case kind::fresnel_c:
    case kind::fresnel_s: {
        const ex plus = (1 + I) * error_function_at_infinity(sqrt(Pi) / 2 * (1 - I) * z);
        const ex minus = (1 - I) * error_function_at_infinity(sqrt(Pi) / 2 * (1 + I) * z);
        return kind_of(call) == kind::fresnel_c ? (plus + minus) / 4 : (plus - minus) / (4 * I);
    }
    default:
        throw gave_up("the behaviour of " + function_name(call) + " at infinity is not known");
    }
}

ex analytic_rewriter::special_at_zero(const ex& call, const ex& z) {
    // The integral from 0 of the terms of exp(t)/t of one parity, or of those of exp(I*t)/t.
    const auto integrated = [&](int parity, bool alternates) {
        return power_series(
            [&](int k) -> ex {
                if (k == 0 || k % 2 != parity)
                    return 0;
                return (alternates && k / 2 % 2 != 0 ? -1 : 1) * inverse_factorial(k) / k;
            },
            z);
    };
    if (const auto n = polylogarithm_weight(call))
        return power_series([&](int k) { return k == 0 ? ex(0) : sized_pow(ex(k), -*n); }, z);
    switch (kind_of(call)) {
    case kind::Si:
    case kind::Shi:
        return integrated(1, kind_of(call) == kind::Si);
    case kind::Ci:
    case kind::Chi:
        return Euler + log(z) + integrated(0, kind_of(call) == kind::Ci);
    case kind::Ei:
        return Euler + (log(z) - log(1 / z)) / 2 + integrated(0, false) + integrated(1, false);
    case kind::lambert_w:
        return power_series(
            [](int k) { return k == 0 ? ex(0) : sized_pow(ex(-k), k - 1) * inverse_factorial(k); },
            z);
    case kind::tgamma:
        return sized_call(tgamma(1 + z)) / z;
    case kind::lgamma:
        return sized_call(lgamma(1 + z)) - log(z);
    case kind::psi:
        if (call.nops() == 1)
            return sized_call(psi(1 + z)) - 1 / z;
        return call;
    case kind::gamma_upper: {
        const ex a = call.op(0);
        const bool has_logarithm = as_rational(a) && (-a).info(info_flags::nonnegint);
        const ex sum = power_series(
            [&](int k) { return (a + k).is_zero() ? ex(0) : inverse_factorial(k) / (a + k); }, -z);
        const ex regular = has_logarithm ? pow(-1, a) / sized_call(factorial(-a)) *
                                               (sized_call(psi(1 - a)) - log(z))
                                         : ex(sized_call(tgamma(a)));
        return regular - principal_power(z, a) * sum;
    }
    default:
        return call;
    }
}

ex analytic_rewriter::polylogarithm_at_one(int n, const ex& z) {
    const ex mu = log(z);
    const ex regular = power_series(
        [&](int k) {
            return k == n - 1 ? ex(0) : sized_call(zeta(ex(n - k))) * inverse_factorial(k);
        },
        mu);
    return regular +
           sized_pow(mu, n - 1) * inverse_factorial(n - 1) * (harmonic_number(n - 1) - log(-mu));
}

ex analytic_rewriter::of_special(const ex& call) {
    const ex z = call.op(call.nops() - 1);
    if (kind_of(call) == kind::li)
        return (*this)(Ei(log(z)));
    if (kind_of(call) == kind::G || kind_of(call) == kind::H || kind_of(call) == kind::S ||
        (kind_of(call) == kind::Li && is_a<lst>(z)))
        return of_hyperlogarithm(call);
    const bool moves_last = z.has(engine_.variable()) && !is_a<lst>(z);
    const auto value = moves_last ? engine_.finite_limit(z) : std::optional(z);
    if (!value)
        return (*this)(special_at_infinity(call, z));
    if (moves_last && engine_.known().is_zero(*value)) {
        const ex formula = special_at_zero(call, z);
        if (!formula.is_equal(call))
            return (*this)(formula);
    }
    if (is_regular(call))
        return call;
    if (const auto n = polylogarithm_weight(call)) {
        if (engine_.known().is_zero(*value - 1))
            return (*this)(polylogarithm_at_one(*n, z));
        return (*this)(inverted_polylogarithm(*n, z));
    }
    if (kind_of(call) == kind::Ei)
        return I * Pi * side_of(z) - gamma_upper(0, -z);
    if (kind_of(call) == kind::Ci || kind_of(call) == kind::Chi)
        return (*this)((kind_of(call) == kind::Ci ? Ci(-z) : Chi(-z)) + log(z) - log(-z));
    throw gave_up("the behaviour of " + function_name(call) + " at a singular point is not known");
}

} // namespace risch
