#include "ode/linear_operator.h"

namespace risch {
namespace {

/// The operator y -> D(a(y)) + rate*a(y).
linear_operator prolonged(const linear_operator& a, const element& rate,
                          const differential_field& field) {
    elements result;
    result.reserve(a.coefficients().size() + 1);
    for (long i = 0; i <= a.degree() + 1; ++i)
        result.push_back(field.derive(a[i]) + a[i - 1] + rate * a[i]);
    return linear_operator(std::move(result));
}

linear_operator substituted(const linear_operator& a, linear_operator power, const element& rate,
                            const differential_field& field) {
    linear_operator result = power * a[0];
    for (long i = 1; i <= a.degree(); ++i) {
        power = prolonged(power, rate, field);
        result = result + power * a[i];
    }
    return result;
}

} // namespace

element apply_operator(const linear_operator& a, const element& y,
                       const differential_field& field) {
    element derivative = y;
    elements terms{a[0] * y};
    for (long i = 1; i <= a.degree() && !derivative.is_zero(); ++i) {
        derivative = field.derive(derivative);
        terms.push_back(a[i] * derivative);
    }
    return sum(std::move(terms));
}

linear_operator compose(const linear_operator& a, const linear_operator& b,
                        const differential_field& field) {
    return substituted(a, b, 0, field);
}

linear_operator twist(const linear_operator& a, const element& rate,
                      const differential_field& field) {
    return rate.is_zero() ? a : substituted(a, polynomial(1), rate, field);
}

division divide_right(const linear_operator& a, const linear_operator& b,
                      const differential_field& field) {
    division result{{}, a};
    while (result.remainder.degree() >= b.degree()) {
        const linear_operator term = polynomial::monomial(result.remainder.leading() / b.leading(),
                                                          result.remainder.degree() - b.degree());
        result.quotient = result.quotient + term;
        result.remainder = result.remainder - compose(term, b, field);
    }
    return result;
}

} // namespace risch
