#include "numeric/word_series.h"

#include "kernel/series.h"

namespace risch {

namespace {

using point = std::complex<double>;

/// Each step covers this share of the distance to the nearest singular point.
constexpr double step_share = 1.0 / 3;
/// The steps shrink near a letter; so many reach one at the least distance, for a few letters.
constexpr int most_steps = 400;

/// Continues all tails of a word, as functions of t = (argument)/y, from t = 0 to t = 1.
template <class Number> class continuation {
public:
    continuation(const std::vector<Number>& letters, const Number& y, long bits)
        : bits_(bits), length_(bits * 2 / 3 + 4), log_y_(y.log()) {
        for (auto letter = letters.rbegin(); letter != letters.rend(); ++letter)
            letters_.push_back((*letter / y).snapped());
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
    /// Whole numbers get the working precision.
    struct rules : whole_powers<Number> {
        long bits;

        [[nodiscard]] Number number(long n) const { return Number(n, bits); }
    };
    /// In the share of a step that is covered.
    using step_series = series<Number, rules>;

    [[nodiscard]] step_series constant(long n) const {
        step_series result(rules{{}, bits_}, length_);
        result.add(0, Number(n, bits_));
        return result;
    }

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

    /// The value at the end of the step.
    [[nodiscard]] static Number total(const step_series& s) {
        Number sum;
        for (auto term = s.terms().rbegin(); term != s.terms().rend(); ++term)
            sum = sum + term->second;
        return sum;
    }

    /// Near 0 a tail is the sum of parts[j] * log(y*t)^j/j!.
    void start_at(const Number& t) {
        const Number logarithm = log_y_ + t.log();
        std::vector<step_series> parts{constant(1)};
        for (const Number& letter : letters_) {
            for (step_series& part : parts)
                part = letter.is_zero() ? part.scaled(Number(1, bits_), -1)
                                        : part.over_linear(letter / t);
            integrate_with_logarithms(parts);
            Number value;
            for (std::size_t j = parts.size(); j-- > 0;)
                value =
                    total(parts[j]) + value * logarithm / Number(static_cast<long>(j) + 1, bits_);
            values_.push_back(value);
        }
    }

    /// The integral without a constant term, by parts from the highest power of the logarithm down.
    void integrate_with_logarithms(std::vector<step_series>& parts) const {
        if (!parts.back()[-1].is_zero())
            parts.push_back(constant(0));
        for (std::size_t j = parts.size(); j-- > 0;) {
            if (j + 1 < parts.size())
                parts[j].add(parts[j + 1], Number(-1, bits_), -1);
            parts[j].erase(-1); // it went into the constant term above
            parts[j] = parts[j].integral(j == 0 ? Number() : parts[j - 1][-1]);
        }
    }

    void advance(const Number& from, const Number& to) {
        spend(static_cast<std::size_t>(length_) * letters_.size());
        step_series tail = constant(1);
        for (std::size_t k = 0; k < letters_.size(); ++k) {
            tail = tail.over_linear((letters_[k] - from) / (to - from)).integral(values_[k]);
            values_[k] = total(tail);
        }
    }

    long bits_;
    long length_;
    Number log_y_;
    std::vector<Number> letters_; ///< divided by y, the innermost first
    std::vector<Number> values_;  ///< of the tails, the shortest first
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
