#include "mellin/parseval.h"

#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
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

} // namespace

std::optional<ex> by_parseval(const ex& sigma, const std::vector<kernel>& kernels,
                              const symbol& shift, const domain& known) {
    if (kernels.empty())
        return 0;
    const kernel& last = kernels.back();
    const ex size = known.demand_sign(last.degree) * last.degree;
    const ex point = cancelled(sigma / last.degree);
    const ex moved = point + shift / last.degree;
    if (kernels.size() == 1) {
        const bool is_pole = any_of(arguments_at(last.g.numerator, point), is_gamma_pole);
        return integrand_at(last.g, is_pole ? moved : point, known) / size;
    }
    const numeric ratio = as_rational(cancelled(kernels.front().degree / last.degree)).value();
    barnes_integral g = kernels.front().g;
    for (const gamma_factor& f : last.g.numerator)
        g.numerator.push_back({sized_expand(f.offset + f.slope * moved), -ratio * f.slope});
    for (const gamma_factor& f : last.g.denominator)
        g.denominator.push_back({sized_expand(f.offset + f.slope * moved), -ratio * f.slope});
    for (const auto& [base, exponent] : last.g.argument.powers)
        g.argument.powers.push_back({base, -ratio * exponent});
    g.argument.half_turns -= ratio * last.g.argument.half_turns;
    const numeric phase =
        abs(g.argument.half_turns) + kernels.front().slack + abs(ratio) * last.slack;
    if (excess_of(g).is_zero() && phase > sector_of(g))
        return std::nullopt;
    const auto [residues, sign] = separate_poles(g, shift, known);
    const auto value = meijer::closed_form(with_shift(g, shift, 0), known);
    if (!value)
        return std::nullopt;
    return (sign * *value * power_of(last.g.argument, -point, known) +
            residues * power_of(last.g.argument, -moved, known)) /
           size;
}

} // namespace risch::mellin
