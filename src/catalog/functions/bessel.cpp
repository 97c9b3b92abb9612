// Bessel's and Struve's functions: DLMF chapters 10 and 11.
#include "catalog/functions/bessel_values.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/hypergeometric_values.h"
#include "support/budget.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Half orders up to half of this are written out; higher ones would lose many digits near 0.
constexpr int highest_doubled_order = 5;
/// Of a whole order whose singular part at 0 is written out.
constexpr int highest_order = 1000;
/// Struve's series cancels by exp(|z|), which is made up for to this size.
constexpr long largest_struve_argument = 20000;

enum class kind { j, y, i, k };

/// The sign of z^2 in the power series.
int sign_of(kind which) {
    return which == kind::j || which == kind::y ? -1 : 1;
}

bool is_regular(kind which) {
    return which == kind::j || which == kind::i;
}

ex call(kind which, const ex& n, const ex& z) {
    return which == kind::j   ? bessel_j(n, z)
           : which == kind::y ? bessel_y(n, z)
           : which == kind::i ? bessel_i(n, z)
                              : bessel_k(n, z);
}

/// The coefficients of the orders n, n+1 and n+2.
exvector neighbours(kind which, const ex& n, const ex& z) {
    return {1, (which == kind::k ? 2 : -2) * (n + 1) / z, -sign_of(which)};
}

ex half_order(kind which, const ex& n, const ex& z) {
    if (n > 1 || n < -1) {
        const exvector c = neighbours(which, n > 1 ? n - 2 : n, z);
        return n > 1 ? -(call(which, n - 2, z) + c[1] * call(which, n - 1, z)) / c[2]
                     : -c[1] * call(which, n + 1, z) - c[2] * call(which, n + 2, z);
    }
    const ex shape = which == kind::k   ? Pi * exp(-z) / 2
                     : which == kind::i ? (n > 0 ? ex(sinh(z)) : ex(cosh(z)))
                     : which == kind::j ? (n > 0 ? ex(sin(z)) : ex(cos(z)))
                                        : (n > 0 ? -cos(z) : ex(sin(z)));
    return sqrt(ex(2)) / sqrt(Pi) * shape * principal_power(z, numeric(-1, 2));
}

/// z^power at 0.
formula vanishing(const ex& power, const char* name) {
    if (is_exactly_a<numeric>(power) && !power.real_part().info(info_flags::positive))
        throw_singular(name);
    return power.real_part().info(info_flags::positive) ? formula(0) : std::nullopt;
}

formula bessel_special_value(kind which, const char* name, const ex& n, const ex& z) {
    const bool is_whole = is_exactly_a<numeric>(n) && n.info(info_flags::integer);
    if (is_whole && n.info(info_flags::negative))
        return (sign_of(which) < 0 ? pow(-1, n) : 1) * call(which, -n, z);
    if (z.is_zero() && is_regular(which))
        return n.is_zero() ? 1 : vanishing(n, name);
    if (z.is_zero() && which == kind::y && is_gamma_pole(n + numeric(1, 2)))
        return 0;
    if (z.is_zero())
        throw_singular(name);
    if (is_whole && is_regular(which) && is_exactly_a<numeric>(z) && z.info(info_flags::negative))
        return pow(-1, n) * call(which, n, -z);
    const int highest = is_small_number(z) ? 1 : highest_doubled_order;
    return !is_whole && whole_number(2 * n, highest) ? half_order(which, n, z) : formula();
}

hypergeometric_terms form_of(kind which, const ex& n, const ex& z) {
    const auto term = [&](const ex& factor, const ex& order) {
        return hypergeometric_term{factor * gamma_quotient({}, {order + 1}) *
                                       principal_power(z / 2, order),
                                   {},
                                   {order + 1},
                                   sign_of(which) * z * z / 4};
    };
    if (is_regular(which))
        return {term(1, n)};
    if (n.info(info_flags::integer))
        return {};
    const ex scale = (which == kind::k ? Pi / 2 : -1) / sin(Pi * n);
    return {term(scale, -n), term(-scale * (which == kind::k ? ex(1) : cos(Pi * n)), n)};
}

/// Y and K of a whole order near 0.
ex logarithmic_series(kind which, int n, const ex& z, approach& way) {
    const int sign = sign_of(which);
    ex polar = 0;
    for (int k = 0; k < n; ++k)
        polar +=
            factorial(numeric(n - k - 1)) * inverse_factorial(k) * sized_pow(-sign * z * z / 4, k);
    const auto coefficient = [&](int k) {
        return (sized_call(psi(ex(k + 1))) + sized_call(psi(ex(n + k + 1)))) *
               inverse_factorial(k) * inverse_factorial(n + k);
    };
    const ex rest = sized_pow(z / 2, n) * way.power_series(coefficient, sign * z * z / 4) -
                    2 * log(z / 2) * call(sign < 0 ? kind::j : kind::i, n, z);
    return (polar / sized_pow(z / 2, n) + pow(ex(-sign), n) * rest) / (sign < 0 ? -Pi : ex(2));
}

bool is_far_right(const ex& z, approach& way) {
    return way.side_of(z) == 0 && way.half_plane_of(z).is_equal(1);
}

/// Hankel's expansions.
formula bessel_at_infinity(kind which, const ex& n, const ex& z, approach& way) {
    if (!is_far_right(z, way))
        return is_regular(which) && n.info(info_flags::integer) && is_far_right(-z, way)
                   ? pow(-1, n) * call(which, n, -z)
                   : formula();
    const ex half = numeric(1, 2);
    const auto coefficient = [&](int k) {
        return rising(half - n, k) * rising(half + n, k) * inverse_factorial(k) / pow(ex(-2), k);
    };
    const ex size = sqrt(ex(2)) / sqrt(Pi) * principal_power(z, -half);
    if (sign_of(which) > 0)
        return size / 2 * (which == kind::k ? Pi * exp(-z) : ex(exp(z))) *
               way.power_series(coefficient, (which == kind::k ? 1 : -1) / z);
    const ex even = way.power_series([&](int k) { return coefficient(2 * k); }, -1 / (z * z));
    const ex odd =
        way.power_series([&](int k) { return coefficient(2 * k + 1); }, -1 / (z * z)) / z;
    const ex phase = z - Pi * (2 * n + (which == kind::j ? 1 : 3)) / 4;
    return size * (cos(phase) * even - sin(phase) * odd);
}

exvector bessel_equation(int sign, const ex& n, const ex& z) {
    return {-sign * z * z - n * n, z, z * z};
}

void describe_bessel(function_record& f, kind which, const char* name) {
    f.slope = [which](const exvector& a) {
        return (call(which, a[0] - 1, a[1]) + sign_of(which) * call(which, a[0] + 1, a[1])) /
               (which == kind::k ? -2 : 2);
    };
    f.exact = [which, name](const exvector& a) {
        return bessel_special_value(which, name, a[0], a[1]);
    };
    f.recurrences = [which](const exvector& a) {
        return std::vector<recurrence>{{0, neighbours(which, a[0], a[1])}};
    };
    f.equation = [which](const exvector& a) {
        return differential_equation{bessel_equation(sign_of(which), a[0], a[1])};
    };
    f.hypergeometric_form = [which](const exvector& a) { return form_of(which, a[0], a[1]); };
    f.singular = [which](const exvector& a) {
        return is_regular(which) && a[0].info(info_flags::integer) ? criticals()
                                                                   : criticals{cut(a[1])};
    };
    expand_form_at(f, 0);
    f.near_point = [which, by_form = f.near_point](const exvector& a, approach& way) {
        const auto n = is_regular(which) ? std::nullopt : whole_number(a[0], highest_order);
        return n && way.tends_to(0) ? logarithmic_series(which, *n, a[1], way) : by_form(a, way);
    };
    f.at_infinity = [which](const exvector& a, approach& way) {
        return bessel_at_infinity(which, a[0], a[1], way);
    };
}

ex struve(int sign, const ex& n, const ex& z) {
    return sign < 0 ? struve_h(n, z) : struve_l(n, z);
}

/// The inhomogeneous term of Struve's identities.
ex source(const ex& n, const ex& z) {
    return principal_power(z / 2, n) * gamma_quotient({}, {n + numeric(3, 2)}) / sqrt(Pi);
}

hypergeometric_term struve_form(int sign, const ex& n, const ex& z) {
    return {z * source(n, z), {1}, {numeric(3, 2), n + numeric(3, 2)}, sign * z * z / 4};
}

formula struve_value(int sign, const ex& n, const ex& z) {
    if (is_gamma_pole(n + numeric(1, 2)))
        return sign < 0 ? pow(-1, n + numeric(1, 2)) * bessel_j(-n, z) : bessel_i(-n, z);
    if (z.is_zero())
        return n.is_equal(-1) ? 2 / Pi : vanishing(n + 1, sign < 0 ? "struve_h" : "struve_l");
    if (!(2 * n).is_equal(1))
        return std::nullopt;
    return sqrt(ex(2)) / sqrt(Pi) * principal_power(z, -n) * (sign < 0 ? 1 - cos(z) : cosh(z) - 1);
}

ball struve_ball(int sign, const ball& order, const ball& argument) {
    if (!argument.is_finite() || !order.is_finite())
        return ball::indeterminate();
    if (upper_size(argument) > largest_struve_argument)
        refuse("the argument of Struve's functions", largest_struve_argument);
    const long bits = std::max(order.bits(), argument.bits());
    const ball half =
        argument.with_bits(bits + static_cast<long>(1.5 * upper_size(argument))).times_two_to(-1);
    const ball three_halves = ball(3, half.bits()).times_two_to(-1);
    const ball lower = order + three_halves;
    // The first terms of the series vanish.
    if (const auto pole = lower.unique_integer();
        pole && *pole <= 0 && (lower - ball(*pole, bits)).is_zero())
        return arb_function(sign < 0 ? "hypgeom_bessel_j"
                                     : "hypgeom_bessel_i")({-order, argument}) *
               ball(sign < 0 && pole->is_even() ? -1 : 1);
    const ball_function& reciprocal_gamma = arb_function("rgamma");
    return (half.pow(order + ball(1)) * reciprocal_gamma({lower}) *
            reciprocal_gamma({three_halves}) *
            pfq_value({ball(1)}, {three_halves, lower}, half * half * ball(sign)))
        .with_bits(bits);
}

void describe_struve(function_record& f, int sign) {
    f.slope = [sign](const exvector& a) {
        return (struve(sign, a[0] - 1, a[1]) + sign * struve(sign, a[0] + 1, a[1]) +
                source(a[0], a[1])) /
               2;
    };
    f.exact = [sign](const exvector& a) { return struve_value(sign, a[0], a[1]); };
    f.recurrences = [sign](const exvector& a) {
        return std::vector<recurrence>{
            {0, neighbours(sign < 0 ? kind::j : kind::i, a[0], a[1]), -source(a[0] + 1, a[1])}};
    };
    f.equation = [sign](const exvector& a) {
        return differential_equation{bessel_equation(sign, a[0], a[1]),
                                     -a[1] * a[1] * source(a[0] - 1, a[1])};
    };
    f.hypergeometric_form = [sign](const exvector& a) {
        return hypergeometric_terms{struve_form(sign, a[0], a[1])};
    };
    f.singular = [](const exvector& a) {
        return !a[0].info(info_flags::integer)            ? criticals{cut(a[1])}
               : (a[0] + 1).info(info_flags::nonnegative) ? criticals()
                                                          : criticals{pole(a[1])};
    };
    expand_form_at(f, 0);
    f.at_infinity = [sign](const exvector& a, approach& way) -> formula {
        if (!is_far_right(a[1], way))
            return std::nullopt;
        const ex half = numeric(1, 2);
        return call(sign < 0 ? kind::y : kind::i, a[0], a[1]) +
               leading_terms({-sign * source(a[0] - 1, a[1]),
                              {1, half, half - a[0]},
                              {},
                              sign * 4 / (a[1] * a[1])},
                             way);
    };
    f.value = [sign](const ball_arguments& a) { return struve_ball(sign, a[0], a[1]); };
    f.c.instead = [sign](const exvector& a) {
        const hypergeometric_term term = struve_form(sign, a[0], a[1]);
        return term.factor * hyp_pfq(lst{1}, lst{term.lower[0], term.lower[1]}, term.argument);
    };
}

const function_record struve_h_record("struve_h", 2, [](auto& f) {
    describe_struve(f, -1);
    f.options = with_index<'H', true>;
    f.help = {"struve_h(n,z)", "Struve's function.", "struve_h(-1,0);", "2/Pi"};
});

const function_record struve_l_record("struve_l", 2, [](auto& f) {
    describe_struve(f, 1);
    f.options = with_index<'L', true>;
    f.help = {"struve_l(n,z)", "The modified Struve function.", "struve_l(-7/2,x);",
              "bessel_i(7/2,x)"};
});

} // namespace

const function_record bessel_j_record("bessel_j", 2, [](auto& f) {
    describe_bessel(f, kind::j, "bessel_j");
    f.options = with_index<'J'>;
    f.help = {"bessel_j(n,z)", "Bessel's function of the first kind.", "diff(bessel_j(0,x),x);",
              "-bessel_j(1,x)"};
    f.value = by_arb("hypgeom_bessel_j");
    f.quick_value_of_all = quick_bessel_j;
});

const function_record bessel_y_record("bessel_y", 2, [](auto& f) {
    describe_bessel(f, kind::y, "bessel_y");
    f.options = with_index<'Y'>;
    f.help = {"bessel_y(n,z)", "Bessel's function of the second kind.", "diff(bessel_y(0,x),x);",
              "-bessel_y(1,x)"};
    f.value = by_arb("hypgeom_bessel_y");
    f.quick_value_of_all = quick_bessel_y;
});

const function_record bessel_i_record("bessel_i", 2, [](auto& f) {
    describe_bessel(f, kind::i, "bessel_i");
    f.options = with_index<'I'>;
    f.help = {"bessel_i(n,z)", "The modified Bessel function of the first kind.",
              "diff(bessel_i(0,x),x);", "bessel_i(1,x)"};
    f.signs = [](const exvector& a) { return sign_rule_list{{a[1], {a[0] + 1, a[1]}}}; };
    f.value = by_arb("hypgeom_bessel_i");
    f.quick_value_of_all = quick_bessel_i;
});

const function_record bessel_k_record("bessel_k", 2, [](auto& f) {
    describe_bessel(f, kind::k, "bessel_k");
    f.options = with_index<'K'>;
    f.help = {"bessel_k(n,z)", "The modified Bessel function of the second kind.",
              "diff(bessel_k(0,x),x);", "-bessel_k(1,x)"};
    f.signs = [](const exvector& a) { return sign_rule_list{{1, {a[1]}, {a[0]}}}; };
    f.value = by_arb("hypgeom_bessel_k");
    f.quick_value_of_all = quick_bessel_k;
});

// clang-format off
ex bessel_j(const ex& n, const ex& z) { return bessel_j_record(n, z); }
ex bessel_y(const ex& n, const ex& z) { return bessel_y_record(n, z); }
ex bessel_i(const ex& n, const ex& z) { return bessel_i_record(n, z); }
ex bessel_k(const ex& n, const ex& z) { return bessel_k_record(n, z); }
ex struve_h(const ex& n, const ex& z) { return struve_h_record(n, z); }
ex struve_l(const ex& n, const ex& z) { return struve_l_record(n, z); }
// clang-format on

} // namespace risch
