#include "contour/roots.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "present/complex_parts.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/functions.h>

#include <numeric>

namespace risch::contour {

using namespace GiNaC;

namespace {

complex_parts parts_of(const ex& z, const domain& known) {
    const auto parts = split_complex(known.pulled_back(z), known.signs());
    if (!parts)
        throw gave_up("the real part of " + to_text(z) + " cannot be told");
    return *parts;
}

ex plain(const ex& e) {
    const ex expanded = sized_expand(e);
    return holds<function>(expanded) ? simplify(expanded, symbol()) : expanded;
}

ex norm_of(const ex& z, const domain& known) {
    const auto [real, imaginary] = parts_of(z, known);
    return plain(real * real + imaginary * imaginary);
}

/// The square root of a positive constant, with its squares taken out.
ex positive_root(const ex& e, const domain& known) {
    const factored_form form = factored(use_pythagoras(e));
    ex outside = sqrt(ex(abs(form.unit)));
    ex inside = csgn(form.unit);
    for (const auto& [base, exponent] : form.factors)
        if (exponent % 2 == 0 && known.is_real(base))
            outside *=
                sized_pow(exponent % 4 == 0 ? base : known.demand_sign(base) * base, exponent / 2);
        else
            inside *= sized_pow(base, exponent);
    return outside * principal_power(sized_expand(inside), numeric(1, 2));
}

/// acos of a cosine whose own angle is known to lie between -Pi and Pi.
ex angle_of(const ex& cosine, const domain& known) {
    for (const int sign : {1, -1}) {
        const ex call = sign * cosine;
        const auto side = is_call_of(call, cos_record) ? known.sign(call.op(0)) : std::nullopt;
        if (side && known.sign(Pi - *side * call.op(0)) == 1)
            return sign > 0 ? *side * call.op(0) : Pi - *side * call.op(0);
    }
    return acos(cosine);
}

/// The logarithm of a constant that is not negative.
ex logarithm_of(const ex& z, const domain& known) {
    ex total = 0;
    ex rest = 1;
    for (const ex& part : factors_of(z))
        if (is_call_of(part, exp_record) && known.is_real(part.op(0)))
            total += part.op(0);
        else
            rest *= part;
    if (has_symbols(rest) || known.is_real(rest))
        return total + log(rest);
    const auto [real, imaginary] = parts_of(log(rest), known);
    return total + real + I * imaginary;
}

/// The roots of a cyclotomic polynomial, by their angles; none for another polynomial.
std::vector<root> roots_of_unity(const exvector& c) {
    constexpr long highest_order = 24;
    const symbol z("z");
    ex p = 0;
    for (auto next = c.rbegin(); next != c.rend(); ++next)
        p = sized_expand(p * z + *next);
    std::vector<root> roots;
    for (long n = 3; n <= highest_order && all_of(c, as_rational) && roots.empty(); ++n) {
        if (!coefficients_in((pow(z, n) - 1) / p, z))
            continue;
        for (long k = 1; k < n; ++k)
            if (const ex angle = 2 * Pi * k / n; std::gcd(k, n) == 1)
                roots.push_back({exp(I * angle), 1, exp(-I * angle), I * angle});
    }
    return roots.size() + 1 == c.size() ? roots : std::vector<root>();
}

int side_of_circle(const ex& z, const domain& known) {
    const auto box = known.enclose(z);
    const auto sign =
        box ? (box->real() * box->real() + box->imag() * box->imag() - ball(1)).real_sign()
            : std::nullopt;
    return sign ? *sign : known.demand_sign(norm_of(z, known) - 1);
}

/// The roots of p*z^2 + q*z + r where abs(p) = abs(r). Both lie on the circle, or one on each side.
std::vector<root> balanced_roots(const ex& r, const ex& q, const ex& p, const domain& known) {
    const ex discriminant = plain(q * q - 4 * p * r);
    const auto pair = [&](const ex& d, int side) {
        const auto one = [&](int sign) {
            return root{sized_expand((sign * d - q) / (2 * p)), -sign * side,
                        sized_expand((-sign * d - q) / (2 * r))};
        };
        return std::vector<root>{one(1), one(-1)};
    };
    if (q.is_zero())
        return pair(2 * p * principal_power(cancelled(-r / p), numeric(1, 2)), 0);
    if (known.is_real(discriminant) && known.is_real(sized_expand(I * q)))
        return balanced_roots(sized_expand(I * r), sized_expand(I * q), sized_expand(I * p), known);
    if (known.is_real(discriminant) && known.is_real(q)) {
        const ex cosine = cancelled(-q / (2 * p));
        const bool is_angle = is_call_of(cosine, cos_record) || is_call_of(-cosine, cos_record);
        if (is_angle && (p - r).is_zero() && known.is_real(cosine)) {
            const ex angle = is_call_of(cosine, cos_record) ? cosine.op(0) : Pi - (-cosine).op(0);
            const ex up = cosine + I * sin(is_call_of(cosine, cos_record) ? angle : Pi - angle);
            return {{up, 0, 2 * cosine - up, I * angle}, {2 * cosine - up, 0, up, -I * angle}};
        }
        const int sign = known.demand_sign(discriminant);
        if (sign <= 0)
            return pair(sign == 0 ? ex(0) : I * positive_root(-discriminant, known), 0);
        return pair(known.demand_sign(q) * positive_root(discriminant, known), 1);
    }
    // They lie on the circle only if q^2/(p*r) is real.
    if (known.is_zero(imaginary_part_of((p - r).is_zero() ? q / p : q * q / (p * r), known)))
        throw gave_up("it cannot be told whether a pole lies on the unit circle");
    return pair(q * sqrt(1 - sized_expand(4 * p * r) / pow(q, 2)), 1);
}

} // namespace

bool is_biquadratic(const exvector& c) {
    return c.size() == 5 && c[1].is_zero() && c[3].is_zero();
}

exvector complex_roots(const exvector& c, const domain& known) {
    const auto root = [&](const ex& e) {
        const int sign = known.is_real(e) ? known.demand_sign(e) : 1;
        return (sign < 0 ? I : ex(1)) * resolve_signs(sqrt(sign * e), known);
    };
    const auto quadratic = [&](const ex& low, const ex& middle, const ex& high) {
        const ex d = root(sized_expand(middle * middle - 4 * low * high));
        return exvector{sized_expand((d - middle) / (2 * high)),
                        sized_expand((-d - middle) / (2 * high))};
    };
    const long degree = static_cast<long>(c.size()) - 1;
    if (degree <= 2)
        return degree == 1 ? exvector{-c[0] / c[1]} : quadratic(c[0], c[1], c[2]);
    exvector roots;
    if (std::all_of(c.begin() + 1, c.end() - 1, [](const ex& e) { return e.is_zero(); })) {
        const ex power = -c[0] / c.back();
        const int sign = known.demand_sign(power);
        for (long j = 0; j < degree; ++j) {
            const ex angle = Pi * numeric(2 * j + (sign < 0 ? 1 : 0), degree);
            roots.push_back(resolve_signs(sized_pow(sign * power, numeric(1, degree)), known) *
                            (cos(angle) + I * sin(angle)));
        }
    } else if (is_biquadratic(c)) {
        for (const ex& square : quadratic(c[0], c[2], c[4]))
            roots.insert(roots.end(), {root(square), -root(square)});
    } else if (none_of(c, has_symbols)) {
        const symbol z("z");
        ex p = 0;
        for (auto next = c.rbegin(); next != c.rend(); ++next)
            p = sized_expand(p * z + *next);
        for (long k = 1; k <= degree; ++k)
            roots.push_back(root_of(p, z, k));
    } else {
        throw gave_up("the poles have no closed form");
    }
    return roots;
}

int half_plane(const ex& z, const domain& known) {
    if (const auto box = known.enclose(z); box && box->imag().real_sign())
        return *box->imag().real_sign();
    return known.demand_sign(parts_of(z, known).imaginary);
}

ex real_part_of(const ex& z, const domain& known) {
    return sized_expand(parts_of(z, known).real);
}

ex imaginary_part_of(const ex& z, const domain& known) {
    return sized_expand(parts_of(z, known).imaginary);
}

std::vector<root> roots_by_half_plane(const exvector& c, const domain& known) {
    return transformed(complex_roots(c, known), [&](const ex& z) {
        return root{z, half_plane(z, known)};
    });
}

std::vector<root> roots_by_circle(const exvector& c, const domain& known) {
    if (c.size() == 3 && known.is_zero(norm_of(c[0], known) - norm_of(c[2], known)))
        return balanced_roots(c[0], c[1], c[2], known);
    std::vector<root> roots;
    if (c.size() == 2) {
        const int side = known.demand_sign(norm_of(c[0], known) - norm_of(c[1], known));
        roots.push_back({cancelled(-c[0] / c[1]), side, cancelled(-c[1] / c[0])});
    } else if (is_biquadratic(c) || (c.size() == 3 && c[1].is_zero())) {
        const exvector halved = c.size() == 3 ? exvector{c[0], c[2]} : exvector{c[0], c[2], c[4]};
        for (const root& square : roots_by_circle(halved, known))
            for (const int sign : {1, -1}) {
                const ex z = sign * principal_power(square.value, numeric(1, 2));
                roots.push_back({z, square.side, 1 / z});
            }
    } else if (c.size() == 5 && (c[0] - c[4]).is_zero() && (c[1] - c[3]).is_zero()) {
        for (const ex& sum : complex_roots({c[2] - 2 * c[0], c[1], c[0]}, known)) // z + 1/z
            for (const root& z : balanced_roots(1, -sum, 1, known))
                roots.push_back(z);
    } else {
        for (const ex& z : complex_roots(c, known))
            roots.push_back({z, side_of_circle(z, known), 1 / z});
    }
    return roots;
}

std::vector<root> roots_by_angle(const exvector& c, const domain& known) {
    const auto with_logarithm = [&](const ex& z) {
        const bool is_positive = half_plane(z, known) == 0 && known.demand_sign(z) > 0;
        return root{z, is_positive ? 0 : 1, 0,
                    is_positive ? logarithm_of(z, known) : logarithm_of(-z, known) + I * Pi};
    };
    if (auto roots = c.size() > 3 && !is_biquadratic(c) ? roots_of_unity(c) : std::vector<root>();
        !roots.empty())
        return roots;
    if (c.size() != 3 || !known.is_real(list_of(c)) || none_of(c, has_symbols))
        return transformed(complex_roots(c, known), with_logarithm);
    const ex product = cancelled(c[0] / c[2]);
    if (known.demand_sign(product) < 0)
        return transformed(complex_roots(c, known), with_logarithm);
    const ex size = positive_root(product, known);
    const ex cosine = cancelled(-c[1] / (2 * c[2] * size));
    for (const int sign : {1, -1})
        if (const ex call = sign * cosine; is_call_of(call, cosh_record))
            return {with_logarithm(sign * size * exp(call.op(0))),
                    with_logarithm(sign * size * exp(-call.op(0)))};
    if (known.demand_sign(plain(c[1] * c[1] - 4 * c[0] * c[2])) >= 0)
        return transformed(complex_roots(c, known), with_logarithm);
    const ex angle = angle_of(cosine, known);
    const ex sine = is_call_of(-cosine, cos_record) ? sin(Pi - angle) : sin(angle);
    const ex level = logarithm_of(size, known);
    return {{size * (cosine + I * sine), 1, 0, level + I * angle},
            {size * (cosine - I * sine), 1, 0, level + I * (2 * Pi - angle)}};
}

std::vector<root> poles_of(const fraction& r, root_finder find, const domain& known) {
    std::vector<root> poles;
    for (const auto& [c, exponent] : r.factors())
        for (const root& z : exponent < 0 ? find(c, known) : std::vector<root>())
            if (none_of(poles, [&](const root& old) { return known.is_zero(old.value - z.value); }))
                poles.push_back(z);
    return poles;
}

} // namespace risch::contour
