#include "mellin/kernel.h"

#include "kernel/rational_form.h"
#include "present/complex_parts.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;
using meijer::barnes_integral;
using meijer::gamma_factor;

namespace {

/// So many poles are searched for one that meets another.
constexpr long most_poles = 1000;

/// The powers of 2 and 3 stand apart, since those of Gauss's multiplication formula join them.
void add_powers_of_number(const numeric& number, const numeric& power,
                          std::vector<meijer::argument_power>& powers) {
    for (auto [whole, sign] : {std::pair(number.numer(), 1), std::pair(number.denom(), -1)}) {
        for (const int prime : {2, 3}) {
            int count = 0;
            for (; irem(whole, prime).is_zero(); whole /= prime, ++count)
                spend();
            if (count > 0)
                powers.push_back({prime, sign * count * power});
        }
        if (whole != 1)
            powers.push_back({whole, sign * power});
    }
}

/// A positive number as a product of powers of positive bases.
std::vector<meijer::argument_power> powers_of(const ex& size, const numeric& power,
                                              const domain& known) {
    std::vector<meijer::argument_power> powers;
    ex rest = 1;
    for (const ex& part : factors_of(size)) {
        const auto exponent =
            is_exactly_a<GiNaC::power>(part) ? as_rational(part.op(1)) : std::nullopt;
        const ex base = exponent ? part.op(0) : part;
        if (known.sign(base) != 1)
            rest *= part;
        else if (const auto number = as_rational(base))
            add_powers_of_number(*number, exponent.value_or(1) * power, powers);
        else
            powers.push_back({base, exponent.value_or(1) * power});
    }
    if (!rest.is_equal(1))
        powers.push_back({rest, power});
    return powers;
}

bool set_scale(kernel& k, const ex& c, const numeric& power, const domain& known) {
    const auto parts = known.is_real(c) ? complex_parts{c, 0} : split_complex(c, known.signs());
    if (!parts)
        return false;
    const ex real = sized_expand(parts->real).is_zero() ? 0 : parts->real;
    const ex imaginary = sized_expand(parts->imaginary).is_zero() ? 0 : parts->imaginary;
    const int side = known.demand_sign(real.is_zero() ? imaginary : real);
    if (side == 0)
        return false;
    if (imaginary.is_zero()) {
        k.g.argument = {powers_of(side * real, power, known), side > 0 ? numeric(0) : power};
    } else if (real.is_zero()) {
        k.g.argument = {powers_of(side * imaginary, power, known), side * power / 2};
    } else {
        const int turn = side > 0 ? 0 : known.demand_sign(imaginary);
        k.g.argument = {{{sized_expand(side * (real + I * imaginary)), power}}, turn * power};
        k.slack = abs(power) / 2;
    }
    return true;
}

template <class Rule> auto signed_sum(const barnes_integral& g, const Rule& rule) {
    decltype(rule(gamma_factor())) sum = 0;
    for (const gamma_factor& factor : g.numerator)
        sum += rule(factor);
    for (const gamma_factor& factor : g.denominator)
        sum -= rule(factor);
    return sum;
}

/// The gamma functions are of the size |s|^(this) on a vertical line through 0, exponentials apart.
ex stirling_power(const barnes_integral& g) {
    return signed_sum(g, [](const gamma_factor& f) -> ex { return f.offset - numeric(1, 2); });
}

enum class manner { power, wave, decay, growth };

/// X^exponent, for a large X that is x or 1/x, times exp(rate * X^order) to a power of size 1.
struct asymptote {
    manner how;
    ex exponent = 0;
    ex order = 0;
    std::optional<ex> rate = std::nullopt;
};

std::vector<asymptote> asymptotes_of(const kernel& k, int direction, const domain& known) {
    const int sign_of_degree = known.demand_sign(k.degree);
    const int side = direction * sign_of_degree;
    std::vector<asymptote> found;
    for (const gamma_factor& factor : polar_factors(k.g, known))
        if (side * factor.slope < 0)
            found.push_back({manner::power, direction * k.degree * factor.offset / factor.slope});
    const numeric excess = side * excess_of(k.g);
    if (excess <= 0 || k.is_polynomial)
        return found;
    const ex order = sign_of_degree * k.degree / excess;
    const numeric margin = sector_of(k.g) - abs(k.g.argument.half_turns) - k.slack;
    const bool is_real = k.slack.is_zero();
    const manner how = margin < 0               ? manner::growth
                       : margin > 0 || !is_real ? manner::decay
                                                : manner::wave;
    asymptote last{how, order * (stirling_power(k.g) + numeric(1, 2)), order};
    if (is_real)
        last.rate =
            excess * relative_size(k, side / excess) *
            (how == manner::decay && 2 * margin < excess ? sin(Pi * margin / excess) : ex(1));
    found.push_back(last);
    return found;
}

/// Adds what the product of two asymptotes and X^(sigma - 1) needs.
bool compare(const asymptote& a, const asymptote& b, const ex& sigma, exvector& throughout,
             exvector& at_end, const domain& known) {
    if (b.how > a.how)
        return compare(b, a, sigma, throughout, at_end, known);
    const int faster =
        b.how == manner::power ? 1 : known.demand_sign(cancelled(a.order / b.order) - 1);
    if (a.how == manner::growth) {
        if (b.how != manner::decay || faster > 0 || (faster == 0 && (!a.rate || !b.rate)))
            return false;
        if (faster == 0)
            throughout.push_back(*b.rate - *a.rate);
        return true;
    }
    if (a.how == manner::decay)
        return true;
    const ex margin = -sigma - a.exponent - b.exponent;
    // Waves of one frequency have a product that does not oscillate.
    const bool oscillates = a.how == manner::wave && (faster != 0 || known.sign(margin) == 1 ||
                                                      known.demand_sign(*a.rate - *b.rate) != 0);
    at_end.push_back(oscillates ? margin + (faster < 0 ? b.order : a.order) : margin);
    return true;
}

/// Whether the kernel has a singular point at a positive x.
bool has_edge(const kernel& k) {
    return !k.is_polynomial && excess_of(k.g).is_zero() && k.slack.is_zero() &&
           abs(k.g.argument.half_turns) == sector_of(k.g);
}

/// The order of |x - edge| there, plus 1.
ex margin_at_edge(const kernel& k) {
    return -stirling_power(k.g);
}

/// Positive if the edge of k lies beyond that of the other, in this direction.
ex distance_of_edges(const kernel& k, const kernel& other, int direction, const domain& known) {
    const numeric ratio = as_rational(cancelled(k.degree / other.degree)).value();
    return direction * known.demand_sign(k.degree) *
           (relative_size(other, ratio.numer()) - relative_size(k, ratio.denom()));
}

bool add_demands_at_edge(const kernel& k, const kernel* other, exvector& throughout,
                         const domain& known) {
    const bool is_on_cut = sector_of(k.g) > 0;
    const ex own = margin_at_edge(k);
    const auto is_ample = [&](const ex& margin) { return known.sign(margin) == 1; };
    const bool meets = other != nullptr && has_edge(*other);
    const ex shared = meets ? own + margin_at_edge(*other) - 1 : own;
    if (!is_on_cut && (!meets || (is_ample(own) && is_ample(shared)))) {
        throughout.push_back(own);
        return true;
    }
    if (!meets)
        return false;
    // On its cut a G function is a series, up to the edge; the other kernel must end by then.
    const int outwards = known.demand_sign(k.degree);
    const int direction = is_on_cut || ends_towards(*other, outwards, known) ? outwards : -outwards;
    const bool other_ends = ends_towards(*other, direction, known);
    if (is_on_cut && !other_ends)
        return false;
    const int beyond = known.demand_sign(distance_of_edges(k, *other, direction, known));
    if (beyond > 0 && other_ends)
        return true;
    // Where both end at one point, only their product counts.
    if (beyond != 0 || !other_ends)
        throughout.push_back(own);
    if (beyond == 0)
        throughout.push_back(shared);
    return !is_on_cut || beyond == 0;
}

} // namespace

std::optional<kernel> kernel_of(const gamma_offsets& gammas, const ex& coefficient,
                                const ex& degree, const numeric& power, const domain& known) {
    kernel k{{}, sized_expand(degree * power)};
    const auto append = [](std::vector<gamma_factor>& factors, const exvector& offsets, int slope) {
        for (const ex& offset : offsets)
            factors.push_back({sized_expand(offset), slope});
    };
    append(k.g.numerator, gammas.left, 1);
    append(k.g.numerator, gammas.right, -1);
    append(k.g.denominator, gammas.under_left, 1);
    append(k.g.denominator, gammas.under_right, -1);
    for (const gamma_factor& left : k.g.numerator)
        for (const gamma_factor& right : k.g.numerator)
            if (overlap_of(left, right) > 0)
                return std::nullopt;
    const bool is_series =
        gammas.left.size() == 1 && gammas.left[0].is_zero() && gammas.under_left.empty();
    k.is_polynomial = is_series && any_of(gammas.right, [&](const ex& a) {
                          return known.is_integer(a) && known.sign(1 - a) == 1;
                      });
    if (!known.is_real(degree))
        return std::nullopt;
    if (is_series && power == 1 && known.is_real(coefficient) && !known.sign(coefficient)) {
        k.unsigned_scale = coefficient;
        k.g.argument = {{{-coefficient, 1}}, 1};
    } else if (!set_scale(k, coefficient, power, known)) {
        return std::nullopt;
    }
    return k;
}

numeric excess_of(const barnes_integral& g) {
    return signed_sum(g, [](const gamma_factor& f) -> numeric { return f.slope; });
}

numeric sector_of(const barnes_integral& g) {
    return signed_sum(g, [](const gamma_factor& f) -> numeric { return abs(f.slope); }) / 2;
}

std::vector<gamma_factor> polar_factors(const barnes_integral& g, const domain& known) {
    std::vector<gamma_factor> factors = g.numerator;
    for (const gamma_factor& below : g.denominator) {
        const auto cancelled_one = find_if(factors, [&](const gamma_factor& above) {
            if (above.slope != below.slope)
                return false;
            const ex gap = sized_expand(above.offset - below.offset);
            return known.is_integer(gap) && known.sign(gap + 1) == 1;
        });
        if (cancelled_one != factors.end())
            factors.erase(cancelled_one);
    }
    return factors;
}

long overlap_of(const gamma_factor& left, const gamma_factor& right) {
    if (left.slope <= 0 || right.slope >= 0)
        return 0;
    // The argument of `left` at the first pole of `right`.
    const numeric step = -left.slope / right.slope;
    const auto first = as_rational(sized_expand(left.offset + step * right.offset));
    if (!first || *first > 0)
        return 0;
    if (-*first > most_poles * std::min(step, numeric(1)))
        throw gave_up("too many poles of a Mellin transform overlap");
    for (numeric z = *first; z <= 0; z += step)
        if (z.is_integer())
            return 1 - z.to_long();
    return 0;
}

ex relative_size(const kernel& k, const numeric& power) {
    ex size = 1;
    for (const auto& [base, exponent] : k.g.argument.powers)
        size *= principal_power(base, exponent * power);
    for (const gamma_factor& factor : k.g.numerator)
        size /= sized_pow(ex(abs(factor.slope)), ex(factor.slope * power));
    for (const gamma_factor& factor : k.g.denominator)
        size *= sized_pow(ex(abs(factor.slope)), ex(factor.slope * power));
    return size;
}

bool ends_towards(const kernel& k, int direction, const domain& known) {
    return has_edge(k) && sector_of(k.g).is_zero() && asymptotes_of(k, direction, known).empty();
}

std::optional<demands> demands_of(const ex& sigma, const std::vector<kernel>& kernels,
                                  const domain& known) {
    demands found;
    for (std::size_t i = 0; i < kernels.size(); ++i) {
        const kernel& k = kernels[i];
        if (excess_of(k.g).is_zero() && abs(k.g.argument.half_turns) + k.slack > sector_of(k.g))
            return std::nullopt;
        const kernel* other = kernels.size() == 2 ? &kernels[1 - i] : nullptr;
        if (k.unsigned_scale &&
            (other == nullptr || !ends_towards(*other, known.demand_sign(k.degree), known)))
            std::ignore = known.demand_sign(*k.unsigned_scale);
        if (has_edge(k) && !add_demands_at_edge(k, other, found.throughout, known))
            return std::nullopt;
    }
    for (const int direction : {-1, 1}) {
        const auto side = [&](std::size_t i) {
            return i < kernels.size() ? asymptotes_of(kernels[i], direction, known)
                                      : std::vector<asymptote>{{manner::power}};
        };
        const std::vector<asymptote> second = side(1);
        for (const asymptote& a : side(0))
            for (const asymptote& b : second)
                if (!compare(a, b, direction * sigma, found.throughout,
                             direction > 0 ? found.at_infinity : found.at_zero, known))
                    return std::nullopt;
    }
    return found;
}

} // namespace risch::mellin
