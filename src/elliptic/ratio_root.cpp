#include "elliptic/ratio_root.h"

#include "elliptic/roots.h"

namespace risch::elliptic {

namespace {

/// The value of a function of the chart where its angle is 0.
element at_zero_angle(algebra& field, const element& a) {
    const bool is_cosine = field.map().forward.is_equal(field.map().theta.cosine());
    const element without_w =
        field.has_radical(a) ? substitute(a, members(field.w().variables())[0], is_cosine ? 0 : 1)
                             : a;
    return substitute(without_w, field.u(), is_cosine ? 1 : 0);
}

} // namespace

// T = tan(k*theta + phase)^2 solves T'^2 = 4*k^2*T*(1 + T)^2. So for a multiple of T the quotient
// T'^2/T is a quadratic in T, whose coefficients tell k and the multiple.
std::optional<ratio_root> tangent_of_ratio(algebra& field, const form& given, const polynomial& top,
                                           const polynomial& bottom) {
    const angle& theta = field.map().theta;
    if (theta.value.is_zero() || !given.turns_at(top) || !given.turns_at(bottom) ||
        (given.curve.position.variables() & field.radicals() & ~field.w().variables()).any())
        return std::nullopt;
    const element rate = field.convert(theta.cosine()) / field.derive(field.convert(theta.sine()));
    const element ratio = lifted(given.curve, top) / lifted(given.curve, bottom);
    const element by_u = field.derive(ratio);
    const element slope = by_u * rate;
    const element quadratic = slope * slope / ratio;
    const element first = field.derive(quadratic) / by_u;
    const element second = field.derive(first) / by_u;
    if (second.is_zero() || !is_constant(field, second))
        return std::nullopt;
    const long sign = theta.sign();
    const element square = (first - second * ratio) / (8 * sign);
    if (!square.is_rational() || square.leading_sign() <= 0)
        return std::nullopt;
    const auto [k, rest] = extract_powers(square, 2);
    const element scale = 8 * square / second;
    const element secant = 1 + sign * ratio / scale; // squared, as the sine below is
    if (!rest.is_one() || quadratic != 4 * square * scale * secant * secant)
        return std::nullopt;
    const element sine = ratio / scale / secant;
    const element start = at_zero_angle(field, sine);
    if (theta.is_hyperbolic && !start.is_zero())
        return std::nullopt;
    const ex phase =
        start.is_one() ? -GiNaC::Pi / 2
                       : ex(atan(written_constant(at_zero_angle(field, field.derive(sine) * rate) /
                                                  (2 * k * (1 - start)))));
    return ratio_root{{1, {}, slope / (2 * k * scale * secant)},
                      scale,
                      angle{k.to_rational() * theta.value + phase, theta.is_hyperbolic}};
}

std::optional<ratio_root> root_of_ratio(const context& site, const form& given,
                                        const polynomial& top, const polynomial& bottom) {
    algebra& field = site.field;
    if (auto tangent = tangent_of_ratio(field, given, top, bottom))
        return tangent;
    if (const polynomial both = top * bottom;
        given.root_of_position && both.degree() == 1 && both[0].is_zero())
        return ratio_root{{1, {}, given.root_of_position->pow(top.degree() - bottom.degree())},
                          top.leading() / bottom.leading()};
    if (given.curve.position.has_any(field.constants().algebraics()))
        return std::nullopt;
    // The product may be one term of the algebra where neither factor is.
    const auto root = root_at_hand(site, lifted(given.curve, top * bottom), 2);
    // The root of the product itself would put 0/0 at the zero of the bottom.
    const auto holds_both = [&](variable y) {
        const element radicand = field.variables().minimal(y)[0].numerator();
        return field.variables().get(y) != field.w() && top.degree() + bottom.degree() == 2 &&
               !field.has_radical(given.curve.position) && !field.has_radical(radicand) &&
               (polynomial(radicand, field.u()) %
                polynomial(lifted(given.curve, top * bottom).numerator(), field.u()))
                   .is_zero();
    };
    if (!root || any_of(members(root->root.variables() & field.radicals()), holds_both))
        return std::nullopt;
    return ratio_root{product{1, {}, root->root} * ratio_of(element(1), bottom.monic()),
                      root->scale / bottom.leading().pow(2)};
}

std::optional<polynomial_fraction> as_fraction_of_x(algebra& field, const root_curve& curve,
                                                    const ratio_root& root) {
    if (!field.map().forward.is_equal(field.task().x) || field.has_radical(curve.position) ||
        field.has_radical(root.value.inner))
        return std::nullopt;
    element value = root.value.constant * root.value.inner;
    for (const auto& [base, exponent] : root.value.factors)
        value *= lifted(curve, base).pow(exponent);
    polynomial_fraction parts = as_fraction(value, field.u());
    return parts.denominator.degree() > 0 ? std::optional(std::move(parts)) : std::nullopt;
}

} // namespace risch::elliptic
