#include "kernel/mpoly.h"

#include "kernel/mpoly_size.h"
#include "support/budget.h"

#include <array>

namespace risch {
namespace {

constexpr size_t width_count = 7;
static_assert(8 << (width_count - 1) == most_variables);

/// A constant takes the width of the polynomial that it meets, without being widened itself.
mpoly constant_like(const mpoly& constant, const mpoly& other) {
    mpoly result(other.width());
    fmpz_mpoly_set_fmpz(result.raw(), constant.leading(), result.context());
    return result;
}

template <class Operation> mpoly termwise(const mpoly& a, const mpoly& b, Operation operation) {
    if (a.width() < b.width() && a.is_constant())
        return termwise(constant_like(a, b), b, operation);
    if (b.width() < a.width() && b.is_constant())
        return termwise(a, constant_like(b, a), operation);
    spend(5 + static_cast<std::uint64_t>(a.length() + b.length()) / 2);
    align(a, b);
    begin_pass(a);
    begin_pass(b);
    mpoly result(a.width());
    operation(result.raw(), a.raw(), b.raw(), a.context());
    return result;
}

/// Calls visit(v, the bitwise or of its exponents) for each variable of p.
template <class Visit> void visit_merged_exponents(const mpoly& p, Visit visit) {
    const fmpz_mpoly_struct& value = *p.raw();
    const slong words = p.words();
    const auto per_word = static_cast<slong>(FLINT_BITS / value.bits);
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

mpoly::mpoly(int width) : value_{}, width_(width) {
    fmpz_mpoly_init(&value_, context());
}

mpoly::mpoly(const fmpz* constant) : mpoly() {
    fmpz_mpoly_set_fmpz(&value_, constant, context());
}

mpoly mpoly::constant(long value) {
    mpoly result;
    fmpz_mpoly_set_si(result.raw(), value, result.context());
    return result;
}

mpoly mpoly::generator(variable v) {
    mpoly result(width_for(v));
    fmpz_mpoly_gen(result.raw(), v, result.context());
    return result;
}

mpoly::~mpoly() {
    if (value_.alloc != 0)
        fmpz_mpoly_clear(&value_, context());
}

mpoly::mpoly(const mpoly& other) : mpoly(other.width_) {
    begin_pass(other);
    fmpz_mpoly_set(&value_, &other.value_, context());
}

mpoly::mpoly(mpoly&& other) noexcept : mpoly(other.width_) {
    std::swap(value_, other.value_);
}

mpoly& mpoly::operator=(mpoly other) noexcept {
    std::swap(value_, other.value_);
    std::swap(width_, other.width_);
    return *this;
}

void mpoly::widen(int width) const {
    if (width <= width_)
        return;
    mpoly wide(width);
    begin_pass(*this);
    const double fields = static_cast<double>(length()) * wide.room();
    begin_step({1e-8 * fields, 8 * fields});
    std::vector<ulong> exponents(static_cast<size_t>(wide.room()));
    for (long i = 0; i < length(); ++i) {
        fmpz_mpoly_get_term_exp_ui(exponents.data(), &value_, i, context());
        fmpz_mpoly_push_term_fmpz_ui(wide.raw(), value_.coeffs + i, exponents.data(),
                                     wide.context());
    }
    std::swap(value_, wide.value_);
    std::swap(width_, wide.width_);
}

bool mpoly::is_constant() const {
    return length() == 0 || (length() == 1 && fmpz_mpoly_is_fmpz(&value_, context()));
}

const fmpz* mpoly::leading() const {
    static const fmpz zero = 0;
    return is_zero() ? &zero : value_.coeffs;
}

// Degrees are limited, so an exponent always lies within one word.
long mpoly::exponent(long term, variable v) const {
    if (v >= room())
        return 0;
    const ulong per_word = FLINT_BITS / value_.bits;
    const auto field = static_cast<ulong>(room() - 1 - v);
    const ulong word = value_.exps[words() * term + static_cast<slong>(field / per_word)];
    return static_cast<long>((word >> (field % per_word * value_.bits)) &
                             (~0UL >> (FLINT_BITS - value_.bits)));
}

variable_set mpoly::variables() const {
    variable_set used;
    if (!is_constant())
        visit_merged_exponents(*this, [&](size_t v, ulong) { used.set(v); });
    return used;
}

long mpoly::degree(variable v) const {
    if (v >= room())
        return is_zero() ? -1 : 0;
    const ulong per_word = FLINT_BITS / value_.bits;
    const auto field = static_cast<ulong>(room() - 1 - v);
    const ulong shift = field % per_word * value_.bits;
    const ulong mask = ~0UL >> (FLINT_BITS - value_.bits);
    const slong stride = words();
    const auto offset = static_cast<slong>(field / per_word);
    long highest = -1;
    for (long i = 0; i < length(); ++i)
        highest = std::max(highest,
                           static_cast<long>((value_.exps[stride * i + offset] >> shift) & mask));
    return highest;
}

long mpoly::total_degree() const {
    return fmpz_mpoly_total_degree_si(&value_, context());
}

void mpoly::append(const mpoly& source, long term, const std::vector<variable>& lowered,
                   const std::vector<long>& by) {
    const flint_bitcnt_t bits = source.value_.bits;
    const long count = length();
    if (count == 0)
        fmpz_mpoly_fit_length_reset_bits(&value_, 1, bits, context());
    fmpz_mpoly_fit_length(&value_, count + 1, context());
    const slong words = mpoly_words_per_exp_sp(bits, context()->minfo);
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
    fmpz_mpoly_neg(&value_, &value_, context());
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
    return termwise(a, b, fmpz_mpoly_add);
}

mpoly operator-(const mpoly& a, const mpoly& b) {
    return termwise(a, b, fmpz_mpoly_sub);
}

int compare(const mpoly& a, const mpoly& b) {
    if (a.length() != b.length())
        return a.length() < b.length() ? -1 : 1;
    if (a.is_constant() != b.is_constant())
        return a.is_constant() ? -1 : 1;
    if (a.is_constant())
        return fmpz_cmp(a.leading(), b.leading());
    align(a, b);
    return fmpz_mpoly_cmp(a.raw(), b.raw(), a.context());
}

mpoly derivative(const mpoly& a, variable v) {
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
