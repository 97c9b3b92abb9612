// The upper incomplete gamma function: DLMF sections 8.2, 8.4, 8.7, 8.8 and 8.11.
#include "catalog/functions/incomplete_gamma.h"

#include <ginac-risch/hypergeometric.h>

namespace risch {

using namespace GiNaC;

namespace {

formula upper_gamma_special_value(const exvector& arguments) {
    const ex& a = arguments[0];
    const ex& z = arguments[1];
    if (a.is_equal(1))
        return exp(-z);
    if (z.is_zero() && a.real_part().info(info_flags::positive))
        return sized_call(tgamma(a));
    if (z.is_zero() && a.info(info_flags::rational))
        throw pole_error("gamma_upper: the argument is a singular point", 0);
    if (a.is_equal(numeric(1, 2)) && z.info(info_flags::positive))
        return sqrt(Pi) * erfc(sqrt(z));
    return std::nullopt;
}

formula near_zero(const exvector& arguments, approach& way) {
    const ex& a = arguments[0];
    const ex& z = arguments[1];
    if (!way.tends_to(0))
        return std::nullopt;
    const bool has_logarithm = is_exactly_a<numeric>(a) && (-a).info(info_flags::nonnegint);
    const ex sum = way.power_series(
        [&](int k) { return (a + k).is_zero() ? ex(0) : inverse_factorial(k) / (a + k); }, -z);
    const ex regular =
        has_logarithm ? pow(-1, a) / sized_call(factorial(-a)) * (sized_call(psi(1 - a)) - log(z))
                      : sized_call(tgamma(a));
    return regular - principal_power(z, a) * sum;
}

/// By Ei and the recurrence for a whole a, else by Kummer's function.
formula across_its_cut(const exvector& arguments) {
    const ex& a = arguments[0];
    const ex& z = arguments[1];
    if (a.is_zero())
        return (log(-z) - log(-1 / z)) / 2 - log(z) - Ei(-z);
    if (is_exactly_a<numeric>(a) && a.info(info_flags::negint))
        return (gamma_upper(a + 1, z) - principal_power(z, a) * exp(-z)) / a;
    if (!is_exactly_a<numeric>(a) || a.info(info_flags::integer))
        return std::nullopt;
    return sized_call(tgamma(a)) - principal_power(z, a) / a * hyp1f1(a, a + 1, -z);
}

} // namespace

const function_record gamma_upper_record("gamma_upper", 2, [](auto& f) {
    f.group = function_class::named_integral;
    f.latex = "\\Gamma";
    f.help = {"gamma_upper(a,z)",
              "The upper incomplete gamma function: the integral of t^(a-1)*exp(-t) from z to "
              "infinity.",
              "diff(gamma_upper(a,x),x);", "-x^(a-1)*exp(-x)"};
    f.hypergeometric_form = [](const exvector& a) -> std::vector<hypergeometric_term> {
        if (a[0].info(info_flags::integer))
            return {};
        return {{sized_call(tgamma(a[0]))},
                {-principal_power(a[1], a[0]) / a[0], {a[0]}, {a[0] + 1}, -a[1]}};
    };
    f.slope = [](const exvector& a) { return -principal_power(a[1], a[0] - 1) * exp(-a[1]); };
    f.exact = upper_gamma_special_value;
    f.recurrences = [](const exvector& a) {
        return std::vector<recurrence>{{0, {a[0], -1}, principal_power(a[1], a[0]) * exp(-a[1])}};
    };
    f.singular = [](const exvector& a) {
        return a[0].info(info_flags::posint) ? criticals() : criticals{cut(a[1])};
    };
    f.signs = [](const exvector& a) { return sign_rule_list{{1, {a[1]}, {a[0]}}}; };
    f.across_cut = across_its_cut;
    f.near_point = near_zero;
    f.at_infinity = [](const exvector& a, approach& way) {
        return principal_power(a[1], a[0] - 1) * exp(-a[1]) * gamma_tail(a[0], a[1], way);
    };
    f.value = by_arb("hypgeom_gamma_upper");
});

ex gamma_upper(const ex& a, const ex& z) {
    return gamma_upper_record(a, z);
}

ex gamma_tail(const ex& a, const ex& z, approach& way) {
    ex falling = 1;
    return way.power_series([&](int k) { return k == 0 ? falling : falling *= a - k; }, 1 / z);
}

void describe_odd_integral(function_record& f, ex (*turned)(const ex& y)) {
    f.group = function_class::named_integral;
    f.parity = -1;
    f.parts = [turned](const ex& u, const ex& v) {
        return u.is_zero() ? std::optional(std::pair(u, turned(v))) : std::nullopt;
    };
    f.signs = sign_of_argument;
}

} // namespace risch
