#include "definite/methods/methods.h"
#include "catalog/catalog.h"
#include "definite/solvers.h"
#include "definite/whole/whole.h"
#include "domain/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "orthogonal/sinusoid_sums.h"
#include "orthogonal/weights.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/hypergeometric.h>

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Each is an integral of its own.
constexpr std::size_t most_pieces = 16;

std::optional<evaluation> by_sinusoids(const task& t) {
    const auto sum = t.range.is_bounded() ? orthogonal::as_sinusoids(t.f, t.x()) : std::nullopt;
    if (!sum)
        return std::nullopt;
    const auto [value, divisors] =
        orthogonal::integral_of(*sum, t.x(), t.range.low, t.range.high, t.known);
    evaluation found{value, sinusoid_method};
    for (const ex& w : divisors)
        found.require(w != 0);
    return found;
}

/// The integral of t.f times a wave, whose frequency is taken for a whole parameter of its own.
evaluation with_wave(task t, const orthogonal::sinusoid& wave) {
    const realsymbol j("j");
    const int side = t.known.sign(wave.frequency).value_or(0);
    t.known.assume_integer(j);
    if (side != 0)
        t.known.assume_positive(side * j);
    t.f *= wave.amplitude * exp(wave.rate * t.x()) * reduce_angles(cos(j * t.x() + wave.phase));
    evaluation found = in_all_cases(t, by_any_method);
    found.value = at(found.value, j, wave.frequency);
    for (ex& condition : found.conditions)
        condition = at(condition, j, wave.frequency);
    return found;
}

/// Several waves with whole frequencies, as a sum of single waves. Each of these has its own cases,
/// whose number would multiply in the product.
std::optional<evaluation> by_single_waves(const task& t) {
    const ex& x = t.x();
    exvector waves = factors_of(t.f);
    erase_if(waves, [&](const ex& e) {
        const auto line =
            is_call_of(e, sin_record, cos_record) ? as_linear(e.op(0), x) : std::nullopt;
        return !line || !t.known.has_integer(line->slope) || !t.known.is_integer(line->slope);
    });
    const ex product = mul(waves);
    const auto sum = waves.size() > 1 && t.range.is_bounded() ? orthogonal::as_sinusoids(product, x)
                                                              : std::nullopt;
    const auto is_fixed = [&](const orthogonal::sinusoid& wave) {
        return !t.known.has_integer(wave.frequency);
    };
    if (!sum || t.known.has_integer(t.f / product) || any_of(*sum, is_fixed))
        return std::nullopt;
    evaluation total;
    try {
        for (const orthogonal::sinusoid& wave : *sum)
            total.add(with_wave({t.f / product, t.range, t.known}, wave));
    } catch (const divergence&) { // of a term, which the sum need not share
        return std::nullopt;
    } catch (const needs_sign&) {
        return std::nullopt;
    }
    return total;
}

/// The integral over a piece, moved to where the methods know it best: to the right of 0.
evaluation near_origin(const task& piece, bool is_periodic) {
    const ex& x = piece.x();
    const auto solver = [](const task& moved) {
        return by_any_method(
            {reduce_angles(with_expanded_angles(moved.f)), moved.range, moved.known});
    };
    const ex& low = piece.range.low;
    const ex& high = piece.range.high;
    if (piece.known.compare(high, 0).value_or(1) <= 0)
        return change_of_range{{x, x, -x, -x}, -high, -low, -1}.solved(piece, solver);
    if (is_periodic && piece.range.is_bounded())
        return change_of_range{{x, x, x - low, x + low}, 0, high - low}.solved(piece, solver);
    return by_any_method(piece);
}

/// An integrand that is odd by the parity of its exponents gives 0, if it converges on one side.
bool vanishes_by_parity(const task& t) {
    const ex& x = t.x();
    if (!(t.range.low + t.range.high).is_zero() ||
        !resolve_integers(t.f + reduce_angles(at(t.f, x, -x)), t.known).is_zero())
        return false;
    domain known = t.known;
    const partition half({x, 0, t.range.high}, known, criticals_of(t.f, x));
    return half.is_complete() && unless_given_up([&] {
               return all_of(half.approaches(), [&](const limit_point& way) {
                   return is_small_enough_to_integrate(t.f, way, known);
               });
           });
}

/// u^n = (-1)^n * (-u)^n on each piece on which u is negative.
std::optional<evaluation> by_signs_of_bases(const task& t) {
    const domain inside = t.inside();
    const exvector powers = subexpressions(t.f, [&](const ex& e) {
        return is_exactly_a<power>(e) && e.op(0).has(t.x()) && t.known.has_integer(e.op(1)) &&
               t.known.is_integer(e.op(1)) && inside.is_real(e.op(0)) && inside.sign(e.op(0)) != 1;
    });
    if (powers.empty() || t.known.compare(t.range.high, t.range.low) != 1)
        return std::nullopt;
    if (vanishes_by_parity(t))
        return {{0, "symmetry"}};
    std::vector<critical> zeros;
    for (const ex& e : powers) {
        for (const critical& c : criticals_of(e.op(0), t.x()))
            zeros.push_back(c);
        zeros.push_back({e.op(0)});
    }
    domain known = t.known;
    const partition parts(t.range, known, zeros);
    if (!parts.is_complete() || parts.pieces().size() > most_pieces ||
        any_of(parts.pieces(),
               [&](const interval& piece) { return known.has_named_zero(piece.low); }))
        return std::nullopt;
    const bool is_periodic = is_function_of_angles(t.f, t.x());
    evaluation total;
    for (const interval& piece : parts.pieces()) {
        exmap turned;
        for (const ex& e : powers)
            if (parts.signs_in(piece)(e.op(0)) == -1)
                turned.emplace(e, alternating_sign(e.op(1), known) * pow(-e.op(0), e.op(1)));
        if (turned.empty() && parts.pieces().size() == 1)
            return std::nullopt;
        total.add(near_origin({replace(t.f, turned), piece, t.known}, is_periodic));
    }
    return total;
}

/// The sum of p(x + k*period) * exp(rate*(x + k*period)) over 0 <= k < count.
ex summed_envelope(const orthogonal::sinusoid& envelope, const ex& x, const ex& period,
                   const ex& count) {
    const symbol c("c");
    const ex geometric = exp(c * x) * (exp(c * count * period) - 1) / (exp(c * period) - 1);
    ex total = 0;
    int degree = 0;
    for (const ex& coefficient : coefficients_in(envelope.amplitude, x).value_or(exvector())) {
        if (!envelope.rate.is_zero())
            total += coefficient * at(sized_diff(geometric, c, degree), c, envelope.rate);
        const int n = ++degree;
        for (int j = 0; envelope.rate.is_zero() && j < n; ++j) // Faulhaber's formula
            total += coefficient * binomial(n, j) * bernoulli(j) * sized_pow(period, j - 1) *
                     (sized_pow(x + count * period, n - j) - pow(x, n - j)) / n;
    }
    return sized_expand(total);
}

/// A periodic function times an envelope, over a symbolic number of its periods; or an even one
/// over a number of half periods.
std::optional<evaluation> by_whole_periods(const task& t) {
    const ex& x = t.x();
    ex periodic = 1;
    for (const ex& factor : factors_of(t.f))
        periodic *= is_function_of_angles(factor, x) ? factor : 1;
    const auto angle =
        t.range.is_bounded() && periodic.has(x) ? linear_angle(periodic, x) : std::nullopt;
    const auto line = angle && t.known.is_real(*angle) ? as_linear(*angle, x) : std::nullopt;
    if (!line)
        return std::nullopt;
    const ex& low = t.range.low;
    const ex turns = cancelled((t.range.high - low) * line->slope / (2 * Pi));
    if (!t.known.has_integer(turns) || !t.known.is_integer(4 * turns))
        return std::nullopt;
    const auto envelope = orthogonal::as_sinusoids(t.f / periodic, x);
    if (!envelope || any_of(*envelope, [&](const auto& term) {
            return !term.frequency.is_zero() || !t.known.is_real(term.rate);
        }))
        return std::nullopt;
    // In the angle, counted from the lower end.
    const change_of_range to_angle{
        {x, x, line->slope * (x - low), low + x / line->slope}, 0, 2 * Pi * turns};
    const auto tidy = [&](const ex& e) {
        return bottom_up(
            reduce_angles(resolve_integers(with_expanded_angles(e), t.known)), [](const ex& u) {
                return is_call_of(u, abs_record) && has_minus_sign(u.op(0)) ? ex(abs(-u.op(0))) : u;
            });
    };
    const ex g = tidy(at(periodic, x, low + x / line->slope));
    const auto is_kept_by = [&](const ex& image) {
        const ex moved = tidy(at(g, x, image));
        return within_effort(100, [&] { return t.known.is_zero(moved - g); });
    };
    const ex period = is_kept_by(x + Pi) ? ex(Pi) : 2 * Pi;
    const ex count = cancelled(2 * Pi * turns / period);
    ex folded = 0;
    ex length = period;
    if (t.known.is_integer(count)) {
        const ex moved = at(t.f / periodic, x, low + x / line->slope);
        for (const auto& term :
             orthogonal::as_sinusoids(moved, x).value_or(orthogonal::sinusoid_sum()))
            folded += summed_envelope(term, x, period, count);
    } else if (t.known.is_integer(2 * count) && periodic.is_equal(t.f) && is_kept_by(-x)) {
        folded = 2 * count;
        length = period / 2;
    } else {
        return std::nullopt;
    }
    evaluation found = to_angle.solved(t, [&](const task& /*whole*/) {
        return by_any_method({folded * g / line->slope, {x, 0, length}, t.known});
    });
    for (const ex& w : vanishing_factors(line->slope, t.known))
        found.require(w != 0);
    return found;
}

/// A whole power of a linear function times a Gaussian, over the line: the mean of (y + I*t)^n
/// under the weight exp(-t^2) is hermite_h(n,y)/2^n.
std::optional<evaluation> by_gaussian_moment(const task& t) {
    const ex& x = t.x();
    if (!t.range.is_whole_line())
        return std::nullopt;
    const exvector factors = factors_of(t.f);
    const auto raised = find_if(factors, [&](const ex& e) {
        return is_exactly_a<power>(e) && e.op(0).has(x) && as_linear(e.op(0), x) &&
               !e.op(1).has(x) && t.known.has_integer(e.op(1)) && t.known.is_integer(e.op(1));
    });
    if (raised == factors.end())
        return std::nullopt;
    const ex n = raised->op(1);
    const auto line = as_linear(raised->op(0), x).value();
    const auto gaussian = orthogonal::as_weight(t.f / *raised, x, t.known);
    const auto c = coefficients_in(gaussian.exponent, x);
    if (!c || c->size() != 3 || !gaussian.powers.empty() || gaussian.rest.has(x) ||
        t.known.sign(n + 1) != 1 || t.known.demand_sign(c->back()) != -1)
        return std::nullopt;
    const ex centre = -(*c)[1] / (2 * c->back());
    const ex width = resolve_signs(sqrt(-c->back()), t.known);
    const ex mean = cancelled(line.slope * centre + line.offset);
    if (mean.is_zero()) // the gamma function says it better
        return std::nullopt;
    const ex scale = line.slope / (I * width);
    return {{gaussian.constant * gaussian.rest * exp(cancelled(at(gaussian.exponent, x, centre))) *
                 sqrt(Pi) / width * pow(scale / 2, n) * hermite_h(n, cancelled(mean / scale)),
             orthogonality_method}};
}

const method<evaluation, task> whole_methods[] = {
    {sinusoid_method, by_sinusoids},
    {orthogonality_method, by_orthogonal_polynomials, 3000},
    {"single waves", by_single_waves, 1000},
    {"a moment of a Gaussian", by_gaussian_moment, 300},
    {"whole periods", by_whole_periods, 3000},
    {"whole powers of negative bases", by_signs_of_bases, 3000},
};

} // namespace

std::optional<evaluation> by_whole_numbers(const task& t) {
    if (!has_whole_parameter(t))
        return std::nullopt;
    runner methods;
    for (const auto& row : whole_methods)
        if (auto found = methods.attempt(row, t))
            return found;
    pass_on_whole_question(methods, t);
    return std::nullopt;
}

void pass_on_whole_question(const runner& methods, const task& t) {
    if (!has_whole_parameter(t))
        return;
    for (const std::exception_ptr& failure : methods.failures()) {
        try {
            std::rethrow_exception(failure);
        } catch (const needs_sign& asked) {
            const ex data = lst{t.f, t.range.low, t.range.high};
            if (is_whole_linear(asked.subject, t.known) &&
                all_of(symbols_of(asked.subject), [&](const ex& s) { return data.has(s); }))
                throw;
        } catch (const std::exception&) {
            continue;
        }
    }
}

} // namespace risch::definite
