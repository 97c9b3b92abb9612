// The exponential, logarithmic, sine and cosine integrals: DLMF sections 6.2, 6.4, 6.6 and 6.12.
#include "catalog/functions/incomplete_gamma.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The integral from 0 of the terms of exp(t)/t of one parity, or of those of exp(I*t)/t.
ex integrated_terms(int parity, bool alternates, const ex& z, approach& way) {
    const auto coefficient = [&](int k) -> ex {
        if (k == 0 || k % 2 != parity)
            return 0;
        return (alternates && k / 2 % 2 != 0 ? -1 : 1) * inverse_factorial(k) / k;
    };
    return way.power_series(coefficient, z);
}

/// The logarithm that is real on both halves of the real axis.
ex mean_logarithm(const ex& z) {
    return (log(z) - log(1 / z)) / 2;
}

ex e1_at_infinity(const ex& z, approach& way) {
    return exp(-z) / z * gamma_tail(0, z, way);
}

ex si_at_infinity(const ex& z, approach& way) {
    const ex up = e1_at_infinity(I * z, way);
    return way.half_plane_of(z) * Pi / 2 + (up - e1_at_infinity(-I * z, way)) / (2 * I);
}

ex ci_at_infinity(const ex& z, approach& way) {
    const ex up = e1_at_infinity(I * z, way);
    return log(z) - log(way.half_plane_of(z) * z) - (up + e1_at_infinity(-I * z, way)) / 2;
}

[[noreturn]] void throw_pole(const std::string& name) {
    throw pole_error(name + ": logarithmic pole", 0);
}

void describe_sine_integral(function_record& f, bool is_circular) {
    describe_odd_integral(f, is_circular ? Shi : Si);
    f.hypergeometric_form = [=](const ex& z) {
        return std::vector<hypergeometric_term>{
            {z, {numeric(1, 2)}, {numeric(3, 2), numeric(3, 2)}, (is_circular ? -z : z) * z / 4}};
    };
    f.slope = [=](const ex& z) { return (is_circular ? sin(z) : sinh(z)) / z; };
    f.near_point = [=](const ex& z, approach& way) {
        return way.tends_to(0) ? integrated_terms(1, is_circular, z, way) : formula();
    };
}

void describe_cosine_integral(function_record& f, bool is_circular) {
    f.group = function_class::named_integral;
    f.hypergeometric_form = [=](const ex& z) {
        const ex w = (is_circular ? -z : z) * z / 4;
        return std::vector<hypergeometric_term>{{Euler + log(z)},
                                                {w, {1, 1}, {2, 2, numeric(3, 2)}, w}};
    };
    f.slope = [=](const ex& z) { return (is_circular ? cos(z) : cosh(z)) / z; };
    f.exact = [&f, is_circular](const ex& z) {
        if (z.is_zero())
            throw_pole(is_circular ? "Ci" : "Chi");
        return is_negative_number(z) ? f(-z) + I * Pi : formula();
    };
    f.across_cut = [&f](const ex& z) { return f(-z) + log(z) - log(-z); };
    f.singular = [](const ex& z) { return criticals{cut(z)}; };
    f.near_point = [=](const ex& z, approach& way) {
        return way.tends_to(0) ? Euler + log(z) + integrated_terms(0, is_circular, z, way)
                               : formula();
    };
}

const function_record li_record("li", 1, [](auto& f) {
    f.group = function_class::named_integral;
    f.help = {"li(z)", "The logarithmic integral Ei(log(z)).", "diff(li(x),x);", "1/log(x)"};
    f.slope = [](const ex& z) { return 1 / log(z); };
    f.exact = [](const ex& z) {
        if (z.is_equal(1))
            throw_pole("li");
        return z.is_zero() ? z : formula();
    };
    f.definition = [](const ex& z) { return Ei(log(z)); };
    f.singular = [](const ex& z) { return criticals{cut(z), {z - 1}}; };
    f.value = by_arb("hypgeom_li");
});

const function_record Si_record("Si", 1, [](auto& f) {
    describe_sine_integral(f, true);
    f.help = {"Si(z)", "The sine integral.", "diff(Si(x),x);", "sin(x)/x"};
    f.at_infinity = si_at_infinity;
    f.value = by_arb("hypgeom_si");
});

const function_record Shi_record("Shi", 1, [](auto& f) {
    describe_sine_integral(f, false);
    f.help = {"Shi(z)", "The hyperbolic sine integral.", "diff(Shi(x),x);", "sinh(x)/x"};
    f.at_infinity = [](const ex& z, approach& way) { return -I * si_at_infinity(I * z, way); };
    f.value = by_arb("hypgeom_shi");
});

const function_record Ci_record("Ci", 1, [](auto& f) {
    describe_cosine_integral(f, true);
    f.help = {"Ci(z)", "The cosine integral.", "diff(Ci(x),x);", "cos(x)/x"};
    f.at_infinity = ci_at_infinity;
    f.value = by_arb("hypgeom_ci");
});

const function_record Chi_record("Chi", 1, [](auto& f) {
    describe_cosine_integral(f, false);
    f.help = {"Chi(z)", "The hyperbolic cosine integral.", "diff(Chi(x),x);", "cosh(x)/x"};
    f.at_infinity = [](const ex& z, approach& way) {
        return ci_at_infinity(I * z, way) + log(z) - log(I * z);
    };
    f.value = by_arb("hypgeom_chi");
});

} // namespace

const function_record Ei_record("Ei", 1, [](auto& f) {
    f.group = function_class::named_integral;
    f.help = {"Ei(z)", "The exponential integral.", "diff(Ei(x),x);", "exp(x)/x"};
    f.hypergeometric_form = [](const ex& z) {
        return std::vector<hypergeometric_term>{{Euler + (log(z) - log(1 / z)) / 2},
                                                {z, {1, 1}, {2, 2}, z}};
    };
    f.slope = [](const ex& z) { return exp(z) / z; };
    f.exact = [](const ex& z) {
        if (z.is_zero())
            throw_pole("Ei");
        return formula();
    };
    f.across_cut = [](const ex& z) { return mean_logarithm(z) - log(-z) - gamma_upper(0, -z); };
    f.singular = [](const ex& z) { return criticals{{z, true, true}}; };
    f.parts = [](const ex& u, const ex& v) {
        return u.is_zero() ? std::optional(std::pair(Ci(abs(v)), Si(v) + csgn(v) * Pi / 2))
                           : std::nullopt;
    };
    f.near_point = [](const ex& z, approach& way) -> formula {
        if (!way.tends_to(0))
            return std::nullopt;
        const ex even = integrated_terms(0, false, z, way);
        return Euler + mean_logarithm(z) + even + integrated_terms(1, false, z, way);
    };
    f.at_infinity = [](const ex& z, approach& way) {
        return I * Pi * way.side_of(z) - e1_at_infinity(-z, way);
    };
    f.value = by_arb("hypgeom_ei");
});

// clang-format off
ex Ei(const ex& z) { return Ei_record(z); }
ex li(const ex& z) { return li_record(z); }
ex Si(const ex& z) { return Si_record(z); }
ex Ci(const ex& z) { return Ci_record(z); }
ex Shi(const ex& z) { return Shi_record(z); }
ex Chi(const ex& z) { return Chi_record(z); }
// clang-format on

} // namespace risch
