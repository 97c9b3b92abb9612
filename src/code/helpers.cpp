#include "code/helpers.h"

#include "code/graph.h"
#include "support/budget.h"

#include <algorithm>
#include <set>

namespace risch::code {

namespace {

const std::map<std::string_view, const char*>& fixed_helpers() {
    static const std::map<std::string_view, const char*> table = {
        {"risch_complex", R"(#include <complex.h>
typedef double _Complex risch_complex;
)"},
        {"risch_fpwrap", R"(/* Link with -lflint, and before FLINT 3 with -lflint-arb or -larb. */
#if __has_include(<flint/arb_fpwrap.h>)
#  include <flint/acb_poly.h>
#  include <flint/arb_fpwrap.h>
#else
#  include <acb_poly.h>
#  include <arb_fpwrap.h>
#endif
static inline complex_double risch_fpwrap(double re, double im) {
    const complex_double z = {re, im};
    return z;
}
)"},
        {"risch_real", R"(static inline double risch_real(risch_complex z, double size) {
    return fabs(cimag(z)) <= 1e-12 * size ? creal(z) : NAN;
}
)"},
        {"risch_above", R"(static inline risch_complex risch_above(risch_complex z) {
    return fabs(cimag(z)) <= 2e-15 * fabs(creal(z)) ? (risch_complex)creal(z) : z;
}
)"},
        {"risch_beside_cuts", R"(static inline risch_complex risch_beside_cuts(risch_complex z) {
    z = risch_above(z);
    return cimag(z) == 0 && creal(z) > 0 ? conj(z) : z;
}
)"},
        {"risch_sign", R"(static inline double risch_sign(double x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
}
)"},
        {"risch_csgn", R"(static inline double risch_csgn(risch_complex z) {
    return risch_sign(fabs(creal(z)) <= 2e-15 * fabs(cimag(z)) ? cimag(z) : creal(z));
}
)"},
        {"risch_pow", R"(static inline risch_complex risch_pow(risch_complex z, risch_complex w) {
    if (z == 0.0)
        return creal(w) > 0 ? 0 : NAN;
    return cexp(w * clog(risch_above(z)));
}
)"},
        {"risch_whole_pow",
         R"(static inline risch_complex risch_whole_pow(risch_complex z, long n) {
    risch_complex result = 1;
    for (; n > 0; n /= 2, z *= z)
        if (n % 2 != 0)
            result *= z;
    return result;
}
)"},
        {"risch_precedes", R"(static inline int risch_precedes(risch_complex a, risch_complex b) {
    if ((cimag(a) == 0) != (cimag(b) == 0))
        return cimag(a) == 0;
    if (cimag(a) != 0 && fabs(creal(a - b)) <= 1e-12 * cabs(a))
        return cimag(a) < cimag(b);
    return creal(a) < creal(b);
}
)"},
        {"risch_roots",
         R"(/* The roots of c[0] + ... + c[n]*z^n in the order of root_of, by Aberth's iteration. */
static inline void risch_roots(const risch_complex* c, int n, risch_complex* z) {
    double radius = 0, change = 1;
    int is_real = cimag(c[n]) == 0;
    for (int k = 0; k < n; ++k) {
        radius = fmax(radius, pow(cabs(c[k] / c[n]), 1.0 / (n - k)));
        is_real = is_real && cimag(c[k]) == 0;
    }
    for (int k = 0; k < n; ++k)
        z[k] = radius * cexp(I * (0.4 + 6.283185307179586 * k / n));
    for (int pass = 0; pass < 1000 && change > 1e-11; ++pass) {
        change = 0;
        for (int k = 0; k < n; ++k) {
            risch_complex p = c[n], slope = 0, pull = 0;
            for (int j = n - 1; j >= 0; --j) {
                slope = slope * z[k] + p;
                p = p * z[k] + c[j];
                if (j != k)
                    pull += 1.0 / (z[k] - z[j]);
            }
            const risch_complex move = p / (slope - p * pull);
            z[k] -= move;
            change = fmax(change, cabs(move) / cabs(z[k]));
        }
    }
    for (int k = 0; k < n; ++k) {
        risch_complex root = change > 1e-11 ? NAN : z[k];
        int j = k;
        if (is_real && fabs(cimag(root)) <= 1e-11 * cabs(root))
            root = creal(root);
        for (; j > 0 && risch_precedes(root, z[j - 1]); --j)
            z[j] = z[j - 1];
        z[j] = root;
    }
}
)"},
        // These three follow numeric/word_series.cpp and numeric/machine.cpp.
        {"risch_room",
         R"(static inline double risch_room(const risch_complex* b, int n, risch_complex t) {
    double distance = t == 0.0 ? 1e100 : cabs(t);
    for (int i = 0; i < n; ++i)
        if (b[i] != 0.0)
            distance = fmin(distance, cabs(b[i] - t));
    return distance / 3;
}
)"},
        {"risch_word",
         R"(/* G(a,y) for a y that is no letter, by power series along a path from 0 to y. */
static inline risch_complex risch_word(const risch_complex* a, int n, risch_complex y) {
    enum { letters = 24, terms = 40 };
    risch_complex b[letters], value[letters], part[letters + 2][terms] = {{1}}, corner = 1;
    double slope = 1;
    int is_blocked = 0;
    if (n == 0)
        return 1;
    for (int i = 0; i < n; ++i) {
        b[i] = risch_above(a[n - 1 - i] / y);
        const double re = creal(b[i]), im = cimag(b[i]);
        is_blocked = is_blocked || (re > 0 && re < 1 && im == 0);
        if (re > 0 && re < 1 && im < 0)
            slope = fmin(slope, -im / (2 * fmin(re, 1 - re)));
    }
    if (is_blocked)
        corner = 0.5 - I * slope / 2.0;
    const double reach = risch_room(b, n, 0);
    risch_complex t = reach >= cabs(corner) ? corner : corner * (reach / cabs(corner));
    /* Near 0 each tail of the word is the sum of part[j] * logarithm^j / j!. */
    const risch_complex logarithm = clog(risch_above(y)) + clog(t);
    for (int i = 0; i < n; ++i) {
        for (int j = i; j >= 0; --j) {
            risch_complex quotient = 0;
            for (int k = 0; k < terms; ++k) {
                const risch_complex term = b[i] == 0.0 ? part[j][k] : quotient;
                if (b[i] != 0.0)
                    quotient = (quotient - part[j][k]) * t / b[i];
                if (k == 0)
                    part[j + 1][0] = term;
                part[j][k] = k == 0 ? 0.0 : (term - part[j + 1][k]) / (double)k;
            }
        }
        value[i] = 0;
        for (int j = i + 1; j >= 0; --j) {
            value[i] *= logarithm / (j + 1.0);
            for (int k = terms - 1; k >= 0; --k)
                value[i] += part[j][k];
        }
    }
    for (int steps = 0; t != 1.0; ++steps) {
        if (steps > 4000)
            return NAN;
        if (t == corner)
            corner = 1;
        const double share = risch_room(b, n, t) / cabs(corner - t);
        const risch_complex next = share >= 1 ? corner : t + (corner - t) * share;
        risch_complex tail[terms] = {1};
        for (int i = 0; i < n; ++i) {
            const risch_complex ratio = (next - t) / (b[i] - t);
            risch_complex quotient = 0, sum = 0;
            for (int k = 0; k < terms; ++k) {
                const risch_complex term = k == 0 ? value[i] : quotient / (double)k;
                quotient = (quotient - tail[k]) * ratio;
                tail[k] = term;
            }
            for (int k = terms - 1; k >= 0; --k)
                sum += tail[k];
            value[i] = sum;
        }
        t = next;
    }
    return value[n - 1];
}
)"},
        {"risch_G", R"(/* If y is a letter, the last part of the path is run backwards from y. */
static inline risch_complex risch_G(const risch_complex* a, int n, risch_complex y) {
    risch_complex mirrored[24], total = 0;
    double gap = 1;
    int meets = 0, zeros = 0;
    for (int i = 0; i < n; ++i)
        zeros += a[i] == 0.0;
    if (y == 0.0)
        return zeros == n ? NAN : 0;
    for (int i = 0; i < n; ++i) {
        const risch_complex m = 1.0 - a[i] / y;
        meets += cabs(m) < 1e-15;
        mirrored[n - 1 - i] = cabs(m) < 1e-15 ? 0.0 : m;
        gap = cabs(m) < 1e-15 ? gap : fmin(gap, cabs(m));
    }
    if (meets == 0)
        return risch_word(a, n, y);
    if (mirrored[n - 1] == 0.0 && !(n > 1 && zeros == n - 1 && y == 1.0))
        return NAN;
    for (int k = n; k >= 0; --k)
        total = risch_word(mirrored + n - k, k, 0.4375 * gap) *
                    risch_word(a + k, n - k, y * (1 - 0.4375 * gap)) - total;
    return total;
}
)"},
        {"risch_arb_hypgeom_pfq",
         R"(static inline risch_complex risch_arb_hypgeom_pfq(const risch_complex* a, int p,
        const risch_complex* b, int q, risch_complex z) {
    complex_double r;
    z = risch_above(z);
    arb_fpwrap_cdouble_hypgeom_pfq(&r, (const complex_double*)a, p, (const complex_double*)b, q,
                                   risch_fpwrap(creal(z), cimag(z)), 0, 0);
    return r.real + I * r.imag;
}
)"},
        {"risch_fpwrap_zeta_derivative",
         R"(static inline void risch_fpwrap_zeta_derivative(complex_double* r, complex_double n,
        complex_double s, int flags) {
    const slong order = n.real >= 0 && n.real < 1000 ? (slong)n.real : -1;
    acb_poly_t series;
    acb_t z;
    acb_poly_init(series);
    acb_init(z);
    *r = risch_fpwrap(NAN, flags);
    for (slong bits = 128; bits <= 8192 && order >= 0 && order == n.real; bits *= 2) {
        acb_set_d_d(z, s.real, s.imag);
        acb_poly_set_acb(series, z);
        acb_poly_set_coeff_si(series, 1, 1);
        acb_one(z);
        acb_poly_zeta_series(series, series, z, 0, order + 1, bits);
        acb_poly_get_coeff_acb(z, series, order);
        for (slong k = 2; k <= order; ++k)
            acb_mul_si(z, z, k, bits);
        if (acb_rel_accuracy_bits(z) >= 54) {
            *r = risch_fpwrap(arf_get_d(arb_midref(acb_realref(z)), ARF_RND_NEAR),
                              arf_get_d(arb_midref(acb_imagref(z)), ARF_RND_NEAR));
            break;
        }
    }
    acb_clear(z);
    acb_poly_clear(series);
}
)"}};
    return table;
}

/// A function of arb_fpwrap.h. Its options follow the arguments, and all are left off but one.
struct wrapped {
    const char* name;
    int arity;
    const char* options = "";
};

const std::map<std::string_view, wrapped>& arb_functions() {
    // clang-format off
    static const std::map<std::string_view, wrapped> table = {
        {"gamma", {"gamma", 1}}, {"rgamma", {"rgamma", 1}}, {"lgamma", {"lgamma", 1}},
        {"digamma", {"digamma", 1}}, {"polygamma", {"polygamma", 2}}, {"zeta", {"zeta", 1}},
        {"hurwitz_zeta", {"hurwitz_zeta", 2}}, {"zeta_derivative", {nullptr, 2}},
        {"polylog", {"polylog", 2}}, {"lambertw", {"lambertw", 1, "0, "}},
        {"hypgeom_erf", {"erf", 1}}, {"hypgeom_erfc", {"erfc", 1}}, {"hypgeom_erfi", {"erfi", 1}},
        {"hypgeom_ei", {"exp_integral_ei", 1}}, {"hypgeom_li", {"log_integral", 1, "0, "}},
        {"hypgeom_si", {"sin_integral", 1}}, {"hypgeom_ci", {"cos_integral", 1}},
        {"hypgeom_shi", {"sinh_integral", 1}}, {"hypgeom_chi", {"cosh_integral", 1}},
        {"hypgeom_fresnel_s", {"fresnel_s", 1, "1, "}},
        {"hypgeom_fresnel_c", {"fresnel_c", 1, "1, "}},
        {"hypgeom_gamma_upper", {"gamma_upper", 2, "0, "}},
        {"hypgeom_beta_lower", {"beta_lower", 3, "0, "}},
        {"hypgeom_bessel_j", {"bessel_j", 2}}, {"hypgeom_bessel_y", {"bessel_y", 2}},
        {"hypgeom_bessel_i", {"bessel_i", 2}}, {"hypgeom_bessel_k", {"bessel_k", 2}},
        {"hypgeom_airy_ai", {"airy_ai", 1}}, {"hypgeom_airy_ai_prime", {"airy_ai_prime", 1}},
        {"hypgeom_airy_bi", {"airy_bi", 1}}, {"hypgeom_airy_bi_prime", {"airy_bi_prime", 1}},
        {"hypgeom_0f1", {"hypgeom_0f1", 2, "0, "}}, {"hypgeom_m", {"hypgeom_1f1", 3, "0, "}},
        {"hypgeom_u", {"hypgeom_u", 3}}, {"hypgeom_2f1", {"hypgeom_2f1", 4, "0, "}},
        {"hypgeom_legendre_p", {"legendre_p", 3, "0, "}},
        {"hypgeom_chebyshev_t", {"chebyshev_t", 2}}, {"hypgeom_chebyshev_u", {"chebyshev_u", 2}},
        {"hypgeom_hermite_h", {"hermite_h", 2}}, {"hypgeom_laguerre_l", {"laguerre_l", 3}},
        {"hypgeom_gegenbauer_c", {"gegenbauer_c", 3}}, {"hypgeom_jacobi_p", {"jacobi_p", 4}},
        {"elliptic_k", {"elliptic_k", 1}}, {"elliptic_e", {"elliptic_e", 1}},
        {"elliptic_pi", {"elliptic_pi", 2}}, {"elliptic_f", {"elliptic_f", 2, "0, "}},
        {"elliptic_e_inc", {"elliptic_e_inc", 2, "0, "}},
        {"elliptic_pi_inc", {"elliptic_pi_inc", 3, "0, "}},
        {"elliptic_rf", {"elliptic_rf", 3, "0, "}}, {"elliptic_rj", {"elliptic_rj", 4, "0, "}}};
    // clang-format on
    return table;
}

/// The definition of risch_arb_NAME or risch_arb_real_NAME; empty for another identifier.
std::string arb_wrapper(const std::string& identifier) {
    const bool is_real = identifier.rfind("risch_arb_real_", 0) == 0;
    const std::string prefix = is_real ? "risch_arb_real_" : "risch_arb_";
    if (identifier.rfind(prefix, 0) != 0)
        return "";
    const std::string name = identifier.substr(prefix.size());
    const auto entry = arb_functions().find(name);
    if (entry == arb_functions().end())
        throw std::invalid_argument("risch_c: there is no C for Arb's function " + name);
    const wrapped& f = entry->second;
    const std::string type = is_real ? "double " : "risch_complex ";
    std::string head = "static inline " + type + identifier + '(';
    std::string body = "    complex_double r;\n";
    std::string call =
        f.name ? "arb_fpwrap_cdouble_" + std::string(f.name) : "risch_fpwrap_" + name;
    call += "(&r, ";
    for (char z = 'a'; z < 'a' + f.arity; ++z) {
        head.append(z == 'a' ? "" : ", ").append(type) += z;
        if (!is_real)
            body += std::string("    ") + z + " = risch_above(" + z + ");\n";
        call += is_real ? std::string("risch_fpwrap(") + z + ", 0), "
                        : std::string("risch_fpwrap(creal(") + z + "), cimag(" + z + ")), ";
    }
    return head + ") {\n" + body + body_lines(call + f.options + "0);") +
           (is_real ? "    return fabs(r.imag) <= 1e-15 * fabs(r.real) ? r.real : NAN;\n}\n"
                    : "    return r.real + I * r.imag;\n}\n");
}

/// The name of the first function that a text defines.
std::string defined_name(const std::string& text) {
    const std::size_t start = std::min(text.find("static "), text.size());
    const auto words = identifiers_in(text.substr(start, text.find('(', start) - start));
    return words.empty() ? "helper" : words.back();
}

class preamble {
public:
    void supply_needs_of(const std::string& text) {
        for (const std::string& word : identifiers_in(text)) {
            if (word == "I" || word == "creal")
                supply("risch_complex");
            if (word.rfind("risch_", 0) == 0)
                supply(word);
        }
    }

    void define(const std::string& name, const std::string& text) {
        supply_needs_of(text);
        text_ += "\n#ifndef HAS_" + name + "\n#define HAS_" + name + '\n' + text +
                 (text.back() == '\n' ? "" : "\n") + "#endif\n";
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    void supply(const std::string& name) {
        if (!seen_.insert(name).second)
            return;
        const auto fixed = fixed_helpers().find(name);
        const std::string text = fixed != fixed_helpers().end() ? fixed->second : arb_wrapper(name);
        if (!text.empty())
            define(name, text);
    }

    std::set<std::string> seen_;
    std::string text_ = "#include <math.h>\n";
};

} // namespace

std::string preamble_of(const std::string& text, const std::vector<std::string>& carried) {
    preamble out;
    std::set<std::string> done;
    for (const std::string& helpers : carried)
        if (done.insert(helpers).second)
            out.define(defined_name(helpers), helpers);
    out.supply_needs_of(text);
    return out.text();
}

} // namespace risch::code
