// The error functions and Fresnel's integrals: DLMF sections 7.2, 7.5 and 7.12.
#include "catalog/functions/incomplete_gamma.h"

namespace risch {

using namespace GiNaC;

namespace {

ex erf_at_infinity(const ex& z, approach& way) {
    const ex square = sized_expand(pow(z, 2));
    return way.half_plane_of(z) -
           exp(-square) / (z * sqrt(Pi)) * gamma_tail(numeric(1, 2), square, way);
}

/// fresnel_c(z) + side * I * fresnel_s(z)
ex fresnel_at_infinity(int side, const ex& z, approach& way) {
    return (1 + side * I) / 2 * erf_at_infinity(sqrt(Pi) / 2 * (1 - side * I) * z, way);
}

/// factor * erfi(z), or with the sign -1, factor * erf(z).
hypergeometric_term error_series(const ex& factor, const ex& z, int sign) {
    return {2 * factor * z / sqrt(Pi), {numeric(1, 2)}, {numeric(3, 2)}, sign * pow(z, 2)};
}

const function_record erfi_record("erfi", 1, [](auto& f) {
    describe_odd_integral(f, risch::erf);
    f.help = {"erfi(z)", "The imaginary error function -I*erf(I*z).", "diff(erfi(x),x);",
              "2*exp(x^2)/sqrt(Pi)"};
    f.hypergeometric_form = [](const ex& z) { return std::vector{error_series(1, z, 1)}; };
    f.slope = [](const ex& z) { return 2 * exp(pow(z, 2)) / sqrt(Pi); };
    f.range = [] { return real_range{{}, {}, false, 1}; };
    f.at_infinity = [](const ex& z, approach& way) { return -I * erf_at_infinity(I * z, way); };
    f.value = by_arb("hypgeom_erfi");
});

const function_record fresnel_s_record("fresnel_s", 1, [](auto& f) {
    describe_odd_integral(f, [](const ex& y) { return -fresnel_s(y); });
    f.latex = "\\operatorname{S}";
    f.help = {"fresnel_s(z)", "The Fresnel sine integral.", "diff(fresnel_s(x),x);",
              "sin(Pi*x^2/2)"};
    f.hypergeometric_form = [](const ex& z) {
        return std::vector<hypergeometric_term>{{Pi * pow(z, 3) / 6,
                                                 {numeric(3, 4)},
                                                 {numeric(3, 2), numeric(7, 4)},
                                                 -pow(Pi * z * z / 4, 2)}};
    };
    f.slope = [](const ex& z) { return sin(Pi * pow(z, 2) / 2); };
    f.at_infinity = [](const ex& z, approach& way) {
        const ex plus = fresnel_at_infinity(1, z, way);
        return (plus - fresnel_at_infinity(-1, z, way)) / (2 * I);
    };
    f.value = by_arb("hypgeom_fresnel_s");
});

const function_record fresnel_c_record("fresnel_c", 1, [](auto& f) {
    describe_odd_integral(f, fresnel_c);
    f.latex = "\\operatorname{C}";
    f.help = {"fresnel_c(z)", "The Fresnel cosine integral.", "diff(fresnel_c(x),x);",
              "cos(Pi*x^2/2)"};
    f.hypergeometric_form = [](const ex& z) {
        return std::vector<hypergeometric_term>{
            {z, {numeric(1, 4)}, {numeric(1, 2), numeric(5, 4)}, -pow(Pi * z * z / 4, 2)}};
    };
    f.slope = [](const ex& z) { return cos(Pi * pow(z, 2) / 2); };
    f.at_infinity = [](const ex& z, approach& way) {
        const ex plus = fresnel_at_infinity(1, z, way);
        return (plus + fresnel_at_infinity(-1, z, way)) / 2;
    };
    f.value = by_arb("hypgeom_fresnel_c");
});

} // namespace

const function_record erf_record("erf", 1, [](auto& f) {
    describe_odd_integral(f, erfi);
    f.help = {"erf(z)", "The error function.", "diff(erf(x),x);", "2*exp(-x^2)/sqrt(Pi)"};
    f.hypergeometric_form = [](const ex& z) { return std::vector{error_series(1, z, -1)}; };
    f.slope = [](const ex& z) { return 2 * exp(-pow(z, 2)) / sqrt(Pi); };
    f.range = [] { return real_range{-1, 1, false, 1}; };
    f.at_infinity = erf_at_infinity;
    f.value = by_arb("hypgeom_erf");
    f.c.real = "erf($0)";
    f.quick_value = [](complex_double z) { return z.imag() == 0 ? std::erf(z.real()) : quick(); };
});

const function_record erfc_record("erfc", 1, [](auto& f) {
    f.group = function_class::named_integral;
    f.help = {"erfc(z)", "The complementary error function 1-erf(z).", "diff(erfc(x),x);",
              "-2*exp(-x^2)/sqrt(Pi)"};
    f.hypergeometric_form = [](const ex& z) {
        return std::vector<hypergeometric_term>{{1}, error_series(-1, z, -1)};
    };
    f.slope = [](const ex& z) { return -2 * exp(-pow(z, 2)) / sqrt(Pi); };
    f.exact = [](const ex& z) {
        return z.is_zero() ? ex(1) : is_negative_number(z) ? 2 - erfc(-z) : formula();
    };
    f.signs = positive_on_line;
    f.range = [] { return real_range{0, 2, false, -1}; };
    f.at_infinity = [](const ex& z, approach& way) { return 1 - erf_at_infinity(z, way); };
    f.value = by_arb("hypgeom_erfc");
    f.c.real = "erfc($0)";
    f.quick_value = [](complex_double z) { return z.imag() == 0 ? std::erfc(z.real()) : quick(); };
});

// clang-format off
ex erf(const ex& z) { return erf_record(z); }
ex erfc(const ex& z) { return erfc_record(z); }
ex erfi(const ex& z) { return erfi_record(z); }
ex fresnel_s(const ex& z) { return fresnel_s_record(z); }
ex fresnel_c(const ex& z) { return fresnel_c_record(z); }
// clang-format on

} // namespace risch
