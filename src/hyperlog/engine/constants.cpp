// The polynomials, the logarithms, and the way from any word to convergent ones off the path.
#include "hyperlog/engine/constants.h"

#include "support/budget.h"

#include <algorithm>
#include <cmath>

namespace risch::hyperlog::engine {
namespace {

/// What has no divisor up to here counts as a prime. If it is none, relations are missed.
constexpr int largest_trial_divisor = 100000;

std::map<rational, int> prime_factors(rational whole) {
    std::map<rational, int> found;
    for (int p = 2; p < largest_trial_divisor && !(whole < rational(p) * p); p += 1 + p % 2) {
        spend(2);
        for (; rational(p).divides(whole); whole = whole / p)
            ++found[p];
    }
    if (!whole.is_one())
        ++found[whole];
    return found;
}

/// The number with positive whole parts whose norm is p, which must split.
quadratic_number prime_above(const rational& p, int radicand) {
    const double norm = p.to_numeric().to_double();
    for (int b = 1; b < largest_trial_divisor && radicand * std::pow(b, 2) < norm; ++b) {
        const double a = std::sqrt(norm - radicand * std::pow(b, 2));
        if (a == std::floor(a) && a < largest_trial_divisor)
            return {static_cast<int>(a), b, radicand};
    }
    throw gave_up("a number is too large to factor");
}

} // namespace

constant_ring::constant_ring() {
    generators_.push_back({generator::i_pi, true});
}

bool constant_ring::can_reduce(const number_word& letters) {
    std::set<quadratic_number> points(letters.begin(), letters.end());
    points.insert({0, 1});
    const int radicand = points.rbegin()->radicand;
    // At these weights a table has some thousands of words.
    const std::size_t highest_weight = points.size() == 2   ? 14
                                       : points.size() == 3 ? (radicand == 0 ? 9 : 6)
                                       : points.size() == 4 ? 5
                                                            : 4;
    const auto is_plain = [&](const quadratic_number& a) {
        // A longer letter costs more steps and digits than its relations are worth.
        const rational norm = a.norm();
        return (a.radicand == 0 || a.radicand == radicand) &&
               (letters.size() == 1 || norm.numerator() + norm.denominator() < 100000000);
    };
    return letters.size() <= highest_weight && std::all_of(points.begin(), points.end(), is_plain);
}

id constant_ring::declared(generator fresh) {
    generators_.push_back(std::move(fresh));
    return monomial_of(static_cast<id>(generators_.size() - 1));
}

id constant_ring::named(generator::kind_type kind, bool is_odd, const number_word& numbers) {
    id& monomial = names_[{kind, is_odd, numbers}];
    if (monomial == 0)
        monomial = declared({kind, is_odd, numbers});
    return monomial;
}

combination constant_ring::opaque(id tag) {
    return {{declared({generator::opaque, false, {}, tag}), 1}};
}

id constant_ring::product(id a, id b) {
    if (a == 0 || b == 0)
        return a + b;
    id& known = products_[paired(std::min(a, b), std::max(a, b))];
    if (known == 0) {
        if (monomials_.head(b) < monomials_.head(a))
            std::swap(a, b);
        known = monomials_.joined(monomials_.head(a), product(monomials_.tail(a), b));
    }
    return known;
}

combination constant_ring::product(const combination& a, const combination& b) {
    combination total;
    for (const term& s : a)
        for (const term& t : b)
            total.push_back({product(low_of(s.of), low_of(t.of)), s.times * t.times});
    collect(total);
    return total;
}

id constant_ring::word_of(const number_word& letters) {
    id word = 0;
    for (auto letter = letters.rbegin(); letter != letters.rend(); ++letter) {
        const auto [entry, is_new] =
            letter_numbers_.try_emplace(*letter, static_cast<id>(letters_.size()));
        if (is_new)
            letters_.push_back(*letter);
        word = words_.joined(entry->second, word);
    }
    return word;
}

number_word constant_ring::numbers_of(id word) const {
    number_word letters;
    for (; word != 0; word = words_.tail(word))
        letters.push_back(letters_[words_.head(word)]);
    return letters;
}

const combination& constant_ring::value(const number_word& letters) {
    return value(word_of(letters));
}

const combination& constant_ring::value(id word) {
    if (const auto found = values_.find(word); found != values_.end())
        return found->second;
    combination result = reduced(word);
    collect(result);
    return values_.emplace(word, std::move(result)).first->second;
}

combination constant_ring::reduced(id word) {
    if (word == 0)
        return {{0, 1}};
    combination total;
    if (const auto others = words_.unshuffled(word, 0, 1)) {
        for (const term& t : *others)
            append(total, value(low_of(t.of)), t.times);
        return total;
    }
    const number_word letters = numbers_of(word);
    if (letters.size() == 1)
        return logarithm(1 - 1 / letters[0]);
    number_word mirror;
    for (auto a = letters.rbegin(); a != letters.rend(); ++a) {
        if (a->radicand == 0 && a->real.sign() > 0 && a->real < 1)
            return around(letters, a->real);
        mirror.push_back(1 - *a);
    }
    if (const auto found = values_.find(word_of(mirror)); found != values_.end())
        return added({}, found->second, letters.size() % 2 == 0 ? 1 : -1);
    return decomposed(letters);
}

const combination& constant_ring::logarithm(const quadratic_number& z) {
    if (const auto found = logarithms_.find(z); found != logarithms_.end())
        return found->second;
    combination total;
    const rational size = z.radicand == 0 ? z.real * z.real.sign() : z.norm();
    for (const int side : {1, -1})
        for (const auto& [p, count] :
             prime_factors(side > 0 ? size.numerator() : size.denominator()))
            total.push_back({named(generator::logarithm, false, {p}),
                             rational(side * count) / (z.radicand == 0 ? 1 : 2)});
    const auto angle_of = [](const quadratic_number& a) {
        return a.to_ball(64).log().to_complex().imag();
    };
    double angle = angle_of(z);
    if (z.radicand != 0) {
        // Of each two conjugate primes, only one divides the multiple of z with coprime parts.
        const rational slope = z.real / z.imaginary;
        const quadratic_number whole(slope.numerator(), slope.denominator(), z.radicand);
        for (const auto& [p, count] : prime_factors(whole.norm())) {
            if (p < 5)
                continue;
            const quadratic_number prime = prime_above(p, z.radicand);
            const int exponent = p.divides((whole * prime.conjugate()).imaginary) ? count : -count;
            total.push_back({named(generator::logarithm, true, {prime}), exponent});
            angle -= exponent * angle_of(prime);
        }
    }
    const double twelfths = 12 * angle / std::acos(-1.0);
    if (!(std::abs(twelfths - std::round(twelfths)) < 1e-6))
        throw gave_up("a number is too large to factor");
    total.push_back({monomial_of(0), rational(static_cast<int>(std::lround(twelfths))) / 12});
    collect(total);
    return logarithms_.emplace(z, std::move(total)).first->second;
}

/// By Chen's composition of the two straight parts and the half turn between them.
combination constant_ring::around(const number_word& letters, const rational& obstacle) {
    combination total;
    for (auto first = letters.begin();; ++first) {
        combination outer = along({letters.begin(), first}, obstacle, 1);
        for (auto last = first;; ++last) {
            append(total, product(outer, along({last, letters.end()}, 0, obstacle)));
            if (last == letters.end() || !(*last - obstacle).is_zero())
                break;
            outer = product(outer,
                            {{monomial_of(0), rational(1) / static_cast<int>(last - first + 1)}});
        }
        if (first == letters.end())
            return total;
    }
}

/// The iterated integral between two points, regularised with tangents of length one.
combination constant_ring::along(number_word letters, const rational& from, const rational& to) {
    for (quadratic_number& letter : letters)
        letter = (letter - from) / (to - from);
    const combination& scale = logarithm(to - from);
    combination total;
    combination outer{{0, 1}};
    for (int ones = 0;; outer = product(outer, added({}, scale, rational(-1) / ++ones))) {
        combination both = outer;
        number_word middle(letters.begin() + ones, letters.end());
        const bool goes_on = !middle.empty() && (middle[0] - 1).is_zero();
        for (int zeros = 0;; both = product(both, added({}, scale, rational(1) / ++zeros))) {
            append(total, product(both, value(middle)));
            if (middle.empty() || !middle.back().is_zero())
                break;
            middle.pop_back();
        }
        if (!goes_on)
            break;
    }
    collect(total);
    return total;
}

} // namespace risch::hyperlog::engine
