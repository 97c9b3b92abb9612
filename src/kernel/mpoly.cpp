#include "kernel/mpoly.h"

#include "support/budget.h"

#include <array>
#include <cln/integer.h>
#include <cmath>
#include <cstring>
#include <sstream>

namespace risch {
namespace {

constexpr size_t width_count = 7;
static_assert(8 << (width_count - 1) == most_variables);

/// FLINT cannot be interrupted, so a single step may not be expected to take more than this.
constexpr double longest_step = 2500.0 * effort_millisecond;

void spend_at_once(double units) {
    if (units > longest_step)
        throw gave_up("an intermediate polynomial is too large");
    spend(static_cast<std::uint64_t>(units));
}

/// The length of a, counting long coefficients more.
double weight(const mpoly& a) {
    const auto limbs = static_cast<double>(fmpz_size(a.leading()));
    return static_cast<double>(a.length()) * (1 + std::sqrt(limbs) / 2);
}

/// The number of terms of a dense polynomial with the degrees of a^i * b^j.
double dense_length(const mpoly& a, long i, const mpoly& b, long j) {
    double length = 1;
    for (const variable v : members(a.variables() | b.variables())) {
        const double degree = static_cast<double>(a.degree(v)) * static_cast<double>(i) +
                              static_cast<double>(b.degree(v)) * static_cast<double>(j);
        length *= degree + 1;
    }
    return length;
}

mpoly scaled(const mpoly& a, const fmpz* factor) {
    spend(5 + static_cast<std::uint64_t>(a.length()) / 2);
    mpoly result(a.width());
    fmpz_mpoly_scalar_mul_fmpz(result.raw(), a.raw(), factor, a.context());
    return result;
}

mpoly divided(const mpoly& a, const fmpz* divisor) {
    mpoly result(a.width());
    fmpz_mpoly_scalar_divexact_fmpz(result.raw(), a.raw(), divisor, a.context());
    return result;
}

gcd_parts split_integer_gcd(const mpoly& a, const mpoly& b) {
    integer common;
    for (const mpoly* operand : {a.is_constant() ? &a : &b, a.is_constant() ? &b : &a})
        for (long i = 0; i < operand->length() && !fmpz_is_one(common.raw()); ++i)
            fmpz_gcd(common.raw(), common.raw(), operand->raw()->coeffs + i);
    return {mpoly(common.raw()), divided(a, common.raw()), divided(b, common.raw())};
}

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
    mpoly result(a.width());
    operation(result.raw(), a.raw(), b.raw(), a.context());
    return result;
}

} // namespace

integer::integer(const GiNaC::numeric& whole) {
    fmpz_init(value_);
    if (whole.int_length() < FLINT_BITS - 2) {
        fmpz_set_si(value_, whole.to_long());
        return;
    }
    const cln::cl_I size = cln::abs(cln::the<cln::cl_I>(whole.to_cl_N()));
    std::vector<ulong> limbs(cln::integer_length(size) / FLINT_BITS + 1);
    for (size_t i = 0; i < limbs.size(); ++i)
        limbs[i] = cln::cl_I_to_ulong(cln::ldb(size, cln::cl_byte(FLINT_BITS, i * FLINT_BITS)));
    fmpz_set_ui_array(value_, limbs.data(), static_cast<slong>(limbs.size()));
    if (whole.is_negative())
        fmpz_neg(value_, value_);
}

GiNaC::numeric to_numeric(const fmpz* whole) {
    if (fmpz_fits_si(whole))
        return fmpz_get_si(whole);
    std::string digits(fmpz_sizeinbase(whole, 10) + 2, '\0');
    fmpz_get_str(digits.data(), 10, whole);
    return GiNaC::numeric(cln::cl_I(digits.c_str()));
}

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
    int width = 0;
    while (v >= 8 << width)
        ++width;
    mpoly result(width);
    fmpz_mpoly_gen(result.raw(), v, result.context());
    return result;
}

mpoly::~mpoly() {
    if (value_.alloc != 0)
        fmpz_mpoly_clear(&value_, context());
}

mpoly::mpoly(const mpoly& other) : mpoly(other.width_) {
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
    const slong words = mpoly_words_per_exp_sp(value_.bits, context()->minfo);
    const ulong word = value_.exps[words * term + static_cast<slong>(field / per_word)];
    return static_cast<long>((word >> (field % per_word * value_.bits)) &
                             (~0UL >> (FLINT_BITS - value_.bits)));
}

variable_set mpoly::variables() const {
    variable_set used;
    if (is_constant())
        return used;
    const slong words = mpoly_words_per_exp_sp(value_.bits, context()->minfo);
    const auto per_word = static_cast<slong>(FLINT_BITS / value_.bits);
    const ulong mask = ~0UL >> (FLINT_BITS - value_.bits);
    for (slong w = 0; w < words; ++w) {
        ulong merged = 0;
        for (long i = 0; i < length(); ++i)
            merged |= value_.exps[words * i + w];
        for (slong field = w * per_word; merged != 0; ++field) {
            if ((merged & mask) != 0)
                used.set(static_cast<size_t>(room() - 1 - field));
            merged = (merged >> 1U) >> (value_.bits - 1);
        }
    }
    return used;
}

long mpoly::degree(variable v) const {
    if (v >= room())
        return is_zero() ? -1 : 0;
    return fmpz_mpoly_degree_si(&value_, v, context());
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

mpoly operator*(const mpoly& a, const mpoly& b) {
    if (a.is_constant())
        return scaled(b, a.leading());
    if (b.is_constant())
        return scaled(a, b.leading());
    double cost = weight(a) * weight(b) / 3;
    if (cost > 1e5)
        cost = std::min(cost, 50 * dense_length(a, 1, b, 1) * weight(a) / double(a.length()));
    spend_at_once(15 + cost);
    align(a, b);
    mpoly result(a.width());
    fmpz_mpoly_mul(result.raw(), a.raw(), b.raw(), a.context());
    if (result.length() > limits::terms || result.raw()->bits > FLINT_BITS / 2)
        throw gave_up("an intermediate polynomial is too large");
    return result;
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

mpoly power(const mpoly& a, long exponent) {
    for (const variable v : members(a.variables()))
        if (exponent > limits::degree / a.degree(v))
            refuse("the degree of a polynomial", limits::degree);
    const auto n = static_cast<double>(exponent);
    const auto terms = static_cast<double>(std::max(a.length(), 1L));
    const double choices =
        std::exp(std::lgamma(n + terms) - std::lgamma(n + 1) - std::lgamma(terms));
    const double length =
        choices < 100 ? choices : std::min(choices, dense_length(a, exponent, a, 0));
    if (length > limits::terms)
        refuse("the terms of a polynomial", limits::terms);
    const auto bits = static_cast<double>(std::abs(fmpz_mpoly_max_bits(a.raw())) - 1);
    spend_at_once(15 + length * terms * (1 + n * (bits + std::log2(terms)) / 256));
    mpoly result(a.width());
    fmpz_mpoly_pow_ui(result.raw(), a.raw(), static_cast<ulong>(exponent), a.context());
    return result;
}

mpoly derivative(const mpoly& a, variable v) {
    mpoly result(a.width());
    if (v < a.room())
        fmpz_mpoly_derivative(result.raw(), a.raw(), v, a.context());
    return result;
}

mpoly resultant(const mpoly& a, const mpoly& b, variable v) {
    const long m = a.degree(v);
    const long n = b.degree(v);
    if (m == 0 || n == 0)
        return m == 0 ? power(a, n) : power(b, m);
    const double sparse = std::pow(weight(a), std::min(0.5 * double(n + 1), 6.0)) *
                          std::pow(weight(b), std::min(0.5 * double(m + 1), 6.0));
    const double dense = dense_length(a, n, b, m) / double(2 * m * n + 1);
    const double length = std::min(sparse, dense);
    spend_at_once(100 + double(m * n) * length * std::sqrt(length) / 10);
    align(a, b);
    mpoly result(a.width());
    if (!fmpz_mpoly_resultant(result.raw(), a.raw(), b.raw(), v, a.context()))
        throw gave_up("a resultant is too large");
    return result;
}

gcd_parts split_gcd(const mpoly& a, const mpoly& b) {
    if ((a.is_constant() && !a.is_zero()) || (b.is_constant() && !b.is_zero()))
        return split_integer_gcd(a, b);
    const bool has_monomial = a.length() == 1 || b.length() == 1;
    const double size = weight(a) + weight(b);
    spend_at_once(has_monomial ? 30 + size : 200 + size * (10 + std::sqrt(size) / 2));
    align(a, b);
    gcd_parts parts{mpoly(a.width()), mpoly(a.width()), mpoly(a.width())};
    if (!fmpz_mpoly_gcd_cofactors(parts.gcd.raw(), parts.first.raw(), parts.second.raw(), a.raw(),
                                  b.raw(), a.context()))
        throw gave_up("a greatest common divisor is too large");
    return parts;
}

} // namespace risch
