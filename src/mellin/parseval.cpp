#include "mellin/parseval.h"

#include "catalog/functions/hypergeometric.h"
#include "domain/integers.h"
#include "kernel/rational_form.h"
#include "meijer/series.h"
#include "mellin/gamma_product.h"
#include "present/complex_parts.h"
#include "support/lists.h"

namespace risch::mellin {

using namespace GiNaC;
using meijer::barnes_integral;
using meijer::gamma_factor;

namespace {

/// z^exponent, with complex bases in polar form.
ex power_of(const meijer::polar_point& z, const ex& exponent, const domain& known) {
    ex size = 1;
    ex phase = Pi * z.half_turns;
    for (const auto& [base, own] : z.powers) {
        const ex power = sized_expand(own * exponent);
        const bool is_plain = !has_imaginary_unit(base) || power.info(info_flags::integer);
        const auto parts = is_plain ? std::nullopt : split_complex(base, known.signs());
        if (parts) {
            size *= sized_pow(pow(parts->real, 2) + pow(parts->imaginary, 2), power / 2);
            const ex slope = cancelled(parts->imaginary / parts->real);
            phase += own * (has_minus_sign(slope) ? -atan(-slope) : ex(atan(slope)));
        } else {
            size *= principal_power(base, power);
        }
    }
    return size * exp(I * phase * exponent);
}

exvector arguments_at(const std::vector<gamma_factor>& factors, const ex& s) {
    return transformed(factors,
                       [&](const gamma_factor& f) { return sized_expand(f.offset + f.slope * s); });
}

ex integrand_at(const barnes_integral& g, const ex& s, const domain& known) {
    return gamma_product(arguments_at(g.numerator, s), arguments_at(g.denominator, s), known) *
           power_of(g.argument, -s, known);
}

barnes_integral with_shift(barnes_integral g, const symbol& shift, const ex& value) {
    for (auto* factors : {&g.numerator, &g.denominator})
        for (gamma_factor& f : *factors)
            f.offset = f.offset.subs(shift == value);
    return g;
}

/// The old integral is residues + sign * the new one.
struct moved_path {
    ex residues = 0;
    int sign = 1;
};

/// Moves the path past the left poles that meet right ones as the shift vanishes.
moved_path separate_poles(barnes_integral& g, const symbol& shift, const domain& known) {
    moved_path moved;
    for (std::size_t i = 0; i < g.numerator.size(); ++i) {
        const barnes_integral limiting = with_shift(g, shift, 0);
        long count = 0;
        for (const gamma_factor& right : limiting.numerator)
            count = std::max(count, overlap_of(limiting.numerator[i], right));
        if (count == 0)
            continue;
        const auto [offset, slope] = g.numerator[i];
        barnes_integral others = g;
        others.numerator.erase(others.numerator.begin() + static_cast<long>(i));
        for (long k = 0; k < count; ++k) {
            spend(1000);
            moved.residues += moved.sign * pow(ex(-1), k) / (factorial(numeric(k)) * slope) *
                              integrand_at(others, -(offset + k) / slope, known);
        }
        // tgamma(z) = tgamma(z + n) * tgamma(1 - z - n)/tgamma(1 - z) * (-1)^n
        g.numerator[i].offset += count;
        g.numerator.push_back({1 - offset - count, -slope});
        g.denominator.push_back({1 - offset, -slope});
        moved.sign *= count % 2 == 0 ? 1 : -1;
    }
    return moved;
}

/// tgamma(s)/tgamma(1 - n - s) = (-1)^n * tgamma(n + s)/tgamma(1 - s), for a whole parameter n >=
/// 0: the series starts n terms later, as orthogonality makes it. Gives the sign.
ex skip_null_terms(barnes_integral& g, const domain& known) {
    ex sign = 1;
    for (gamma_factor& above : g.numerator)
        for (gamma_factor& below : g.denominator) {
            const ex n = sized_expand(1 - above.offset - below.offset);
            if (above.slope != -below.slope || !known.has_integer(n) || !known.is_integer(n) ||
                known.sign(n + 1) != 1)
                continue;
            above.offset = sized_expand(above.offset + n);
            below.offset = sized_expand(below.offset + n);
            sign *= alternating_sign(n, known);
        }
    return sign;
}

/// The sum of the residues of the first factor, tgamma(s), if all slopes are whole.
std::optional<ex> term_by_term(barnes_integral g, const domain& known) {
    g.numerator.erase(g.numerator.begin());
    exvector upper;
    exvector lower;
    ex z = -power_of(g.argument, 1, known);
    for (const bool is_above : {true, false})
        for (const auto& [offset, slope] : is_above ? g.numerator : g.denominator) {
            const bool is_null =
                !is_above && known.is_integer(offset) && known.sign(1 - offset) == 1;
            if (!slope.is_integer() || is_gamma_pole(offset) || is_null)
                return std::nullopt;
            const bool rises = slope < 0;
            for (numeric j = 0; j < abs(slope); ++j)
                (rises == is_above ? upper : lower)
                    .push_back(((rises ? offset : 1 - offset) + j) / abs(slope));
            z *= sized_pow(-slope, is_above ? -slope : slope);
        }
    return integrand_at(g, 0, known) * meijer::series_value(upper, lower, z, known);
}

/// Whether k is a series with a finite radius, and the other kernel ends where it grows. The
/// integral is then one series too, of the same form for either sign of the argument.
bool is_series_on_segment(const kernel& k, const kernel& other, const domain& known) {
    const auto is_left = [](const gamma_factor& f) { return f.slope > 0; };

    return excess_of(k.g).is_zero() && sector_of(k.g) == 1 && k.slack.is_zero() &&
           count_if(k.g.numerator, is_left) == 1 && none_of(k.g.denominator, is_left) &&
           k.g.numerator.front().offset.is_zero() && k.g.numerator.front().slope == 1 &&

           ends_towards(other, known.demand_sign(k.degree), known);
}

} // namespace

std::optional<ex> by_parseval(const ex& sigma, const std::vector<kernel>& kernels,
                              const symbol& shift, const domain& known) {
    if (kernels.empty())
        return 0;
    const auto is_series = [&](const kernel& k, const kernel& other) {
        return k.is_polynomial || k.unsigned_scale ||
               (kernels.size() == 2 && is_series_on_segment(k, other, known));
    };
    const bool is_swapped =
        !kernels.front().is_polynomial && is_series(kernels.back(), kernels.front());
    const kernel& first = is_swapped ? kernels.back() : kernels.front();
    const kernel& last = is_swapped ? kernels.front() : kernels.back();
    const ex size = known.demand_sign(last.degree) * last.degree;
    const ex point = cancelled(sigma / last.degree);
    const ex moved = point + shift / last.degree;
    if (kernels.size() == 1) {
        const bool is_pole = any_of(arguments_at(last.g.numerator, point), is_gamma_pole);
        return integrand_at(last.g, is_pole ? moved : point, known) / size;
    }
    const numeric ratio = as_rational(cancelled(first.degree / last.degree)).value();
    barnes_integral g = first.g;
    for (const gamma_factor& f : last.g.numerator)
        g.numerator.push_back({sized_expand(f.offset + f.slope * moved), -ratio * f.slope});
    for (const gamma_factor& f : last.g.denominator)
        g.denominator.push_back({sized_expand(f.offset + f.slope * moved), -ratio * f.slope});
    for (const auto& [base, exponent] : last.g.argument.powers)
        g.argument.powers.push_back({base, -ratio * exponent});
    g.argument.half_turns -= ratio * last.g.argument.half_turns;
    if (const auto sum =
            is_series(first, last) ? term_by_term(with_shift(g, shift, 0), known) : std::nullopt)
        return *sum * power_of(last.g.argument, -point, known) / size;
    for (const kernel& k : kernels)
        if (k.unsigned_scale)
            std::ignore = known.demand_sign(*k.unsigned_scale);
    if (first.is_polynomial)
        return std::nullopt;
    const numeric phase = abs(g.argument.half_turns) + first.slack + abs(ratio) * last.slack;
    if (excess_of(g).is_zero() && phase > sector_of(g))
        return std::nullopt;
    const auto [residues, sign] = separate_poles(g, shift, known);
    g = with_shift(g, shift, 0);
    const ex alternation = skip_null_terms(g, known);
    const auto value = meijer::closed_form(g, known);
    if (!value)
        return std::nullopt;
    return (sign * alternation * *value * power_of(last.g.argument, -point, known) +
            residues * power_of(last.g.argument, -moved, known)) /
           size;
}

} // namespace risch::mellin
