// Hypergeometric series that are named functions: DLMF sections 10.8, 13.6, 15.4, 15.8, 16.4 and
// 16.12. What a single function of the catalog states of itself is taken from its record.
#include "catalog/functions/hypergeometric.h"
#include "meijer/families.h"
#include "support/lists.h"

#include <ginac-risch/elliptic.h>

namespace risch::meijer {

using namespace GiNaC;

namespace {

using series_table = std::vector<family>;

family pfq(const exvector& upper, const exvector& lower, const ex& argument, const ex& value,
           const quotient& gammas = {}) {
    return {{{upper, joined(lower, {1})}}, argument, value, gammas};
}

/// The hypergeometric_form of the call, solved for its one series.
family from_catalog(const ex& call) {
    const hypergeometric_terms terms = record_of(call).hypergeometric_form(call);
    ex rest = call;
    for (size_t i = 0; i + 1 < terms.size(); ++i)
        rest -= terms[i].factor;
    const hypergeometric_term& series = terms.back();
    return pfq(series.upper, series.lower, sized_expand(series.argument), rest / series.factor);
}

family terminating(family f, const ex& degree) {
    f.degree = degree;
    return f;
}

/// The terms of the series of exp(w) whose exponent is r modulo n, with equal or alternating signs.
void add_sections_of_exp(series_table& list, int n) {
    const ex& w = placeholders().w;
    for (const int sign : {1, -1})
        for (int r = 0; r < n; ++r) {
            exvector lower;
            ex total = 0;
            for (int j = 0; j < n; ++j) {
                lower.emplace_back(numeric(r + j + 1, n));
                const ex angle = Pi * (2 * j + (sign < 0 ? 1 : 0)) / n;
                const ex turn = w * abs(sin(angle));
                const ex lag = (2 * j < n ? r : -r) * angle;
                total += exp(w * cos(angle)) * (cos(turn) * cos(lag) + sin(turn) * sin(lag));
            }
            list.push_back({{{{}, lower}},
                            sign * pow(w / n, n),
                            total / (n * inverse_factorial(r) * pow(w, r))});
        }
}

series_table gauss_type() {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex root = sqrt(1 - z);
    const ex mean = (1 + root) / 2;
    series_table list{pfq({a}, {}, z, pow(1 - z, -a))};
    for (const int sign : {1, -1}) {
        const ex square = sign * w * w;
        const ex cosine = sqrt(1 - square);
        const ex arc = sign > 0 ? ex(asin(w)) : ex(asinh(w));
        list.push_back(from_catalog(arc));
        list.push_back(pfq({1, 1}, {3 * h}, square, arc / (w * cosine)));
        list.push_back(pfq({1, 1, 1}, {3 * h, 2}, square, pow(arc / w, 2)));
    }
    const ex hyperbola = sqrt(1 + w * w);
    const auto even = [&, &w = w](const ex& n) { return pow(hyperbola + w, n) / 2; };
    const auto odd = [&, &w = w](const ex& n) { return pow(hyperbola - w, n) / 2; };
    const ex modulus = (1 - root) / (1 + root);
    const series_table others{
        pfq({1, 1, 3 * h}, {2, 2}, z, -4 * log(mean) / z),
        pfq({1, 1, 1, 3 * h}, {2, 2, 2}, z, (4 * Li(2, 1 - mean) - 2 * pow(log(mean), 2)) / z),
        // Two of the three differences of exponents are 1/2.
        pfq({a, a + h}, {2 * a}, z, pow(mean, 1 - 2 * a) / root),
        pfq({a, a + h}, {2 * a + 1}, z, pow(mean, -2 * a)),
        pfq({a, a + h}, {h}, w * w, (pow(1 + w, -2 * a) + pow(1 - w, -2 * a)) / 2),
        pfq({a, a + h}, {3 * h}, w * w,
            (pow(1 + w, 1 - 2 * a) - pow(1 - w, 1 - 2 * a)) / (2 * w * (1 - 2 * a))),
        pfq({a, a + h}, {h}, -w * w, pow(1 + w * w, -a) * cos(2 * a * atan(w))),
        pfq({a, a + h}, {3 * h}, -w * w,
            pow(1 + w * w, h - a) * sin((2 * a - 1) * atan(w)) / (w * (2 * a - 1))),
        pfq({a, -a}, {h}, w * w, cos(2 * a * asin(w))),
        pfq({a, 1 - a}, {h}, w * w, cos((2 * a - 1) * asin(w)) / sqrt(1 - w * w)),
        pfq({a, 1 - a}, {3 * h}, w * w, sin((2 * a - 1) * asin(w)) / (w * (2 * a - 1))),
        pfq({a, -a}, {h}, -w * w, even(2 * a) + odd(2 * a)),
        pfq({a, 1 - a}, {h}, -w * w, (even(2 * a - 1) + odd(2 * a - 1)) / hyperbola),
        pfq({a, 1 - a}, {3 * h}, -w * w, (even(2 * a - 1) - odd(2 * a - 1)) / (w * (2 * a - 1))),
        // By the parameter, since GiNaC's EllipticK has no floats at a radical.
        pfq({h, h}, {1}, z, 2 * elliptic_f(Pi / 2, z) / Pi),
        pfq({-h, h}, {1}, z, 2 * elliptic_e(Pi / 2, z) / Pi),
        pfq({h / 2, 3 * h / 2}, {1}, z, 2 * elliptic_f(Pi / 2, modulus) / (Pi * sqrt(mean))),
        pfq({-h / 2, h / 2}, {1}, z,
            2 * sqrt(mean) / Pi *
                (2 * elliptic_e(Pi / 2, modulus) - (1 - modulus) * elliptic_f(Pi / 2, modulus))),
        // Clausen's square.
        pfq({a, b, (a + b) / 2}, {a + b, (a + b + 1) / 2}, z,
            pow(hyp2f1(a / 2, b / 2, (a + b + 1) / 2, z), 2))};
    list.insert(list.end(), others.begin(), others.end());
    return list;
}

series_table kummer_type() {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    // Kummer's transformation.
    const auto dual = [](const family& f) {
        const ex lower = f.kernel.left.below[0];
        return pfq({lower - f.kernel.left.above[0]}, {lower}, -f.argument,
                   exp(-f.argument) * f.value);
    };
    const family incomplete = from_catalog(gamma_upper(a, w));
    series_table list{
        pfq({}, {}, z, exp(z)),
        from_catalog(erf(w)),
        from_catalog(erfi(w)),
        dual(from_catalog(erf(w))),
        dual(from_catalog(erfi(w))),
        from_catalog(Ei(w)),
        pfq({1, 1}, {2, 2}, -w, (Euler + log(w) + gamma_upper(0, w)) / w),
        incomplete,
        dual(incomplete),
        terminating(pfq({a}, {b}, z, laguerre_l(-a, b - 1, z), {{b, 1 - a}, {b - a}}), -a)};
    for (const ex& unit : exvector{I, -I, 1, -1}) {
        const auto bessel = has_imaginary_unit(unit) ? bessel_j : bessel_i;
        list.push_back(pfq({a}, {2 * a}, 2 * unit * w,
                           exp(unit * w) * pow(w / 2, h - a) * bessel(a - h, w), {{a + h}, {}}));
    }
    return list;
}

series_table bessel_type() {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex q = numeric(1, 4);
    const ex phase = Pi * w * w / 2;
    const ex fresnel = -pow(phase / 2, 2);
    const ex quartic = pow(w, 4) / 4;
    const ex rising = exp(w * w) * erf(w);
    const ex falling = exp(-w * w) * erfi(w);
    series_table list{
        pfq({}, {h}, -w * w / 4, cos(w)),
        pfq({}, {3 * h}, -w * w / 4, sin(w) / w),
        pfq({}, {h}, w * w / 4, cosh(w)),
        pfq({}, {3 * h}, w * w / 4, sinh(w) / w),
        pfq({1}, {3 * q, 5 * q}, fresnel,
            (cos(phase) * fresnel_c(w) + sin(phase) * fresnel_s(w)) / w),
        pfq({1}, {5 * q, 7 * q}, fresnel,
            3 * (sin(phase) * fresnel_c(w) - cos(phase) * fresnel_s(w)) / (Pi * pow(w, 3))),
        pfq({1}, {3 * q, 5 * q}, quartic, sqrt(Pi) * (rising + falling) / (4 * w)),
        pfq({1}, {5 * q, 7 * q}, quartic, 3 * sqrt(Pi) * (rising - falling) / (8 * pow(w, 3))),
        pfq({q}, {h, 5 * q}, quartic, sqrt(Pi) * (erfi(w) + erf(w)) / (4 * w)),
        pfq({3 * q}, {3 * h, 7 * q}, quartic, 3 * sqrt(Pi) * (erfi(w) - erf(w)) / (4 * pow(w, 3)))};
    for (const ex& call : {Si(w), Shi(w), Ci(w), Chi(w), fresnel_s(w), fresnel_c(w), bessel_j(a, w),
                           bessel_i(a, w), struve_h(a, w), struve_l(a, w)})
        list.push_back(from_catalog(call));
    for (const int sign : {1, -1}) {
        const auto bessel = sign < 0 ? bessel_j : bessel_i;
        const auto struve = sign < 0 ? struve_h : struve_l;
        list.push_back(pfq({(a + b + 1) / 2, (a + b) / 2 + 1}, {a + 1, b + 1, a + b + 1},
                           sign * w * w, pow(w / 2, -a - b) * bessel(a, w) * bessel(b, w),
                           {{a + 1, b + 1}, {}}));
        // The integral of w^a * bessel(a, w).
        list.push_back(pfq({a + h}, {a + 1, a + 3 * h}, sign * w * w / 4,
                           sqrt(Pi) * pow(w / 2, -2 * a) *
                               (bessel(a, w) * struve(a - 1, w) - struve(a, w) * bessel(a - 1, w)),
                           {{a + 1, a + 3 * h}, {}}));
    }
    return list;
}

series_table third_order() {
    series_table list;
    add_sections_of_exp(list, 3);
    return list;
}

series_table fourth_order() {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    series_table list;
    add_sections_of_exp(list, 4);
    list.push_back(pfq({}, {a + 1, (a + 1) / 2, a / 2 + 1}, -pow(w, 4) / 64,
                       pow(w / 2, -2 * a) * bessel_j(a, w) * bessel_i(a, w), {{a + 1, a + 1}, {}}));
    return list;
}

series_table theorems() {
    const auto& [a, b, c, d, e, z, w] = placeholders();
    const ex h = numeric(1, 2);
    const ex m = (a + b + 1) / 2;
    const ex other = 2 * b + 1 - c;
    return {
        // Gauss, and his derivatives in a parameter.
        pfq({a, b}, {c}, 1, 1, {{c, c - a - b}, {c - a, c - b}}),
        pfq({1, 1, a}, {2, c}, 1, (c - 1) / (a - 1) * (psi(c - 1) - psi(c - a))),
        pfq({a, b, b}, {b + 1, b + 1}, 1, b * (psi(1 + b - a) - psi(b)),
            {{b + 1, 1 - a}, {1 + b - a}}),
        // Saalschuetz, Dixon, Watson and Whipple.
        terminating(
            pfq({a, b, d}, {c, 1 + a + b + d - c}, 1, 1,
                {{c - a - d, c - b - d, c, c - a - b}, {c - a, c - b, c - d, c - a - b - d}}),
            -d),
        pfq({a, b, c}, {1 + a - b, 1 + a - c}, 1, 1,
            {{1 + a / 2, 1 + a - b, 1 + a - c, 1 + a / 2 - b - c},
             {1 + a, 1 + a / 2 - b, 1 + a / 2 - c, 1 + a - b - c}}),
        pfq({a, b, c}, {m, 2 * c}, 1, sqrt(Pi),
            {{c + h, m, c + 1 - m}, {(a + 1) / 2, (b + 1) / 2, c + (1 - a) / 2, c + (1 - b) / 2}}),
        pfq({a, 1 - a, b}, {c, other}, 1, Pi * pow(2, 1 - 2 * b),
            {{c, other}, {(a + c) / 2, (a + other) / 2, (1 - a + c) / 2, (1 - a + other) / 2}}),
        // Whipple's quadratic transformation.
        pfq({a, a + h, b + c - 2 * a - 1}, {b, c}, 1,
            pow(4, a) * hyp_pfq(lst{2 * a, 1 + 2 * a - b, 1 + 2 * a - c}, lst{b, c}, -1)),
        // Kummer, and the very well poised series.
        pfq({a, b}, {1 + a - b}, -1, 1, {{1 + a - b, 1 + a / 2}, {1 + a, 1 + a / 2 - b}}),
        pfq({a, 1 + a / 2, b, c}, {a / 2, 1 + a - b, 1 + a - c}, -1, 1,
            {{1 + a - b, 1 + a - c}, {1 + a, 1 + a - b - c}}),
        // Gauss's second theorem, and Bailey's.
        pfq({a, b}, {m}, h, sqrt(Pi), {{m}, {(a + 1) / 2, (b + 1) / 2}}),
        pfq({a, 1 - a}, {c}, h, 1, {{c / 2, (c + 1) / 2}, {(c + a) / 2, (c - a + 1) / 2}})};
}

template <series_table (*Make)()> const series_table& kept() {
    static const series_table list = Make();
    return list;
}

} // namespace

const family_symbols& placeholders() {
    static const family_symbols symbols{symbol("a"), symbol("b"), symbol("c"), symbol("d"),
                                        symbol("e"), symbol("z"), symbol("w")};
    return symbols;
}

const series_table& series_families(size_t surplus) {
    static const series_table none;
    return surplus == 0   ? kept<gauss_type>()
           : surplus == 1 ? kept<kummer_type>()
           : surplus == 2 ? kept<bessel_type>()
           : surplus == 3 ? kept<third_order>()
           : surplus == 4 ? kept<fourth_order>()
                          : none;
}

const series_table& summation_theorems() {
    return kept<theorems>();
}

} // namespace risch::meijer
