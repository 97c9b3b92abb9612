// The special functions that GiNaC lacks. Definitions and series: NIST Digital Library of
// Mathematical Functions, sections 4.13, 6.2, 6.6, 7.2, 7.6, 8.2 and 8.4.
#include "catalog/precision.h"
#include "catalog/registry.h"
#include "kernel/ball.h"
#include "support/expression.h"
#include "support/guest.h"

#include <ginac-risch/functions.h>

namespace risch {

using namespace GiNaC;
using kind = function_kind;

namespace {

/// Where on the real line a function is real; off the rest it commutes with conjugation.
enum class real_on { line, positive_half };

/// What defines a function of one argument.
struct definition {
    const char* name;
    const char* latex;
    ball (ball::*value)() const;
    ex (*slope)(const ex& z);
    /// The k-th term of the series at 0, from k = 0; its degree is at least k.
    ex (*term)(const ex& z, int k);
    real_on domain;
    bool is_odd;
};

ex sign_power(int k) {
    return k % 2 == 0 ? 1 : -1;
}

/// The integral of z^(n-1)/m!.
ex integrated_term(const ex& z, int n, int m) {
    return sized_pow(z, n) / (n * factorial(numeric(m)));
}

ex erfi_term(const ex& z, int k) {
    return 2 / sqrt(Pi) * integrated_term(z, 2 * k + 1, k);
}

/// The series of Ei, with step 1, and of Chi, with step 2.
ex logarithmic_term(const ex& z, int k, int step) {
    return k == 0 ? Euler + log(z) : integrated_term(z, step * k, step * k);
}

ex fresnel_term(const ex& z, int k, int n) {
    return sign_power(k) * sized_pow(Pi / 2, n) * integrated_term(z, 2 * n + 1, n);
}

// clang-format off
constexpr definition definitions[] = {
    {"erf", "\\operatorname{erf}", &ball::erf,
     [](const ex& z) -> ex { return 2 * exp(-pow(z, 2)) / sqrt(Pi); },
     [](const ex& z, int k) -> ex { return sign_power(k) * erfi_term(z, k); },
     real_on::line, true},
    {"erfc", "\\operatorname{erfc}", &ball::erfc,
     [](const ex& z) -> ex { return -2 * exp(-pow(z, 2)) / sqrt(Pi); },
     [](const ex& z, int k) -> ex { return (k == 0 ? 1 : 0) - sign_power(k) * erfi_term(z, k); },
     real_on::line, false},
    {"erfi", "\\operatorname{erfi}", &ball::erfi,
     [](const ex& z) -> ex { return 2 * exp(pow(z, 2)) / sqrt(Pi); },
     erfi_term, real_on::line, true},
    {"Ei", "\\operatorname{Ei}", &ball::Ei,
     [](const ex& z) -> ex { return exp(z) / z; },
     [](const ex& z, int k) -> ex { return logarithmic_term(z, k, 1); },
     real_on::line, false},
    {"li", "\\operatorname{li}", &ball::li,
     [](const ex& z) -> ex { return 1 / log(z); },
     nullptr, real_on::positive_half, false},
    {"Si", "\\operatorname{Si}", &ball::Si,
     [](const ex& z) -> ex { return sin(z) / z; },
     [](const ex& z, int k) -> ex {
         return sign_power(k) * integrated_term(z, 2 * k + 1, 2 * k + 1); },
     real_on::line, true},
    {"Ci", "\\operatorname{Ci}", &ball::Ci,
     [](const ex& z) -> ex { return cos(z) / z; },
     [](const ex& z, int k) -> ex { return sign_power(k) * logarithmic_term(z, k, 2); },
     real_on::positive_half, false},
    {"Shi", "\\operatorname{Shi}", &ball::Shi,
     [](const ex& z) -> ex { return sinh(z) / z; },
     [](const ex& z, int k) -> ex { return integrated_term(z, 2 * k + 1, 2 * k + 1); },
     real_on::line, true},
    {"Chi", "\\operatorname{Chi}", &ball::Chi,
     [](const ex& z) -> ex { return cosh(z) / z; },
     [](const ex& z, int k) -> ex { return logarithmic_term(z, k, 2); },
     real_on::positive_half, false},
    {"fresnel_s", "\\operatorname{S}", &ball::fresnel_s,
     [](const ex& z) -> ex { return sin(Pi * pow(z, 2) / 2); },
     [](const ex& z, int k) -> ex { return fresnel_term(z, k, 2 * k + 1); },
     real_on::line, true},
    {"fresnel_c", "\\operatorname{C}", &ball::fresnel_c,
     [](const ex& z) -> ex { return cos(Pi * pow(z, 2) / 2); },
     [](const ex& z, int k) -> ex { return fresnel_term(z, k, 2 * k); },
     real_on::line, true},
    {"lambert_w", "\\operatorname{W}", &ball::lambert_w,
     [](const ex& z) -> ex { return lambert_w(z) / (z * (1 + lambert_w(z))); },
     [](const ex& z, int k) -> ex {
         return sized_pow(ex(-k - 1), k) * sized_pow(z, k + 1) / factorial(numeric(k + 1)); },
     real_on::positive_half, false}};
// clang-format on

/// The table is in the order of the kinds.
constexpr const definition& definition_of(kind which) {
    const int index = static_cast<int>(which) - static_cast<int>(kind::erf);
    return definitions[which == kind::lambert_w ? index - 1 : index];
}

template <kind Kind> unsigned serial();

/// The float of a value, with as many more bits as cancellation takes.
ex to_float(const std::function<ball(long bits)>& value_with, const std::string& name) {
    const guest_scope guest;
    const long wanted = bits_of_digits();
    ball value;
    for (long bits = wanted + 32; bits < 64 * wanted + 4096; bits *= 2) {
        value = value_with(bits);
        if (value.accuracy() >= wanted)
            break;
    }
    if (!value.is_finite())
        throw pole_error(name + ": the argument is a singular point", 0);
    return value.snapped().to_numeric();
}

bool is_float(const ex& z) {
    return is_exactly_a<numeric>(z) && !z.info(info_flags::crational);
}

ex float_value(const definition& f, const ex& z) {
    return to_float([&](long bits) { return (ball(ex_to<numeric>(z), bits).*f.value)(); }, f.name);
}

/// The w from -1 up with z = w*exp(w), if it can be seen.
std::optional<ex> lambert_value(const ex& z) {
    const ex last = is_exactly_a<mul>(z) && z.nops() == 2 ? z.op(1) : 1;
    const ex rest = z / last;
    if (!last.info(info_flags::rational))
        return std::nullopt;
    if (last >= -1 && rest.is_equal(exp(last)))
        return last;
    if (last >= 1 && rest.is_equal(log(last)))
        return rest;
    return std::nullopt;
}

std::optional<ex> value_on_imaginary_axis(kind which, const ex& y) {
    switch (which) {
    case kind::erf:
        return I * erfi(y);
    case kind::erfi:
        return I * erf(y);
    case kind::Si:
        return I * Shi(y);
    case kind::Shi:
        return I * Si(y);
    case kind::fresnel_s:
        return -I * fresnel_s(y);
    case kind::fresnel_c:
        return I * fresnel_c(y);
    default:
        return std::nullopt;
    }
}

std::optional<ex> special_value(kind which, unsigned number, const ex& z) {
    const definition& f = definition_of(which);
    if (is_float(z))
        return float_value(f, z);
    const bool is_logarithmic = which == kind::Ei || which == kind::Ci || which == kind::Chi;
    if ((is_logarithmic && z.is_zero()) || (which == kind::li && z.is_equal(1)))
        throw pole_error(std::string(f.name) + ": logarithmic pole", 0);
    if (z.is_zero())
        return ex(which == kind::erfc ? 1 : 0);
    if (which == kind::lambert_w)
        return lambert_value(z);
    if (!is_exactly_a<numeric>(z))
        return std::nullopt;
    const auto& n = ex_to<numeric>(z);
    if (n.is_negative() && f.is_odd)
        return -function(number, -z);
    if (n.is_negative() && which == kind::erfc)
        return 2 - erfc(-z);
    if (n.is_negative() && (which == kind::Ci || which == kind::Chi))
        return function(number, -z) + I * Pi;
    return n.real().is_zero() ? value_on_imaginary_axis(which, n.imag()) : std::nullopt;
}

bool is_real_at(const definition& f, const ex& z) {
    return z.info(f.domain == real_on::line ? info_flags::real : info_flags::positive);
}

bool is_off_negative_axis(const ex& z) {
    return z.info(info_flags::positive) || (is_exactly_a<numeric>(z) && !z.info(info_flags::real));
}

/// The sum of the terms at a point where their argument vanishes.
ex series_of_terms(const std::function<ex(int)>& term, const relational& at, int order,
                   unsigned flags) {
    ex sum = 0;
    for (int k = 0; k <= std::max(order, 0); ++k)
        sum += term(k);
    const pseries error(at, epvector{expair(Order(1), order)});
    return ex_to<pseries>(sum.series(at, order, flags)).add_series(error);
}

ex series_of(kind which, const ex& z, const relational& at, int order, unsigned flags) {
    const ex centre = z.subs(at, subs_options::no_pattern);
    if (which == kind::li && centre.is_equal(1))
        return series_of(kind::Ei, log(z), at, order, flags);
    if (!centre.is_zero())
        throw do_taylor();
    if (which == kind::li)
        throw pole_error("li: no series at 0", 0);
    return series_of_terms([&](int k) { return definition_of(which).term(z, k); }, at, order,
                           flags);
}

template <kind Kind> struct rules {
    static constexpr const definition& f = definition_of(Kind);

    static ex held(const ex& z) { return function(serial<Kind>(), z).hold(); }
    static ex eval(const ex& z) {
        const auto value = special_value(Kind, serial<Kind>(), z);
        return value ? *value : held(z);
    }
    static ex evalf(const ex& z) { return is_exactly_a<numeric>(z) ? float_value(f, z) : held(z); }
    static ex slope(const ex& z, unsigned) { return f.slope(z); }
    static ex series(const ex& z, const relational& at, int order, unsigned flags) {
        return series_of(Kind, z, at, order, flags);
    }
    static ex conjugate(const ex& z) {
        if (f.domain == real_on::line || is_off_negative_axis(z))
            return function(serial<Kind>(), z.conjugate());
        return conjugate_function(held(z)).hold();
    }
    static ex real_part(const ex& z) {
        return is_real_at(f, z) ? held(z) : real_part_function(held(z)).hold();
    }
    static ex imag_part(const ex& z) {
        return is_real_at(f, z) ? ex(0) : imag_part_function(held(z)).hold();
    }
    static bool info(const ex& z, unsigned flag) {
        return flag == info_flags::real && is_real_at(f, z);
    }
};

template <kind Kind> unsigned serial() {
    using of = rules<Kind>;
    static const unsigned number = register_function(named_function(of::f.name, 1)
                                                         .latex_name(of::f.latex)
                                                         .eval_func(of::eval)
                                                         .evalf_func(of::evalf)
                                                         .derivative_func(of::slope)
                                                         .series_func(of::series)
                                                         .conjugate_func(of::conjugate)
                                                         .real_part_func(of::real_part)
                                                         .imag_part_func(of::imag_part)
                                                         .info_func(of::info),
                                                     Kind);
    return number;
}

unsigned gamma_serial();

ex gamma_evalf(const ex& a, const ex& z) {
    if (!is_exactly_a<numeric>(a) || !is_exactly_a<numeric>(z))
        return function(gamma_serial(), a, z).hold();
    return to_float(
        [&](long bits) {
            return ball(ex_to<numeric>(z), bits).gamma_upper(ball(ex_to<numeric>(a), bits));
        },
        "gamma_upper");
}

ex gamma_eval(const ex& a, const ex& z) {
    if (a.is_equal(1))
        return exp(-z);
    if (z.is_zero() && a.real_part().info(info_flags::positive))
        return sized_call(tgamma(a));
    if (z.is_zero() && a.info(info_flags::rational))
        throw pole_error("gamma_upper: the argument is a singular point", 0);
    if (is_float(a) || is_float(z))
        return gamma_evalf(a, z);
    if (a.is_equal(numeric(1, 2)) && z.info(info_flags::positive))
        return sqrt(Pi) * erfc(sqrt(z));
    return function(gamma_serial(), a, z).hold();
}

ex gamma_slope(const ex& a, const ex& z, unsigned index) {
    if (index == 0)
        return fderivative(gamma_serial(), 0, {a, z}).hold();
    return -principal_power(z, a - 1) * exp(-z);
}

ex gamma_series(const ex& a, const ex& z, const relational& at, int order, unsigned flags) {
    if (!z.subs(at, subs_options::no_pattern).is_zero() || a.info(info_flags::posint))
        throw do_taylor();
    if (!a.info(info_flags::integer))
        throw pole_error("gamma_upper: no power series at its branch point", 0);
    const int n = -ex_to<numeric>(a).to_int();
    const auto term = [&](int k) -> ex {
        const ex size =
            k == n ? sized_call(psi(ex(n + 1))) - log(z) : sized_pow(z, k - n) / (n - k);
        return sign_power(k) * size / factorial(numeric(k));
    };
    ex polar = 0;
    for (int k = 0; k < n; ++k)
        polar += term(k);
    return series_of_terms([&](int k) { return term(k + n) + (k == 0 ? polar : 0); }, at, order,
                           flags);
}

ex gamma_conjugate(const ex& a, const ex& z) {
    if (is_off_negative_axis(z) || a.info(info_flags::posint))
        return gamma_upper(a.conjugate(), z.conjugate());
    return conjugate_function(gamma_upper(a, z)).hold();
}

unsigned gamma_serial() {
    static const unsigned number = register_function(named_function("gamma_upper", 2)
                                                         .latex_name("\\Gamma")
                                                         .eval_func(gamma_eval)
                                                         .evalf_func(gamma_evalf)
                                                         .derivative_func(gamma_slope)
                                                         .series_func(gamma_series)
                                                         .conjugate_func(gamma_conjugate),
                                                     kind::gamma_upper);
    return number;
}

[[maybe_unused]] const unsigned registered[] = {serial<kind::erf>(),
                                                serial<kind::erfc>(),
                                                serial<kind::erfi>(),
                                                serial<kind::Ei>(),
                                                serial<kind::li>(),
                                                serial<kind::Si>(),
                                                serial<kind::Ci>(),
                                                serial<kind::Shi>(),
                                                serial<kind::Chi>(),
                                                serial<kind::fresnel_s>(),
                                                serial<kind::fresnel_c>(),
                                                serial<kind::lambert_w>(),
                                                gamma_serial()};

} // namespace

ex erf(const ex& z) {
    return function(serial<kind::erf>(), z);
}

ex erfc(const ex& z) {
    return function(serial<kind::erfc>(), z);
}

ex erfi(const ex& z) {
    return function(serial<kind::erfi>(), z);
}

ex Ei(const ex& z) {
    return function(serial<kind::Ei>(), z);
}

ex li(const ex& z) {
    return function(serial<kind::li>(), z);
}

ex Si(const ex& z) {
    return function(serial<kind::Si>(), z);
}

ex Ci(const ex& z) {
    return function(serial<kind::Ci>(), z);
}

ex Shi(const ex& z) {
    return function(serial<kind::Shi>(), z);
}

ex Chi(const ex& z) {
    return function(serial<kind::Chi>(), z);
}

ex fresnel_s(const ex& z) {
    return function(serial<kind::fresnel_s>(), z);
}

ex fresnel_c(const ex& z) {
    return function(serial<kind::fresnel_c>(), z);
}

ex lambert_w(const ex& z) {
    return function(serial<kind::lambert_w>(), z);
}

ex gamma_upper(const ex& a, const ex& z) {
    return function(gamma_serial(), a, z);
}

} // namespace risch
