#include "present/explicit_roots.h"

#include "domain/samples.h"
#include "field/algebraic_constants.h"
#include "kernel/stride.h"
#include "support/expression.h"

#include <numeric>

namespace risch {

complex_element operator*(const complex_element& a, const complex_element& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

complex_element value_at(const polynomial& p, const complex_element& point) {
    complex_element value;
    for (long k = p.degree(); k >= 0; --k) {
        value = value * point;
        value.re += p[k];
    }
    return value;
}

bool looks_negative(const element& c) {
    return (c.is_rational() ? c.leading_sign() : generic_sign(to_expression(c))) < 0;
}

bool is_even(const polynomial& p) {
    return stride(p) % 2 == 0;
}

element explicit_roots::root_of_base(const element& base, long n) {
    if (n == 1)
        return base;
    for (const variable v : members(variables_.algebraics())) {
        const long degree = variables_.minimal(v).degree();
        if (degree % n == 0 && variables_.minimal(v) == binomial(degree, base) &&
            is_radical(variables_.value(v)))
            return variables_.get(v).pow(degree / n);
    }
    return variables_.get(variables_.add_algebraic(
        binomial(n, base), principal_power(to_expression(base), GiNaC::numeric(1, n))));
}

element explicit_roots::real_root(const element& c, long n) {
    if (n == 1 || c.is_zero())
        return c;
    const root_split split = split_powers(c, n);
    element root = split.outside;
    long signs = 0;
    for (const auto& [base, exponent] : split.inside) {
        const bool flips = looks_negative(base);
        signs += flips ? exponent : 0;
        const long common = std::gcd(exponent, n);
        if (base != -1)
            root *= root_of_base(flips ? -base : base, n / common).pow(exponent / common);
    }
    if (signs % 2 == 0)
        return root;
    return n % 2 == 1 ? -root : root_of_base(c, n);
}

std::optional<element> explicit_roots::cosine(long k, long n) {
    const long common = std::gcd(k, n);
    k = std::abs(k / common);
    n /= common;
    if (2 * k > n) {
        const auto mirrored = cosine(n - k, n);
        return mirrored ? std::optional(-*mirrored) : std::nullopt;
    }
    if (n <= 3)
        return n == 2 ? 0 : element(1) / (n == 1 ? 1 : 2);
    if (n == 5)
        return (real_root(5, 2) + (k == 1 ? 1 : -1)) / 4;
    const auto doubled = n % 2 == 0 ? cosine(k, n / 2) : std::nullopt;
    return doubled ? std::optional(real_root(2 + 2 * *doubled, 2) / 2) : std::nullopt;
}

bool explicit_roots::add_roots_of_real(const element& c, long n,
                                       std::vector<complex_element>& roots) {
    const bool is_negative = looks_negative(c);
    const element size = real_root(is_negative ? -c : c, n);
    for (long k = is_negative ? 1 : 0; k <= (n % 2 == 0 ? n / 2 : n); k += 2) {
        const auto re = cosine(k, n);
        const auto im = cosine(n - 2 * k, 2 * n);
        if (!re || !im)
            return false;
        roots.push_back({size * *re, size * *im});
    }
    return true;
}

bool explicit_roots::add_roots_of_complex(const complex_element& c, long n,
                                          std::vector<complex_element>& roots) {
    if (n == 1) {
        roots.push_back(c);
        return true;
    }
    const element norm = c.re * c.re + c.im * c.im;
    if (n != 2 || (norm.owner() && norm.has_any(variables_.algebraics())))
        return false;
    const element size = real_root(norm, 2);
    const element re = real_root((size + c.re) / 2, 2);
    // im = c.im/(2*re), and re^2*(size - c.re) = c.im^2/2.
    const element square = c.im * c.im;
    if (square.has_any(variables_.algebraics()))
        return false;
    roots.push_back({re, re * (size - c.re) * c.im / square});
    return true;
}

std::optional<std::vector<complex_element>> explicit_roots::of(const polynomial& p) {
    const polynomial monic = p.monic();
    const long n = stride(p);
    std::vector<complex_element> roots;
    bool is_found = false;
    if (p.degree() == n) {
        is_found = add_roots_of_real(-monic[0], n, roots);
    } else if (p.degree() == 2 * n) {
        const element centre = monic[n] / -2;
        const element square = centre * centre - monic[0];
        const bool is_complex = looks_negative(square);
        const element offset = real_root(is_complex ? -square : square, 2);
        is_found = is_complex ? add_roots_of_complex({centre, offset}, n, roots)
                              : add_roots_of_real(centre + offset, n, roots) &&
                                    add_roots_of_real(centre - offset, n, roots);
    }
    return is_found ? std::optional(roots) : std::nullopt;
}

} // namespace risch
