#include "kernel/mpoly.h"

#include "kernel/mpoly_size.h"
#include "kernel/mpoly_slight.h"
#include "kernel/slight_polynomial.h"
#include "support/budget.h"

#include <array>
#include <flint/fmpz_vec.h>
#include <utility>

namespace risch {
namespace {

constexpr size_t width_count = 7;
static_assert(8 << (width_count - 1) == most_variables);

/// A constant takes the width of the polynomial that it meets, without being widened itself.
mpoly constant_like(const mpoly& constant, const mpoly& other) {
    mpoly result = constant;
    result.widen(other.width());
    return result;
}

mpoly signed_sum(const mpoly& a, const mpoly& b, int sign) {
    if (std::optional<mpoly> result = slight::sum(a, b, sign)) {
        spend(5 + static_cast<std::uint64_t>(a.length() + b.length()) / 2);
        return std::move(*result);
    }
    if (a.width() < b.width() && a.is_constant())
        return signed_sum(constant_like(a, b), b, sign);
    if (b.width() < a.width() && b.is_constant())
        return signed_sum(a, constant_like(b, a), sign);
    spend(5 + static_cast<std::uint64_t>(a.length() + b.length()) / 2);
    align(a, b);
    begin_pass(a);
    begin_pass(b);
    mpoly result(a.width());
    (sign > 0 ? fmpz_mpoly_add : fmpz_mpoly_sub)(result.raw(), a.raw(), b.raw(), a.context());
    return result;
}

/// A division would cost more than what it serves.
ulong fields_in_word(flint_bitcnt_t bits) {
    return bits == MPOLY_MIN_BITS ? 8 : FLINT_BITS / bits;
}

/// Calls visit(v, the bitwise or of its exponents) for each variable of p.
template <class Visit> void visit_merged_exponents(const mpoly& p, Visit visit) {
    const fmpz_mpoly_struct& value = *p.raw();
    const slong words = p.words();
    const auto per_word = static_cast<slong>(fields_in_word(value.bits));
    const ulong mask = ~0UL >> (FLINT_BITS - value.bits);
    for (slong w = 0; w < words; ++w) {
        ulong merged = 0;
        for (long i = 0; i < value.length; ++i)
            merged |= value.exps[words * i + w];
        for (slong field = w * per_word; merged != 0; ++field) {
            if ((merged & mask) != 0)
                visit(static_cast<size_t>(p.room() - 1 - field), merged & mask);
            merged = (merged >> 1U) >> (value.bits - 1);
        }
    }
}

} // namespace

const fmpz_mpoly_ctx_struct* mpoly::context() const {
    static const auto contexts = [] {
        std::array<fmpz_mpoly_ctx_struct, width_count> all{};
        for (size_t width = 0; width < width_count; ++width)
            fmpz_mpoly_ctx_init(&all[width], 8L << width, ORD_LEX);
        return all;
    }();
    return &contexts[static_cast<size_t>(width_)];
}

mpoly::mpoly(const fmpz* constant) {
    if (COEFF_IS_MPZ(*constant)) {
        fmpz_mpoly_set_fmpz(&value_, constant, context());
    } else if (*constant != 0) {
        with_room(1).length = 1;
        value_.coeffs[0] = *constant;
        value_.exps[0] = 0;
    }
}

mpoly mpoly::constant(long value) {
    if (slight::is_small_coefficient(value))
        return mpoly(&value);
    integer number;
    fmpz_set_si(number.raw(), value);
    return mpoly(number.raw());
}

mpoly mpoly::generator(variable v) {
    mpoly result(width_for(v));
    fmpz_mpoly_struct& value = result.with_room(1);
    const auto field = static_cast<ulong>(result.room() - 1 - v);
    std::fill_n(value.exps, result.words(), 0);
    value.exps[field / 8] = 1UL << (field % 8 * 8);
    value.coeffs[0] = value.length = 1;
    return result;
}

void mpoly::release() const {
    fmpz_mpoly_clear(&value_, context());
}

void mpoly::take(mpoly& other) const noexcept {
    width_ = other.width_;
    if (other.is_inner()) {
        const long count = other.length();
        value_ = {inner_coefficients_, inner_exponents_, 0, count, MPOLY_MIN_BITS};
        for (long i = 0; i < count << width_; ++i) {
            inner_exponents_[i] = other.inner_exponents_[i];
            inner_coefficients_[i >> width_] = other.inner_coefficients_[i >> width_];
        }
    } else {
        value_ = other.value_;
    }
    other.value_ = {nullptr, nullptr, 0, 0, MPOLY_MIN_BITS};
}

fmpz_mpoly_struct& mpoly::with_heap_room(long terms) {
    fmpz_mpoly_fit_length(&value_, terms, context());
    return value_;
}

fmpz_mpoly_struct* mpoly::raw() {
    if (is_inner()) {
        const fmpz_mpoly_struct inner =
            std::exchange(value_, {nullptr, nullptr, 0, 0, value_.bits});
        fmpz_mpoly_set(&value_, &inner, context());
    }
    return &value_;
}

mpoly::mpoly(const mpoly& other) : width_(other.width_) {
    if (other.value_.bits != MPOLY_MIN_BITS || !is_slight(other)) {
        begin_pass(other);
        fmpz_mpoly_set(&value_, &other.value_, context());
        return;
    }
    with_room(other.length()).length = other.length();
    for (long i = 0; i < length(); ++i)
        value_.coeffs[i] = other.value_.coeffs[i];
    for (long i = 0, count = length() * words(); i < count; ++i)
        value_.exps[i] = other.value_.exps[i];
}

mpoly& mpoly::operator=(mpoly other) noexcept {
    if (value_.alloc != 0)
        release();
    take(other);
    return *this;
}

void mpoly::widen_terms(int width) const {
    if (value_.coeffs == nullptr) {
        width_ = width;
        return;
    }
    mpoly wide(width);
    if (value_.bits == MPOLY_MIN_BITS && is_slight(*this)) { // the first variables lie highest
        fmpz_mpoly_struct& out = wide.with_room(length());
        std::fill_n(out.exps, length() * wide.words(), 0);
        for (; out.length < length(); ++out.length) {
            out.coeffs[out.length] = value_.coeffs[out.length];
            std::copy_n(value_.exps + out.length * words(), words(),
                        out.exps + (out.length + 1) * wide.words() - words());
        }
    } else {
        wide.push_terms(*this);
    }
    if (value_.alloc != 0)
        release();
    take(wide);
}

void mpoly::push_terms(const mpoly& narrow) {
    begin_pass(narrow);
    const double fields = static_cast<double>(narrow.length()) * room();
    begin_step({1e-8 * fields, 8 * fields});
    std::vector<ulong> exponents(static_cast<size_t>(room()));
    for (long i = 0; i < narrow.length(); ++i) {
        fmpz_mpoly_get_term_exp_ui(exponents.data(), narrow.raw(), i, narrow.context());
        fmpz_mpoly_push_term_fmpz_ui(raw(), narrow.raw()->coeffs + i, exponents.data(), context());
    }
}

const fmpz* mpoly::leading() const {
    static const fmpz zero = 0;
    return is_zero() ? &zero : value_.coeffs;
}

// Degrees are limited, so an exponent always lies within one word.
long mpoly::exponent(long term, variable v) const {
    if (v >= room())
        return 0;
    const auto field = static_cast<ulong>(room() - 1 - v);
    if (value_.bits == MPOLY_MIN_BITS)
        return static_cast<long>(
            (value_.exps[words() * term + static_cast<slong>(field / 8)] >> (field % 8 * 8)) &
            255U);
    const ulong per_word = FLINT_BITS / value_.bits;
    const ulong word = value_.exps[words() * term + static_cast<slong>(field / per_word)];
    return static_cast<long>((word >> (field % per_word * value_.bits)) &
                             (~0UL >> (FLINT_BITS - value_.bits)));
}

variable_set mpoly::variables() const {
    if (is_inner() && width_ == 0) {
        ulong merged = 0;
        for (long i = 0; i < length(); ++i)
            merged |= inner_exponents_[i];
        return slight::variables_of_word(merged);
    }
    if (value_.bits == MPOLY_MIN_BITS && room() <= FLINT_BITS) {
        ulong found = 0;
        for (long w = 0, count = words(); w < count; ++w) {
            ulong merged = 0;
            for (long i = 0; i < length(); ++i)
                merged |= value_.exps[count * i + w];
            found = (found << 8U) | slight::variables_of_word(merged);
        }
        return found;
    }
    variable_set used;
    if (!is_constant())
        visit_merged_exponents(*this, [&](size_t v, ulong) { used.set(v); });
    return used;
}

long mpoly::degree(variable v) const {
    long highest = -1;
    for (long i = 0; i < length(); ++i)
        highest = std::max(highest, exponent(i, v));
    return highest;
}

long mpoly::total_degree() const {
    return fmpz_mpoly_total_degree_si(&value_, context());
}

void mpoly::append(const mpoly& source, long term, const std::vector<variable>& lowered,
                   const std::vector<long>& by) {
    const flint_bitcnt_t bits = source.value_.bits;
    const long count = length();
    const slong words = source.words();
    if (value_.alloc == 0 && bits == MPOLY_MIN_BITS && has_inner_room(count + 1, words) &&
        !COEFF_IS_MPZ(source.value_.coeffs[term])) {
        value_.bits = bits;
        with_room(count + 1).coeffs[count] = 0;
    } else if (count == 0) {
        fmpz_mpoly_fit_length_reset_bits(raw(), 1, bits, context());
    } else {
        fmpz_mpoly_fit_length(raw(), count + 1, context());
    }
    ulong* packed = value_.exps + words * count;
    std::copy_n(source.value_.exps + words * term, words, packed);
    const ulong per_word = FLINT_BITS / bits;
    for (size_t i = 0; i < lowered.size(); ++i) {
        const auto field = static_cast<ulong>(room() - 1 - lowered[i]);
        if (by[i] != 0)
            packed[field / per_word] -= static_cast<ulong>(by[i]) << (field % per_word * bits);
    }
    fmpz_set(value_.coeffs + count, source.value_.coeffs + term);
    value_.length = count + 1;
}

void mpoly::negate() {
    _fmpz_vec_neg(value_.coeffs, value_.coeffs, length());
}

int width_for(variable v) {
    int width = 0;
    while (v >= 8 << width)
        ++width;
    return width;
}

void align(const mpoly& a, const mpoly& b) {
    a.widen(b.width());
    b.widen(a.width());
}

mpoly operator+(const mpoly& a, const mpoly& b) {
    return signed_sum(a, b, 1);
}

mpoly operator-(const mpoly& a, const mpoly& b) {
    return signed_sum(a, b, -1);
}

int compare(const mpoly& a, const mpoly& b) {
    if (a.length() != b.length())
        return a.length() < b.length() ? -1 : 1;
    if (a.is_constant() != b.is_constant())
        return a.is_constant() ? -1 : 1;
    if (a.is_constant())
        return fmpz_cmp(a.leading(), b.leading());
    align(a, b);
    if (a.is_inner() && b.is_inner()) { // FLINT's order: all monomials, then the coefficients
        const long words = a.words();
        for (long i = 0; i < a.length(); ++i)
            if (const int order = mpoly_monomial_cmp_nomask(a.raw()->exps + i * words,
                                                            b.raw()->exps + i * words, words))
                return order;
        for (long i = 0; i < a.length(); ++i)
            if (a.raw()->coeffs[i] != b.raw()->coeffs[i])
                return a.raw()->coeffs[i] < b.raw()->coeffs[i] ? -1 : 1;
        return 0;
    }
    return fmpz_mpoly_cmp(a.raw(), b.raw(), a.context());
}

mpoly derivative(const mpoly& a, variable v) {
    if (std::optional<mpoly> result = slight::derivative(a, v))
        return std::move(*result);
    begin_pass(a);
    mpoly result(a.width());
    if (v < a.room())
        fmpz_mpoly_derivative(result.raw(), a.raw(), v, a.context());
    return result;
}

double highest_degree(const mpoly& p) {
    long highest = 0;
    visit_merged_exponents(p, [&](size_t v, ulong bound) {
        if (static_cast<long>(bound) > highest)
            highest = std::max(highest, p.degree(static_cast<variable>(v)));
    });
    return static_cast<double>(highest);
}

powers_of coefficients_in(const mpoly& p, variable v) {
    begin_pass(p);
    powers_of result;
    const std::vector<variable> lowered{v};
    std::vector<long> by(1);
    for (long i = 0; i < p.length(); ++i) {
        by[0] = p.exponent(i, v);
        result.try_emplace(by[0], p.width()).first->second.append(p, i, lowered, by);
    }
    return result;
}

mpoly from_coefficients(const powers_of& coefficients, variable v) {
    int width = width_for(v);
    for (const auto& entry : coefficients)
        width = std::max(width, entry.second.width());
    mpoly result(width);
    std::vector<ulong> exponents(static_cast<size_t>(result.room()));
    for (const auto& [k, part] : coefficients) {
        part.widen(width);
        begin_pass(part);
        for (long i = 0; i < part.length(); ++i) {
            fmpz_mpoly_get_term_exp_ui(exponents.data(), part.raw(), i, part.context());
            exponents[static_cast<size_t>(v)] = static_cast<ulong>(k);
            fmpz_mpoly_push_term_fmpz_ui(result.raw(), part.raw()->coeffs + i, exponents.data(),
                                         result.context());
        }
    }
    fmpz_mpoly_sort_terms(result.raw(), result.context());
    return result;
}

mpoly leading_coefficient(const mpoly& p, variable v) {
    return std::move(coefficients_in(p, v).rbegin()->second);
}

} // namespace risch
