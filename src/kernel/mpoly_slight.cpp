#include "kernel/mpoly_slight.h"

#include "kernel/slight_polynomial.h"

namespace risch::slight {
namespace {

bool are_taken(const mpoly& a, const mpoly& b) {
    return !a.is_zero() && !b.is_zero() && is_taken(a) && is_taken(b);
}

template <class Sparse> mpoly written(const Sparse& p, int width) {
    mpoly result(width);
    p.write(result);
    return result;
}

/// The result of operation(result, a, b), unless that fails.
template <class Operation>
std::optional<mpoly> computed(const mpoly& a, const mpoly& b, const Operation& operation) {
    if (!are_taken(a, b))
        return std::nullopt;
    const int width = std::max(a.width(), b.width());
    return with_type_for(width, [&](auto* type) {
        using sparse_type = std::remove_pointer_t<decltype(type)>;
        std::optional<mpoly> result;
        if (sparse_type out; operation(out, sparse_type(a), sparse_type(b)))
            out.write(result.emplace(width));
        return result;
    });
}

} // namespace

std::optional<mpoly> sum(const mpoly& a, const mpoly& b, int sign) {
    return computed(a, b, [&](auto& out, const auto& p, const auto& q) {
        return out.set_sum(p, {sign, {}}, q);
    });
}

std::optional<mpoly> product(const mpoly& a, const mpoly& b) {
    return computed(a, b,
                    [](auto& out, const auto& p, const auto& q) { return (out = p).multiply(q); });
}

std::optional<mpoly> quotient(const mpoly& a, const mpoly& b) {
    return computed(a, b, [](auto& out, const auto& p, const auto& q) {
        return q.length() == 1 ? (out = p).divide(q.first())
                               : out.set_quotient(p, q) == divisibility::yes;
    });
}

std::optional<mpoly> power(const mpoly& a, long exponent) {
    constexpr long highest_exponent = 16;
    if (exponent < 1 || exponent > highest_exponent)
        return std::nullopt;
    return computed(a, a, [&](auto& out, const auto& p, const auto&) {
        out = p;
        for (long k = 1; k < exponent; ++k)
            if (!out.multiply(p))
                return false;
        return true;
    });
}

std::optional<mpoly> derivative(const mpoly& a, variable v) {
    if (v >= a.room())
        return std::nullopt;
    return computed(a, a, [&](auto& out, const auto& p, const auto&) {
        const auto place = static_cast<std::size_t>(v);
        for (auto t : p) {
            const long k = t.exponent(v);
            if (k == 0)
                continue;
            t.exponents[place / 8] -= 1UL << (56 - place % 8 * 8);
            if (!t.multiply({k, {}}) || !out.append(t))
                return false;
        }
        return true;
    });
}

std::optional<mpoly> term_content(const mpoly& p) {
    return computed(p, p, [](auto& out, const auto& q, const auto&) {
        return out.append(q.content(q.first()));
    });
}

std::optional<gcd_parts> split_gcd(const mpoly& a, const mpoly& b) {
    if (!are_taken(a, b))
        return std::nullopt;
    const int width = std::max(a.width(), b.width());
    return with_type_for(width, [&](auto* type) -> std::optional<gcd_parts> {
        std::remove_pointer_t<decltype(type)> first(a), second(b), common;
        if (!cancel(first, second, common))
            return std::nullopt;
        return gcd_parts{written(common, std::min(a.width(), b.width())), written(first, a.width()),
                         written(second, b.width())};
    });
}

std::optional<std::pair<mpoly, mpoly>> split_by_likely_factor(const mpoly& p) {
    if (!are_taken(p, p))
        return std::nullopt;
    return with_type_for(p.width(), [&](auto* type) -> std::optional<std::pair<mpoly, mpoly>> {
        std::remove_pointer_t<decltype(type)> whole(p), factor, rest;
        if (!split_by_likely_factor(whole, factor, rest))
            return std::nullopt;
        return std::pair(written(factor, p.width()), written(rest, p.width()));
    });
}

void keep_as_likely_factor(const mpoly& p) {
    if (p.length() > 1 && is_taken(p))
        with_type_for(p.width(), [&](auto* type) {
            keep_as_likely_factor(std::remove_pointer_t<decltype(type)>(p));
        });
}

} // namespace risch::slight
