#include "points/zeros.h"

#include "kernel/rational_form.h"
#include "kernel/roots.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

#include <numeric>

namespace risch {

using namespace GiNaC;

namespace {

/// The real solutions of t^n = c.
std::optional<exvector> real_radicals(const ex& c, long n, const domain& known) {
    const auto sign = known.sign(c);
    if (!sign)
        return std::nullopt;
    if (*sign < 0 && n % 2 == 0)
        return exvector{};
    const ex root = resolve_signs(sized_pow(*sign * c, numeric(1, n)), known);
    return n % 2 == 0 ? exvector{-root, root} : exvector{*sign * root};
}

std::optional<exvector> quadratic_roots(const exvector& c, const domain& known) {
    auto roots = real_radicals(sized_expand(c[1] * c[1] - 4 * c[0] * c[2]), 2, known);
    if (roots)
        for (ex& root : *roots)
            root = sized_expand((root - c[1]) / (2 * c[2]));
    return roots;
}

std::optional<exvector> isolated_roots(const exvector& c, const domain& known) {
    std::vector<numeric> rationals;
    std::vector<ball> balls;
    const symbol z("z");
    ex p = 0;
    for (const ex& coefficient : c) {
        const auto box = has_symbols(coefficient) ? std::nullopt : known.enclose(coefficient, 256);
        if (!box)
            return std::nullopt;
        p += coefficient * sized_pow(z, static_cast<long>(balls.size()));
        balls.push_back(box->real());
        if (const auto rational = as_rational(coefficient))
            rationals.push_back(*rational);
    }
    const auto boxes =
        rationals.size() == c.size() ? isolate_roots(rationals, 32) : isolate_roots(balls, 256);
    if (!boxes)
        return std::nullopt;
    exvector roots;
    for (const ball& box : *boxes) {
        if (!box.is_real() && box.imag().contains_zero())
            return std::nullopt;
        if (box.is_real())
            roots.push_back(root_of(p, z, static_cast<long>(roots.size()) + 1));
    }
    return roots;
}

/// The roots of a polynomial in t^stride.
std::optional<exvector> deflated_roots(const exvector& c, size_t stride, const domain& known) {
    exvector deflated;
    for (size_t k = 0; k < c.size(); k += stride)
        deflated.push_back(c[k]);
    const auto powers = real_roots(deflated, known);
    if (!powers)
        return std::nullopt;
    exvector roots;
    for (const ex& value : *powers) {
        const auto radicals = real_radicals(value, static_cast<long>(stride), known);
        if (!radicals)
            return std::nullopt;
        roots.insert(roots.end(), radicals->begin(), radicals->end());
    }
    return roots;
}

} // namespace

std::optional<exvector> real_roots(exvector c, const domain& known) {
    for (ex& coefficient : c)
        if (known.is_zero(coefficient))
            coefficient = 0;
        else if (!known.is_real(coefficient))
            return std::nullopt;
    while (!c.empty() && c.back().is_zero())
        c.pop_back();
    if (c.size() <= 1)
        return c.empty() ? std::nullopt : std::optional(exvector{});
    if (c[0].is_zero()) {
        auto roots = real_roots({c.begin() + 1, c.end()}, known);
        if (roots)
            roots->emplace_back(0);
        return roots;
    }
    if (c.size() == 2)
        return exvector{cancelled(-c[0] / c[1])};
    size_t stride = 0;
    for (size_t k = 0; k < c.size(); ++k)
        stride = c[k].is_zero() ? stride : std::gcd(stride, k);
    if (stride > 1 && c.size() <= 2 * stride + 1)
        return deflated_roots(c, stride, known);
    return c.size() == 3 ? quadratic_roots(c, known) : isolated_roots(c, known);
}

} // namespace risch
