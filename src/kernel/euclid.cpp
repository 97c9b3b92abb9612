// Remainder sequences of polynomials and what follows from them.

#include "kernel/algebraic_gcd.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/modular.h"
#include "kernel/rational_polynomial.h"
#include "kernel/ring.h"
#include "support/budget.h"
#include "support/runner.h"

#include <utility>

namespace risch {
namespace {

/// In milliseconds. A remainder sequence that does not swell is quicker than interpolation.
constexpr std::uint64_t effort_for_remainders = 1;

void spend_on_remainder_sequence(const polynomial& a, const polynomial& b) {
    const auto n = static_cast<std::uint64_t>(std::max(a.degree(), b.degree()) + 1);
    if (n > 1500)
        throw gave_up("a remainder sequence is too long");
    spend(50 + n * n * n / 8);
}

half_bezout half_extended_gcd(const polynomial& a, const polynomial& b) {
    if (!owner_of(a, b) && !is_short(a, b)) {
        spend_on_remainder_sequence(a, b);
        return rational_half_gcd(a, b);
    }
    half_bezout previous{b, {}};
    half_bezout current{b.is_zero() ? a : a % b, polynomial(1)};
    while (!current.gcd.is_zero()) {
        const element scale = current.gcd.leading().inverse();
        current = {current.gcd * scale, current.s * scale};
        if (current.gcd.degree() == 0)
            return current;
        const division step = divide(previous.gcd, current.gcd);
        previous = std::exchange(current, {step.remainder, previous.s - step.quotient * current.s});
    }
    return {previous.gcd.monic(), previous.s};
}

polynomial gcd_by_remainders(const polynomial& a, const polynomial& b) {
    polynomial previous = a.degree() < b.degree() ? b : a;
    polynomial current = a.degree() < b.degree() ? a : b;
    while (current.degree() > 0) {
        current = current.monic();
        previous = std::exchange(current, previous % current);
    }
    return current.is_zero() ? previous : polynomial(1);
}

} // namespace

polynomial gcd(const polynomial& a, const polynomial& b) {
    if (a.is_zero() || b.is_zero())
        return (a.is_zero() ? b : a).monic();
    if (a.degree() == 0 || b.degree() == 0)
        return {1};
    const ring* owner = owner_of(a, b);
    if (!owner)
        return is_short(a, b) ? gcd_by_remainders(a, b) : rational_gcd(a, b);
    const variable_set used = a.variables() | b.variables();
    if ((used & owner->algebraics()).none()) {
        const variable v = spare_variable(*owner, used);
        const element& t = owner->get(v);
        return polynomial(gcd(a.at(t).numerator(), b.at(t).numerator()), v).monic();
    }
    if (std::min(a.degree(), b.degree()) > 2 && are_coprime_modulo_a_prime(a, b, *owner))
        return {1};
    if (std::min(a.degree(), b.degree()) == 1)
        return gcd_by_remainders(a, b);
    auto common = within_effort(effort_for_remainders,
                                [&] { return std::optional(gcd_by_remainders(a, b)); });
    if (!common)
        common = gcd_by_images(a, b, *owner);
    return common ? *common : gcd_by_remainders(a, b);
}

bezout extended_gcd(const polynomial& a, const polynomial& b) {
    const auto [common, s] = half_extended_gcd(a, b);
    return {common, s, b.is_zero() ? polynomial() : (common - s * a) / b};
}

std::optional<polynomial> inverse_modulo(const polynomial& a, const polynomial& m) {
    if (a.degree() == 0)
        return polynomial(a[0].inverse());
    const auto [common, s] = half_extended_gcd(a, m);
    return common.degree() == 0 ? std::optional(s) : std::nullopt;
}

element resultant(const polynomial& a, const polynomial& b) {
    if (a.is_zero() || b.is_zero())
        return 0;
    if (a.degree() == 0 || b.degree() == 0)
        return a.leading().pow(b.degree()) * b.leading().pow(a.degree());
    ring plain;
    const ring* owner = owner_of(a, b);
    if (!owner) {
        spend_on_remainder_sequence(a, b);
        owner = &plain;
    }
    const variable v = spare_variable(*owner, a.variables() | b.variables());
    const element left = a.at(owner->get(v));
    const element right = b.at(owner->get(v));
    return from_fraction(resultant(left.packed().numerator, right.packed().numerator, v),
                         power(left.packed().denominator, b.degree()) *
                             power(right.packed().denominator, a.degree()),
                         owner);
}

element trace_modulo(const polynomial& a, const polynomial& m) {
    // The sum of the residues of a*m'/m.
    return ((a * m.derivative()) % m)[m.degree() - 1] / m.leading();
}

polynomial minimal_polynomial(const polynomial& a, const polynomial& m, long most) {
    const polynomial reduced = a % m;
    element_matrix powers{{1}};
    polynomial power(1);
    // Over an irreducible m the degree divides that of m, so other degrees are tested late.
    for (long degree = 1; degree <= most; ++degree) {
        power = (power * reduced) % m;
        powers.insert(powers.begin(), power.coefficients());
        if (m.degree() % degree != 0)
            continue;
        const element_matrix relations = linear_relations(powers, {});
        if (!relations.empty())
            return polynomial(elements(relations.back().rbegin(), relations.back().rend()));
    }
    return {};
}

polynomial_fraction as_fraction(const element& a, variable v) {
    const element written = a.denominator();
    if (!written.has(v))
        return {polynomial(a, v), polynomial(1)};
    polynomial top(a.numerator(), v);
    polynomial bottom(written, v);
    if (a.has_any(a.owner()->algebraics())) {
        for (const auto& [base, exponent] : factor(written).factors) {
            polynomial common(base, v);
            for (long k = 0; k < exponent && common.degree() > 0; ++k) {
                common = gcd(top, common);
                top = top / common;
                bottom = bottom / common;
            }
        }
    }
    return {top * bottom.leading().inverse(), bottom.monic()};
}

} // namespace risch
