// The gcd of slight polynomials: by their contents, by trial division, and by images in one
// variable modulo a prime, which prove that nothing else is common.

#include "kernel/slight_polynomial.h"

namespace risch::slight {
namespace {

constexpr long highest_image_degree = 24;
constexpr ulong image_prime = (1UL << 31U) - 1;

variable first_variable(ulong set) {
    return __builtin_ctzl(set);
}

/// For a p without content: linear in a variable, with a monomial for one of the two coefficients.
template <std::size_t Words> bool is_linear_with_monomial(const sparse<Words>& p) {
    for (std::size_t w = 0; w < Words; ++w) {
        ulong merged = 0;
        ulong counts = 0;
        for (const auto& t : p) {
            merged |= t.exponents[w];
            counts += nonzero_exponents(t.exponents[w]) / 128;
        }
        for (; merged != 0; merged >>= 8U, counts >>= 8U)
            if (const auto count = static_cast<long>(counts & 255U);
                (merged & 255U) == 1 && (count == 1 || count == p.length() - 1))
                return true;
    }
    return false;
}

/// A polynomial in one variable modulo the prime.
struct dense_image {
    std::array<ulong, highest_image_degree + 1> c{};
    long degree = 0;
    bool has_lone_term = false; ///< so that the polynomial has no content in that variable
};

/// The terms of a polynomial modulo the prime, at a fixed point.
template <class Sparse> class terms_at_point {
public:
    explicit terms_at_point(const Sparse& p) : p_(p) {
        ulong* value = values_;
        for (const auto& t : p) {
            *value = static_cast<ulong>(t.coefficient % fmpz{image_prime} + fmpz{image_prime}) %
                     image_prime;
            for (std::size_t w = 0; w < t.exponents.size(); ++w)
                for (ulong rest = variables_of_word(t.exponents[w]) << (8 * w); rest != 0;
                     rest &= rest - 1)
                    *value = times_power(*value, first_variable(rest), t);
            ++value;
        }
    }

    /// With v scaled by an unknown; none if the point is unlucky or the degree too high.
    [[nodiscard]] std::optional<dense_image> in(variable v) const {
        std::optional<dense_image> image(std::in_place);
        ulong seen = 0;
        ulong seen_again = 0;
        const ulong* value = values_;
        for (const auto& t : p_) {
            const long k = t.exponent(v);
            if (k > highest_image_degree)
                return std::nullopt;
            ulong& entry = image->c[static_cast<std::size_t>(k)];
            entry = (entry + *value++) % image_prime;
            image->degree = std::max(image->degree, k);
            seen_again |= seen & (1UL << static_cast<ulong>(k));
            seen |= 1UL << static_cast<ulong>(k);
        }
        image->has_lone_term = seen != seen_again;
        if (image->c[static_cast<std::size_t>(image->degree)] == 0)
            image.reset();
        return image;
    }

private:
    static ulong times_power(ulong value, variable v, const typename Sparse::term& t) {
        const auto seed = 0x2545f491UL + 0x3c6ef372UL * static_cast<ulong>(v);
        ulong square = (seed ^ (seed >> 13U)) % image_prime;
        for (long k = t.exponent(v);; square = square * square % image_prime) {
            value = k % 2 == 1 ? value * square % image_prime : value;
            if ((k /= 2) == 0)
                return value;
        }
    }

    const Sparse& p_;
    ulong values_[Sparse::capacity];
};

/// Destroys both.
long degree_of_gcd(dense_image& first, dense_image& second) {
    ulong* p = first.c.data();
    ulong* q = second.c.data();
    long m = first.degree;
    long n = second.degree;
    while (n > 0) {
        for (; m >= n; --m) {
            const ulong minus_lead = image_prime - p[m];
            for (long k = 0; k < m && minus_lead != image_prime; ++k)
                p[k] = (p[k] * q[n] + (k >= m - n ? q[k - m + n] * minus_lead : 0)) % image_prime;
        }
        while (m >= 0 && p[m] == 0)
            --m;
        std::swap(p, q);
        std::swap(m, n);
    }
    return n == 0 ? 0 : m;
}

/// Whether the images prove that two polynomials without contents are coprime.
template <class Sparse> bool have_coprime_images(const Sparse& a, const Sparse& b, ulong shared) {
    const terms_at_point<Sparse> left(a);
    const terms_at_point<Sparse> right(b);
    for (; shared != 0; shared &= shared - 1) {
        std::optional<dense_image> p = left.in(first_variable(shared));
        std::optional<dense_image> q = right.in(first_variable(shared));
        if (!p || !q || degree_of_gcd(*p, *q) > 0)
            return false;
        if (p->has_lone_term || q->has_lone_term)
            break;
    }
    return true;
}

/// Plain words, so that it may outlive every call.
template <class Sparse> class likely_factors {
public:
    static constexpr long longest = 8;

    static likely_factors& table() {
        static likely_factors all;
        return all;
    }

    void keep(const Sparse& p) {
        const auto is_same = [&](const entry& known) {
            return known.length == p.length() &&
                   std::equal(p.begin(), p.end(), known.terms.begin());
        };
        if (p.length() < 2 || p.length() > longest || any_of(entries_, is_same))
            return;
        newest_ = (newest_ + 1) % entries_.size();
        entry& place = entries_[newest_];
        place.length = p.length();
        std::copy(p.begin(), p.end(), place.terms.begin());
    }

    /// Whether the test holds for one whose first and last terms divide those of p.
    template <class Test> bool any(const Sparse& p, const Test& test) const {
        for (std::size_t age = 0; age < entries_.size(); ++age) {
            const entry& known = entries_[(newest_ + entries_.size() - age) % entries_.size()];
            auto first = p.first();
            auto last = p.last();
            if (known.length == 0 || !first.divide(known.terms[0]) ||
                !last.divide(known.terms[static_cast<std::size_t>(known.length - 1)]))
                continue;
            Sparse factor;
            for (std::size_t i = 0; i < static_cast<std::size_t>(known.length); ++i)
                std::ignore = factor.append(known.terms[i]);
            if ((factor.variables() & ~p.variables()) == 0 && test(factor))
                return true;
        }
        return false;
    }

private:
    struct entry {
        long length;
        std::array<typename Sparse::term, longest> terms;
    };
    std::array<entry, 16> entries_;
    std::size_t newest_;
};

/// Takes a common factor out of a and b, as often as it goes; false if it does not.
template <class Sparse>
bool cancel_factor(const Sparse& factor, Sparse& a, Sparse& b, Sparse& gcd) {
    bool has_cancelled = false;
    for (Sparse first, second, larger;
         first.set_quotient(a, factor) == divisibility::yes &&
         second.set_quotient(b, factor) == divisibility::yes && (larger = gcd).multiply(factor);
         has_cancelled = true) {
        a = first;
        b = second;
        gcd = larger;
    }
    return has_cancelled;
}

/// As cancel, for polynomials without contents; it multiplies the gcd.
template <class Sparse> bool cancel_primitive(Sparse& a, Sparse& b, Sparse& gcd) {
    while (a.length() > 1 && b.length() > 1) {
        const ulong shared = a.variables() & b.variables();
        if (shared == 0)
            return true;
        bool is_tested = false;
        for (const auto& [divisor, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
            Sparse quotient;
            const divisibility divides = divisor->variables() == shared
                                             ? quotient.set_quotient(*other, *divisor)
                                             : divisibility::no;
            if (divides == divisibility::yes) {
                const bool fits = gcd.multiply(*divisor);
                *other = quotient;
                *divisor = Sparse(Sparse::term::of(1));
                return fits;
            }
            is_tested =
                is_tested || (divides == divisibility::no && is_linear_with_monomial(*divisor));
        }
        if (is_tested || have_coprime_images(a, b, shared))
            return true;
        const Sparse shorter = a.length() < b.length() ? a : b;
        if (!likely_factors<Sparse>::table().any(
                shorter, [&](const Sparse& factor) { return cancel_factor(factor, a, b, gcd); }))
            return false;
    }
    return true;
}

} // namespace

template <class Sparse> bool cancel(Sparse& a, Sparse& b, Sparse& gcd) {
    if (a.length() == 1 || b.length() == 1) {
        const auto common = a.length() == 1 ? b.content(a.first()) : a.content(b.first());
        gcd = Sparse(common);
        return a.divide(common) && b.divide(common);
    }
    auto left = a.take_content();
    auto right = b.take_content();
    auto common = left;
    common.meet(right);
    gcd = Sparse(common);
    return left.divide(common) && right.divide(common) && cancel_primitive(a, b, gcd) &&
           a.multiply(left) && b.multiply(right);
}

template <class Sparse> void keep_as_likely_factor(Sparse p) {
    p.take_content();
    likely_factors<Sparse>::table().keep(p);
}

template <class Sparse> bool split_by_likely_factor(const Sparse& p, Sparse& factor, Sparse& rest) {
    return likely_factors<Sparse>::table().any(p, [&](const Sparse& known) {
        factor = known;
        return rest.set_quotient(p, known) == divisibility::yes && rest.length() > 1;
    });
}

template bool cancel(narrow&, narrow&, narrow&);
template bool cancel(wide&, wide&, wide&);
template void keep_as_likely_factor(narrow);
template void keep_as_likely_factor(wide);
template bool split_by_likely_factor(const narrow&, narrow&, narrow&);
template bool split_by_likely_factor(const wide&, wide&, wide&);

} // namespace risch::slight
