#pragma once

#include "support/budget.h"

#include <map>
#include <vector>

/// Truncated power series, and series with their gradients, over a type of numbers that has the
/// four operations and `like(n)`, the integer n as a number of the same field.
namespace risch {

template <class Number> struct series {
    std::vector<Number> terms;

    /// A constant.
    series(const Number& value, size_t length) : terms(length, value.like(0)) { terms[0] = value; }

    /// Adds scale * other.
    void add(const series& other, const Number& scale) {
        spend(terms.size());
        for (size_t k = 0; k < terms.size(); ++k)
            terms[k] = terms[k] + other.terms[k] * scale;
    }

    friend series operator+(series a, const series& b) {
        a.add(b, a.terms[0].like(1));
        return a;
    }

    friend series operator*(const series& a, const series& b) {
        series product = a.constant(0);
        for (size_t k = 0; k < a.terms.size(); ++k)
            product.terms[k] = a.convolution(b, 0, k);
        return product;
    }

    [[nodiscard]] series constant(long n) const { return {terms[0].like(n), terms.size()}; }

    [[nodiscard]] series inverse() const {
        series result(terms[0].like(1) / terms[0], terms.size());
        const Number scale = result.terms[0] * terms[0].like(-1);
        for (size_t k = 1; k < terms.size(); ++k)
            result.terms[k] = convolution(result, 1, k) * scale;
        return result;
    }

    [[nodiscard]] series pow(long exponent) const {
        if (exponent <= 1)
            return exponent < 0 ? inverse().pow(-exponent) : exponent == 0 ? constant(1) : *this;
        const series half = pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * *this;
    }

    /// The y with y' = this and y(0) = start.
    [[nodiscard]] series integral(const Number& start) const {
        series y(start, terms.size());
        for (size_t k = 1; k < terms.size(); ++k)
            y.terms[k] = terms[k - 1] / start.like(static_cast<long>(k));
        return y;
    }

    /// The y with y' = this * y and y(0) = start.
    [[nodiscard]] series exponential(const Number& start) const {
        series y(start, terms.size());
        for (size_t k = 1; k < terms.size(); ++k)
            y.terms[k] = convolution(y, 0, k - 1) / start.like(static_cast<long>(k));
        return y;
    }

private:
    /// The sum of terms[i] * other.terms[k - i] for i from first to k.
    [[nodiscard]] Number convolution(const series& other, size_t first, size_t k) const {
        spend(1 + k / 2);
        Number total = terms[0].like(0);
        for (size_t i = first; i <= k; ++i)
            total = total + terms[i] * other.terms[k - i];
        return total;
    }
};

/// Series by the index of a variable; those that are missing are zero.
template <class Number> using series_vector = std::map<int, series<Number>>;

template <class Number>
void add_entry(series_vector<Number>& target, int index, const series<Number>& value) {
    if (const auto [entry, is_new] = target.try_emplace(index, value); !is_new)
        entry->second = std::move(entry->second) + value;
}

/// Adds scale * other.
template <class Number>
void add_multiple(series_vector<Number>& target, const series_vector<Number>& other,
                  const series<Number>& scale) {
    for (const auto& [index, value] : other)
        add_entry(target, index, value * scale);
}

template <class Number> struct jet {
    series<Number> value;
    series_vector<Number> gradient;

    friend jet operator+(jet a, const jet& b) {
        a.value = std::move(a.value) + b.value;
        for (const auto& [index, slope] : b.gradient)
            add_entry(a.gradient, index, slope);
        return a;
    }

    friend jet operator*(const jet& a, const jet& b) {
        jet product{a.value * b.value, {}};
        add_multiple(product.gradient, a.gradient, b.value);
        add_multiple(product.gradient, b.gradient, a.value);
        return product;
    }

    [[nodiscard]] jet pow(long exponent) const {
        const series<Number> lower = value.pow(exponent - 1);
        jet power{lower * value, {}};
        add_multiple(power.gradient, gradient, lower * value.constant(exponent));
        return power;
    }
};

} // namespace risch
