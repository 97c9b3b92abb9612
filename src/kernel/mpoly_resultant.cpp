// Ducos, Optimizations of the subresultant algorithm.

#include "kernel/mpoly_size.h"
#include "support/budget.h"

#include <cmath>

namespace risch {
namespace {

/// Coefficients from degree 0 upward.
using dense = std::vector<mpoly>;

long degree_of(const dense& p) {
    return static_cast<long>(p.size()) - 1;
}

dense trimmed(dense p) {
    while (!p.empty() && p.back().is_zero())
        p.pop_back();
    return p;
}

dense dense_in(const mpoly& p, variable v) {
    dense result(static_cast<size_t>(p.degree(v) + 1));
    for (auto& [k, coefficient] : coefficients_in(p, v))
        result[static_cast<size_t>(k)] = std::move(coefficient);
    return result;
}

/// The pseudo-remainder of a by -b.
dense negated_remainder(dense a, const dense& b) {
    while (a.size() >= b.size()) {
        const size_t shift = a.size() - b.size();
        for (size_t j = 0; j + 1 < a.size(); ++j)
            a[j] = (j < shift ? mpoly() : a.back() * b[j - shift]) - a[j] * b.back();
        a.pop_back();
    }
    return trimmed(std::move(a));
}

/// b * (lc(b)/s)^gap, by Lazard's exact steps.
dense regular_subresultant(dense b, const mpoly& s, long gap) {
    if (gap == 0)
        return b;
    mpoly scale = b.back();
    for (long k = 1; k < gap; ++k)
        scale = scale * b.back() / s;
    for (mpoly& coefficient : b)
        coefficient = coefficient * scale / s;
    return b;
}

/// The subresultant after b, where a came before b and c is the regular multiple of b.
dense next_subresultant(const dense& a, const dense& b, const dense& c, const mpoly& s) {
    const size_t d = a.size() - 1;
    const size_t e = b.size() - 1;
    dense h(e); // lc(c) * x^j modulo b, for j from e upward
    dense sum(e);
    for (size_t i = 0; i < e; ++i) {
        h[i] = mpoly() - c[i];
        sum[i] = a[i] * c.back() + a[e] * h[i];
    }
    const auto shift = [&] {
        h.insert(h.begin(), mpoly());
        mpoly top = std::move(h.back());
        h.pop_back();
        return top;
    };
    for (size_t j = e + 1; j < d; ++j) {
        const mpoly top = shift();
        for (size_t i = 0; i < e; ++i) {
            h[i] = h[i] - top * b[i] / b.back();
            sum[i] = sum[i] + a[j] * h[i];
        }
    }
    const mpoly top = shift();
    for (size_t i = 0; i < e; ++i) {
        h[i] = (b.back() * (h[i] + sum[i] / a.back()) - top * b[i]) / s;
        if ((d - e) % 2 == 0)
            h[i].negate();
    }
    return trimmed(std::move(h));
}

mpoly resultant_in_pieces(const dense& p, const dense& q) {
    if (p.size() < q.size()) {
        mpoly swapped = resultant_in_pieces(q, p);
        if (degree_of(p) * degree_of(q) % 2 != 0)
            swapped.negate();
        return swapped;
    }
    mpoly s = mpoly::constant(1);
    for (size_t k = q.size(); k < p.size(); ++k)
        s = s * q.back();
    dense a = q;
    for (dense b = negated_remainder(p, q); !b.empty();) {
        dense c = regular_subresultant(b, s, degree_of(a) - degree_of(b) - 1);
        if (degree_of(b) == 0)
            return c[0];
        b = next_subresultant(a, b, c, s);
        a = std::move(c);
        s = a.back();
    }
    return mpoly(p[0].width());
}

/// Of m*n products and quotients of minors of Sylvester's matrix.
step_size size_of_resultant(const mpoly& a, const mpoly& b, double m, double n,
                            double dense_terms) {
    const extent left = extent_of(a);
    const extent right = extent_of(b);
    const double length = std::min(dense_terms, monomial_count(n, left.terms - 1) *
                                                    monomial_count(m, right.terms - 1));
    const double limbs = n * left.limbs + m * right.limbs;
    return {(m + 1) * (n + 1) * length * length * (2e-8 + product_seconds(limbs, limbs)),
            8 * (m + n) * left.bytes(length, limbs)};
}

} // namespace

mpoly resultant(const mpoly& a, const mpoly& b, variable v) {
    const long m = a.degree(v);
    const long n = b.degree(v);
    if (m == 0 || n == 0)
        return m == 0 ? power(a, n) : power(b, m);
    const double sparse = std::pow(weight(a), std::min(0.5 * double(n + 1), 6.0)) *
                          std::pow(weight(b), std::min(0.5 * double(m + 1), 6.0));
    const double dense_terms = dense_length(a, n, b, m) / double(2 * m * n + 1);
    const double length = std::min(sparse, dense_terms);
    spend_at_once(100 + double(m * n) * length * std::sqrt(length) / 10);
    align(a, b);
    if (!try_step(size_of_resultant(a, b, double(m), double(n), dense_terms))) {
        const prepaid_effort paid;
        return resultant_in_pieces(dense_in(a, v), dense_in(b, v));
    }
    mpoly result(a.width());
    if (!fmpz_mpoly_resultant(result.raw(), a.raw(), b.raw(), v, a.context()))
        throw gave_up("a resultant is too large");
    return result;
}

} // namespace risch
