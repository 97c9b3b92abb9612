#include "kernel/modular_tower.h"

#include "kernel/modular_kernel.h"
#include "support/budget.h"

#include <algorithm>

namespace risch {
namespace {

bool are_zero_words(const word* first, size_t count) {
    return std::all_of(first, first + count, [](word w) { return w == 0; });
}

} // namespace

void modular_tower::adjoin(const coordinates& minimal) {
    coordinates tail = monic(minimal);
    const auto n = static_cast<size_t>(degree(tail));
    tail.resize(n * dimension_);
    for (word& entry : tail)
        entry = (prime_ - entry) % prime_;
    levels_.push_back({n, dimension_, std::move(tail), coordinates((2 * n - 1) * dimension_)});
    dimension_ *= n;
}

long modular_tower::degree(const coordinates& p) const {
    size_t length = p.size();
    while (length > 0 && p[length - 1] == 0)
        --length;
    return static_cast<long>((length + dimension_ - 1) / dimension_) - 1;
}

void modular_tower::add_product(size_t height, const word* a, const word* b, word* sum) {
    if (height == 0) {
        *sum = (*sum + *a * *b) % prime_;
        return;
    }
    auto& [n, stride, tail, room] = levels_[height - 1];
    std::fill(room.begin(), room.end(), 0);
    const auto add_row = [&, n = n, stride = stride](const word* c, const word* row, word* target) {
        if (are_zero_words(c, stride))
            return;
        for (size_t j = 0; j < n * stride; j += stride)
            if (!are_zero_words(row + j, stride))
                add_product(height - 1, c, row + j, target + j);
    };
    for (size_t i = 0; i < n; ++i)
        add_row(a + i * stride, b, &room[i * stride]);
    for (size_t i = n - 1; i-- > 0;)
        add_row(&room[(i + n) * stride], tail.data(), &room[i * stride]);
    for (size_t i = 0; i < n * stride; ++i) {
        sum[i] += room[i];
        sum[i] = std::min(sum[i], sum[i] - prime_);
    }
}

modular_matrix modular_tower::multiplication_by(const word* c) {
    spend(10 + dimension_ * dimension_);
    modular_matrix rows(dimension_, coordinates(dimension_));
    coordinates unit(dimension_);
    coordinates column;
    for (size_t j = 0; j < dimension_; ++j) {
        column.assign(dimension_, 0);
        unit[j] = 1;
        add_product(levels_.size(), unit.data(), c, column.data());
        unit[j] = 0;
        for (size_t i = 0; i < dimension_; ++i)
            rows[i][j] = column[i];
    }
    return rows;
}

void modular_tower::add_multiple(const modular_matrix& factor, const word* p, size_t count,
                                 word* sum) const {
    const word square = prime_ * prime_;
    for (size_t k = 0; k < count; ++k, p += dimension_) {
        spend(1 + dimension_ * dimension_ / 16);
        for (const coordinates& row : factor) {
            word total = *sum;
            for (size_t j = 0; j < dimension_; ++j) {
                total += row[j] * p[j];
                total = std::min(total, total - square);
            }
            *sum++ = total % prime_;
        }
    }
}

modular_tower::coordinates modular_tower::monic(coordinates p) {
    const auto count = static_cast<size_t>(degree(p) + 1);
    if (count == 0)
        throw bad_reduction{};
    p.resize(count * dimension_);
    const word* leading = &p[p.size() - dimension_];
    if (are_zero_words(leading + 1, dimension_ - 1)) {
        const word scale = power_modulo(*leading, -1, prime_);
        for (word& entry : p)
            entry = entry * scale % prime_;
        return p;
    }
    modular_matrix equations = multiplication_by(leading);
    for (size_t i = 0; i < dimension_; ++i)
        equations[i].push_back(i == 0 ? prime_ - 1 : 0);
    const coordinates inverse = null_space(equations, dimension_ + 1, prime_).back();
    if (inverse.back() == 0)
        throw bad_reduction{};
    coordinates scaled(p.size());
    add_multiple(multiplication_by(inverse.data()), p.data(), count, scaled.data());
    return scaled;
}

modular_tower::coordinates modular_tower::divide(coordinates& a, const coordinates& b) {
    const auto n = static_cast<size_t>(degree(b));
    a.resize(std::max(static_cast<size_t>(degree(a) + 1), n) * dimension_);
    coordinates negated(dimension_);
    for (size_t k = a.size() / dimension_; k-- > n;) {
        for (size_t i = 0; i < dimension_; ++i)
            negated[i] = (prime_ - a[k * dimension_ + i]) % prime_;
        if (!are_zero_words(negated.data(), dimension_))
            add_multiple(multiplication_by(negated.data()), b.data(), n, &a[(k - n) * dimension_]);
    }
    coordinates quotient(a.begin() + static_cast<long>(n * dimension_), a.end());
    a.resize(n * dimension_);
    return quotient;
}

modular_tower::coordinates modular_tower::gcd(coordinates a, coordinates b) {
    for (divide(a, b); degree(a) >= 0; divide(a, b)) {
        a = monic(std::move(a));
        a.swap(b);
    }
    return b;
}

} // namespace risch
