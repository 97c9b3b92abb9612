// Hurwitz's zeta function, the sum of (a+k)^(-s) for k from 0: DLMF section 25.11.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Special values are written out as long as they have no more terms than this.
constexpr int most_terms = 100;

std::optional<int> small_integer(const ex& e) {
    const bool fits = is_exactly_a<numeric>(e) && e.info(info_flags::integer) &&
                      abs(ex_to<numeric>(e)) <= most_terms;
    return fits ? std::optional(ex_to<numeric>(e).to_int()) : std::nullopt;
}

ex bernoulli_polynomial(int n, const ex& a) {
    ex total = bernoulli(n);
    for (int k = 0; k < n; ++k)
        total += binomial(numeric(n), numeric(k)) * bernoulli(k) * sized_pow(a, n - k);
    return total;
}

formula hurwitz_special_value(const exvector& arguments) {
    const ex& s = arguments[0];
    const ex& a = arguments[1];
    if (const auto n = small_integer(1 - s); n > 0)
        return -bernoulli_polynomial(*n, a) / *n;
    const bool meets_zero = is_exactly_a<numeric>(a) && (-a).info(info_flags::nonnegint);
    if (s.is_equal(1) || (meets_zero && s.real_part().info(info_flags::positive)))
        throw pole_error("hurwitz_zeta: the argument is a singular point", 0);
    const int doubled = small_integer(2 * a).value_or(0);
    const bool is_half = doubled % 2 != 0;
    const ex start = is_half ? numeric(1, 2) : 1;
    // GiNaC's zeta has floats only at whole numbers, so it serves for no other s.
    if (doubled <= (small_integer(s) ? 0 : 2))
        return std::nullopt;
    ex value = small_integer(s) ? (is_half ? sized_pow(ex(2), s) - 1 : 1) * sized_call(zeta(s))
                                : hurwitz_zeta(s, start);
    for (ex k = start; k < a; ++k)
        value -= sized_pow(k, -s);
    return value;
}

/// The formula of Euler and Maclaurin.
formula hurwitz_at_infinity(const exvector& arguments, approach& way) {
    const ex& s = arguments[0];
    const ex& a = arguments[1];
    if (way.side_of(a) != 0 || !way.half_plane_of(a).is_equal(1))
        return std::nullopt;
    ex rising = 1; // s*(s+1)*...*(s+k-2)
    const auto coefficient = [&](int k) -> ex {
        if (k < 2)
            return k == 0 ? 1 / (s - 1) : numeric(1, 2);
        return (rising *= s + k - 2) * bernoulli(k) * inverse_factorial(k);
    };
    return principal_power(a, 1 - s) * way.power_series(coefficient, 1 / a);
}

const function_record hurwitz_zeta_record("hurwitz_zeta", 2, [](auto& f) {
    f.latex = "\\zeta";
    f.help = {"hurwitz_zeta(s,a)", "Hurwitz's zeta function: the sum of (a+k)^(-s) for k from 0.",
              "diff(hurwitz_zeta(s,x),x);", "-s*hurwitz_zeta(s+1,x)"};
    f.slope = [](const exvector& a) { return -a[0] * hurwitz_zeta(a[0] + 1, a[1]); };
    f.exact = hurwitz_special_value;
    f.definition = [](const exvector& a) -> formula {
        const auto n = small_integer(a[0] - 1);
        if (n.value_or(0) < 1)
            return std::nullopt;
        return pow(-1, a[0]) * inverse_factorial(*n) * sized_call(psi(ex(*n), a[1]));
    };
    f.recurrences = [](const exvector& a) {
        return std::vector<recurrence>{{1, {-1, 1}, principal_power(a[1], -a[0])}};
    };
    f.singular = [](const exvector& a) {
        criticals found{pole(a[0] - 1), poles_from_zero_down(a[1])};
        if (!a[0].info(info_flags::integer))
            found.push_back(cut(a[1]));
        return found;
    };
    f.signs = [](const exvector& a) { return sign_rule_list{{1, {a[0] - 1, a[1]}}}; };
    f.at_infinity = hurwitz_at_infinity;
    f.value = by_arb("hurwitz_zeta");
});

} // namespace

ex hurwitz_zeta(const ex& s, const ex& a) {
    return hurwitz_zeta_record(s, a);
}

} // namespace risch
