// The gamma function and its kin, all GiNaC's: DLMF sections 5.5, 5.11 and 5.15.
#include "catalog/record.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr auto special = function_class::special;

ex gamma_of(const ex& z) {
    return sized_call(tgamma(z));
}

/// The k of psi(k,z), which is 0 for psi(z).
ex order_of(const exvector& a) {
    return a.size() == 2 ? a[0] : 0;
}

/// It if it is a whole number, and small enough for the formulas that grow with it.
std::optional<long> whole_order(const exvector& a) {
    const ex k = order_of(a);
    if (!is_exactly_a<numeric>(k) || !k.info(info_flags::nonnegint) || k > highest_family_order)
        return std::nullopt;
    return ex_to<numeric>(k).to_long();
}

/// psi(1-z) = psi(z) + Pi*cot(Pi*z), and its derivatives.
formula reflected_psi(const exvector& a) {
    const auto k = whole_order(a);
    if (!k)
        return std::nullopt;
    const symbol cotangent;
    ex value = cotangent;
    for (long done = 0; done < *k; ++done)
        value = sized_expand(-value.diff(cotangent) * (1 + cotangent * cotangent));
    value = pow(Pi, *k + 1) * value.subs(cotangent == 1 / tan(Pi * a.back()));
    return pow(ex(-1), *k) * (sized_call(psi(ex(*k), a.back())) + value);
}

/// The n-th derivative of Stirling's series for lgamma, in the right half plane.
formula stirling_series(long n, const ex& z, approach& way) {
    const symbol t;
    if (way.side_of(z) != 0 || !way.half_plane_of(z).is_equal(1))
        return std::nullopt;
    const ex head = (t - numeric(1, 2)) * log(t) - t + log(2 * Pi) / 2;
    const auto coefficient = [n](int k) {
        return bernoulli(k + 2) * factorial(numeric(k + n)) * inverse_factorial(k + 2);
    };
    return replace(head.diff(t, n), {{t, z}}) +
           sized_pow(-z, -n) / z * way.power_series(coefficient, 1 / z);
}

const function_record lgamma_record({&lgamma_SERIAL::serial}, special, [](auto& f) {
    f.recurrences = [](const ex& z) { return std::vector<recurrence>{{0, {1, -1}, log(z)}}; };
    f.singular = [](const ex& z) { return criticals{cut(z), poles_from_zero_down(z)}; };
    f.at_infinity = [](const ex& z, approach& way) { return stirling_series(0, z, way); };
    f.value = by_arb("lgamma");
    f.c.real = "$0 > 0 ? lgamma($0) : NAN";
});

const function_record factorial_record({&factorial_SERIAL::serial}, special, [](auto& f) {
    f.slope = [](const ex& z) { return sized_call(factorial(z)) * sized_call(psi(z + 1)); };
    f.is_hyperexponential = true;
    f.definition = [](const ex& z) { return gamma_of(z + 1); };
    f.singular = [](const ex& z) { return criticals{poles_from_zero_down(z + 1)}; };
});

const function_record beta_record({&beta_SERIAL::serial}, special, [](auto& f) {
    f.definition = [](const exvector& a) {
        return gamma_of(a[0]) * gamma_of(a[1]) / gamma_of(a[0] + a[1]);
    };
    f.singular = [](const exvector& a) {
        return criticals{poles_from_zero_down(a[0]), poles_from_zero_down(a[1])};
    };
});

const function_record binomial_record({&binomial_SERIAL::serial}, special, [](auto& f) {
    f.definition = [](const exvector& a) {
        // GiNaC's factorial throws on a number that is not whole.
        const auto of = [](const ex& n) {
            return is_exactly_a<numeric>(n) ? gamma_of(n + 1) : factorial(n);
        };
        return of(a[0]) / of(a[1]) / of(a[0] - a[1]);
    };
    f.singular = [](const exvector& a) { return criticals{poles_from_zero_down(a[0] + 1)}; };
});

} // namespace

const function_record tgamma_record({&tgamma_SERIAL::serial}, special, [](auto& f) {
    f.is_hyperexponential = true;
    f.recurrences = [](const ex& z) { return std::vector<recurrence>{{0, {z, -1}}}; };
    f.reflection = [](const ex& z) { return Pi / sin(Pi * z) / gamma_of(z); };
    f.multiplication = [](const ex& z, const ex& n) {
        return gauss_formula{sized_pow(2 * Pi, (1 - n) / 2) * sized_pow(n, n * z) / sqrt(n), 0};
    };
    f.singular = [](const ex& z) { return criticals{poles_from_zero_down(z)}; };
    f.signs = [](const ex& z) { return sign_rule_list{{1, {z}}}; };
    f.value = by_arb("gamma");
    f.c.real = "tgamma($0)";
});

const function_record
    psi_record({&psi1_SERIAL::serial, &psi2_SERIAL::serial}, special, [](auto& f) {
        f.has_indices = true;
        f.member = [](const exvector& a) {
            return family_member{family_kind::derivatives, psi1_SERIAL::serial, a.back(),
                                 order_of(a),
                                 [z = a.back()](const ex& k) { return sized_call(psi(k, z)); }};
        };
        f.recurrences = [](const exvector& a) -> std::vector<recurrence> {
            const auto k = whole_order(a);
            if (!k)
                return {};
            return {
                {a.size() - 1, {1, -1}, -factorial(numeric(*k)) * sized_pow(-a.back(), -*k - 1)}};
        };
        f.reflection = reflected_psi;
        f.multiplication = [](const exvector& a, const ex& n) {
            return gauss_formula{sized_pow(n, -order_of(a) - 1),
                                 order_of(a).is_zero() ? log(n) : ex(0)};
        };
        f.singular = [](const ex& z) { return criticals{poles_from_zero_down(z)}; };
        f.at_infinity = [](const exvector& a, approach& way) {
            return whole_order(a) ? stirling_series(*whole_order(a) + 1, a.back(), way)
                                  : std::nullopt;
        };
        f.c.arb = "polygamma";
        f.c.instead = [](const exvector& a) {
            return a.size() == 1 ? formula(psi(ex(0), a[0]).hold()) : std::nullopt;
        };
        f.value = [](const ball_arguments& a) {
            const bool is_plain = a.flat.size() == 1 || a[0].is_zero();
            return is_plain ? arb_function("digamma")({a.flat.back()})
                            : arb_function("polygamma")(a.flat);
        };
    });

} // namespace risch
