#include "kernel/mpoly_slight.h"

#include "kernel/mpoly_size.h"

#include <array>
#include <numeric>

namespace risch::slight {
namespace {

constexpr long most_words = 8;
constexpr long highest_image_degree = 24;
constexpr ulong prime = (1UL << 31U) - 1;

bool fits(fmpz c) {
    return c >= COEFF_MIN && c <= COEFF_MAX;
}

bool is_fit(const mpoly& p) {
    return !p.is_zero() && p.raw()->bits == MPOLY_MIN_BITS && p.words() <= most_words &&
           is_slight(p);
}

/// A constant has the exponents of any width.
const ulong* exponents_of(const mpoly& p, long term, const mpoly& like) {
    static const ulong none[most_words] = {};
    return p.width() == like.width() ? p.raw()->exps + term * like.words() : none;
}

bool meets(const mpoly& a, const mpoly& other) {
    return is_fit(a) && is_fit(other) && (other.width() == a.width() || other.is_constant());
}

/// With 8 bits to an exponent, of which the highest stays clear.
constexpr ulong overflow_bits = 0x8080808080808080UL;

ulong least_exponents(ulong a, ulong b) {
    const ulong where_b_is_less = (((a | overflow_bits) - b) & overflow_bits) / 128 * 255;
    return (b & where_b_is_less) | (a & ~where_b_is_less);
}

/// The terms of a polynomial modulo the prime, at a fixed point.
class terms_at_point {
public:
    explicit terms_at_point(const mpoly& p) : p_(p) {
        const long words = p.words();
        for (long i = 0; i < p.length(); ++i) {
            ulong value =
                static_cast<ulong>(p.raw()->coeffs[i] % fmpz{prime} + fmpz{prime}) % prime;
            for (long w = 0; w < words; ++w) {
                ulong base = 0x2545f491UL * static_cast<ulong>(w + 1) % prime;
                for (ulong rest = p.raw()->exps[i * words + w]; rest != 0; rest >>= 8U) {
                    base = (base * base + 12345) % prime;
                    for (ulong k = rest & 255U, square = base; k != 0; k /= 2) {
                        value = k % 2 == 1 ? value * square % prime : value;
                        square = square * square % prime;
                    }
                }
            }
            values_[static_cast<size_t>(i)] = value;
        }
    }

    using image = std::array<ulong, highest_image_degree + 1>;

    /// With v scaled by an unknown.
    [[nodiscard]] image in(variable v) const {
        image c{};
        for (long i = 0; i < p_.length(); ++i) {
            ulong& entry = c[static_cast<size_t>(p_.exponent(i, v))];
            entry = (entry + values_[static_cast<size_t>(i)]) % prime;
        }
        return c;
    }

private:
    const mpoly& p_;
    std::array<ulong, most_slight_terms> values_{};
};

/// No less than the degree of the gcd in v; -1 if the point is unlucky or a degree too high.
long gcd_degree(const terms_at_point& a, long m, const terms_at_point& b, long n, variable v) {
    if (std::max(m, n) > highest_image_degree)
        return -1;
    terms_at_point::image first = a.in(v);
    terms_at_point::image second = b.in(v);
    ulong* p = first.data();
    ulong* q = second.data();
    if (p[m] == 0 || q[n] == 0)
        return -1;
    while (n >= 0) {
        for (; m >= n; --m) {
            const ulong minus_lead = prime - p[m];
            for (long k = 0; k < m && minus_lead != prime; ++k)
                p[k] = (p[k] * q[n] + (k >= m - n ? q[k - m + n] * minus_lead : 0)) % prime;
        }
        while (m >= 0 && p[m] == 0)
            --m;
        std::swap(p, q);
        std::swap(m, n);
    }
    return m;
}

/// p = term * rest, where rest has a positive lead and its terms have no common factor.
struct primitive_form {
    mpoly term;
    mpoly rest;

    explicit primitive_form(const mpoly& p) : term(common_term(p, p).value()) {
        if (*p.leading() < 0)
            term.negate();
        rest = quotient(p, term).value();
    }
};

enum class common_factor { none, first, second, unknown };

/// What the images say of two polynomials without a monomial factor. Only `none` is proved.
common_factor compare_images(const mpoly& a, const mpoly& b) {
    const variable_set in_a = a.variables();
    const variable_set in_b = b.variables();
    const variable_set shared = in_a & in_b;
    if (shared.none())
        return common_factor::none;
    const terms_at_point left(a);
    const terms_at_point right(b);
    bool is_trivial = true;
    bool is_first = shared == in_a;
    bool is_second = shared == in_b;
    for (variable v = 0; v < a.room() && (is_trivial || is_first || is_second); ++v) {
        if (!shared[static_cast<size_t>(v)])
            continue;
        const long m = a.degree(v);
        const long n = b.degree(v);
        const long degree = gcd_degree(left, m, right, n, v);
        is_trivial = is_trivial && degree == 0;
        is_first = is_first && degree == m;
        is_second = is_second && degree == n;
    }
    return is_trivial  ? common_factor::none
           : is_first  ? common_factor::first
           : is_second ? common_factor::second
                       : common_factor::unknown;
}

} // namespace

std::optional<mpoly> sum(const mpoly& a, const mpoly& b, int sign) {
    if (!is_fit(a) || !is_fit(b) || a.width() != b.width())
        return std::nullopt;
    const long words = a.words();
    std::optional<mpoly> result(std::in_place, a.width());
    fmpz_mpoly_struct& out = result->with_room(a.length() + b.length());
    const fmpz_mpoly_struct& p = *a.raw();
    const fmpz_mpoly_struct& q = *b.raw();
    for (long i = 0, j = 0; i < p.length || j < q.length;) {
        const int order = i == p.length   ? -1
                          : j == q.length ? 1
                                          : mpoly_monomial_cmp_nomask(p.exps + i * words,
                                                                      q.exps + j * words, words);
        const ulong* exponents = order >= 0 ? p.exps + i * words : q.exps + j * words;
        const fmpz c = (order >= 0 ? p.coeffs[i++] : 0) + (order <= 0 ? sign * q.coeffs[j++] : 0);
        if (!fits(c))
            return std::nullopt;
        if (c != 0) {
            std::copy_n(exponents, words, out.exps + out.length * words);
            out.coeffs[out.length++] = c;
        }
    }
    return result;
}

std::optional<mpoly> product(const mpoly& a, const mpoly& term) {
    if (term.length() != 1 || !meets(a, term))
        return std::nullopt;
    const long words = a.words();
    const ulong* shift = exponents_of(term, 0, a);
    std::optional<mpoly> result(std::in_place, a.width());
    fmpz_mpoly_struct& out = result->with_room(a.length());
    for (long i = 0; i < a.length(); ++i) {
        fmpz c = 0;
        if (__builtin_mul_overflow(a.raw()->coeffs[i], *term.leading(), &c) || !fits(c))
            return std::nullopt;
        out.coeffs[i] = c;
        for (long w = 0; w < words; ++w)
            if (((out.exps[i * words + w] = a.raw()->exps[i * words + w] + shift[w]) &
                 overflow_bits) != 0)
                return std::nullopt;
    }
    out.length = a.length();
    return result;
}

std::optional<mpoly> quotient(const mpoly& a, const mpoly& term) {
    if (term.length() != 1 || !meets(a, term))
        return std::nullopt;
    const long words = a.words();
    const ulong* shift = exponents_of(term, 0, a);
    const fmpz divisor = *term.leading();
    std::optional<mpoly> result(std::in_place, a.width());
    fmpz_mpoly_struct& out = result->with_room(a.length());
    for (long i = 0; i < a.length(); ++i) {
        const fmpz c = a.raw()->coeffs[i];
        out.coeffs[i] = divisor == 1 ? c : c / divisor;
        if (out.coeffs[i] * divisor != c)
            return std::nullopt;
        for (long w = 0; w < words; ++w)
            if (((out.exps[i * words + w] = a.raw()->exps[i * words + w] - shift[w]) &
                 overflow_bits) != 0)
                return std::nullopt;
    }
    out.length = a.length();
    return result;
}

std::optional<mpoly> power(const mpoly& term, long exponent) {
    constexpr long highest_exponent = 16;
    if (term.length() != 1 || exponent < 1 || exponent > highest_exponent)
        return std::nullopt;
    std::optional<mpoly> result = term;
    for (long k = 1; k < exponent && result; ++k)
        result = product(*result, term);
    return result;
}

std::optional<mpoly> common_term(const mpoly& a, const mpoly& b) {
    if (!is_fit(a) || !is_fit(b))
        return std::nullopt;
    const bool is_number = a.is_constant() || b.is_constant();
    if (!is_number && a.width() != b.width())
        return std::nullopt;
    std::optional<mpoly> result(std::in_place, is_number ? 0 : a.width());
    const long words = result->words();
    fmpz_mpoly_struct& out = result->with_room(1);
    std::fill_n(out.exps, words, is_number ? 0 : ~overflow_bits);
    fmpz common = std::abs(*(a.length() < b.length() ? a : b).leading());
    for (const mpoly* p : {&a, &b})
        for (long i = 0; i < p->length(); ++i) {
            common = common == 1 ? 1 : std::gcd(common, p->raw()->coeffs[i]);
            for (long w = 0; w < words && !is_number; ++w)
                out.exps[w] = least_exponents(out.exps[w], p->raw()->exps[i * words + w]);
        }
    out.coeffs[0] = common;
    out.length = 1;
    return result;
}

std::optional<gcd_parts> split_gcd(const mpoly& a, const mpoly& b) {
    std::optional<mpoly> common = common_term(a, b);
    if (!common)
        return std::nullopt;
    if (a.length() > 1 && b.length() > 1) {
        const primitive_form left(a);
        const primitive_form right(b);
        const bool is_same = compare(left.rest, right.rest) == 0;
        const common_factor found =
            is_same ? common_factor::first : compare_images(left.rest, right.rest);
        if (found == common_factor::unknown)
            return std::nullopt;
        if (found != common_factor::none) {
            const mpoly& divisor = found == common_factor::first ? left.rest : right.rest;
            const auto cofactor = [&](const primitive_form& p) {
                std::optional<mpoly> term = quotient(p.term, *common);
                if (is_same || &p.rest == &divisor || !term)
                    return term;
                const std::optional<mpoly> rest = exact_quotient(p.rest, divisor);
                return rest ? product(*rest, *term) : std::nullopt;
            };
            std::optional<mpoly> whole = product(divisor, *common);
            std::optional<mpoly> first = cofactor(left);
            std::optional<mpoly> second = cofactor(right);
            if (!whole || !first || !second)
                return std::nullopt;
            return gcd_parts{std::move(*whole), std::move(*first), std::move(*second)};
        }
    }
    if (common->is_one())
        return gcd_parts{std::move(*common), a, b};
    return gcd_parts{*common, quotient(a, *common).value(), quotient(b, *common).value()};
}

} // namespace risch::slight
