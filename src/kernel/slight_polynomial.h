#pragma once

#include "kernel/mpoly_size.h"

#include <array>
#include <numeric>

/// Polynomials on the stack: few terms, one word to a coefficient, and FLINT's 8 bits to an
/// exponent. An operation that would pass these bounds returns false, and leaves rubbish.
namespace risch::slight {

/// The highest bit of each exponent stays clear.
constexpr ulong overflow_bits = 0x8080808080808080UL;

/// The highest bit of each exponent that is not zero.
constexpr ulong nonzero_exponents(ulong word) {
    return (word + ~overflow_bits) & overflow_bits;
}

/// The variables of one word as 8 bits, the first lowest.
constexpr ulong variables_of_word(ulong word) {
    return (nonzero_exponents(word) / 128 * 0x8040201008040201UL) >> 56U;
}

constexpr bool is_small_coefficient(fmpz c) {
    return c >= COEFF_MIN && c <= COEFF_MAX;
}

/// A term in 8*Words variables. The first variable has the highest byte of the first word.
template <std::size_t Words> struct term {
    fmpz coefficient;
    std::array<ulong, Words> exponents;

    [[nodiscard]] static term of(fmpz number) { return {number, {}}; }

    [[nodiscard]] bool is_number() const {
        ulong any = 0;
        for (const ulong word : exponents)
            any |= word;
        return any == 0;
    }
    [[nodiscard]] bool is_one() const { return coefficient == 1 && is_number(); }
    [[nodiscard]] long exponent(variable v) const {
        const auto place = static_cast<std::size_t>(v);
        return static_cast<long>((exponents[place / 8] >> (56 - place % 8 * 8)) & 255U);
    }
    /// Of the monomials: negative, zero or positive.
    [[nodiscard]] int compare(const term& other) const {
        for (std::size_t w = 0; w < Words; ++w)
            if (exponents[w] != other.exponents[w])
                return exponents[w] < other.exponents[w] ? -1 : 1;
        return 0;
    }

    [[nodiscard]] bool operator==(const term& other) const {
        return coefficient == other.coefficient && compare(other) == 0;
    }

    [[nodiscard]] bool multiply(const term& other) {
        ulong any = 0;
        for (std::size_t w = 0; w < Words; ++w)
            any |= exponents[w] += other.exponents[w];
        return !__builtin_mul_overflow(coefficient, other.coefficient, &coefficient) &&
               is_small_coefficient(coefficient) && (any & overflow_bits) == 0;
    }
    /// False unless the quotient is exact.
    [[nodiscard]] bool divide(const term& other) {
        ulong any = 0;
        for (std::size_t w = 0; w < Words; ++w)
            any |= exponents[w] -= other.exponents[w];
        if ((any & overflow_bits) != 0 || other.coefficient == 1)
            return (any & overflow_bits) == 0;
        const fmpz whole = coefficient;
        coefficient /= other.coefficient;
        return coefficient * other.coefficient == whole;
    }
    /// Becomes the positive gcd of both.
    void meet(const term& other) {
        if (coefficient != 1)
            coefficient = std::abs(coefficient) == 1 || std::abs(other.coefficient) == 1
                              ? 1
                              : std::gcd(coefficient, other.coefficient);
        for (std::size_t w = 0; w < Words; ++w) {
            const ulong other_is_less =
                (((exponents[w] | overflow_bits) - other.exponents[w]) & overflow_bits) / 128 * 255;
            exponents[w] = (other.exponents[w] & other_is_less) | (exponents[w] & ~other_is_less);
        }
    }
};

enum class divisibility { yes, no, unknown };

template <std::size_t Words> class sparse {
public:
    using term = slight::term<Words>;
    static constexpr long capacity = 48;
    static_assert(capacity >= most_slight_terms);

    // The terms past the length are never read, and clearing them would cost more than the work.
    sparse() {} // NOLINT(modernize-use-equals-default)
    explicit sparse(const term& only) : length_(1) { terms_[0] = only; }
    /// Of a slight p that has room for no more variables.
    explicit sparse(const mpoly& p) : length_(p.length()) {
        const std::size_t words = std::size_t{1} << static_cast<unsigned>(p.width());
        const ulong* next = p.raw()->exps;
        for (long i = 0; i < length_; ++i, next += words) {
            terms_[i].coefficient = p.raw()->coeffs[i];
            for (std::size_t w = 0; w < Words; ++w)
                terms_[i].exponents[w] = w < words ? next[words - 1 - w] : 0;
        }
    }
    sparse(const sparse& other) { *this = other; }
    sparse& operator=(const sparse& other) {
        if (this != &other)
            for (length_ = 0; length_ < other.length_; ++length_)
                terms_[length_] = other.terms_[length_];
        return *this;
    }

    /// Into a new polynomial, which has room for the variables.
    void write(mpoly& p) const {
        const std::size_t words = std::size_t{1} << static_cast<unsigned>(p.width());
        fmpz_mpoly_struct& out = p.with_room(length_);
        ulong* next = out.exps;
        for (long i = 0; i < length_; ++i, next += words) {
            out.coeffs[i] = terms_[i].coefficient;
            for (std::size_t w = 0; w < Words && w < words; ++w)
                next[words - 1 - w] = terms_[i].exponents[w];
        }
        out.length = length_;
    }

    [[nodiscard]] long length() const { return length_; }
    [[nodiscard]] const term* begin() const { return terms_; }
    [[nodiscard]] const term* end() const { return terms_ + length_; }
    [[nodiscard]] const term& first() const { return terms_[0]; }
    [[nodiscard]] const term& last() const { return terms_[length_ - 1]; }
    [[nodiscard]] bool is_one() const { return length_ == 1 && first().is_one(); }
    /// A bit for each variable, the first lowest.
    [[nodiscard]] ulong variables() const {
        ulong used = 0;
        for (std::size_t w = 0; w < Words; ++w) {
            ulong merged = 0;
            for (const term& t : *this)
                merged |= t.exponents[w];
            used |= variables_of_word(merged) << (8 * w);
        }
        return used;
    }
    [[nodiscard]] bool operator==(const sparse& other) const {
        return std::equal(begin(), end(), other.begin(), other.end());
    }

    /// The gcd of the terms and of `common`, which ends the search as soon as it is 1.
    [[nodiscard]] term content(term common) const {
        for (const term* t = begin(); t != end() && !common.is_one(); ++t)
            common.meet(*t);
        return common;
    }
    /// Divides by the gcd of the terms with the sign of the first, and returns that.
    term take_content() {
        term common = content(first());
        common.coefficient *= first().coefficient < 0 ? -1 : 1;
        std::ignore = divide(common);
        return common;
    }

    void clear() { length_ = 0; }
    /// The caller keeps the order.
    [[nodiscard]] bool append(const term& t) {
        if (length_ == capacity)
            return false;
        terms_[length_++] = t;
        return true;
    }
    [[nodiscard]] bool multiply(const term& factor) {
        return factor.is_one() ||
               std::all_of(terms_, terms_ + length_, [&](term& t) { return t.multiply(factor); });
    }
    /// False unless the quotient is exact.
    [[nodiscard]] bool divide(const term& divisor) {
        return divisor.is_one() ||
               std::all_of(terms_, terms_ + length_, [&](term& t) { return t.divide(divisor); });
    }

    /// Becomes a + factor*b; neither may be this one.
    [[nodiscard]] bool set_sum(const sparse& a, const term& factor, const sparse& b) {
        clear();
        const term* left = a.begin();
        for (term next : b) {
            if (!next.multiply(factor))
                return false;
            for (; left != a.end() && left->compare(next) > 0; ++left)
                if (!append(*left))
                    return false;
            if (left != a.end() && left->compare(next) == 0)
                next.coefficient += (left++)->coefficient;
            if (!is_small_coefficient(next.coefficient) || (next.coefficient != 0 && !append(next)))
                return false;
        }
        return std::all_of(left, a.end(), [this](const term& t) { return append(t); });
    }

    /// By another polynomial than this one.
    [[nodiscard]] bool multiply(const sparse& factor) {
        return factor.length_ == 1 ? multiply(factor.first()) : multiply_by_sum(factor);
    }

    /// Becomes a/b, if that is exact; neither may be this one.
    [[nodiscard]] divisibility set_quotient(const sparse& a, const sparse& b) {
        if (term lowest = a.last(); !lowest.divide(b.last()))
            return divisibility::no;
        clear();
        std::array<sparse, 2> rests;
        for (const sparse* rest = &a; rest->length_ > 0;) {
            term next = rest->first();
            if (rest->length_ < std::min(b.length_, 2L) || !next.divide(b.first()))
                return divisibility::no;
            sparse& smaller = rests[static_cast<std::size_t>(length_ % 2)];
            if (!append(next) || !smaller.set_sum(*rest, {-next.coefficient, next.exponents}, b))
                return divisibility::unknown;
            rest = &smaller;
        }
        return divisibility::yes;
    }

private:
    bool multiply_by_sum(const sparse& factor) {
        const sparse& shorter = length_ < factor.length_ ? *this : factor;
        const sparse& longer = length_ < factor.length_ ? factor : *this;
        std::array<sparse, 2> totals;
        std::size_t current = 0;
        for (const term& t : shorter) {
            if (!totals[1 - current].set_sum(totals[current], t, longer))
                return false;
            current = 1 - current;
        }
        *this = totals[current];
        return true;
    }

    long length_ = 0;
    term terms_[capacity];
};

/// The widest polynomials that are taken.
constexpr int most_width = 2;
using narrow = sparse<2>;
using wide = sparse<std::size_t{1} << most_width>;

[[nodiscard]] inline bool is_taken(const mpoly& p) {
    return p.width() <= most_width && p.raw()->bits == MPOLY_MIN_BITS && is_slight(p);
}

/// Calls the work with a null pointer to the type that has room for this width.
template <class Work> auto with_type_for(int width, const Work& work) {
    return width < most_width ? work(static_cast<narrow*>(nullptr))
                              : work(static_cast<wide*>(nullptr));
}

// In slight_gcd.cpp, for narrow and wide.

/// Divides a and b, which are not zero, by their gcd, which has a positive lead.
template <class Sparse> [[nodiscard]] bool cancel(Sparse& a, Sparse& b, Sparse& gcd);

/// Most gcds and factors are products of a few short polynomials that were met before, as divisors
/// or as bases of powers. The last few are kept and tried first; they change no result.
template <class Sparse> void keep_as_likely_factor(Sparse p);

/// p = factor*rest for one of those, with both longer than a term; false if none is found.
template <class Sparse>
[[nodiscard]] bool split_by_likely_factor(const Sparse& p, Sparse& factor, Sparse& rest);

} // namespace risch::slight
