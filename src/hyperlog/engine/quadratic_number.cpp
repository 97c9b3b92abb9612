#include "hyperlog/engine/quadratic_number.h"

#include "support/budget.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace risch::hyperlog::engine {
namespace {

/// The steps shrink near a letter; so many pass one at a distance of 10^-15.
constexpr int most_steps = 200;

/// The values at 1/2 of the words that end as this one does, the shortest first. The letters are
/// given from the innermost on. Each Taylor series is used up to half of its radius.
std::vector<ball> values_at_half(const number_word& letters, long bits) {
    std::vector<ball> places;
    for (const quadratic_number& letter : letters)
        places.push_back(letter.to_ball(bits));
    std::vector<ball> values(letters.size() + 1);
    values[0] = ball(1, bits);
    std::vector<ball> series(static_cast<std::size_t>(bits));
    int steps = 0;
    for (double t = 0; t < 0.5;) {
        double radius = 1;
        for (const ball& place : places)
            if (t > 0 || !place.is_zero())
                radius = std::min(radius, std::abs(place.to_complex() - t));
        if (++steps > most_steps)
            throw gave_up("a letter is too close to the path");
        const ball from(std::complex<double>(t), bits);
        t = std::min(0.5, t + radius / 2);
        const ball length = ball(std::complex<double>(t), bits) - from;
        std::fill(series.begin(), series.end(), ball());
        series[0] = values[0];
        for (std::size_t k = 0; k < places.size(); ++k) {
            spend(10 * series.size());
            const ball distance = places[k] - from;
            const ball ratio = distance.is_zero() ? distance : length / distance;
            ball quotient;
            ball before = std::exchange(series[0], values[k + 1]);
            for (std::size_t j = 1; j < series.size(); ++j) {
                quotient = distance.is_zero() ? series[j] : (quotient - before) * ratio;
                before = std::exchange(series[j], quotient / ball(static_cast<long>(j)));
                values[k + 1] = values[k + 1] + series[j];
            }
        }
    }
    return values;
}

/// Appends the words of the weight that have the letter at the end of each block, and blocks of
/// the allowed lengths; fewer blocks come first.
template <class Allowed>
void append_words(std::vector<number_word>& words, std::size_t weight,
                  const quadratic_number& letter, Allowed is_allowed) {
    std::vector<number_word> starts{{}};
    while (!starts.empty())
        for (const number_word& start : std::exchange(starts, {}))
            for (std::size_t block = weight - start.size(); block > 0; --block)
                if (is_allowed(block)) {
                    number_word longer = start;
                    longer.resize(start.size() + block);
                    longer.back() = letter;
                    (longer.size() == weight ? words : starts).push_back(std::move(longer));
                }
}

/// Those in the unit disc, among the letters, 0, 1 and infinity; the shortest first.
std::vector<quadratic_number> cross_ratios(const number_word& letters) {
    std::set<quadratic_number> points(letters.begin(), letters.end());
    points.insert({0, 1});
    std::set<quadratic_number> found;
    const auto note = [&](const quadratic_number& z) {
        if (!z.is_zero() && !(z - 1).is_zero() && !(rational(1) < z.norm()) &&
            z.imaginary.sign() >= 0)
            found.insert(z);
    };
    for (const quadratic_number& a : points)
        for (const quadratic_number& b : points)
            for (const quadratic_number& c : points) {
                if ((b - c).is_zero())
                    continue;
                spend(1000);
                const quadratic_number ratio = (a - c) / (b - c);
                note(ratio);
                for (const quadratic_number& d : points)
                    if (!(a - d).is_zero())
                        note(ratio * (b - d) / (a - d));
            }
    const auto rank = [](const quadratic_number& z) {
        return std::tuple(z.radicand, z.norm().denominator(), z.norm(), -z.real);
    };
    std::vector<quadratic_number> sorted(found.begin(), found.end());
    std::sort(sorted.begin(), sorted.end(),
              [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    return sorted;
}

} // namespace

ball value_of(const number_word& letters, long bits) {
    number_word mirror;
    for (const quadratic_number& letter : letters)
        mirror.push_back(1 - letter);
    const std::vector<ball> inner = values_at_half({letters.rbegin(), letters.rend()}, bits);
    const std::vector<ball> outer = values_at_half(mirror, bits);
    ball total;
    ball mass(1);
    for (std::size_t k = 0; k < outer.size(); ++k) {
        const ball product = outer[k] * inner[letters.size() - k];
        total = k % 2 == 0 ? total + product : total - product;
        mass = mass + outer[k].abs() + inner[k].abs();
    }
    constexpr long lost_bits = 8; // for the tails of the series
    return total.widened((mass * mass).times_two_to(lost_bits - bits));
}

std::optional<rational> evident_rational(ball x) {
    constexpr long margin = 64;
    const long known_bits = -x.radius_magnitude();
    numeric top[] = {0, 1}; // the last two convergents of the continued fraction
    numeric bottom[] = {1, 0};
    while (x.is_finite() && 2L * bottom[1].int_length() + margin < known_bits) {
        spend();
        const double whole = std::round(x.to_complex().real());
        if (!(std::abs(whole) < 1e18))
            break;
        const numeric part(static_cast<long>(whole));
        top[0] = std::exchange(top[1], top[1] * part + top[0]);
        bottom[0] = std::exchange(bottom[1], bottom[1] * part + bottom[0]);
        x = x - ball(static_cast<long>(whole));
        if (x.contains_zero() && !bottom[1].is_zero() &&
            2L * bottom[1].int_length() + margin < known_bits)
            return rational(top[1] / bottom[1]);
        x = ball(1) / x;
    }
    return std::nullopt;
}

std::vector<number_word> preferred_words(const number_word& letters) {
    const std::size_t weight = letters.size();
    std::vector<number_word> words;
    const auto classical = [&](const quadratic_number& z) {
        words.emplace_back(weight).back() = 1 / z;
    };
    if (weight >= 8) { // below it, all multiple zeta values are products of single ones
        append_words(words, weight, 1, [](std::size_t n) { return n % 2 == 1 && n > 1; });
        append_words(words, weight, 1, [](std::size_t n) { return n == 2 || n == 3; });
    }
    const auto is_end = [](const quadratic_number& a) { return (a * (a - 1)).is_zero(); };
    if (std::all_of(letters.begin(), letters.end(), is_end))
        return words;
    const rational half = rational(1) / 2;
    if (weight >= 4)
        classical(half);
    if (weight >= 6)
        append_words(words, weight, -1, [](std::size_t n) { return n % 2 == 1; });
    const int radicand = std::max_element(letters.begin(), letters.end())->radicand;
    if (radicand == 1) {
        classical({half, half, 1});
        append_words(words, weight, {0, 1, 1}, [](std::size_t /*n*/) { return true; });
    } else if (radicand == 3) {
        append_words(words, weight, {half, half, 3}, [](std::size_t n) { return n > 1; });
        for (const int denominator : {3, -2, -3, 4})
            classical(rational(1) / denominator);
        classical({0, rational(1) / 3, 3});
    }
    for (const quadratic_number& z : cross_ratios(letters))
        classical(z);
    return words;
}

} // namespace risch::hyperlog::engine
