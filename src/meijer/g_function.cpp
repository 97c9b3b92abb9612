#include "meijer/g_function.h"

#include "meijer/writing.h"
#include "present/complex_parts.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::meijer {

using namespace GiNaC;

namespace {

/// Of the factors of a kernel. An answer has up to so many series, each with so many parameters.
constexpr int most_factors = 30;

polar_point raised_to(polar_point z, const numeric& exponent) {
    for (argument_power& part : z.powers)
        part.exponent *= exponent;
    z.half_turns *= exponent;
    return z;
}

/// The product of tgamma((offset + j)/n + t) over j < n is this times n^(-n*t) *
/// tgamma(offset+n*t).
ex gauss_factor(const ex& offset, const numeric& n) {
    return sized_pow(2, (n - 1) / 2) * sized_pow(Pi, (n - 1) / 2) *
           sized_pow(ex(n), numeric(1, 2) - offset);
}

exvector run_from(const ex& x, int n) {
    exvector run;
    for (int j = 0; j < n; ++j)
        run.push_back(x + numeric(j, n));
    return run;
}

/// The x for which the offsets are, modulo 1, all the x + j/n with j < n, if there are such.
std::optional<exvector> starts_of_runs(exvector offsets, int n) {
    exvector starts;
    while (!offsets.empty()) {
        ex least = offsets[0];
        for (const ex& x : offsets)
            if (rational_gap(x, least).value_or(0).is_negative())
                least = x;
        const quotient rest = reduced_by_classes({offsets, run_from(least, n)});
        if (!rest.below.empty())
            return std::nullopt;
        offsets = rest.above;
        starts.push_back(least);
    }
    return starts;
}

/// Gauss's formula backwards: a quotient of the tgamma(x + s) as factor * n^(-n*s*balance) times
/// one of the tgamma(y + n*s). A linear factor that is left over is a quotient of two such.
std::optional<quotient> folded(const quotient& side, int n, ex& factor) {
    const quotient core = reduced_by_classes(side);
    quotient runs;
    quotient result;
    for (const auto& [part, exponent] :
         {std::pair(&quotient::above, 1), std::pair(&quotient::below, -1)}) {
        const auto starts = starts_of_runs(core.*part, n);
        if (!starts)
            return std::nullopt;
        for (const ex& x : *starts) {
            runs.*part = joined(runs.*part, run_from(x, n));
            (result.*part).push_back(n * x);
            factor *= sized_pow(gauss_factor(n * x, n), exponent);
        }
    }
    const auto rest = ratio_of({side}, {runs});
    if (!rest)
        return std::nullopt;
    const auto scaled = [n](const exvector& offsets, int step) {
        return transformed(offsets, [&](const ex& x) { return n * x + step; });
    };
    const auto& [zeros, poles] = rest->factors;
    factor *= sized_pow(n, -rest->factors.balance());
    return reduced({joined(result.above, joined(scaled(zeros, 1), scaled(poles, 0))),
                    joined(result.below, joined(scaled(zeros, 0), scaled(poles, 1)))});
}

std::optional<scaled_g_function> folded(scaled_g_function f, int n) {
    const gamma_kernel& kernel = f.g.kernel;
    const auto left = folded(kernel.left, n, f.factor);
    const auto right = left ? folded(kernel.right, n, f.factor) : left;
    if (!left || !right || are_congruent(kernel, {}))
        return std::nullopt;
    polar_point root = raised_to(f.g.argument, numeric(1, n));
    root.powers.push_back({n, left->balance() - right->balance()});
    return scaled_g_function{f.factor / n, {{*left, *right}, root}};
}

} // namespace

std::optional<scaled_g_function> as_g_function(const barnes_integral& integral) {
    numeric unit = 0;
    numeric count = 0;
    for (const auto* list : {&integral.numerator, &integral.denominator})
        for (const gamma_factor& f : *list) {
            unit = common_measure(unit, f.slope);
            count += abs(f.slope);
        }
    if (unit.is_zero() || count > unit * 2 * most_factors)
        return std::nullopt;
    scaled_g_function result{1 / unit, {{}, raised_to(integral.argument, unit.inverse())}};
    gamma_kernel& kernel = result.g.kernel;
    for (const int exponent : {1, -1})
        for (const gamma_factor& f : exponent > 0 ? integral.numerator : integral.denominator) {
            const ex offset = sized_expand(f.offset);
            const numeric n = abs(f.slope / unit);
            if (n.is_zero()) {
                result.factor *= sized_pow(sized_call(tgamma(offset)), exponent);
                continue;
            }
            quotient& side = f.slope.is_positive() ? kernel.left : kernel.right;
            for (int j = 0; j < n; ++j)
                (exponent > 0 ? side.above : side.below).push_back((offset + j) / n);
            if (n == 1)
                continue;
            result.factor /= sized_pow(gauss_factor(offset, n), exponent);
            result.g.argument.powers.push_back({n, -exponent * f.slope / unit});
        }
    kernel = {reduced(kernel.left), reduced(kernel.right)};
    for (const int n : {2, 2, 3, 5})
        if (const auto lower = folded(result, n))
            result = *lower;
    if (kernel.left.size() + kernel.right.size() > most_factors)
        return std::nullopt;
    return result;
}

barnes_integral as_integral(const g_function& g) {
    barnes_integral integral{{}, {}, g.argument};
    for (const int slope : {1, -1}) {
        const quotient& side = slope > 0 ? g.kernel.left : g.kernel.right;
        for (const ex& x : side.above)
            integral.numerator.push_back({x, slope});
        for (const ex& x : side.below)
            integral.denominator.push_back({x, slope});
    }
    return integral;
}

g_function mirrored(const g_function& g) {
    return {mirrored(g.kernel), raised_to(g.argument, -1)};
}

ex power_of(const polar_point& z, const ex& exponent, const domain& known) {
    const ex turns = sized_expand(z.half_turns * exponent);
    const bool is_unit = is_exactly_a<numeric>(turns) && (2 * turns).info(info_flags::integer);
    return (is_unit ? sized_pow(I, 2 * turns) : ex(exp(I * Pi * turns))) *
           product_over(z.powers, [&](const argument_power& part) {
               return power_by_factors(part.base, sized_expand(part.exponent * exponent), known);
           });
}

ex logarithm_of(const polar_point& z) {
    ex total = I * Pi * z.half_turns;
    for (const argument_power& part : z.powers)
        total += part.exponent * log(part.base);
    return total;
}

bool has_phase_below(const polar_point& z, const numeric& half_turns, const domain& known) {
    // The phase lies in this range; strictly so, if the ends differ.
    numeric centre = z.half_turns;
    numeric radius = 0;
    for (const argument_power& part : z.powers) {
        if (known.sign(part.base) == 1)
            continue;
        const auto parts = split_complex(part.base, known.signs());
        const auto across = parts ? known.sign(parts->real) : std::nullopt;
        const int up = parts ? known.sign(parts->imaginary).value_or(0) : 0;
        if (across == 0 && up != 0) {
            centre += part.exponent * up / 2;
            continue;
        }
        const numeric width = across == 1 ? numeric(1, 2) : numeric(1);
        centre += part.exponent * width * up / 2;
        radius += abs(part.exponent) * width / (up == 0 ? 1 : 2);
    }
    return radius.is_zero() ? abs(centre) < half_turns : abs(centre) + radius <= half_turns;
}

} // namespace risch::meijer
