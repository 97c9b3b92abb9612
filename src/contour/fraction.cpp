#include "contour/fraction.h"

#include "kernel/rational_form.h"
#include "support/expression.h"

#include <numeric>

namespace risch::contour {

using namespace GiNaC;

namespace {

long length_of(const exvector& list) {
    return static_cast<long>(list.size());
}

exvector truncated_product(const exvector& a, const exvector& b, size_t count) {
    exvector product(a.empty() || b.empty() ? 0 : std::min(count, a.size() + b.size() - 1));
    for (size_t i = 0; i < a.size(); ++i)
        for (size_t j = 0; j < b.size() && i + j < product.size(); ++j)
            product[i + j] += a[i] * b[j];
    for (ex& c : product)
        c = sized_expand(c);
    return product;
}

/// The coefficients of p(point + h), by Horner's rule.
exvector shifted(exvector p, const ex& point) {
    for (size_t low = 0; low + 1 < p.size() && !point.is_zero(); ++low)
        for (size_t k = p.size() - 1; k > low; --k) {
            spend();
            p[k - 1] = sized_expand(p[k - 1] + point * p[k]);
        }
    return p;
}

/// Removes the zeros from the front, and counts them.
long strip_zeros(exvector& p, const domain& known) {
    const auto first = find_if(p, [&](const ex& c) { return !known.is_zero(c); });
    const long count = first - p.begin();
    p.erase(p.begin(), first);
    return count;
}

ex polynomial_of(const exvector& coefficients, const ex& z, size_t step) {
    ex p = 0;
    for (size_t k = 0; k < coefficients.size(); k += step)
        p += coefficients[k] * sized_pow(z, static_cast<long>(k / step));
    return p;
}

} // namespace

exvector taylor_coefficients(const std::vector<polynomial_power>& factors, long count) {
    if (count <= 0)
        return {};
    const auto size = static_cast<size_t>(count);
    ex scale = 1;
    exvector p; // q*y' = p*y
    exvector q{1};
    for (const auto& [c, exponent] : factors) {
        scale *= sized_pow(c[0], exponent);
        exvector slope;
        for (size_t k = 1; k < c.size(); ++k)
            slope.push_back(exponent * static_cast<long>(k) * c[k]);
        p = truncated_product(p, c, size);
        const exvector more = truncated_product(q, slope, size);
        p.resize(std::max(p.size(), more.size()));
        for (size_t k = 0; k < more.size(); ++k)
            p[k] += more[k];
        q = truncated_product(q, c, size);
    }
    exvector y{1};
    for (size_t n = 1; n < size; ++n) {
        ex total = 0;
        for (size_t j = 0; j < n && j < p.size(); ++j)
            total += p[j] * y[n - 1 - j];
        for (size_t j = 1; j < n && j < q.size(); ++j)
            total -= q[j] * static_cast<long>(n - j) * y[n - j];
        spend();
        y.push_back(cancelled(total / (static_cast<long>(n) * q[0])));
    }
    for (ex& c : y)
        c *= scale;
    return y;
}

fraction::fraction(const ex& r, const ex& z, const domain& known) : known_(&known) {
    const factored_form form = factored(r);
    constant_ = form.unit;
    for (const auto& [base, exponent] : form.factors) {
        auto c = base.has(z) ? coefficients_in(base, z) : exvector{base};
        if (!c)
            throw gave_up("a function is not rational");
        while (!c->empty() && known.is_zero(c->back()))
            c->pop_back();
        low_degree_ += exponent * strip_zeros(*c, known);
        if (c->size() > 1)
            factors_.push_back({*c, exponent});
        else
            constant_ *= sized_pow(c->empty() ? ex(0) : c->front(), exponent);
    }
}

long fraction::degree() const {
    long total = low_degree_;
    for (const auto& [c, exponent] : factors_)
        total += exponent * (length_of(c) - 1);
    return total;
}

bool fraction::has_poles() const {
    return any_of(factors_, [](const polynomial_power& p) { return p.exponent < 0; });
}

laurent fraction::around(const ex& point, long order) const {
    std::vector<polynomial_power> moved = factors_;
    if (low_degree_ != 0)
        moved.push_back({{0, 1}, low_degree_});
    long lowest = 0;
    for (auto& [c, exponent] : moved) {
        c = shifted(c, point);
        lowest += exponent * strip_zeros(c, *known_);
    }
    laurent result({}, order);
    for (const ex& c : taylor_coefficients(moved, order - lowest))
        result.add(lowest++, constant_ * c);
    return result;
}

exvector fraction::polynomial_part() const {
    std::vector<polynomial_power> reversed = factors_;
    for (polynomial_power& p : reversed)
        std::reverse(p.coefficients.begin(), p.coefficients.end());
    exvector part = taylor_coefficients(reversed, degree() + 1);
    std::reverse(part.begin(), part.end());
    for (ex& c : part)
        c *= constant_;
    return part;
}

laurent fraction::along_exponential(const ex& point, const ex& growth, const ex& rate,
                                    long order) const {
    laurent result({}, order);
    const laurent local = around(point, order);
    for (const auto& [n, c] : local.terms()) {
        // (point * (exp(rate*h) - 1))^n = (point*rate*h)^n * quotient^n
        exvector quotient{1};
        exvector envelope{1};
        for (long k = 1; k < order - n; ++k) {
            quotient.push_back(quotient.back() * rate / (k + 1));
            envelope.push_back(envelope.back() * growth / k);
        }
        long power = n;
        for (const ex& d : taylor_coefficients({{quotient, n}, {envelope, 1}}, order - n))
            result.add(power++, c * sized_pow(point * rate, n) * d);
    }
    return result;
}

deflation deflated(const ex& r, const ex& z, const domain& known) {
    const fraction parts(r, z, known);
    ex top = 1;
    ex bottom = 1;
    for (const auto& [c, exponent] : parts.factors())
        (exponent > 0 ? top : bottom) *= sized_pow(polynomial_of(c, z, 1), std::labs(exponent));
    const exvector lists[] = {*coefficients_in(top, z), *coefficients_in(bottom, z)};
    size_t step = 0;
    for (const exvector& c : lists)
        for (size_t k = 1; k < c.size(); ++k)
            step = c[k].is_zero() ? step : std::gcd(step, k);
    if (step <= 1)
        return {parts.low_degree(), 1, parts.constant() * top / bottom};
    return {parts.low_degree(), static_cast<long>(step),
            parts.constant() * polynomial_of(lists[0], z, step) / polynomial_of(lists[1], z, step)};
}

std::optional<std::vector<std::pair<ex, ex>>> separated(const ex& r, const ex& x, const ex& u) {
    const factored_form form = factored(r);
    ex in_x = 1;
    ex in_u = form.unit;
    ex mixed = 1;
    for (const auto& [base, exponent] : form.factors) {
        if (base.has(x) && base.has(u) && exponent < 0)
            return std::nullopt;
        (!base.has(x) ? in_u : base.has(u) ? mixed : in_x) *= sized_pow(base, exponent);
    }
    std::vector<std::pair<ex, ex>> pairs;
    const exvector c = coefficients_in(mixed, x).value();
    for (size_t k = 0; k < c.size(); ++k)
        if (!(in_u * c[k]).is_zero())
            pairs.emplace_back(in_x * sized_pow(x, static_cast<long>(k)), in_u * c[k]);
    return pairs;
}

ex rising_product(const ex& s, long count) {
    ex product = 1;
    for (long k = 0; k < count; ++k) {
        spend();
        product *= s + k;
    }
    return product;
}

} // namespace risch::contour
