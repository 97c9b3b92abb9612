#include "present/residues.h"

#include "domain/samples.h"
#include "kernel/stride.h"
#include "numeric/evaluate.h"
#include "present/compact.h"
#include "present/logarithms.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/budget.h"
#include "support/expression.h"

#include <cmath>

namespace risch {

namespace {

/// The order of a root of unity of degree n is less than this times n, for every n that we meet.
constexpr long most_order_per_degree = 6;

/// z^order = value at every root z.
struct binomial_multiple {
    long order;
    element value;
};

std::optional<binomial_multiple> find_binomial_multiple(const polynomial& p) {
    const long n = p.degree();
    if (is_binomial(p))
        return binomial_multiple{n, -p[0]};
    // Roots on a circle make the coefficients symmetric in size.
    for (long k = 1; k < n; ++k)
        if (!p[k].is_zero() &&
            (p[n - k].is_zero() || (p[k] / p[n - k]).pow(2 * n) != p[0].pow(2 * (n - 2 * k)) ||
             !(p[k].pow(n) / p[0].pow(n - k)).is_rational()))
            return std::nullopt;
    polynomial power = polynomial::monomial(1, n - 1);
    for (long order = n; order <= most_order_per_degree * n; ++order) {
        power = (power * polynomial::monomial(1, 1)) % p;
        if (power.degree() == 0)
            return binomial_multiple{order, power[0]};
    }
    return std::nullopt;
}

/// The radius of the roots of p, whose power of that order is size. The coefficients of p fix a
/// lower power of it, and where they hold radicals, a root of size has that power on some branches
/// only.
written_root radius_of(const polynomial& p, const element& size, long order) {
    const ring* owner = size.owner();
    const auto has_parameter = [&](variable v) { return holds<symbol>(owner->value(v)); };
    if (!owner || is_binomial(p) ||
        none_of(members(p.variables() & owner->algebraics()), has_parameter))
        return write_root(size, order);
    // Euclid's algorithm on the exponents, where each entry is a number times radius^exponent.
    std::pair<element, long> least(p[0], p.degree());
    for (long k = 1; k < p.degree(); ++k)
        for (std::pair other(p[k], p.degree() - k); !p[k].is_zero() && other.second > 0;
             std::swap(least, other))
            least = {least.first / other.first.pow(least.second / other.second),
                     least.second % other.second};
    const auto& [power, step] = least;
    const element number = size / power.pow(order / step);
    if (holds<symbol>(to_expression(number)))
        return write_root(size, order);
    written_root radius = write_root(likely_sign(power) < 0 ? -power : power, step);
    radius.root *=
        sized_pow(to_expression(likely_sign(number) < 0 ? -number : number), numeric(1, order));
    return radius;
}

/// cos(half_turns * Pi), with the angle brought into the first quadrant.
ex cosine_of_half_turns(numeric half_turns) {
    half_turns = numeric(mod(half_turns.numer(), 2 * half_turns.denom())) / half_turns.denom();
    if (half_turns > 1)
        half_turns = 2 - half_turns;
    if (2 * half_turns > 1)
        return -cosine_of_half_turns(1 - half_turns);
    const ex angle = half_turns * GiNaC::Pi;
    if (half_turns.denom() > 6 && half_turns.denom() != 10)
        return 4 * half_turns > 1 ? GiNaC::sin(GiNaC::Pi / 2 - angle).hold()
                                  : GiNaC::cos(angle).hold();
    return cos(angle);
}

ex sine(const numeric& half_turns) {
    return cosine_of_half_turns(numeric(1, 2) - half_turns);
}

/// Whether radius * exp(I*angle) is a root of p, tried at positive parameters.
bool is_root(const polynomial& p, const ex& radius, const numeric& half_turns) {
    lst parts{radius};
    for (const element& coefficient : p.coefficients())
        parts.append(to_expression(coefficient));
    const exmap point = generic_point(symbols_of(parts));
    const auto value_of = [&](const ex& e) {
        const auto value = approximate(e, point);
        if (!value)
            throw gave_up("a root has no numerical value");
        return *value;
    };
    const std::complex<double> root =
        value_of(radius) * std::polar(1.0, half_turns.to_double() * M_PI);
    std::complex<double> total = 0;
    double size = 0;
    for (long k = p.degree(); k >= 0; --k) {
        const std::complex<double> coefficient = value_of(to_expression(p[k]));
        total = total * root + coefficient;
        size = size * std::abs(root) + std::abs(coefficient);
    }
    return std::abs(total) < 1e-11 * size;
}

} // namespace

std::optional<ex> sum_over_circle(const polynomial& p, const polynomial& r, const ex& t) {
    const auto multiple = find_binomial_multiple(p);
    if (!multiple)
        return std::nullopt;
    const long order = multiple->order;
    const int sign = likely_sign(multiple->value);
    const bool is_negative = sign < 0 || (sign == 0 && multiple->value.leading_sign() < 0);
    const auto [outside, root] =
        radius_of(p, is_negative ? -multiple->value : multiple->value, order);
    const ex radius = direct::product(compact(outside), root);
    exvector weights;
    for (long k = 0; k <= r.degree(); ++k)
        weights.push_back(
            r[k].is_zero() ? 0
                           : direct::product(compact(r[k] * outside.pow(k)), sized_pow(root, k)));
    // One weight alone is a factor of the whole sum.
    const auto is_used = [](const ex& weight) { return !weight.is_zero(); };
    const ex common = count_if(weights, is_used) == 1 ? weights.back() : 1;
    exvector terms;
    long found = 0;
    for (long j = is_negative ? 1 : 0; j <= order; j += 2) {
        spend(200 * static_cast<std::uint64_t>(p.degree()));
        const numeric angle(j, order);
        if (order > p.degree() && !is_root(p, radius, angle))
            continue;
        ex real = 0;
        ex imaginary = 0;
        for (size_t k = 0; k < weights.size(); ++k) {
            if (weights[k].is_zero())
                continue;
            const ex weight = weights[k].is_equal(common) ? 1 : weights[k];
            real = direct::sum(real,
                               direct::product(weight, cosine_of_half_turns(angle * numeric(k))));
            imaginary = direct::sum(imaginary, direct::product(weight, sine(angle * numeric(k))));
        }
        const ex cosine = cosine_of_half_turns(angle);
        const ex centre = direct::product(radius, cosine);
        if (angle.is_integer()) {
            terms.push_back(direct::product(real, log(direct::difference(t, centre))));
            found += 1;
            continue;
        }
        const ex distance = direct::sum({direct::product(t, t), direct::product({-2, centre, t}),
                                         direct::product(radius, radius)});
        const ex tangent =
            direct::quotient(direct::difference(direct::quotient(t, radius), cosine), sine(angle));
        terms.push_back(direct::product(real, log(expanded_if_smaller(distance))));
        terms.push_back(direct::product({-2, imaginary, odd_atan(expanded_if_smaller(tangent))}));
        found += 2;
    }
    return found == p.degree() ? std::optional(direct::product(common, direct::sum(terms)))
                               : std::nullopt;
}

} // namespace risch
