// The decomposition of a convergent word that has no letter on the path.
#include "hyperlog/engine/constants.h"

#include "support/budget.h"

#include <algorithm>

namespace risch::hyperlog::engine {
namespace {

/// The denominators at weight 14 need a quarter of the last.
constexpr long first_bits = 128;
constexpr long last_bits = 2048;

ball part_of(const ball& z, bool is_odd) {
    return is_odd ? z.imag().times_i() : z.real();
}

} // namespace

bool constant_ring::is_odd(id monomial) const {
    bool odd = false;
    for (; monomial != 0; monomial = monomials_.tail(monomial))
        odd = odd != generators_[monomials_.head(monomial)].is_odd;
    return odd;
}

/// Modulo products and I*Pi.
combination constant_ring::linear_part(const combination& polynomial) const {
    combination linear;
    for (const term& t : polynomial)
        if (monomials_.tail(low_of(t.of)) == 0 && monomials_.head(low_of(t.of)) != 0)
            linear.push_back(t);
    return linear;
}

/// The sum, over the proper subwords, of (the integral of the subword between its neighbours,
/// modulo products) x (the word without it).
std::array<constant_ring::coaction, 2> constant_ring::coaction_of(const number_word& letters) {
    const auto between = [&](const quadratic_number& to, number_word inner,
                             const quadratic_number& from) {
        if ((to - from).is_zero())
            return combination();
        if (inner.size() == 1) {
            const auto distance = [&](const quadratic_number& end) {
                return (end - inner[0]).is_zero() ? 1 : end - inner[0];
            };
            return linear_part(logarithm(distance(to) / distance(from)));
        }
        const quadratic_number scale = 1 / (to - from);
        for (quadratic_number& letter : inner)
            letter = (letter - from) * scale;
        return linear_part(value(inner));
    };
    std::array<coaction, 2> parts;
    for (auto first = letters.begin(); first != letters.end(); ++first)
        for (auto last = letters.end(); last != first; --last) {
            if (first == letters.begin() && last == letters.end())
                continue;
            spend(200);
            const combination left = between(first == letters.begin() ? 1 : first[-1],
                                             {first, last}, last == letters.end() ? 0 : *last);
            if (left.empty())
                continue;
            number_word rest(letters.begin(), first);
            rest.insert(rest.end(), last, letters.end());
            for (const term& t : value(rest))
                for (const term& s : left) {
                    const id a = low_of(s.of);
                    const id b = low_of(t.of);
                    const rational times = s.times * t.times;
                    coaction& part = parts.at(is_odd(a) != is_odd(b) ? 1 : 0);
                    part.products.push_back({product(a, b), times});
                    if (monomials_.tail(b) == 0 && monomials_.head(b) != 0 && a != b)
                        part.cobracket.push_back(a < b ? term{paired(a, b), times}
                                                       : term{paired(b, a), -times});
                }
        }
    for (coaction& part : parts) {
        collect(part.cobracket);
        collect(part.products);
    }
    return parts;
}

/// Subtracts known relations until the cobracket is zero or ends in a new pair.
void constant_ring::eliminate(relation& rest) const {
    while (!rest.cobracket.empty()) {
        const auto known = relations_.find(rest.cobracket.back().of);
        if (known == relations_.end())
            return;
        const rational scale = -rest.cobracket.back().times / known->second.cobracket.back().times;
        rest.cobracket = added(rest.cobracket, known->second.cobracket, scale);
        rest.generators = added(rest.generators, known->second.generators, scale);
    }
}

id constant_ring::adopt(const number_word& letters, bool odd, const combination& products,
                        relation rest) {
    const id fresh = declared({generator::word, odd, letters, 0, products});
    rest.generators = added(rest.generators, {{fresh, 1}}, 1);
    const key pivot = rest.cobracket.back().of;
    relations_.emplace(pivot, std::move(rest));
    return fresh;
}

void constant_ring::offer(const number_word& letters) {
    if (!offered_.insert(word_of(letters)).second)
        return;
    const auto parts = coaction_of(letters);
    for (const bool odd : {false, true}) {
        const coaction& part = parts.at(odd ? 1 : 0);
        relation rest{part.cobracket, {}};
        eliminate(rest);
        if (!rest.cobracket.empty())
            adopt(letters, odd, part.products, std::move(rest));
    }
}

combination constant_ring::decomposed(const number_word& letters) {
    const auto parts = coaction_of(letters);
    combination known;
    std::array<bool, 2> is_open{};
    for (const bool odd : {false, true}) {
        const coaction& part = parts.at(odd ? 1 : 0);
        relation rest{part.cobracket, {}};
        eliminate(rest);
        if (!rest.cobracket.empty())
            for (const number_word& other : preferred_words(letters)) {
                offer(other);
                eliminate(rest);
                if (rest.cobracket.empty())
                    break;
            }
        if (!rest.cobracket.empty()) {
            known.push_back({adopt(letters, odd, part.products, std::move(rest)), 1});
            continue;
        }
        combination products = part.products;
        for (const term& t : rest.generators)
            append(products, generators_[monomials_.head(low_of(t.of))].products, t.times);
        append(known, with_products(std::move(products)));
        append(known, rest.generators, -1);
        is_open.at(odd ? 1 : 0) = true;
    }
    collect(known);
    return added(known, primitive_part(letters, known, is_open), 1);
}

/// The sum of products whose coaction multiplies out to this. That map is a derivation, which takes
/// each generator but I*Pi to itself plus products; so it is inverted by a finite geometric series.
combination constant_ring::with_products(combination products) {
    combination total;
    for (collect(products); !products.empty(); collect(products))
        for (const term& t : std::exchange(products, {})) {
            const std::vector<id> factors = generators_of(low_of(t.of));
            const auto count =
                std::count_if(factors.begin(), factors.end(), [](id g) { return g != 0; });
            total.push_back({t.of, t.times / static_cast<int>(count)});
            for (auto g = factors.begin(); g != factors.end(); ++g) {
                if (generators_[*g].products.empty())
                    continue;
                const id others = monomials_.spelled(factors.begin(), g,
                                                     monomials_.spelled(g + 1, factors.end()));
                for (const term& s : generators_[*g].products)
                    products.push_back(
                        {product(others, low_of(s.of)), -s.times * total.back().times});
            }
        }
    return total;
}

/// The word less what is known of it, in those of its two parts that are no generators.
combination constant_ring::primitive_part(const number_word& letters, const combination& known,
                                          const std::array<bool, 2>& is_open) {
    const std::size_t weight = letters.size();
    const int radicand = std::max_element(letters.begin(), letters.end())->radicand;
    const auto primitive = [&](bool odd) {
        if (odd == (weight % 2 == 1))
            return monomials_.spelled(std::vector<id>(weight, 0));
        const rational half = rational(1) / 2;
        number_word classical(weight);
        classical.back() = !odd            ? 1
                           : radicand == 1 ? quadratic_number(0, 1, 1)
                                           : quadratic_number(half, half, 3);
        return named(generator::word, odd, classical);
    };
    for (long& bits = bits_.try_emplace(weight, first_bits).first->second; bits <= last_bits;
         bits += bits / 2) {
        ball rest = value_of(letters, bits);
        for (const term& t : known)
            rest = rest - number_of(low_of(t.of), bits) * ball(t.times.to_numeric(), bits);
        combination found;
        bool is_evident = true;
        for (const bool odd : {false, true}) {
            if (!is_open.at(odd ? 1 : 0) || (odd && radicand == 0))
                continue;
            const id monomial = primitive(odd);
            const auto times =
                evident_rational((part_of(rest, odd) / number_of(monomial, bits)).real());
            is_evident = is_evident && times;
            found.push_back({monomial, times.value_or(0)});
        }
        collect(found);
        if (is_evident)
            return found;
    }
    throw gave_up("a constant could not be reduced");
}

ball constant_ring::number_of(id monomial, long bits) {
    if (monomial == 0)
        return ball(1, bits);
    ball& known = digits_[monomial];
    if (known.bits() >= bits)
        return known;
    const generator& first = generators_[monomials_.head(monomial)];
    if (monomials_.tail(monomial) != 0)
        known = number_of(monomial_of(monomials_.head(monomial)), bits) *
                number_of(monomials_.tail(monomial), bits);
    else if (first.kind == generator::i_pi)
        known = ball::pi(bits).times_i();
    else
        known = part_of(first.kind == generator::word ? value_of(first.numbers, bits)
                                                      : first.numbers[0].to_ball(bits).log(),
                        first.is_odd);
    return known;
}

} // namespace risch::hyperlog::engine
