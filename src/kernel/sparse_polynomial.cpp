#include "kernel/sparse_polynomial.h"

#include "kernel/integer.h"
#include "support/budget.h"
#include "support/sized.h"
#include "support/step.h"

namespace risch::sparse {
namespace {

/// Up to here a search through all terms is quicker than a table.
constexpr std::size_t terms_without_index = 8;

void size_arithmetic(const coefficient& a, const coefficient& b) {
    constexpr long slight_limbs = 32;        // a gcd takes microseconds
    constexpr long most_decimal_limbs = 256; // from here on rounding at each step is far quicker
    const long m = a.value.limbs();
    const long n = b.value.limbs();
    if (m + n > most_decimal_limbs && (a.is_decimal() || b.is_decimal()))
        throw gave_up("the exact values of the decimals grow too long");
    if (m + n <= slight_limbs || !is_in_call())
        return;
    const auto limbs = static_cast<double>(m + n);
    spend(static_cast<std::uint64_t>(m + n));
    begin_number(FLINT_BITS * limbs, 0);
    begin_step({gcd_seconds(static_cast<double>(m), static_cast<double>(n)), 32 * limbs});
}

std::uint32_t exponent_sum(std::uint32_t m, std::uint32_t n) {
    if (m + n > highest_exponent)
        throw gave_up("a power is too large");
    return m + n;
}

/// Knuth's multiplicative hashing, with the odd number next to 2^64 over the golden ratio.
std::uint64_t mixed(std::uint64_t hash, factor f) {
    constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;
    const std::uint64_t product =
        (hash ^ (std::uint64_t{f.variable} << 32U | f.exponent)) * multiplier;
    return product ^ product >> 32U;
}

} // namespace

coefficient operator*(const coefficient& a, const coefficient& b) {
    if (a.value.is_long() || b.value.is_long())
        size_arithmetic(a, b);
    return {a.value.is_one()   ? b.value
            : b.value.is_one() ? a.value
                               : a.value * b.value,
            std::min(a.precision, b.precision)};
}

coefficient& operator+=(coefficient& a, const coefficient& b) {
    if (a.value.is_long() || b.value.is_long())
        size_arithmetic(a, b);
    a.value += b.value;
    a.precision = std::min(a.precision, b.precision);
    return a;
}

void put_in_order(std::vector<factor>& factors) {
    if (factors.size() < 2)
        return;
    std::sort(factors.begin(), factors.end(),
              [](factor f, factor g) { return f.variable < g.variable; });
    auto last = factors.begin();
    for (auto next = last + 1; next != factors.end(); ++next)
        if (next->variable == last->variable)
            last->exponent = exponent_sum(last->exponent, next->exponent);
        else
            *++last = *next;
    factors.erase(last + 1, factors.end());
}

std::uint32_t split_off(monomial m, std::uint32_t variable, std::vector<factor>& rest) {
    std::uint32_t exponent = 0;
    rest.clear();
    rest.reserve(m.size() + 1);
    for (const factor f : m)
        if (f.variable == variable)
            exponent = f.exponent;
        else
            rest.push_back(f);
    return exponent;
}

void polynomial::add(coefficient c, monomial m, monomial n) {
    if (c.value.is_zero())
        return;
    const std::size_t first = factors_.size();
    if (first == 0 && m.size() + n.size() > 0)
        factors_.reserve(4 * terms_without_index);
    std::uint64_t hash = 0;
    for (const factor *f = m.begin(), *g = n.begin(); f != m.end() || g != n.end();) {
        const bool is_from_m = g == n.end() || (f != m.end() && f->variable <= g->variable);
        factor next = is_from_m ? *f++ : *g++;
        if (is_from_m && g != n.end() && g->variable == next.variable)
            next.exponent = exponent_sum(next.exponent, (g++)->exponent);
        factors_.push_back(next);
        hash = mixed(hash, next);
    }
    const std::size_t count = factors_.size() - first;
    if (term* like = find({factors_.data() + first, count}, hash)) {
        factors_.resize(first);
        like->number += c;
        return;
    }
    if (terms_.empty() && count > 0)
        terms_.reserve(terms_without_index);
    terms_.push_back(
        {std::move(c), static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count), hash});
    if (terms_.size() > terms_without_index)
        index_last_term();
}

void polynomial::add(const coefficient& c, monomial m, const polynomial& p) {
    spend(2 * p.size());
    p.each_term([&](const coefficient& d, monomial n) { add(c * d, m, n); });
}

polynomial::term* polynomial::find(monomial m, std::uint64_t hash) {
    const auto is_like = [&](const term& t) {
        return t.hash == hash && t.count == m.size() &&
               std::equal(m.begin(), m.end(), monomial_of(t).begin(), [](factor f, factor g) {
                   return f.variable == g.variable && f.exponent == g.exponent;
               });
    };
    if (index_.empty()) {
        const auto like = find_if(terms_, is_like);
        return like == terms_.end() ? nullptr : &*like;
    }
    const std::size_t mask = index_.size() - 1;
    for (std::size_t slot = hash & mask; index_[slot] != 0; slot = (slot + 1) & mask)
        if (term& t = terms_[index_[slot] - 1]; is_like(t))
            return &t;
    return nullptr;
}

/// The table is kept at most half full, and grows fourfold.
void polynomial::index_last_term() {
    if (terms_.size() > limits::terms)
        throw gave_up("an intermediate polynomial is too large");
    std::size_t next = terms_.size() - 1;
    if (2 * terms_.size() > index_.size()) {
        const std::size_t bytes = terms_.size() * sizeof(term) + factors_.size() * sizeof(factor);
        if (is_in_call()) // for all growth until the next table
            begin_step({0, 8 * static_cast<double>(bytes)});
        index_.assign(std::max(4 * index_.size(), 16 * terms_without_index), 0);
        next = 0;
    }
    const std::size_t mask = index_.size() - 1;
    while (next < terms_.size()) {
        std::size_t slot = terms_[next].hash & mask;
        while (index_[slot] != 0)
            slot = (slot + 1) & mask;
        index_[slot] = static_cast<std::uint32_t>(++next);
    }
}

coefficient polynomial::constant_term() const {
    const auto constant = find_if(terms_, [](const term& t) { return t.count == 0; });
    return constant == terms_.end() ? coefficient{0} : constant->number;
}

void polynomial::scale(const coefficient& c) {
    if (c.value.is_one() && !c.is_decimal())
        return;
    spend(size());
    for (term& t : terms_)
        t.number = t.number * c;
}

quick_rational polynomial::clear_denominators() {
    coefficient multiple;
    for (const term& t : terms_)
        if (const quick_rational bottom = t.number.value.denominator();
            !bottom.is_one() && !bottom.divides(multiple.value))
            multiple = multiple * coefficient{(t.number * multiple).value.denominator()};
    scale(multiple);
    return multiple.value;
}

} // namespace risch::sparse
