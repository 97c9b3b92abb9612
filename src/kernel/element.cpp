#include "kernel/element_slight.h"
#include "kernel/mpoly_size.h"
#include "kernel/mpoly_slight.h"
#include "kernel/packed_fraction.h"
#include "kernel/ring.h"
#include "kernel/stride.h"
#include "support/budget.h"
#include "support/sized.h"

#include <climits>
#include <numeric>
#include <utility>

namespace risch {
namespace {

const ring* common_owner(const element& a, const element& b) {
    if (a.owner() && b.owner() && a.owner() != b.owner())
        throw std::logic_error("elements of two rings have met");
    return a.owner() ? a.owner() : b.owner();
}

const element& small_integer(long value) {
    static const auto* const table = [] {
        auto* all = new elements;
        for (long n = -most_shared_integer; n <= most_shared_integer; ++n)
            all->push_back(from_polynomial(mpoly::constant(n), nullptr));
        return all;
    }();
    return (*table)[static_cast<size_t>(value + most_shared_integer)];
}

/// The blocks of fractions that are gone, each of which points to the next. The address sanitizer
/// must see them go.
struct spare_block {
    spare_block* next;
};
spare_block* spare_blocks = nullptr;
#ifdef __SANITIZE_ADDRESS__
int room_for_spare_blocks = 0;
#else
int room_for_spare_blocks = 512;
#endif

element as_element(const mpoly& p, const ring* owner) {
    return p.is_constant() && !COEFF_IS_MPZ(*p.leading()) ? element(*p.leading())
                                                          : from_polynomial(p, owner);
}

bool is_reduced(const mpoly& top, const variable_set& algebraics, const ring& owner) {
    return all_of(members(algebraics),
                  [&](variable v) { return top.degree(v) < owner.rule(v).degree; });
}

/// Lowers the powers of the algebraic variables in top / bottom.
void reduce(mpoly& top, mpoly& bottom, const ring& owner) {
    const std::vector<variable> algebraics = members(owner.algebraics());
    for (auto v = algebraics.rbegin(); v != algebraics.rend(); ++v) {
        const ring::rewrite_rule& rule = owner.rule(*v);
        if (top.degree(*v) < rule.degree)
            continue;
        const std::vector<variable> lowered{*v};
        const std::vector<long> by{rule.degree};
        while (top.degree(*v) >= rule.degree) {
            begin_pass(top);
            mpoly low(top.width());
            mpoly high(top.width());
            for (long i = 0; i < top.length(); ++i) {
                if (top.exponent(i, *v) >= rule.degree)
                    high.append(top, i, lowered, by);
                else
                    low.append(top, i, {}, {});
            }
            const mpoly& lead = rule.lead.packed().numerator;
            if (!lead.is_one()) {
                low = low * lead;
                bottom = bottom * lead;
            }
            top = high * rule.tail.packed().numerator;
            if (!low.is_zero())
                top = top + low;
        }
    }
}

element cancelled(mpoly top, mpoly bottom, const ring* owner) {
    if (top.is_zero())
        return 0;
    if (bottom.is_one())
        return from_canonical(std::move(top), std::move(bottom), owner);
    gcd_parts parts = split_gcd(top, bottom);
    return from_canonical(std::move(parts.first), std::move(parts.second), owner);
}

element general_sum(const packed_fraction& p, const packed_fraction& q, int sign,
                    const ring* owner) {
    const auto combine = [sign](const mpoly& a, const mpoly& b) {
        return sign > 0 ? a + b : a - b;
    };
    if (compare(p.denominator, q.denominator) == 0)
        return cancelled(combine(p.numerator, q.numerator), p.denominator, owner);
    const gcd_parts bottom = split_gcd(p.denominator, q.denominator);
    mpoly top = combine(p.numerator * bottom.second, q.numerator * bottom.first);
    if (bottom.gcd.is_one())
        return from_canonical(std::move(top), p.denominator * q.denominator, owner);
    gcd_parts rest = split_gcd(top, bottom.gcd);
    return from_canonical(std::move(rest.first), bottom.first * bottom.second * rest.second, owner);
}

std::optional<element> rational_product(const element& a, const element& b, int exponent) {
    std::optional<element> result = slight::rational_product(a.packed(), b.packed(), exponent);
    if (result)
        spend(slight::rational_effort);
    return result;
}

element added(const element& a, const element& b, int sign) {
    const packed_fraction& p = a.packed();
    const packed_fraction& q = b.packed();
    if (std::optional<element> result = slight::rational_sum(p, q, sign)) {
        spend(slight::rational_effort);
        return *result;
    }
    const ring* owner = common_owner(a, b);
    if (!slight::is_taken(p) || !slight::is_taken(q))
        return general_sum(p, q, sign, owner);
    spend(slight::sum_effort(p, q));
    if (std::optional<element> result = slight::sum(p, q, sign, owner))
        return *result;
    const prepaid_effort paid;
    return general_sum(p, q, sign, owner);
}

element general_product(const packed_fraction& p, const packed_fraction& q, const ring* owner) {
    if (p.denominator.is_one() && q.denominator.is_one())
        return from_polynomial(p.numerator * q.numerator, owner);
    if (p.denominator.is_one() || q.denominator.is_one()) {
        const auto& [whole, other] = p.denominator.is_one() ? std::tie(p, q) : std::tie(q, p);
        gcd_parts parts = split_gcd(whole.numerator, other.denominator);
        return from_canonical(parts.first * other.numerator, std::move(parts.second), owner);
    }
    const gcd_parts left = split_gcd(p.numerator, q.denominator);
    const gcd_parts right = split_gcd(q.numerator, p.denominator);
    return from_canonical(left.first * right.first, left.second * right.second, owner);
}

/// With algebraic variables counted as independent.
element written_product(const packed_fraction& p, const packed_fraction& q, const ring* owner) {
    if (!slight::is_taken(p) || !slight::is_taken(q))
        return general_product(p, q, owner);
    spend(slight::product_effort(p, q));
    if (std::optional<element> result = slight::product(p, q, owner))
        return *result;
    const prepaid_effort paid;
    return general_product(p, q, owner);
}

/// An element whose product with a, a polynomial in the algebraic variable v, lacks v or has it in
/// fewer powers.
element rationalizing_factor(const element& a, variable v, const ring& owner) {
    const polynomial p(a, v);
    const polynomial& minimal = owner.minimal(v);
    const element& root = owner.get(v);
    if (minimal.degree() == 2)
        return p[0] - p[1] * (minimal[1] + root);
    if (is_binomial(minimal)) {
        if (a.low_degree(v) == p.degree())
            return root.pow(minimal.degree() - p.degree());
        if (const long step = std::gcd(minimal.degree(), stride(p));
            minimal.degree() % (2 * step) == 0) {
            elements flipped = p.coefficients();
            for (long k = step; k <= p.degree(); k += 2 * step)
                flipped[static_cast<size_t>(k)] = -p[k];
            return polynomial(flipped).at(root);
        }
    }
    const auto inverse = inverse_modulo(p, minimal);
    return inverse ? inverse->at(root).numerator() : 0;
}

} // namespace

std::vector<variable> members(const variable_set& set) {
    constexpr std::size_t usual_count = 6;
    const variable_set lowest_word(~0ULL);
    std::vector<variable> list;
    variable first = 0;
    for (variable_set rest = set; rest.any(); rest >>= 64, first += 64) {
        list.reserve(usual_count);
        for (auto bits = (rest & lowest_word).to_ullong(); bits != 0; bits &= bits - 1)
            list.push_back(first + __builtin_ctzll(bits));
    }
    return list;
}

packed_fraction::packed_fraction(mpoly&& top, mpoly&& bottom, const ring* home)
    : numerator(std::move(top)), denominator(std::move(bottom)),
      variables(numerator.variables() | denominator.variables()),
      owner(variables.any() ? home : nullptr) {
    setflag(GiNaC::status_flags::evaluated);
}

packed_fraction::packed_fraction(const variable_set& used, const ring* home)
    : variables(used), owner(used.any() ? home : nullptr) {
    setflag(GiNaC::status_flags::evaluated);
}

void* packed_fraction::operator new(std::size_t size) {
    if (!spare_blocks)
        return ::operator new(size);
    ++room_for_spare_blocks;
    return std::exchange(spare_blocks, spare_blocks->next);
}

void packed_fraction::operator delete(void* block) noexcept {
    if (room_for_spare_blocks == 0) {
        ::operator delete(block);
        return;
    }
    --room_for_spare_blocks;
    spare_blocks = new (block) spare_block{spare_blocks};
}

element from_canonical(mpoly numerator, mpoly denominator, const ring* owner) {
    if (fmpz_sgn(denominator.leading()) < 0) {
        numerator.negate();
        denominator.negate();
    }
    return element(ex(
        GiNaC::dynallocate<packed_fraction>(std::move(numerator), std::move(denominator), owner)));
}

element from_fraction(mpoly numerator, mpoly denominator, const ring* owner) {
    if (owner && owner->algebraics().any())
        reduce(numerator, denominator, *owner);
    return cancelled(std::move(numerator), std::move(denominator), owner);
}

element from_polynomial(mpoly numerator, const ring* owner) {
    return element(
        ex(GiNaC::dynallocate<packed_fraction>(std::move(numerator), mpoly::constant(1), owner)));
}

element from_rational(const fmpz* numerator, const fmpz* denominator) {
    return cancelled(mpoly(numerator), mpoly(denominator), nullptr);
}

element::element() : element(small_integer(0)) {}

element::element(long integer)
    : element(integer >= -most_shared_integer && integer <= most_shared_integer
                  ? small_integer(integer)
                  : from_polynomial(mpoly::constant(integer), nullptr)) {}

element::element(const numeric& rational)
    : element(rational.is_integer() && rational.int_length() < 32
                  ? element(rational.to_long())
                  : from_canonical(mpoly(integer(rational.numer()).raw()),
                                   mpoly(integer(rational.denom()).raw()), nullptr)) {}

const packed_fraction& element::packed() const {
    return ex_to<packed_fraction>(packed_);
}

bool element::is_zero() const {
    return packed().numerator.is_zero();
}

bool element::is_one() const {
    return is_integer() && fmpz_is_one(packed().numerator.leading());
}

bool element::is_rational() const {
    return packed().owner == nullptr;
}

bool element::is_integer() const {
    return is_rational() && fmpz_is_one(packed().denominator.leading());
}

numeric element::to_rational() const {
    if (!is_rational())
        throw std::logic_error("the element is not rational");
    const fmpz* top = packed().numerator.leading();
    const fmpz* bottom = packed().denominator.leading();
    if (COEFF_IS_MPZ(*bottom))
        begin_number(static_cast<double>(fmpz_bits(top)), static_cast<double>(fmpz_bits(bottom)));
    return fmpz_is_one(bottom) ? to_numeric(top) : to_numeric(top) / to_numeric(bottom);
}

element element::numerator() const {
    return packed().denominator.is_one() ? *this : as_element(packed().numerator, owner());
}

element element::denominator() const {
    return packed().denominator.is_one() ? 1 : as_element(packed().denominator, owner());
}

const variable_set& element::variables() const {
    return packed().variables;
}

long element::degree(variable v) const {
    return packed().numerator.degree(v);
}

long element::low_degree(variable v) const {
    const mpoly& top = packed().numerator;
    long lowest = top.is_zero() ? -1 : LONG_MAX;
    for (long i = 0; i < top.length() && lowest > 0; ++i)
        lowest = std::min(lowest, top.exponent(i, v));
    return lowest;
}

long element::term_count() const {
    return packed().numerator.length() + packed().denominator.length();
}

int element::leading_sign() const {
    return fmpz_sgn(packed().numerator.leading());
}

const ring* element::owner() const {
    return packed().owner;
}

element element::inverse() const {
    if (is_zero())
        throw std::overflow_error("division by zero");
    if (std::optional<element> result = rational_product(1, *this, -1))
        return *result;
    if (!owner() || !has_any(owner()->algebraics())) {
        if (owner())
            owner()->guard(*this);
        slight::keep_as_likely_factor(packed().numerator);
        return from_canonical(packed().denominator, packed().numerator, owner());
    }
    const element top = numerator();
    const element factor =
        rationalizing_factor(top, members(variables() & owner()->algebraics()).back(), *owner());
    const element product = top * factor;
    if (product.is_zero())
        throw gave_up("two algebraic quantities have a relation that was not found");
    return factor * (denominator() * product.inverse());
}

element element::pow(long exponent) const {
    if (exponent < 0)
        return inverse().pow(-exponent);
    if (exponent <= 1 || is_one())
        return exponent == 0 ? 1 : *this;
    if (!owner() || !has_any(owner()->algebraics())) {
        const mpoly& bottom = packed().denominator;
        return from_canonical(power(packed().numerator, exponent),
                              bottom.is_one() ? bottom : power(bottom, exponent), owner());
    }
    if (exponent > limits::degree)
        refuse("the degree of a polynomial", limits::degree);
    const element half = pow(exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * *this;
}

element operator-(const element& a) {
    if (a.is_zero())
        return a;
    if (std::optional<element> result = rational_product(a, -1, 1))
        return *result;
    mpoly top = a.packed().numerator;
    top.negate();
    return from_canonical(std::move(top), a.packed().denominator, a.owner());
}

element operator+(const element& a, const element& b) {
    if (a.is_zero() || b.is_zero())
        return a.is_zero() ? b : a;
    return added(a, b, 1);
}

element operator-(const element& a, const element& b) {
    if (a.is_zero() || b.is_zero())
        return b.is_zero() ? a : -b;
    return added(a, b, -1);
}

element operator*(const element& a, const element& b) {
    if (a.is_zero() || b.is_one())
        return a;
    if (b.is_zero() || a.is_one())
        return b;
    if (std::optional<element> result = rational_product(a, b, 1))
        return *result;
    const packed_fraction& p = a.packed();
    const packed_fraction& q = b.packed();
    const ring* owner = common_owner(a, b);
    element written = written_product(p, q, owner);
    if (!owner)
        return written;
    const variable_set raised = p.variables & q.variables & owner->algebraics();
    const packed_fraction& result = written.packed();
    return raised.none() || is_reduced(result.numerator, raised, *owner)
               ? written
               : from_fraction(result.numerator, result.denominator, owner);
}

element operator/(const element& a, const element& b) {
    if (b.is_one())
        return a;
    const std::optional<element> result = rational_product(a, b, -1);
    return result ? *result : a * b.inverse();
}

element& operator+=(element& a, const element& b) {
    return a = a + b;
}

element& operator-=(element& a, const element& b) {
    return a = a - b;
}

element& operator*=(element& a, const element& b) {
    return a = a * b;
}

element& operator/=(element& a, const element& b) {
    return a = a / b;
}

bool operator==(const element& a, const element& b) {
    return compare(a.packed().numerator, b.packed().numerator) == 0 &&
           compare(a.packed().denominator, b.packed().denominator) == 0;
}

bool operator!=(const element& a, const element& b) {
    return !(a == b);
}

bool operator<(const element& a, const element& b) {
    const int order = compare(a.packed().numerator, b.packed().numerator);
    return (order != 0 ? order : compare(a.packed().denominator, b.packed().denominator)) < 0;
}

element sum(elements terms) {
    for (size_t step = 1; step < terms.size(); step *= 2)
        for (size_t i = 0; i + step < terms.size(); i += 2 * step)
            terms[i] += terms[i + step];
    return terms.empty() ? 0 : terms[0];
}

element partial_derivative(const element& a, variable v) {
    if (!a.has(v))
        return 0;
    const mpoly& top = a.packed().numerator;
    const mpoly& bottom = a.packed().denominator;
    const mpoly slope = derivative(bottom, v);
    if (slope.is_zero())
        return cancelled(derivative(top, v), bottom, a.owner());
    const gcd_parts parts = split_gcd(bottom, slope);
    // Only a factor that lacks v can cancel, and it divides the gcd.
    gcd_parts rest = split_gcd(derivative(top, v) * parts.first - top * parts.second, parts.gcd);
    return from_canonical(std::move(rest.first), rest.second * parts.first * parts.first,
                          a.owner());
}

element gcd(const element& a, const element& b) {
    return from_polynomial(split_gcd(a.packed().numerator, b.packed().numerator).gcd,
                           common_owner(a, b));
}

element lcm(const element& a, const element& b) {
    if (a == b || b.is_one())
        return a;
    const mpoly& left = a.packed().numerator;
    return from_polynomial(left * split_gcd(left, b.packed().numerator).second, common_owner(a, b));
}

} // namespace risch
