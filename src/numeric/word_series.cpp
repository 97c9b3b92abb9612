#include "numeric/word_series.h"

#include "support/budget.h"

#include <algorithm>

namespace risch {

namespace {

using point = std::complex<double>;

/// Each step covers this share of the distance to the nearest singular point.
constexpr double step_share = 1.0 / 3;
constexpr int most_steps = 400;

/// Continues all tails of a word, as functions of t = (argument)/y, from t = 0 to t = 1.
template <class Number> class continuation {
public:
    continuation(const std::vector<Number>& letters, const Number& y, long bits)
        : bits_(bits), length_(static_cast<std::size_t>(bits) * 2 / 3 + 4 + letters.size()),
          log_y_(y.log()) {
        for (auto letter = letters.rbegin(); letter != letters.rend(); ++letter)
            letters_.push_back((*letter / y).snapped());
        for (std::size_t m = 0; m < length_; ++m)
            inverses_.push_back(m == 0 ? Number()
                                       : Number(1, bits) / Number(static_cast<long>(m), bits));
    }

    std::optional<Number> value() {
        if (distance_to_letters(1) < 1e-14)
            return std::nullopt;
        const point corner = detour();
        const double reach = distance_to_letters(0) * step_share;
        point t = reach >= 1 ? 1 : corner * std::min(1.0, reach / std::abs(corner));
        start_at(Number(t, bits_));
        int steps = 0;
        for (const point goal : {corner, point(1)}) {
            while (t != goal && t != 1.0) {
                const double room = std::min(distance_to_letters(t), std::abs(t)) * step_share;
                const double left = std::abs(goal - t);
                const point next = left <= room ? goal : t + (goal - t) * (room / left);
                if (++steps > most_steps)
                    return std::nullopt;
                advance(Number(t, bits_), Number(next, bits_));
                t = next;
            }
        }
        return values_.back();
    }

private:
    using series = std::vector<Number>;

    [[nodiscard]] double distance_to_letters(point t) const {
        double distance = 1e100;
        for (const Number& letter : letters_)
            if (!letter.is_zero())
                distance = std::min(distance, std::abs(letter.to_complex() - t));
        return distance;
    }

    /// The path goes through this point: below the letters on the segment, above all others.
    [[nodiscard]] point detour() const {
        double slope = 1;
        bool is_blocked = false;
        for (const Number& letter : letters_) {
            const point b = letter.to_complex();
            if (b.real() <= 0 || b.real() >= 1)
                continue;
            is_blocked = is_blocked || b.imag() == 0;
            if (b.imag() < 0)
                slope = std::min(slope, -b.imag() / (2 * std::min(b.real(), 1 - b.real())));
        }
        return is_blocked ? point(0.5, -slope / 2) : 1;
    }

    [[nodiscard]] Number total(const series& terms) const {
        Number sum;
        for (auto term = terms.rbegin(); term != terms.rend(); ++term)
            sum = sum + *term;
        return sum;
    }

    /// Near 0 a tail is the sum of parts[j] * log(y*t)^j/j!; entry m of a part is its term in t^m.
    void start_at(const Number& t) {
        const Number logarithm = log_y_ + t.log();
        std::vector<series> parts{series(length_)};
        parts[0][0] = Number(1, bits_);
        for (const Number& letter : letters_) {
            if (!letter.is_zero())
                for (series& part : parts)
                    multiply_by_pole(part, t / letter);
            integrate_with_logarithms(parts);
            Number value;
            for (std::size_t j = parts.size(); j-- > 0;)
                value = total(parts[j]) + value * logarithm * inverses_[j + 1];
            values_.push_back(value);
        }
    }

    /// Multiplies by r*s/(r*s-1), where s counts the entries.
    static void multiply_by_pole(series& terms, const Number& r) {
        Number carried;
        for (Number& term : terms) {
            const Number next = (carried - term) * r;
            term = carried;
            carried = next;
        }
    }

    /// The integral against dt/t that has no constant term.
    void integrate_with_logarithms(std::vector<series>& parts) const {
        if (!parts.back()[0].is_zero())
            parts.emplace_back(length_);
        for (std::size_t j = parts.size(); j-- > 0;) {
            for (std::size_t m = 1; m < length_; ++m)
                parts[j][m] = (j + 1 < parts.size() ? parts[j][m] - parts[j + 1][m] : parts[j][m]) *
                              inverses_[m];
            parts[j][0] = j == 0 ? Number() : parts[j - 1][0];
        }
    }

    void advance(const Number& from, const Number& to) {
        spend(length_ * letters_.size());
        series terms(length_);
        terms[0] = Number(1, bits_);
        for (std::size_t k = 0; k < letters_.size(); ++k) {
            multiply_by_pole(terms, (to - from) / (letters_[k] - from));
            for (std::size_t m = 1; m < length_; ++m)
                terms[m] = terms[m] * inverses_[m];
            terms[0] = values_[k];
            values_[k] = total(terms);
        }
    }

    long bits_;
    std::size_t length_;
    Number log_y_;
    series letters_; ///< divided by y, the innermost first
    series inverses_;
    series values_; ///< of the tails, the shortest first
};

} // namespace

std::optional<fast_complex> word_value(const std::vector<fast_complex>& letters,
                                       const fast_complex& y, long bits) {
    if (y.is_zero())
        return std::nullopt;
    return continuation<fast_complex>(letters, y, bits).value();
}

std::optional<ball> word_value(const std::vector<ball>& letters, const ball& y, long bits) {
    constexpr long margin = 32;
    if (y.contains_zero())
        return std::nullopt;
    const auto value =
        continuation<ball>(letters, y.with_bits(bits + margin), bits + margin).value();
    if (!value)
        return std::nullopt;
    return value->widened((value->abs() + ball(1)).times_two_to(-bits));
}

} // namespace risch
