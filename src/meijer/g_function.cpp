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
    for (principal_power& part : z.powers)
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

/// The n*x for which the offsets are all the x + j/n with j < n, if there are such.
std::optional<exvector> folded(exvector offsets, int n) {
    exvector result;
    while (!offsets.empty()) {
        ex least = offsets[0];
        for (const ex& x : offsets)
            if (rational_gap(x, least).value_or(0).is_negative())
                least = x;
        exvector run;
        for (int j = 0; j < n; ++j)
            run.push_back(least + numeric(j, n));
        const quotient rest = reduced({offsets, run});
        if (!rest.below.empty())
            return std::nullopt;
        offsets = rest.above;
        result.push_back(n * least);
    }
    return result;
}

/// Gauss's formula backwards, if it takes in all factors.
std::optional<scaled_g_function> folded(scaled_g_function f, int n) {
    gamma_kernel& kernel = f.g.kernel;
    long slopes = 0;
    for (const auto& [offsets, slope, exponent] :
         {std::tuple(&kernel.left.above, 1, 1), std::tuple(&kernel.left.below, 1, -1),
          std::tuple(&kernel.right.above, -1, 1), std::tuple(&kernel.right.below, -1, -1)}) {
        const auto fewer = folded(*offsets, n);
        if (!fewer)
            return std::nullopt;
        *offsets = *fewer;
        for (const ex& x : *fewer)
            f.factor *= sized_pow(gauss_factor(x, n), exponent);
        slopes += static_cast<long>(fewer->size()) * slope * exponent;
    }
    f.factor /= n;
    f.g.argument = raised_to(f.g.argument, numeric(1, n));
    f.g.argument.powers.push_back({n, slopes});
    return f;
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
           product_over(z.powers, [&](const principal_power& part) {
               return power_by_factors(part.base, sized_expand(part.exponent * exponent), known);
           });
}

ex logarithm_of(const polar_point& z) {
    ex total = I * Pi * z.half_turns;
    for (const principal_power& part : z.powers)
        total += part.exponent * log(part.base);
    return total;
}

bool has_phase_below(const polar_point& z, const numeric& half_turns, const domain& known) {
    // The phase lies in this range; strictly so, if the ends differ.
    numeric centre = z.half_turns;
    numeric radius = 0;
    for (const principal_power& part : z.powers) {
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
