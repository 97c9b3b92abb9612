#include "kernel/partial_fractions.h"

#include "kernel/factor.h"
#include "kernel/ring.h"

namespace risch {
namespace {

/// The polar part of top / (cofactor * base^order), by long division in powers of base.
polar_part expand_at(const polynomial& base, size_t order, const polynomial& top,
                     const polynomial& cofactor) {
    std::vector<polynomial> rest = digits(top, base, order);
    const std::vector<polynomial> divisor = digits(cofactor, base, order);
    const polynomial inverse = inverse_modulo(divisor[0], base).value();
    polar_part part{base, std::vector<polynomial>(order)};
    for (size_t k = 0; k < order; ++k) {
        const polynomial digit = (rest[k] * inverse) % base;
        part.numerators[order - 1 - k] = digit;
        if (k + 1 == order || digit.is_zero())
            continue;
        for (size_t j = base.degree() == 1 ? 1 : 0; k + j < order; ++j) {
            if (divisor[j].is_zero())
                continue;
            const division product = divide(digit * divisor[j], base);
            if (j > 0)
                rest[k + j] = rest[k + j] - product.remainder;
            if (k + j + 1 < order)
                rest[k + j + 1] = rest[k + j + 1] - product.quotient;
        }
    }
    return part;
}

/// The greatest divisor of the squarefree base whose power of that order divides top. The two come
/// from one canonical fraction, so a linear base has none.
polynomial repeated_divisor(polynomial top, const polynomial& base, long order) {
    polynomial common = base.degree() > 1 ? gcd(top, base) : polynomial(1);
    for (long k = 1; k < order && common.degree() > 0; ++k) {
        top = top / common;
        common = gcd(top, common);
    }
    return common;
}

} // namespace

std::vector<polynomial> digits(polynomial p, const polynomial& base, size_t count) {
    // Over the rationals a long division is one step of FLINT, so halving pays.
    constexpr size_t most_divided_singly = 8;
    std::vector<polynomial> result(count);
    if (base.degree() == 1 && base[0].is_zero() && base[1].is_one()) {
        for (size_t k = 0; k < count; ++k)
            result[k] = p[static_cast<long>(k)];
        return result;
    }
    const size_t needed = std::min(count, static_cast<size_t>(p.degree() / base.degree() + 1));
    if (needed > most_divided_singly && (p.variables() | base.variables()).none()) {
        const size_t half = needed / 2;
        const division step = divide(p, base.pow(static_cast<long>(half)));
        result = digits(step.remainder, base, half);
        for (polynomial& digit : digits(step.quotient, base, count - half))
            result.push_back(std::move(digit));
        return result;
    }
    for (size_t k = 0; k < count && !p.is_zero(); ++k) {
        division step = divide(p, base);
        result[k] = std::move(step.remainder);
        p = std::move(step.quotient);
    }
    return result;
}

partial_fraction_form partial_fractions(const element& a, variable v) {
    const element bottom = a.denominator();
    if (!bottom.has(v))
        return {polynomial(a, v), {}};
    const polynomial top(a.numerator(), v);
    partial_fraction_form form;
    if (top.degree() >= bottom.degree(v))
        form.polynomial_part = top / polynomial(bottom, v);
    for (const auto& [written, order] : factor(bottom).factors) {
        if (!written.has(v))
            continue;
        const polynomial base(written, v);
        const polynomial cofactor(bottom / (written / base.leading()).pow(order), v);
        form.poles.push_back(expand_at(base.monic(), static_cast<size_t>(order), top, cofactor));
    }
    return form;
}

partial_fraction_form partial_fractions_at_poles(const element& a, variable v) {
    const element written = a.denominator();
    if (!written.has(v) || !a.has_any(a.owner()->algebraics()))
        return partial_fractions(a, v);
    polynomial top(a.numerator(), v);
    polynomial bottom(written, v);
    polynomial_factors poles;
    for (const auto& [part, order] : factor(written).factors) {
        if (!part.has(v))
            continue;
        const polynomial base = polynomial(part, v).monic();
        const polynomial spurious = repeated_divisor(top, base, order);
        if (spurious.degree() > 0) {
            const polynomial common = spurious.pow(order);
            top = top / common;
            bottom = bottom / common;
        }
        poles.push_back({base / spurious, order});
    }
    partial_fraction_form form{top / bottom, {}};
    for (const auto& [base, order] : poles)
        if (base.degree() > 0)
            form.poles.push_back(
                expand_at(base, static_cast<size_t>(order), top, bottom / base.pow(order)));
    return form;
}

} // namespace risch
