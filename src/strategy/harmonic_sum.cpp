#include "strategy/harmonic_sum.h"

#include "present/simplify.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

namespace {

/// Each factor with an angle of its own doubles the harmonics, and GiNaC sorts a sum in one step.
constexpr size_t most_harmonics = 1U << 17U;

/// The terms of (z - 1/z)^sines * (z + 1/z)^cosines, with z for the angle, down to the power
/// `lowest`. The recurrence is the differential equation of (1-w)^sines * (1+w)^cosines.
std::vector<weighted_angle> multiples_of(const sinusoid_power& power, long lowest) {
    const long total = power.sines + power.cosines;
    std::vector<weighted_angle> terms;
    numeric previous = 0;
    numeric current = 1;
    for (long k = 0; total - 2 * k >= lowest; ++k) {
        spend(static_cast<std::uint64_t>(50 + total / 8));
        if (!current.is_zero())
            terms.push_back({current, direct::product(power.angle, total - 2 * k),
                             direct::product(power.slope, total - 2 * k)});
        const numeric next = current * (power.cosines - power.sines) - previous * (total - k + 1);
        previous = current;
        current = iquo(next, k + 1);
    }
    return terms;
}

/// Of the terms of the product in z, one from each pair of opposite angles.
std::vector<weighted_angle> combinations_of(const std::vector<sinusoid_power>& powers,
                                            const ex& x) {
    std::map<ex, weighted_angle, ex_is_less> product{{0, {1, 0, 0}}};
    for (const auto& [angle, slope, sines, cosines] : powers) {
        const std::vector<weighted_angle> multiples = multiples_of(
            {sized_expand(angle), sized_expand(slope), sines, cosines}, -sines - cosines);
        decltype(product) next;
        for (const auto& entry : product)
            for (const weighted_angle& term : multiples) {
                spend(100);
                const weighted_angle& known = entry.second;
                const ex sum = known.angle + term.angle;
                next.try_emplace(sum, weighted_angle{0, sum, known.slope + term.slope})
                    .first->second.weight += known.weight * term.weight;
                if (next.size() > most_harmonics)
                    throw gave_up("a product of sinusoids has too many terms");
            }
        product = std::move(next);
    }
    std::vector<weighted_angle> terms;
    for (auto& [angle, term] : product) {
        spend(100);
        if (term.weight.is_zero() || has_minus_sign(term.slope.is_zero() ? angle : term.slope))
            continue;
        if (is_exactly_a<GiNaC::add>(term.slope))
            term.angle = smaller(angle, term.slope * x + replace(angle, {{x, 0}}));
        terms.push_back(term);
    }
    return terms;
}

} // namespace

harmonic_sum in_harmonics(const std::vector<sinusoid_power>& powers, bool is_hyperbolic,
                          const ex& x) {
    if (powers.empty())
        return {false, {{1, 0, 0}}};
    long sines = 0;
    long total = 0;
    for (const sinusoid_power& power : powers) {
        sines += power.sines;
        total += power.sines + power.cosines;
    }
    harmonic_sum sum{sines % 2 == 1,
                     powers.size() == 1 ? multiples_of(powers[0], 0) : combinations_of(powers, x)};
    const numeric scale =
        sized_pow(numeric(1, 2), numeric(total)) * (is_hyperbolic || sines % 4 < 2 ? 1 : -1);
    for (weighted_angle& term : sum.terms) {
        spend(static_cast<std::uint64_t>(20 + total / 8));
        term.weight *= term.angle.is_zero() ? scale : scale * 2;
    }
    return sum;
}

} // namespace risch
