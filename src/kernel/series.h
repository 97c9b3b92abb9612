#pragma once

#include "support/budget.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace risch {

/// How a series treats its exponents and coefficients. Other rules have the same members.
template <class Coefficient> struct whole_powers {
    using exponent = long;
    /// A sum or product of series is cut off after so many terms.
    static constexpr size_t most_terms = SIZE_MAX;

    /// The sign of a - b.
    [[nodiscard]] static int compare(long a, long b) { return a < b ? -1 : a > b ? 1 : 0; }
    [[nodiscard]] static long sum(long a, long b) { return a + b; }
    [[nodiscard]] static Coefficient number(long n) { return Coefficient(n); }
    /// Brings a computed coefficient to the form in which it is kept.
    static void settle(Coefficient& /*c*/) {}
};

/// A sparse series in one unnamed variable t:
///     sum of coefficient * t^exponent + O(t^order).
/// Without an order it is exact: a Laurent polynomial. The coefficients need the four operations
/// and is_zero(), which may miss a zero. Knuth, The Art of Computer Programming, section 4.7.
template <class Coefficient, class Rules = whole_powers<Coefficient>> class series {
public:
    using exponent = typename Rules::exponent;
    using term = std::pair<exponent, Coefficient>;

    /// O(t^order), or exactly zero.
    explicit series(Rules rules, std::optional<exponent> order = std::nullopt)
        : rules_(std::move(rules)), order_(std::move(order)) {}
    series() = default;

    /// The exponents ascend.
    [[nodiscard]] const std::vector<term>& terms() const { return terms_; }
    [[nodiscard]] const std::optional<exponent>& order() const { return order_; }
    /// The exponent of the first term, or else the order; none for zero.
    [[nodiscard]] std::optional<exponent> lowest() const {
        return terms_.empty() ? order_ : terms_.front().first;
    }
    [[nodiscard]] Coefficient operator[](const exponent& power) const {
        const size_t place = place_of(power);
        return is_at(place, power) ? terms_[place].second : rules_.number(0);
    }
    /// The terms at a value of t.
    [[nodiscard]] std::vector<Coefficient> terms_at(const Coefficient& t) const {
        std::vector<Coefficient> values;
        values.reserve(terms_.size());
        for (const auto& [power, coefficient] : terms_)
            values.push_back(coefficient * t.pow(power));
        return values;
    }

    /// Adds coefficient * t^power.
    void add(const exponent& power, const Coefficient& coefficient) {
        if (!coefficient.is_zero() && is_known(power))
            add_from(place_of(power), power, coefficient);
    }

    /// Adds factor * t^shift * other, which must be another object.
    void add(const series& other, const Coefficient& factor, const exponent& shift = 0) {
        if (factor.is_zero())
            return;
        if (other.order_)
            cut(rules_.sum(*other.order_, shift));
        spend(1 + other.terms_.size() / 2);
        size_t place = other.terms_.empty() ? 0 : place_of(rules_.sum(*other.lowest(), shift));
        for (const auto& [power, coefficient] : other.terms_) {
            const exponent shifted = rules_.sum(power, shift);
            if (!is_known(shifted))
                return;
            place = add_from(place, shifted, coefficient * factor);
        }
    }

    void erase(const exponent& power) {
        if (const size_t place = place_of(power); is_at(place, power))
            terms_.erase(terms_.begin() + static_cast<long>(place));
    }

    /// Adds O(t^order).
    void cut(const exponent& order) {
        if (!is_known(order))
            return;
        order_ = order;
        terms_.erase(terms_.begin() + static_cast<long>(place_of(order)), terms_.end());
    }

    /// factor * t^shift * this.
    [[nodiscard]] series scaled(const Coefficient& factor, const exponent& shift = 0) const {
        series result(rules_, order_ ? std::optional(rules_.sum(*order_, shift)) : order_);
        result.terms_.reserve(terms_.size());
        for (const auto& [power, coefficient] : terms_)
            result.append(rules_.sum(power, shift), coefficient * factor);
        return result;
    }

    friend series operator+(series a, const series& b) {
        a.add(b, a.rules_.number(1));
        a.settle();
        return a;
    }

    friend series operator*(const series& a, const series& b) {
        series product(a.rules_);
        if (a.order_ && b.lowest())
            product.cut(a.rules_.sum(*a.order_, *b.lowest()));
        for (const auto& [power, coefficient] : a.terms_)
            product.add(b, coefficient, power);
        product.settle();
        return product;
    }

    /// For n > 0.
    [[nodiscard]] series pow(long n) const {
        if (n == 1)
            return *this;
        const series half = pow(n / 2);
        return n % 2 == 0 ? half * half : half * half * *this;
    }

    /// The sum of coefficient(k) * this^k over k = 0, 1, ..., of which the first `count` are asked
    /// for, in that order. The exponents must be positive.
    template <class Coefficients>
    [[nodiscard]] series substituted_in(const Coefficients& coefficient, int count) const {
        series total(rules_);
        total.add(0, coefficient(0));
        if (!lowest())
            return total;
        total.cut(rules_.sum(*lowest() * (count - 1), *lowest()));
        series power = *this;
        for (int k = 1; k < count && power.lowest() && total.is_known(*power.lowest()); ++k) {
            total.add(power, coefficient(k));
            total.settle();
            if (k + 1 < count)
                power = power * *this;
        }
        return total;
    }

    // The rest is for whole exponents, none of them negative, and an order.

    /// The y with y' = this and y(0) = start.
    [[nodiscard]] series integral(const Coefficient& start) const& {
        return series(*this).integral(start);
    }
    [[nodiscard]] series integral(const Coefficient& start) && {
        order_ = order_.value() + 1;
        for (auto& [power, coefficient] : terms_)
            coefficient = coefficient / rules_.number(++power);
        if (!start.is_zero())
            terms_.emplace(terms_.begin(), 0, start);
        return std::move(*this);
    }

    /// this / (t - pole), in linear time.
    [[nodiscard]] series over_linear(const Coefficient& pole) const {
        const Coefficient reciprocal = rules_.number(1) / pole;
        series y(rules_, order_);
        y.terms_.reserve(static_cast<size_t>(order_.value()) + 1);
        Coefficient c = rules_.number(0);
        auto next = terms_.begin();
        for (long k = lowest().value(); k < *order_; ++k) {
            c = (next != terms_.end() && next->first == k ? c - next++->second : c) * reciprocal;
            rules_.settle(c);
            y.append(k, c);
        }
        return y;
    }

    /// 1 / this; it divides by the constant term.
    [[nodiscard]] series inverse() const {
        const Coefficient start = rules_.number(1) / (*this)[0];
        return recurrent(start, 0, [&](long /*k*/) { return start * rules_.number(-1); });
    }

    /// The y with y' = this * y and y(0) = start.
    [[nodiscard]] series exponential(const Coefficient& start) const {
        return recurrent(start, 1, [&](long k) { return rules_.number(1) / rules_.number(k); });
    }

private:
    [[nodiscard]] bool is_known(const exponent& power) const {
        return !order_ || rules_.compare(power, *order_) < 0;
    }

    /// The number of terms below the power.
    [[nodiscard]] size_t place_of(const exponent& power) const {
        const auto is_below = [&](const term& t) { return rules_.compare(t.first, power) < 0; };
        return static_cast<size_t>(std::partition_point(terms_.begin(), terms_.end(), is_below) -
                                   terms_.begin());
    }

    [[nodiscard]] bool is_at(size_t place, const exponent& power) const {
        return place < terms_.size() && rules_.compare(terms_[place].first, power) == 0;
    }

    void append(exponent power, Coefficient coefficient) {
        if (!coefficient.is_zero())
            terms_.emplace_back(std::move(power), std::move(coefficient));
    }

    /// Adds a term that belongs at the place or after it. Returns such a place for any higher term.
    size_t add_from(size_t place, const exponent& power, const Coefficient& coefficient) {
        int side = -1;
        while (place < terms_.size() && (side = rules_.compare(terms_[place].first, power)) < 0)
            ++place;
        const auto position = terms_.begin() + static_cast<long>(place);
        if (side != 0) {
            terms_.emplace(position, power, coefficient);
        } else if ((position->second = position->second + coefficient).is_zero()) {
            terms_.erase(position);
            return place;
        }
        return place + 1;
    }

    /// Settles the coefficients, and keeps as many terms as the rules allow.
    void settle() {
        size_t kept = 0;
        for (term& t : terms_) {
            if (kept == rules_.most_terms) {
                order_ = t.first;
                break;
            }
            rules_.settle(t.second);
            if (!t.second.is_zero())
                std::swap(terms_[kept++], t);
        }
        terms_.erase(terms_.begin() + static_cast<long>(kept), terms_.end());
    }

    /// y[0] = start, and y[k] = scale(k) * sum of this[i] * y[k-lag-i] over the earlier y.
    template <class Scale>
    [[nodiscard]] series recurrent(const Coefficient& start, long lag, const Scale& scale) const {
        std::vector<Coefficient> dense{start};
        series y(rules_, order_);
        y.append(0, start);
        for (long k = 1; k < order_.value(); ++k) {
            spend(1 + terms_.size() / 4);
            Coefficient total = rules_.number(0);
            for (const auto& [power, coefficient] : terms_)
                if (const long earlier = k - lag - power; earlier >= 0 && earlier < k)
                    total = total + coefficient * dense[static_cast<size_t>(earlier)];
            y.append(k, dense.emplace_back(total * scale(k)));
        }
        return y;
    }

    Rules rules_;
    std::vector<term> terms_;
    std::optional<exponent> order_;
};

} // namespace risch
