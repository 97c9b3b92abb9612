#include "kernel/element_slight.h"

#include "kernel/slight_polynomial.h"

namespace risch::slight {
namespace {

int width_of(const packed_fraction& p) {
    return std::max(p.numerator.width(), p.denominator.width());
}

template <class Sparse> void write_narrowly(const Sparse& p, ulong variables, mpoly& fresh) {
    fresh.widen(variables >> 8U == 0 ? 0 : variables >> 16U == 0 ? 1 : 2);
    p.write(fresh);
}

/// Of a pair that is canonical.
template <class Sparse> element packed(const Sparse& top, const Sparse& bottom, const ring* owner) {
    const ulong above = top.variables();
    const ulong below = bottom.variables();
    if (above == 0 && bottom.is_one() && std::abs(top.first().coefficient) <= most_shared_integer)
        return top.first().coefficient;
    auto& made = GiNaC::dynallocate<packed_fraction>(variable_set(above | below), owner);
    write_narrowly(top, above, made.numerator);
    write_narrowly(bottom, below, made.denominator);
    return element(ex(made));
}

/// A rational number whose products fit in a word.
struct short_ratio {
    long top;
    long bottom;
};

std::optional<short_ratio> as_short_ratio(const packed_fraction& p) {
    constexpr long largest = 1L << 30U;
    if (p.owner || p.numerator.is_zero())
        return std::nullopt;
    const short_ratio q{*p.numerator.raw()->coeffs, *p.denominator.raw()->coeffs};
    return std::abs(q.top) < largest && q.bottom < largest ? std::optional(q) : std::nullopt;
}

/// For a positive denominator.
element in_lowest_terms(short_ratio q) {
    const long common = q.bottom == 1 || std::abs(q.top) == 1 ? 1 : std::gcd(q.top, q.bottom);
    if (common != 1)
        q = {q.top / common, q.bottom / common};
    if (q.bottom == 1 && std::abs(q.top) <= most_shared_integer)
        return q.top;
    auto& made = GiNaC::dynallocate<packed_fraction>(variable_set(), nullptr);
    for (const auto& [side, value] :
         {std::pair(&made.numerator, q.top), std::pair(&made.denominator, q.bottom)}) {
        fmpz_mpoly_struct& out = side->with_room(1);
        out.coeffs[0] = value;
        out.exps[0] = 0;
        out.length = 1;
    }
    return element(ex(made));
}

std::uint64_t gcd_effort(long m, long n) {
    return static_cast<std::uint64_t>(m == 1 || n == 1 ? 20 + m + n : 200 + 20 * (m + n));
}

std::uint64_t multiplication_effort(const mpoly& a, const mpoly& b) {
    return static_cast<std::uint64_t>(10 + 3 * a.length() * b.length() / 4);
}

/// Henrici's sum: only the gcd of the denominators can cancel again.
template <class Sparse>
std::optional<element> sum_as(const packed_fraction& p, const packed_fraction& q, int sign,
                              const ring* owner) {
    Sparse left(p.numerator);
    Sparse right(q.numerator);
    Sparse bottom(p.denominator);
    Sparse other(q.denominator);
    Sparse common;
    Sparse top;
    const bool is_alike = bottom == other;
    if (!is_alike &&
        !(cancel(bottom, other, common) && left.multiply(other) && right.multiply(bottom)))
        return std::nullopt;
    if (!top.set_sum(left, {sign, {}}, right))
        return std::nullopt;
    if (top.length() == 0)
        return element();
    Sparse& cancelling = is_alike ? bottom : common;
    if ((!cancelling.is_one() && !cancel(top, cancelling, left)) ||
        (!is_alike && !(bottom.multiply(other) && bottom.multiply(common))))
        return std::nullopt;
    return packed(top, bottom, owner);
}

template <class Sparse>
std::optional<element> product_as(const packed_fraction& p, const packed_fraction& q,
                                  const ring* owner) {
    Sparse top(p.numerator);
    Sparse bottom(p.denominator);
    Sparse other_top(q.numerator);
    Sparse other_bottom(q.denominator);
    Sparse common;
    if ((other_bottom.is_one() || cancel(top, other_bottom, common)) &&
        (bottom.is_one() || cancel(other_top, bottom, common)) && top.multiply(other_top) &&
        bottom.multiply(other_bottom))
        return packed(top, bottom, owner);
    return std::nullopt;
}

template <class Sparse>
element quotient_in_lowest_terms(const Sparse& part, const packed_fraction& p) {
    Sparse top = part;
    Sparse bottom(p.denominator);
    if (Sparse common; bottom.is_one() || cancel(top, bottom, common))
        return packed(top, bottom, p.owner);
    const prepaid_effort paid;
    mpoly whole(p.numerator.width());
    part.write(whole);
    gcd_parts parts = risch::split_gcd(whole, p.denominator);
    return from_canonical(std::move(parts.first), std::move(parts.second), p.owner);
}

template <class Sparse>
void each_coefficient_as(const packed_fraction& p, const variable* chosen, std::size_t count,
                         const std::function<void(ulong, element)>& visit) {
    const Sparse top(p.numerator);
    auto kept = Sparse::term::of(1).exponents;
    kept.fill(~0UL);
    std::array<ulong, most_slight_terms> keys{};
    for (std::size_t j = 0; j < count; ++j) {
        const auto place = static_cast<std::size_t>(chosen[j]);
        const bool has_room = place / 8 < kept.size();
        if (has_room)
            kept[place / 8] &= ~(255UL << (56 - place % 8 * 8));
        ulong* key = keys.data();
        for (const auto& t : top) {
            *key = (*key << 8U) | (has_room ? static_cast<ulong>(t.exponent(chosen[j])) : 0);
            ++key;
        }
    }
    const ulong* const end = keys.data() + top.length();
    for (ulong bound = ~0UL, left = static_cast<ulong>(top.length()); left > 0;) {
        ulong highest = 0;
        for (const ulong* key = keys.data(); key != end; ++key)
            highest = *key < bound ? std::max(highest, *key) : highest;
        Sparse part;
        const ulong* key = keys.data();
        for (auto t : top) {
            for (std::size_t w = 0; w < kept.size(); ++w)
                t.exponents[w] &= kept[w];
            if (*key++ == highest && part.append(t))
                --left;
        }
        visit(highest, quotient_in_lowest_terms(part, p));
        bound = highest;
    }
}

} // namespace

std::optional<element> rational_sum(const packed_fraction& p, const packed_fraction& q, int sign) {
    const auto a = as_short_ratio(p);
    const auto b = a ? as_short_ratio(q) : a;
    if (!b)
        return std::nullopt;
    return in_lowest_terms({a->top * b->bottom + sign * b->top * a->bottom, a->bottom * b->bottom});
}

std::optional<element> rational_product(const packed_fraction& p, const packed_fraction& q,
                                        int exponent) {
    const auto a = as_short_ratio(p);
    auto b = a ? as_short_ratio(q) : a;
    if (!b)
        return std::nullopt;
    if (exponent < 0)
        b = {b->top < 0 ? -b->bottom : b->bottom, std::abs(b->top)};
    return in_lowest_terms({a->top * b->top, a->bottom * b->bottom});
}

bool is_taken(const packed_fraction& p) {
    return is_taken(p.numerator) && is_taken(p.denominator);
}

std::uint64_t sum_effort(const packed_fraction& p, const packed_fraction& q) {
    const long above = p.numerator.length() + q.numerator.length();
    const long below = std::min(p.denominator.length(), q.denominator.length());
    if (p.denominator.is_constant() && q.denominator.is_constant())
        return static_cast<std::uint64_t>(8 + above / 2);
    return gcd_effort(p.denominator.length(), q.denominator.length()) + gcd_effort(above, below) +
           multiplication_effort(p.numerator, q.denominator) +
           multiplication_effort(q.numerator, p.denominator);
}

std::uint64_t product_effort(const packed_fraction& p, const packed_fraction& q) {
    const auto cancelling = [](const mpoly& top, const mpoly& bottom) {
        return top.is_constant() || bottom.is_constant()
                   ? 0
                   : gcd_effort(top.length(), bottom.length());
    };
    return cancelling(p.numerator, q.denominator) + cancelling(q.numerator, p.denominator) +
           multiplication_effort(p.numerator, q.numerator);
}

std::optional<element> sum(const packed_fraction& p, const packed_fraction& q, int sign,
                           const ring* owner) {
    return std::max(width_of(p), width_of(q)) < most_width ? sum_as<narrow>(p, q, sign, owner)
                                                           : sum_as<wide>(p, q, sign, owner);
}

std::optional<element> product(const packed_fraction& p, const packed_fraction& q,
                               const ring* owner) {
    return std::max(width_of(p), width_of(q)) < most_width ? product_as<narrow>(p, q, owner)
                                                           : product_as<wide>(p, q, owner);
}

void each_coefficient(const packed_fraction& p, const variable* chosen, std::size_t count,
                      const std::function<void(ulong, element)>& visit) {
    if (width_of(p) < most_width)
        each_coefficient_as<narrow>(p, chosen, count, visit);
    else
        each_coefficient_as<wide>(p, chosen, count, visit);
}

} // namespace risch::slight
