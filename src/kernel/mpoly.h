#pragma once

#include "kernel/element.h"
#include "kernel/integer.h"

#include <algorithm>
#include <flint/fmpz_mpoly.h>
#include <flint/mpoly.h>
#include <optional>

namespace risch {

static_assert(FLINT_BITS == 64 && MPOLY_MIN_BITS == 8, "eight exponents fill a word");

/// An owned FLINT polynomial over the integers, in lexicographic order. It has room for 8 << width
/// variables, and widens when it meets a wider one. A few short terms lie in the object itself.
class mpoly {
public:
    explicit mpoly(int width = 0) : width_(width) {}
    explicit mpoly(const fmpz* constant);
    [[nodiscard]] static mpoly constant(long value);
    [[nodiscard]] static mpoly generator(variable v);
    ~mpoly() {
        if (value_.alloc != 0)
            release();
    }
    mpoly(const mpoly& other);
    mpoly(mpoly&& other) noexcept { take(other); }
    mpoly& operator=(mpoly other) noexcept;

    /// For FLINT to write to; the terms move to the heap.
    [[nodiscard]] fmpz_mpoly_struct* raw();
    /// Of a new polynomial, for so many terms with one word to a coefficient and 8 bits to an
    /// exponent. The caller writes them and the length.
    [[nodiscard]] fmpz_mpoly_struct& with_room(long terms) {
        if (!has_inner_room(terms, words()))
            return with_heap_room(terms);
        value_.coeffs = inner_coefficients_;
        value_.exps = inner_exponents_;
        return value_;
    }
    /// Whether the terms lie in the object, and so are few and short.
    [[nodiscard]] bool is_inner() const { return value_.coeffs == inner_coefficients_; }
    [[nodiscard]] const fmpz_mpoly_struct* raw() const { return &value_; }
    [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const;
    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int room() const { return 8 << width_; }
    /// The words that hold the exponents of a term.
    [[nodiscard]] long words() const {
        return value_.bits == MPOLY_MIN_BITS
                   ? 1L << width_
                   : mpoly_words_per_exp_sp(value_.bits, context()->minfo);
    }
    /// Keeps the value.
    void widen(int width) const {
        if (width > width_)
            widen_terms(width);
    }

    [[nodiscard]] long length() const { return value_.length; }
    [[nodiscard]] bool is_zero() const { return value_.length == 0; }
    [[nodiscard]] bool is_constant() const {
        if (length() != 1)
            return length() == 0;
        for (long w = words(); w-- > 0;)
            if (value_.exps[w] != 0)
                return false;
        return true;
    }
    [[nodiscard]] bool is_one() const {
        return length() == 1 && *value_.coeffs == 1 && is_constant();
    }
    /// The first coefficient; zero for zero.
    [[nodiscard]] const fmpz* leading() const;
    [[nodiscard]] variable_set variables() const;
    [[nodiscard]] long exponent(long term, variable v) const;
    [[nodiscard]] long degree(variable v) const;
    [[nodiscard]] long total_degree() const;
    /// Appends a term of source, with the powers of some variables lowered. The caller keeps order.
    void append(const mpoly& source, long term, const std::vector<variable>& lowered,
                const std::vector<long>& by);
    void negate();

private:
    static constexpr long inner_terms = 8;
    static constexpr long inner_words = 12;

    [[nodiscard]] static bool has_inner_room(long terms, long words) {
        return terms <= inner_terms && terms * words <= inner_words;
    }
    [[nodiscard]] fmpz_mpoly_struct& with_heap_room(long terms);
    void widen_terms(int width) const;
    void release() const;
    void push_terms(const mpoly& narrow);
    /// Leaves zero in other. This one must own nothing.
    void take(mpoly& other) const noexcept;

    /// It has allocated nothing as long as it points to the inner words.
    mutable fmpz_mpoly_struct value_{nullptr, nullptr, 0, 0, MPOLY_MIN_BITS};
    mutable int width_ = 0;
    mutable fmpz inner_coefficients_[inner_terms];
    mutable ulong inner_exponents_[inner_words];
};

/// The least width that has room for v.
[[nodiscard]] int width_for(variable v);

/// Gives both the same width.
void align(const mpoly& a, const mpoly& b);

[[nodiscard]] mpoly operator+(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly operator-(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly operator*(const mpoly& a, const mpoly& b);
/// a/b, where b divides a.
[[nodiscard]] mpoly operator/(const mpoly& a, const mpoly& b);
/// a/b; none unless b divides a.
[[nodiscard]] std::optional<mpoly> exact_quotient(const mpoly& a, const mpoly& b);
[[nodiscard]] int compare(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly power(const mpoly& a, long exponent);
[[nodiscard]] mpoly derivative(const mpoly& a, variable v);
[[nodiscard]] mpoly resultant(const mpoly& a, const mpoly& b, variable v);

/// The greatest degree in any one variable.
[[nodiscard]] double highest_degree(const mpoly& p);

/// The coefficients of the powers of one variable.
using powers_of = std::map<long, mpoly>;
[[nodiscard]] powers_of coefficients_in(const mpoly& p, variable v);
[[nodiscard]] mpoly from_coefficients(const powers_of& coefficients, variable v);
[[nodiscard]] mpoly leading_coefficient(const mpoly& p, variable v);

/// These have positive leading coefficients, and spend no effort.
[[nodiscard]] mpoly gcd(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly term_content(const mpoly& p);
[[nodiscard]] mpoly content_in(const mpoly& p, variable v);
[[nodiscard]] mpoly primitive_part(const mpoly& p, variable v);

/// a = gcd * first and b = gcd * second; the gcd has a positive leading coefficient.
struct gcd_parts {
    mpoly gcd;
    mpoly first;
    mpoly second;
};
[[nodiscard]] gcd_parts split_gcd(const mpoly& a, const mpoly& b);

} // namespace risch
