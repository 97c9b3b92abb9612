#include "kernel/packed_fraction.h"
#include "kernel/rational_polynomial.h"
#include "kernel/ring.h"
#include "support/budget.h"
#include "support/lists.h"

namespace risch {
namespace {

size_t length_for(long degree) {
    if (degree > limits::degree)
        refuse("the degree of a polynomial", limits::degree);
    return static_cast<size_t>(degree + 1);
}

template <class Operation>
polynomial coefficientwise(const polynomial& a, const polynomial& b, Operation combine) {
    elements result(length_for(std::max(a.degree(), b.degree())));
    for (size_t k = 0; k < result.size(); ++k)
        result[k] = combine(a[static_cast<long>(k)], b[static_cast<long>(k)]);
    return polynomial(std::move(result));
}

} // namespace

polynomial::polynomial(const element& constant) {
    if (!constant.is_zero())
        coefficients_.push_back(constant);
}

polynomial::polynomial(elements coefficients) : coefficients_(std::move(coefficients)) {
    while (!coefficients_.empty() && coefficients_.back().is_zero())
        coefficients_.pop_back();
}

polynomial::polynomial(const element& a, variable v)
    : polynomial(a.has(v) ? polynomial(coefficients_in(a, v)) : polynomial(a)) {}

polynomial polynomial::monomial(const element& coefficient, long degree) {
    elements coefficients(length_for(degree));
    coefficients.back() = coefficient;
    return polynomial(std::move(coefficients));
}

const element& polynomial::operator[](long power) const {
    static const auto* const zero = new element;
    return power < 0 || power > degree() ? *zero : coefficients_[static_cast<size_t>(power)];
}

variable_set polynomial::variables() const {
    variable_set used;
    for (const element& c : coefficients_)
        used |= c.variables();
    return used;
}

polynomial polynomial::monic() const {
    if (is_zero() || leading().is_one())
        return *this;
    const element scale = leading().inverse();
    elements scaled(coefficients_.size(), 1);
    for (size_t k = 0; k + 1 < scaled.size(); ++k)
        scaled[k] = coefficients_[k] * scale;
    return polynomial(std::move(scaled));
}

polynomial polynomial::derivative() const {
    elements result;
    result.reserve(coefficients_.size());
    for (long k = 1; k <= degree(); ++k)
        result.push_back((*this)[k] * k);
    return polynomial(std::move(result));
}

polynomial polynomial::pow(long exponent) const {
    if (exponent <= 1)
        return exponent == 0 ? polynomial(1) : *this;
    const polynomial half = pow(exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * *this;
}

element polynomial::at(const element& point) const {
    if (degree() <= 0 || point.is_zero())
        return (*this)[0];
    // Estrin's scheme: like Horner's, but the operands of each step are of one size.
    elements level = coefficients_;
    for (element step = point;; step *= step) {
        for (size_t k = 0; k < level.size(); k += 2)
            level[k / 2] = k + 1 < level.size() ? level[k] + level[k + 1] * step : level[k];
        level.resize((level.size() + 1) / 2);
        if (level.size() == 1)
            return level[0];
    }
}

polynomial polynomial::composed_with(const polynomial& inner) const {
    if (!owner_of(*this, inner))
        return rational_composition(*this, inner);
    const ring& owner = *owner_of(*this, inner);
    const variable v = spare_variable(owner, variables() | inner.variables());
    return {at(inner.at(owner.get(v))), v};
}

polynomial polynomial::mapped(const std::function<element(const element&)>& rule) const {
    return polynomial(transformed(coefficients_, rule));
}

polynomial operator-(const polynomial& a) {
    return a.mapped(std::negate<>());
}

polynomial operator+(const polynomial& a, const polynomial& b) {
    return coefficientwise(a, b, std::plus<>());
}

polynomial operator-(const polynomial& a, const polynomial& b) {
    return coefficientwise(a, b, std::minus<>());
}

polynomial operator*(const polynomial& a, const polynomial& b) {
    if (a.is_zero() || b.is_zero())
        return {};
    elements product(length_for(a.degree() + b.degree()));
    const ring* owner = owner_of(a, b);
    const long shorter = std::min(a.degree(), b.degree());
    if (!owner && shorter > 0 && !is_short(a, b))
        return rational_product(a, b);
    if (owner && shorter > 3) {
        const variable v = spare_variable(*owner, a.variables() | b.variables());
        return {a.at(owner->get(v)) * b.at(owner->get(v)), v};
    }
    for (long i = 0; i <= a.degree(); ++i)
        for (long j = 0; j <= b.degree(); ++j)
            product[static_cast<size_t>(i + j)] += a[i] * b[j];
    return polynomial(std::move(product));
}

division divide(const polynomial& a, const polynomial& b) {
    if (b.is_zero())
        throw std::overflow_error("division by zero");
    if (a.degree() < b.degree())
        return {{}, a};
    if (b.degree() == 0 && b[0].is_one())
        return {a, {}};
    if (!owner_of(a, b) && !is_short(a, b))
        return rational_division(a, b);
    const element scale = b.leading().inverse();
    const auto n = static_cast<size_t>(b.degree());
    elements rest = a.coefficients();
    elements quotient(rest.size() - n);
    for (size_t k = quotient.size(); k-- > 0;) {
        quotient[k] = rest[k + n] * scale;
        for (size_t j = 0; j < n && !quotient[k].is_zero(); ++j)
            rest[k + j] -= quotient[k] * b.coefficients()[j];
    }
    rest.resize(n);
    return {polynomial(std::move(quotient)), polynomial(std::move(rest))};
}

polynomial operator/(const polynomial& a, const polynomial& b) {
    return divide(a, b).quotient;
}

polynomial operator%(const polynomial& a, const polynomial& b) {
    return divide(a, b).remainder;
}

bool operator==(const polynomial& a, const polynomial& b) {
    return a.coefficients() == b.coefficients();
}

} // namespace risch
