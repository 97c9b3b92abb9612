// The classical orthogonal polynomials, and the functions that continue them to any degree: DLMF
// sections 18.3, 18.5, 18.8 and 18.9.
#include "catalog/orthogonal.h"

#include "catalog/functions/hypergeometric.h"
#include "catalog/hypergeometric_values.h"
#include "support/budget.h"

#include <utility>

namespace risch {

using namespace GiNaC;

namespace {

/// Polynomials are written out up to this degree; a coefficient with a symbol is a product as long.
constexpr int highest_degree = 200;

/// The sum of coefficient(n,k) * z^(n-step*k), if n is a degree to write out.
formula written_out(const ex& degree, int step, const ex& z,
                    const std::function<ex(int, int)>& coefficient) {
    const auto n = whole_number(degree, highest_degree);
    if (!n || *n < 0)
        return std::nullopt;
    exvector terms;
    for (int k = 0; step * k <= *n; ++k) {
        spend(20 * static_cast<std::uint64_t>(*n));
        terms.push_back(coefficient(*n, k) * (step * k == *n ? 1 : sized_pow(z, *n - step * k)));
    }
    return add(terms);
}

/// The same for those that are even or odd: weight(n,k) * (-1)^k * (2*z)^(n-2*k) / (k! * (n-2*k)!).
formula symmetric(const ex& degree, const ex& z, const std::function<ex(int, int)>& weight) {
    return written_out(degree, 2, 2 * z, [&](int n, int k) {
        return (k % 2 == 0 ? 1 : -1) * weight(n, k) * inverse_factorial(k) *
               inverse_factorial(n - 2 * k);
    });
}

formula gegenbauer_polynomial(const ex& degree, const ex& a, const ex& z) {
    return symmetric(degree, z, [&](int n, int k) { return rising(a, n - k); });
}

bool is_negative_whole(const ex& n) {
    return is_gamma_pole(n + 1);
}

/// A multiple of 2F1(-n, n+alpha+beta+1; alpha+1; (1-z)/2).
struct jacobi_type {
    ex alpha, beta;
    ex at_one;
    ex ratio; ///< of at_one for the degree n to that for n-1
};
using jacobi_rule = jacobi_type (*)(const exvector& a);

/// The facts that follow from that form. `exponents` gives alpha and beta in balls.
void describe_jacobi(function_record& f, jacobi_rule type, const ball_function& arb,
                     balls (*exponents)(const balls& a)) {
    const auto at_degree = [&f](exvector a, const ex& n) {
        a[0] = n;
        return function(*f.serials[0], a);
    };
    f.slope = [=](const exvector& a) {
        const auto [alpha, beta, at_one, ratio] = type(a);
        const ex& n = a[0];
        const ex& z = a.back();
        const ex skew = alpha.is_equal(beta) ? 0 : (alpha - beta) / (2 * n + alpha + beta);
        return (n * (skew - z) * at_degree(a, n) + n * ratio * (1 - skew) * at_degree(a, n - 1)) /
               (1 - z * z);
    };
    f.recurrences = [type](exvector a) {
        const ex n = ++a[0];
        const auto [alpha, beta, at_one, ratio] = type(a);
        ++a[0];
        const ex width = 2 * n + alpha + beta;
        if (alpha.is_equal(beta))
            return std::vector<recurrence>{
                {0, {n * ratio, -(width + 1) * a.back(), (n + 2 * alpha + 1) / type(a).ratio}}};
        return std::vector<recurrence>{
            {0,
             {2 * n * (n + beta) * (width + 2) * ratio,
              -(width + 1) * (width * (width + 2) * a.back() + alpha * alpha - beta * beta),
              2 * (n + alpha + beta + 1) * (n + alpha + 1) * width / type(a).ratio}}};
    };
    f.equation = [type](const exvector& a) {
        const auto [alpha, beta, at_one, ratio] = type(a);
        const ex& z = a.back();
        return differential_equation{
            {a[0] * (a[0] + alpha + beta + 1), beta - alpha - (alpha + beta + 2) * z, 1 - z * z}};
    };
    f.hypergeometric_form = [type](const exvector& a) {
        const auto [alpha, beta, at_one, ratio] = type(a);
        return hypergeometric_terms{
            {at_one, {-a[0], a[0] + alpha + beta + 1}, {alpha + 1}, (1 - a.back()) / 2}};
    };
    expand_form_at(f, 1);
    f.singular = [](const exvector& a) {
        return a[0].info(info_flags::nonnegint) ? criticals() : criticals{cut(1 + a.back())};
    };
    f.value = [&arb, exponents](const ball_arguments& given) {
        balls a = given.flat;
        ball direct = arb(a);
        if (direct.accuracy() > std::min(a.back().bits(), a.back().accuracy()) / 2)
            return direct;
        const ball one(1, a.back().bits());
        const ball z = std::exchange(a.back(), one);
        const balls e = exponents(a);
        ball other = arb(a) * pfq_value({-a[0], a[0] + e[0] + e[1] + one}, {e[0] + one},
                                        (one - z).times_two_to(-1));
        return other.is_finite() && (!direct.is_finite() || other.accuracy() > direct.accuracy())
                   ? other
                   : direct;
    };
}

/// The polynomial if there is one, and else the value at 1.
void set_values(function_record& f, const fact<formula>& polynomial) {
    f.exact = [&f, polynomial](const exvector& a) {
        const formula value = polynomial(a);
        return value || !a.back().is_equal(1) || is_negative_whole(a[0])
                   ? value
                   : f.hypergeometric_form(a)[0].factor;
    };
}

const ball_function legendre_in_arb = [](const balls& a) {
    return arb_function("hypgeom_jacobi_p")({a[0], ball(), ball(), a[1]});
};

template <int Halves> balls fixed_exponents(const balls& /*arguments*/) {
    return balls(2, ball(Halves).times_two_to(-1));
}

const function_record legendre_p_record("legendre_p", 2, [](auto& f) {
    describe_jacobi(
        f,
        [](const exvector&) {
            return jacobi_type{0, 0, 1, 1};
        },
        legendre_in_arb, fixed_exponents<0>);
    set_values(f, [](const exvector& a) {
        return is_negative_whole(a[0]) ? legendre_p(-a[0] - 1, a[1])
                                       : gegenbauer_polynomial(a[0], numeric(1, 2), a[1]);
    });
    f.options = with_index<'P'>;
    f.help = {"legendre_p(n,z)", "Legendre's polynomial, or function of the first kind.",
              "legendre_p(2,x);", "3*x^2/2-1/2"};
    f.c.instead = [](const exvector& a) { return jacobi_p(a[0], 0, 0, a[1]); };
});

const function_record chebyshev_t_record("chebyshev_t", 2, [](auto& f) {
    describe_jacobi(
        f,
        [](const exvector&) {
            return jacobi_type{numeric(-1, 2), numeric(-1, 2), 1, 1};
        },
        arb_function("hypgeom_chebyshev_t"), fixed_exponents<-1>);
    set_values(f, [](const exvector& a) {
        return is_negative_whole(a[0])
                   ? chebyshev_t(-a[0], a[1])
                   : symmetric(a[0], a[1], [](int n, int k) {
                         return n == 0 ? numeric(1) : n * factorial(numeric(n - k - 1)) / 2;
                     });
    });
    f.options = with_index<'T'>;
    f.help = {"chebyshev_t(n,z)", "Chebyshev's polynomial of the first kind: cos(n*acos(z)).",
              "chebyshev_t(3,x);", "4*x^3-3*x"};
    f.c.arb = "hypgeom_chebyshev_t";
});

const function_record chebyshev_u_record("chebyshev_u", 2, [](auto& f) {
    describe_jacobi(
        f,
        [](const exvector& a) {
            return jacobi_type{numeric(1, 2), numeric(1, 2), a[0] + 1,
                               a[0].is_zero() ? 0 : (a[0] + 1) / a[0]};
        },
        arb_function("hypgeom_chebyshev_u"), fixed_exponents<1>);
    set_values(f, [](const exvector& a) {
        return a[0].is_equal(-1)         ? ex(0)
               : is_negative_whole(a[0]) ? -chebyshev_u(-a[0] - 2, a[1])
                                         : gegenbauer_polynomial(a[0], 1, a[1]);
    });
    f.options = with_index<'U'>;
    f.help = {"chebyshev_u(n,z)", "Chebyshev's polynomial of the second kind.", "chebyshev_u(2,x);",
              "4*x^2-1"};
    f.c.arb = "hypgeom_chebyshev_u";
});

const function_record gegenbauer_c_record("gegenbauer_c", 3, [](auto& f) {
    describe_jacobi(
        f,
        [](const exvector& a) {
            const ex alpha = a[1] - numeric(1, 2);
            const ex top = a[0] + 2 * a[1];
            return jacobi_type{alpha, alpha, gamma_quotient({top}, {2 * a[1], a[0] + 1}),
                               (top - 1) / a[0]};
        },
        arb_function("hypgeom_gegenbauer_c"),
        [](const balls& a) { return balls(2, a[1] - ball(1).times_two_to(-1)); });
    set_values(f, [](const exvector& a) { return gegenbauer_polynomial(a[0], a[1], a[2]); });
    f.options = with_index<'C'>;
    f.help = {"gegenbauer_c(n,a,z)", "Gegenbauer's ultraspherical polynomial.",
              "gegenbauer_c(1,a,x);", "2*a*x"};
    f.c.arb = "hypgeom_gegenbauer_c";
});

const function_record jacobi_p_record("jacobi_p", 4, [](auto& f) {
    describe_jacobi(
        f,
        [](const exvector& a) {
            return jacobi_type{a[1], a[2], gamma_quotient({a[0] + a[1] + 1}, {a[1] + 1, a[0] + 1}),
                               (a[0] + a[1]) / a[0]};
        },
        arb_function("hypgeom_jacobi_p"),
        [](const balls& a) {
            return balls{a[1], a[2]};
        });
    set_values(f, [](const exvector& a) {
        return written_out(a[0], 1, (a[3] - 1) / 2, [&](int n, int k) {
            return rising(a[1] + n - k + 1, k) * rising(a[1] + a[2] + n + 1, n - k) *
                   inverse_factorial(k) * inverse_factorial(n - k);
        });
    });
    f.options = with_index<'P'>;
    f.help = {"jacobi_p(n,a,b,z)", "Jacobi's polynomial.", "jacobi_p(1,1,0,x);", "3*x/2+1/2"};
    f.c.arb = "hypgeom_jacobi_p";
});

const function_record laguerre_l_record("laguerre_l", 3, [](auto& f) {
    f.options = with_index<'L'>;
    f.help = {"laguerre_l(n,a,z)", "Laguerre's generalised polynomial.", "laguerre_l(1,a,x);",
              "a-x+1"};
    f.slope = [](const exvector& a) {
        return (a[0] * laguerre_l(a[0], a[1], a[2]) -
                (a[0] + a[1]) * laguerre_l(a[0] - 1, a[1], a[2])) /
               a[2];
    };
    f.hypergeometric_form = [](const exvector& a) {
        if (is_negative_whole(a[1]) || is_negative_whole(a[0] + a[1]))
            return hypergeometric_terms();
        return hypergeometric_terms{
            {gamma_quotient({a[0] + a[1] + 1}, {a[1] + 1, a[0] + 1}), {-a[0]}, {a[1] + 1}, a[2]}};
    };
    f.exact = [&f](const exvector& a) {
        const formula value = written_out(a[0], 1, -a[2], [&](int n, int k) {
            return rising(a[1] + n - k + 1, k) * inverse_factorial(k) * inverse_factorial(n - k);
        });
        const auto form =
            value || !a[2].is_zero() ? hypergeometric_terms() : f.hypergeometric_form(a);
        return form.empty() ? value : form[0].factor;
    };
    f.recurrences = [](const exvector& a) {
        return std::vector<recurrence>{
            {0, {a[0] + a[1] + 1, a[2] - 2 * a[0] - a[1] - 3, a[0] + 2}}};
    };
    f.equation = [](const exvector& a) {
        return differential_equation{{a[0], a[1] + 1 - a[2], a[2]}};
    };
    expand_form_at(f, 0);
    f.value = by_arb("hypgeom_laguerre_l");
});

const function_record hermite_h_record("hermite_h", 2, [](auto& f) {
    f.options = with_index<'H'>;
    f.help = {"hermite_h(n,z)", "Hermite's polynomial, for the weight exp(-z^2).",
              "hermite_h(2,x);", "4*x^2-2"};
    f.slope = [](const exvector& a) { return 2 * a[0] * hermite_h(a[0] - 1, a[1]); };
    f.hypergeometric_form = [](const exvector& a) {
        const ex& n = a[0];
        const ex& z = a[1];
        const ex scale = sized_pow(ex(2), n) * sqrt(Pi);
        return hypergeometric_terms{
            {scale * gamma_quotient({}, {(1 - n) / 2}), {-n / 2}, {numeric(1, 2)}, z * z},
            {-2 * z * scale * gamma_quotient({}, {-n / 2}), {(1 - n) / 2}, {numeric(3, 2)}, z * z}};
    };
    f.exact = [&f](const exvector& a) -> formula {
        if (a[0].is_equal(-1))
            return sqrt(Pi) / 2 * exp(a[1] * a[1]) * erfc(a[1]);
        const formula value =
            symmetric(a[0], a[1], [](int n, int) { return factorial(numeric(n)); });
        return value || !a[1].is_zero() ? value : f.hypergeometric_form(a)[0].factor;
    };
    f.recurrences = [](const exvector& a) {
        return std::vector<recurrence>{{0, {2 * a[0] + 2, -2 * a[1], 1}}};
    };
    f.equation = [](const exvector& a) { return differential_equation{{2 * a[0], -2 * a[1], 1}}; };
    f.value = by_arb("hypgeom_hermite_h");
});

/// For a call with a hypergeometric_form as in describe_jacobi.
orthogonality on_the_interval(const ex& call, const ex& norm) {
    const hypergeometric_term form = record_of(call).hypergeometric_form(call).at(0);
    const ex& n = call.op(0);
    const ex z = call.op(call.nops() - 1);
    const ex alpha = sized_expand(form.lower[0] - 1);
    const ex beta = sized_expand(form.upper[1] - n - alpha - 1);
    const ex sum = alpha + beta;
    return {-1,
            1,
            pow(1 - z, alpha) * pow(1 + z, beta),
            (1 - z) * (1 + z),
            form.factor * gamma_quotient({alpha + 1}, {n + alpha + 1}) * pow(2, -n),
            norm,
            {alpha + 1, beta + 1},
            alpha.is_equal(beta),
            !sum.info(info_flags::integer) || (alpha.is_zero() && beta.is_zero()),
            is_call_of(call, jacobi_p_record, chebyshev_t_record) ? formula()
                                                                  : formula(alpha + numeric(1, 2))};
}

} // namespace

bool is_orthogonal_polynomial(const ex& e) {
    return is_call_of(e, legendre_p_record, chebyshev_t_record, chebyshev_u_record,
                      gegenbauer_c_record, jacobi_p_record, laguerre_l_record, hermite_h_record);
}

orthogonality orthogonality_of(const ex& call) {
    const ex& n = call.op(0);
    const ex& a = call.op(1);
    const ex z = call.op(call.nops() - 1);
    if (is_call_of(call, hermite_h_record))
        return {{}, {}, exp(-z * z), 1, 1, sqrt(Pi) * pow(2, n) * tgamma(n + 1), {}, true};
    if (is_call_of(call, laguerre_l_record))
        return {0,
                {},
                pow(z, a) * exp(-z),
                z,
                pow(-1, n) / tgamma(n + 1),
                gamma_quotient({n + a + 1}, {n + 1}),
                {a + 1}};
    if (is_call_of(call, legendre_p_record))
        return on_the_interval(call, 2 / (2 * n + 1));
    if (is_call_of(call, gegenbauer_c_record))
        return on_the_interval(call, Pi * pow(2, 1 - 2 * a) / (n + a) *
                                         gamma_quotient({n + 2 * a}, {n + 1, a, a}));
    if (!is_call_of(call, jacobi_p_record))
        return on_the_interval(call, Pi / 2);
    const ex& b = call.op(2);
    return on_the_interval(call,
                           pow(2, a + b + 1) / (2 * n + a + b + 1) *
                               gamma_quotient({n + a + 1, n + b + 1}, {n + 1, n + a + b + 1}));
}

formula from_negative_degree(const ex& call) {
    return is_call_of(call, legendre_p_record) ? formula(legendre_p(-call.op(0) - 1, call.op(1)))
                                               : std::nullopt;
}

formula in_sinusoids(const ex& call, const ex& angle) {
    if (is_call_of(call, chebyshev_t_record))
        return cos(call.op(0) * angle);
    if (is_call_of(call, chebyshev_u_record))
        return sin((call.op(0) + 1) * angle) / sin(angle);
    return std::nullopt;
}

std::optional<hypergeometric_term> terminating_series(const ex& call, std::optional<int> parity) {
    if (!is_call_of(call, hermite_h_record)) {
        const hypergeometric_terms form = record_of(call).hypergeometric_form(call);
        return form.empty() ? std::nullopt : std::optional(form[0]);
    }
    if (!parity)
        return std::nullopt;
    const ex& z = call.op(1);
    const ex k = sized_expand((call.op(0) - *parity) / 2);
    return {{pow(-1, k) * gamma_quotient({call.op(0) + 1}, {k + 1}) * (*parity == 1 ? 2 * z : 1),
             {-k},
             {*parity + numeric(1, 2)},
             z * z}};
}

std::optional<hypergeometric_term> series_in_squares(const ex& call) {
    if (is_call_of(call, hermite_h_record) || !orthogonality_of(call).is_symmetric)
        return std::nullopt;
    const hypergeometric_term form = record_of(call).hypergeometric_form(call).at(0);
    const ex z = call.op(call.nops() - 1);
    return {{form.factor, {form.upper[0] / 2, form.upper[1] / 2}, form.lower, 1 - z * z}};
}

// clang-format off
ex legendre_p(const ex& n, const ex& z) { return legendre_p_record(n, z); }
ex chebyshev_t(const ex& n, const ex& z) { return chebyshev_t_record(n, z); }
ex chebyshev_u(const ex& n, const ex& z) { return chebyshev_u_record(n, z); }
ex hermite_h(const ex& n, const ex& z) { return hermite_h_record(n, z); }
ex laguerre_l(const ex& n, const ex& a, const ex& z) { return laguerre_l_record(n, a, z); }
ex gegenbauer_c(const ex& n, const ex& a, const ex& z) { return gegenbauer_c_record(n, a, z); }
ex jacobi_p(const ex& n, const ex& a, const ex& b, const ex& z) { return jacobi_p_record(n, a, b, z); }
// clang-format on

} // namespace risch
