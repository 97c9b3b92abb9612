// The inverses of the circular and the hyperbolic functions.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr auto inverse_circular = function_class::inverse_circular;
constexpr auto inverse_hyperbolic = function_class::inverse_hyperbolic;

ex root(const ex& z, int sign = 1) {
    return principal_power(z, numeric(sign, 2));
}

criticals real_cuts(const ex& z) {
    return {cut(1 - z), cut(1 + z)};
}

criticals imaginary_cuts(const ex& z) {
    return real_cuts(-I * z);
}

sign_rule_list sign_within_one(const ex& z) {
    return {{z, {1 - pow(z, 2)}}};
}

bool is_within_one(complex_double z) {
    return z.imag() == 0 && std::fabs(z.real()) < 1;
}

/// A point of the real axis is moved below it right of 1, one of the imaginary axis to the left of
/// it below -i: from those sides the principal values are continuous.
complex_double beside_real_cut(complex_double z) {
    return {z.real(), z.imag() == 0 && z.real() > 0 ? -0.0 : z.imag()};
}

complex_double beside_imaginary_cut(complex_double z) {
    return {z.real() == 0 ? std::copysign(0.0, z.imag()) : z.real(), z.imag()};
}

/// factor * asin(z), or with the sign -1, factor * asinh(z).
hypergeometric_term arcsine_series(const ex& factor, const ex& z, int sign = 1) {
    return {factor * z, {numeric(1, 2), numeric(1, 2)}, {numeric(3, 2)}, sign * pow(z, 2)};
}

} // namespace

const function_record asin_record({&asin_SERIAL::serial}, inverse_circular, [](auto& f) {
    f.hypergeometric_form = [](const ex& z) { return std::vector{arcsine_series(1, z)}; };
    f.slope = [](const ex& z) { return root(1 - pow(z, 2), -1); };
    f.parity = -1;
    f.definition = [](const ex& z) { return -I * log(I * z + root(1 - z) * root(1 + z)); };
    f.inverse = [](const ex& w) { return sin(w); };
    f.singular = real_cuts;
    f.signs = sign_within_one;
    f.range = [] { return real_range{-Pi / 2, Pi / 2, true, 1}; };
    f.value = by_arb("asin");
    f.c.real = "asin($0)";
    f.c.complex = "casin(risch_beside_cuts($0))";
    f.quick_value = [](complex_double z) -> quick {
        return is_within_one(z) ? std::asin(z.real()) : std::asin(beside_real_cut(z));
    };
});

const function_record acos_record({&acos_SERIAL::serial}, inverse_circular, [](auto& f) {
    f.hypergeometric_form = [](const ex& z) {
        return std::vector<hypergeometric_term>{{Pi / 2}, arcsine_series(-1, z)};
    };
    f.slope = [](const ex& z) { return -root(1 - pow(z, 2), -1); };
    f.definition = [](const ex& z) { return Pi / 2 + I * log(I * z + root(1 - z) * root(1 + z)); };
    f.inverse = [](const ex& w) { return cos(w); };
    f.singular = real_cuts;
    f.signs = [](const ex& z) { return sign_rule_list{{1 - z, {1 - pow(z, 2)}}}; };
    f.range = [] { return real_range{0, Pi, true, -1}; };
    f.value = by_arb("acos");
    f.c.real = "acos($0)";
    f.c.complex = "cacos(risch_beside_cuts($0))";
    f.quick_value = [](complex_double z) -> quick {
        return is_within_one(z) ? std::acos(z.real()) : std::acos(beside_real_cut(z));
    };
});

const function_record atan_record({&atan_SERIAL::serial}, inverse_circular, [](auto& f) {
    f.slope = [](const ex& z) { return 1 / (1 + pow(z, 2)); };
    f.parity = -1;
    f.definition = [](const ex& z) { return I / 2 * (log(1 - I * z) - log(1 + I * z)); };
    f.inverse = [](const ex& w) { return tan(w); };
    f.singular = imaginary_cuts;
    f.signs = sign_of_argument;
    f.range = [] { return real_range{-Pi / 2, Pi / 2, false, 1}; };
    f.value = by_arb("atan");
    f.c.real = "atan($0)";
    f.c.complex = "-I * catanh(risch_beside_cuts(I * $0))";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::atan(z.real()) : std::atan(beside_imaginary_cut(z));
    };
});

const function_record atan2_record({&atan2_SERIAL::serial}, function_class::logarithm, [](auto& f) {
    f.definition = [](const exvector& a) {
        return -I * (log(a[1] + I * a[0]) - log(pow(a[1], 2) + pow(a[0], 2)) / 2);
    };
    f.singular = [](const exvector& a) { return criticals{cut(a[1] + I * a[0])}; };
    f.range = [] { return real_range{-Pi, Pi, true}; };
    f.c.real = "atan2($0 + 0.0, $1)";
    f.c.complex = "-I * clog(risch_above(($1 + I * $0) / csqrt(risch_above($0 * $0 + $1 * $1))))";
    f.value = [](const ball_arguments& a) {
        const ball z = a[1] + a[0].times_i();
        if (a[0].is_real() && a[1].is_real())
            return z.is_zero() ? ball::indeterminate() : z.log().imag();
        return -(z / (a[0] * a[0] + a[1] * a[1]).sqrt()).log().times_i();
    };
});

const function_record asinh_record({&asinh_SERIAL::serial}, inverse_hyperbolic, [](auto& f) {
    f.hypergeometric_form = [](const ex& z) { return std::vector{arcsine_series(1, z, -1)}; };
    f.slope = [](const ex& z) { return root(1 + pow(z, 2), -1); };
    f.parity = -1;
    f.definition = [](const ex& z) { return log(z + root(1 + I * z) * root(1 - I * z)); };
    f.inverse = [](const ex& w) { return sinh(w); };
    f.singular = imaginary_cuts;
    f.signs = sign_of_argument;
    f.range = [] { return real_range{{}, {}, false, 1}; };
    f.value = by_arb("asinh");
    f.c.real = "asinh($0)";
    f.c.complex = "-I * casin(risch_beside_cuts(I * $0))";
    f.quick_value = [](complex_double z) -> quick {
        return z.imag() == 0 ? std::asinh(z.real()) : std::asinh(beside_imaginary_cut(z));
    };
});

const function_record acosh_record({&acosh_SERIAL::serial}, inverse_hyperbolic, [](auto& f) {
    f.hypergeometric_form = [](const ex& z) {
        const ex unit = root(z - 1) * root(1 - z, -1);
        return std::vector<hypergeometric_term>{{unit * Pi / 2}, arcsine_series(-unit, z)};
    };
    f.slope = [](const ex& z) { return root(z - 1, -1) * root(z + 1, -1); };
    f.definition = [](const ex& z) { return log(z + root(z - 1) * root(z + 1)); };
    f.inverse = [](const ex& w) { return cosh(w); };
    f.singular = [](const ex& z) { return criticals{cut(z - 1), cut(z + 1)}; };
    f.signs = [](const ex& z) { return sign_rule_list{{z - 1, {z - 1}}}; };
    f.range = [] { return real_range{0, {}, true, 1}; };
    f.value = by_arb("acosh");
    f.c.real = "acosh($0)";
    f.c.complex = "cacosh(risch_above($0))";
    f.quick_value = [](complex_double z) -> quick { return std::acosh(z); };
});

const function_record atanh_record({&atanh_SERIAL::serial}, inverse_hyperbolic, [](auto& f) {
    f.slope = [](const ex& z) { return 1 / (1 - pow(z, 2)); };
    f.parity = -1;
    f.definition = [](const ex& z) { return (log(1 + z) - log(1 - z)) / 2; };
    f.inverse = [](const ex& w) { return tanh(w); };
    f.singular = real_cuts;
    f.signs = sign_within_one;
    f.range = [] { return real_range{{}, {}, false, 1}; };
    f.value = by_arb("atanh");
    f.c.real = "atanh($0)";
    f.c.complex = "catanh(risch_beside_cuts($0))";
    f.quick_value = [](complex_double z) -> quick {
        return is_within_one(z) ? std::atanh(z.real()) : std::atanh(beside_real_cut(z));
    };
});

} // namespace risch
