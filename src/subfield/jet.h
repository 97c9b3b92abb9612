#pragma once

#include "kernel/series.h"

#include <map>

/// Taylor series with their gradients, over a type of numbers that has `like(n)`, the integer n as
/// a number of the same field.
namespace risch {

template <class Number> struct numbers_like : whole_powers<Number> {
    Number one;

    [[nodiscard]] Number number(long n) const { return one.like(n); }
};

template <class Number> using taylor_series = series<Number, numbers_like<Number>>;

/// Series by the index of a variable; those that are missing are zero.
template <class Number> using gradient_series = std::map<int, taylor_series<Number>>;

template <class Number>
void add_entry(gradient_series<Number>& target, int index, const taylor_series<Number>& value) {
    if (const auto [entry, is_new] = target.try_emplace(index, value); !is_new)
        entry->second = std::move(entry->second) + value;
}

/// Adds scale * other.
template <class Number>
void add_multiple(gradient_series<Number>& target, const gradient_series<Number>& other,
                  const taylor_series<Number>& scale) {
    for (const auto& [index, value] : other)
        add_entry(target, index, value * scale);
}

template <class Number> struct jet {
    taylor_series<Number> value;
    gradient_series<Number> gradient;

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
};

} // namespace risch
