#include "quadrature/growth.h"

#include "kernel/ball_bounds.h"

namespace risch::definite {

namespace {

constexpr int log_scale = -1;
constexpr int power_scale = 0;
/// Of an exponent whose sign alone is asked for.
constexpr long sign_bits = 128;

growth unknown() {
    return {ball::indeterminate()};
}

ball value_of(const exponent& e, long bits) {
    return ball(e.rational, bits) + e.rest;
}

exponent exponent_at(const growth& f, const numeric& key) {
    const auto found = f.exponents.find(key);
    return found == f.exponents.end() ? exponent() : found->second;
}

growth with_coefficient(growth f, const ball& c) {
    f.coefficient = c;
    return f;
}

/// The factor of the coefficient of f, divided by that of g.
growth ratio(const growth& f, const growth& g) {
    return with_coefficient(f, ball(1)) * raised(with_coefficient(g, ball(1)), {-1});
}

ball unit_range() {
    return up_to(ball(1));
}

} // namespace

std::optional<int> growth::trend() const {
    if (exponents.empty())
        return 0;
    const auto sign = value_of(exponents.rbegin()->second, sign_bits).real_sign();
    return sign == 0 ? std::nullopt : sign;
}

numeric growth::fastest_scale() const {
    return exponents.empty() ? numeric(log_scale - 1) : exponents.rbegin()->first;
}

growth power_of_x(const ball& c, const numeric& a) {
    return {c, {{power_scale, {a}}}};
}

growth operator*(const growth& f, const growth& g) {
    if (f.is_zero() || g.is_zero())
        return {};
    growth product{f.coefficient * g.coefficient, f.exponents, f.oscillates || g.oscillates};
    for (const auto& [key, e] : g.exponents) {
        exponent& total = product.exponents[key];
        total = {total.rational + e.rational, total.rest + e.rest};
        if (value_of(total, sign_bits).is_zero())
            product.exponents.erase(key);
    }
    return product;
}

growth raised(const growth& f, const exponent& e) {
    const long bits = std::max(f.coefficient.bits(), sign_bits);
    const ball c = f.coefficient.with_bits(bits);
    const ball p = value_of(e, bits);
    const bool is_whole =
        e.rest.is_zero() && e.rational.is_integer() && e.rational.int_length() < 30;
    const long n = is_whole ? e.rational.to_long() : 0;
    growth result{n > 0   ? power_over(c, n)
                  : n < 0 ? power_over(ball(1) / c, -n)
                          : power_over(c, p)};
    result.oscillates = f.oscillates || (!p.is_real() && !f.exponents.empty());
    if (!p.is_real() && !f.exponents.empty())
        result.coefficient = disc(result.coefficient, false);
    for (const auto& [key, own] : f.exponents)
        result =
            result * growth{ball(1),
                            {{key,
                              {own.rational * e.rational,
                               own.rest * p.real() + ball(own.rational, bits) * e.rest.real()}}}};
    return result;
}

/// A lower bound on -X*d/dX of the logarithm of the factor of the coefficient, relative to the
/// fastest scale. The slower scales lose against that, so it is enough to look at X0.
ball half_line::least_fall(const growth& f) const {
    ball total;
    for (const auto& [key, e] : f.exponents) {
        const ball c = upper_end(value_of(e, start_.bits()));
        const ball p(key, start_.bits());
        if (c.real_sign() == 1 || key == f.fastest_scale())
            total = total - (key == log_scale     ? c / log_start_
                             : key == power_scale ? c
                                                  : c * p * start_.pow(p));
    }
    return total;
}

ball half_line::at_start(const growth& f) const {
    ball total(0, start_.bits());
    for (const auto& [key, e] : f.exponents)
        total = total + value_of(e, start_.bits()) * (key == log_scale ? log_start_.log()
                                                      : key == power_scale
                                                          ? log_start_
                                                          : start_.pow(ball(key, start_.bits())));
    return f.coefficient * total.exp();
}

ball half_line::values(const growth& f) const {
    if (f.exponents.empty() || !f.is_known())
        return f.coefficient;
    if (f.trend() != -1 || least_fall(f).real_sign() != 1)
        return ball::indeterminate();
    const ball largest = at_start(with_coefficient(f, ball(1)));
    if (const auto sign = f.coefficient.real_sign(); sign && f.coefficient.is_real())
        return *sign > 0 ? up_to(largest * f.coefficient) : -up_to(largest * f.coefficient);
    return f.coefficient * up_to(largest);
}

growth half_line::sum(const growth& f, const growth& g) const {
    if (f.is_zero() || g.is_zero())
        return f.is_zero() ? g : f;
    if (!f.is_known() || !g.is_known())
        return unknown();
    const auto order = ratio(f, g).trend();
    if (order == -1)
        return sum(g, f);
    growth total = f;
    if (order) {
        total.coefficient = f.coefficient + values(with_coefficient(ratio(g, f), g.coefficient));
        total.oscillates = f.oscillates || (order == 0 && g.oscillates);
        return total;
    }
    // Either may be the larger, so the exponents must hold both.
    total.exponents.insert(g.exponents.begin(), g.exponents.end());
    for (auto& [key, e] : total.exponents)
        e = {0, value_of(exponent_at(f, key), start_.bits())
                    .joined(value_of(exponent_at(g, key), start_.bits()))};
    const bool agree = f.coefficient.is_real() && g.coefficient.is_real() &&
                       (f.coefficient * g.coefficient).real_sign() == 1;
    total.coefficient = agree ? f.coefficient + g.coefficient
                              : f.coefficient * unit_range() + g.coefficient * unit_range();
    total.oscillates = f.oscillates || g.oscillates;
    return total;
}

growth half_line::exp(const growth& f) const {
    if (!f.is_known() || f.trend().value_or(1) <= 0)
        return {values(f).exp(), {}, f.oscillates && f.exponents.empty()};
    const ball rate = f.coefficient.real();
    const bool turns = !f.coefficient.is_real();
    growth direction{turns ? disc(ball(1), false) : ball(1), {}, turns};
    if (rate.is_zero())
        return direction;
    const auto& [key, e] = *f.exponents.rbegin();
    const bool is_plain = f.exponents.size() == 1 && e.rest.is_zero();
    if (is_plain && (key == power_scale || (key == log_scale && e.rational == 1)))
        return direction * growth{ball(1), {{key == power_scale ? e.rational : 0, {0, rate}}}};
    // Otherwise there is an upper bound, by a scale that grows no faster than f.
    numeric p = key > power_scale ? 1 : 0;
    if (key == power_scale)
        for (p = 16; p > numeric(1, 64) &&
                     (value_of(e, sign_bits) - ball(p * 9 / 8, sign_bits)).real_sign() != 1;)
            p /= 2;
    const growth slower =
        p.is_zero() ? growth{ball(1), {{log_scale, {1}}}} : power_of_x(ball(1), p);
    const ball excess = values(ratio(slower, f));
    if (rate.real_sign() != -1 || !excess.is_finite())
        return unknown();
    const ball least_rate = upper_end(upper_end(rate) / upper_end(excess));
    return direction * growth{unit_range(), {{p, {0, least_rate}}}, true};
}

growth half_line::log(const growth& f) const {
    growth total{f.coefficient.log()};
    for (const auto& [key, e] : f.exponents) {
        const ball c = value_of(e, start_.bits());
        if (key == log_scale) // log(L) lies between 0 and sqrt(L)
            total = sum(total, {c * unit_range(), {{log_scale, {numeric(1, 2)}}}, true});
        else
            total =
                sum(total, key == power_scale ? growth{c, {{log_scale, {1}}}} : power_of_x(c, key));
    }
    return total;
}

growth half_line::integral_beyond(const growth& f) const {
    growth total = f * power_of_x(ball(1), 1);
    if (f.is_zero() || !f.is_known())
        return f;
    if (total.trend() != -1)
        return unknown();
    const ball k = value_of(exponent_at(total, log_scale), start_.bits());
    const ball a = value_of(exponent_at(total, power_scale), start_.bits());
    ball fall = -a - k * up_to(ball(1) / log_start_);
    if (total.fastest_scale() == log_scale) {
        total = total * growth{ball(1), {{log_scale, {1}}}};
        fall = -k - ball(1);
    } else if (total.fastest_scale() > power_scale) {
        total.coefficient = total.coefficient * unit_range();
        fall = least_fall(total);
    }
    return fall.real_sign() == 1 ? with_coefficient(total, total.coefficient / fall) : unknown();
}

growth half_line::integral_before(const growth& f) const {
    const growth total = f * power_of_x(ball(1), 1);
    const bool rises = values(ratio({}, total)).is_finite();
    return rises ? total * growth{unit_range(), {{log_scale, {1}}}} : unknown();
}

} // namespace risch::definite
