#include "quadrature.h"

#include "catalog/precision.h"
#include "identities.h"
#include "support/expression.h"

#include <cln/cln.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace risch::fuzz {
namespace {

using complex = std::complex<double>;
using sampler = std::function<numeric(const numeric&)>;

constexpr int steps_per_unit = 16;
constexpr int most_steps = 4 * steps_per_unit; ///< the last node is 1e-35 from its end
constexpr double negligible = 1e-13;
constexpr int scanned_reach = 16;     ///< how far towards infinity cuts are sought
constexpr std::size_t most_cuts = 40; ///< more would not fit the judge's time

struct no_estimate {};
struct no_limit {};

numeric decimal(const ex& e) {
    const ex value = e.evalf();
    if (!is_a<numeric>(value))
        throw no_estimate();
    return ex_to<numeric>(value);
}

sampler sampler_of(const ex& f) {
    return [f, x = variable()](const numeric& at) {
        return decimal(f.subs(x == at, GiNaC::subs_options::no_pattern));
    };
}

/// The sums of the trapezoidal rule with the full step, twice and four times that.
struct sums {
    std::array<complex, 3> by_step{};
    /// The same with a rising weight, so that poles placed symmetrically do not cancel.
    std::array<complex, 3> tilted{};
    double mass = 1e-20; ///< above the rounding of an integrand that is zero
    double doubt = 0;    ///< an error that no step removes

    [[nodiscard]] double change(int level) const {
        return std::max(std::abs(by_step[level] - by_step[level + 1]),
                        std::abs(tilted[level] - tilted[level + 1])) /
               mass;
    }

    /// Only a smooth integrand doubles its digits with each step.
    [[nodiscard]] double error() const {
        return (change(0) < 1e-9 ? change(0) : change(0) + change(1)) + doubt / mass;
    }

    void add(int node, complex term, double position) {
        for (int level = 0; level < 3 && node % (1 << level) == 0; ++level) {
            by_step[level] += term * static_cast<double>(1 << level);
            tilted[level] += term * static_cast<double>(1 << level) * position;
        }
        mass += std::abs(term);
    }
};

/// Adds the integral from start to start + length, or along that whole ray. False if the terms do
/// not die out.
bool add_piece(sums& total, const sampler& f, const numeric& start, const numeric& length,
               bool is_ray) {
    for (const long direction : {-1, 1}) {
        int quiet_nodes = 0;
        for (int node = direction > 0 ? 0 : 1; quiet_nodes < 4; ++node) {
            if (node > most_steps)
                return false;
            const numeric t = decimal(numeric(direction * node, steps_per_unit));
            const numeric u = exp(3 * sinh(t));
            const numeric squeeze = is_ray ? 1 : 1 / (1 + u);
            const complex term = rounded(f(start + length * u * squeeze) * length * u * 3 *
                                         cosh(t) * squeeze * squeeze / steps_per_unit);
            total.add(node, term, (u / (1 + u)).to_double());
            const bool is_quiet =
                node > steps_per_unit && std::abs(term) <= negligible * total.mass;
            quiet_nodes = is_quiet ? quiet_nodes + 1 : 0;
        }
    }
    return true;
}

/// Adds the integral from start to infinity of a wave that decays, faded out by erfc. That costs
/// exp(-(frequency*width/2)^2); a second, shorter window shows it, and any tail that is no wave.
void add_wave(sums& total, const sampler& f, const numeric& start) {
    constexpr int steps = 8;
    complex drift = 0;
    double near_height = 0;
    double far_height = 0;
    for (int node = -4 * steps; node <= 105 * steps; ++node) {
        const double t = static_cast<double>(node) / steps;
        const double u = std::exp(t - std::exp(-t));
        const double offset = std::log1p(u);
        const complex value =
            rounded(f(start + decimal(numeric(cln::rational(cln::cl_DF(offset))))));
        const complex term = value * (1 + std::exp(-t)) * u / (1 + u) / double{steps};
        const double window = std::erfc((offset - 60) / 9) / 2;
        total.add(node, term * window, 1);
        drift += term * (window - std::erfc((offset - 45) / 8) / 2);
        if (t > 20)
            (t < 85 ? near_height : far_height) =
                std::max(t < 85 ? near_height : far_height, std::abs(value));
    }
    if (far_height > 0.7 * near_height)
        throw no_estimate();
    total.doubt += std::abs(drift);
}

/// Whether distance*f(point + distance) keeps its direction and does not shrink, at twelve
/// distances in geometric progression. Then the integral diverges.
bool is_too_large(const sampler& f, const numeric& point, numeric distance, const numeric& ratio) {
    const auto exact_point = numeric(cln::rational(cln::realpart(point.to_cl_N())));
    const digits_scope precision(250);
    numeric last = 0;
    for (int i = 0; i < 12; ++i, distance *= ratio) {
        const numeric term = distance * f(decimal(exact_point + distance));
        if (abs(term) < 1e-6 || (i > 0 && (term / last).real() < 0.9999))
            return false;
        last = term;
    }
    return true;
}

void add_interval(sums& total, const sampler& f, const numeric& start, const numeric& end) {
    if (add_piece(total, f, start, end - start, false))
        return;
    const numeric near = numeric(10).power(-30);
    if (is_too_large(f, start, near, numeric(1, 10)) || is_too_large(f, end, -near, numeric(1, 10)))
        throw no_limit();
    throw no_estimate();
}

void add_tail(sums& total, const sampler& f, const numeric& start) {
    sums tried = total;
    const auto converges = [&] {
        try {
            return add_piece(tried, f, start, 1, true) && tried.error() < 1e-3;
        } catch (const std::exception&) { // an overflow far out
            return false;
        }
    };
    if (converges())
        total = tried;
    else if (is_too_large(f, 0, 1000, numeric(5, 4)))
        throw no_limit();
    else
        add_wave(total, f, start);
}

/// A function of x whose sign, or whose whole part, changes where the integrand is not analytic.
struct switching {
    ex u;
    bool at_whole_numbers = false;
};

std::vector<switching> switches_of(const ex& f) {
    std::vector<switching> found;
    for (const ex& e : subexpressions(f, [](const ex& part) { return part.has(variable()); })) {
        const std::string& name = function_name(e);
        if (name == "floor" || name == "ceil")
            found.push_back({e.op(0), true});
        else if (name == "min" || name == "max")
            found.push_back({e.op(0) - e.op(1)});
        else if (name == "tan")
            found.push_back({cos(e.op(0))});
        else if (name == "abs" || name == "csgn" || name == "step" || name == "log" ||
                 (is_a<GiNaC::power>(e) && !e.op(1).info(info_flags::posint)))
            found.push_back({e.op(0)});
    }
    return found;
}

/// Adds the points between low and high at which it switches, by a scan and bisection.
void add_cuts(std::vector<numeric>& cuts, const switching& s, const numeric& low,
              const numeric& high) {
    const sampler u = sampler_of(s.u);
    const auto state = [&](const numeric& at) {
        const numeric value = u(at).real();
        return s.at_whole_numbers ? cln::double_approx(cln::floor1(cln::realpart(value.to_cl_N())))
                                  : static_cast<double>(value.is_positive());
    };
    constexpr int cells = 61;
    const numeric margin = (high - low) / 1000003;
    numeric left = decimal(low + margin);
    for (int cell = 1; cell <= cells; ++cell) {
        const numeric end = decimal(low + (high - low) * cell / cells - margin);
        for (double here = state(left); here != state(end); here = state(left)) {
            numeric right = end;
            for (int bit = 0; bit < 180; ++bit) {
                const numeric middle = (left + right) / 2;
                (state(middle) == here ? left : right) = middle;
            }
            left = right;
            const auto is_near = [&](const numeric& cut) { return abs(cut - left) < 1e-40; };
            if (std::none_of(cuts.begin(), cuts.end(), is_near))
                cuts.push_back(left);
            if (cuts.size() > most_cuts)
                throw no_estimate();
        }
        left = end;
    }
}

/// A real range; an infinite end is replaced by one up to which cuts are sought.
struct real_range {
    numeric low, high;
    bool is_open_below, is_open_above;
};

sums over_range(const ex& f, const real_range& range, poles at_poles) {
    std::vector<numeric> cuts{range.low, range.high};
    if (range.low * range.high < 0) // many integrands are singular there
        cuts.emplace_back(0);
    for (const switching& s : switches_of(f))
        add_cuts(cuts, s, range.low, range.high);
    std::sort(cuts.begin(), cuts.end());

    const sampler g = sampler_of(f);
    sums total;
    std::vector<numeric> gaps(cuts.size(), 0);
    for (std::size_t i = 1; at_poles == poles::principal_value && i + 1 < cuts.size(); ++i) {
        gaps[i] = std::min(cuts[i] - cuts[i - 1], cuts[i + 1] - cuts[i]) / 3;
        add_interval(
            total, [&](const numeric& t) { return g(cuts[i] + t) + g(cuts[i] - t); }, 0, gaps[i]);
    }
    const std::size_t first = range.is_open_below ? 1 : 0;
    const std::size_t last = cuts.size() - (range.is_open_above ? 2 : 1);
    for (std::size_t i = first; i < last; ++i) {
        const numeric start = cuts[i] + gaps[i];
        const numeric length = cuts[i + 1] - gaps[i + 1] - start;
        const int parts = length > 8 ? 4 : length > 4 ? 2 : 1; // the rule resolves about a period
        for (int k = 0; k < parts; ++k)
            add_interval(total, g, start + length * k / parts, start + length * (k + 1) / parts);
    }
    if (range.is_open_above)
        add_tail(total, g, cuts[last] + gaps[last]);
    if (range.is_open_below)
        add_tail(
            total, [&](const numeric& t) { return g(-t); }, gaps[first] - cuts[first]);
    return total;
}

/// The integral of factor*dirac(u), where u has simple zeros, and none at an end.
sums over_masses(const ex& factor, const ex& u, const real_range& range) {
    const sampler g = sampler_of(u);
    const numeric step = numeric(10).power(-20);
    std::vector<numeric> zeros;
    add_cuts(zeros, {u}, range.low, range.high);
    if (range.is_open_below || range.is_open_above || abs(g(range.low) * g(range.high)) < 1e-4)
        throw no_estimate();
    sums total;
    for (const numeric& zero : zeros) {
        const numeric slope = (g(zero + step) - g(zero - step)) / (2 * step);
        const numeric mean =
            (sampler_of(factor)(zero + step) + sampler_of(factor)(zero - step)) / 2;
        total.by_step.fill(total.by_step[0] + rounded(mean / abs(slope)));
    }
    total.mass = 1 + std::abs(total.by_step[0]);
    return total;
}

/// -1 or 1 for an infinite end, else 0.
int infinite_side(const ex& end) {
    return is_a<symbol>(end) ? 1 : is_a<symbol>(-end) ? -1 : 0;
}

estimate between(const ex& f, const ex& a, const ex& b, poles at_poles) {
    const int from = infinite_side(a);
    const int to = infinite_side(b);
    const numeric start = from == 0 ? decimal(a) : 0;
    const numeric end = to == 0 ? decimal(b) : 0;
    if (!start.is_real() || !end.is_real())
        return between((b - a) * replace(f, {{variable(), a + (b - a) * variable()}}), 0, 1,
                       at_poles);
    if (from > to || (from == to && start > end))
        return between(-f, b, a, at_poles);
    const real_range range{from == 0 ? start : end - scanned_reach,
                           to == 0 ? end : start + scanned_reach, from != 0, to != 0};
    const exvector masses =
        subexpressions(f, [](const ex& part) { return function_name(part) == "dirac"; });
    if (masses.size() > 1 || (masses.size() == 1 && (f / masses[0]).has(masses[0])))
        throw no_estimate();
    const sums total = masses.empty() ? over_range(f, range, at_poles)
                                      : over_masses(f / masses[0], masses[0].op(0), range);
    if (!std::isfinite(total.mass))
        throw no_estimate();
    return {total.by_step[0], total.error(), total.mass};
}

} // namespace

std::optional<estimate> quadrature(const ex& f, const ex& a, const ex& b, poles at_poles) {
    const digits_scope precision(60);
    try {
        return between(f, a, b, at_poles);
    } catch (const no_limit&) {
        return estimate{0, HUGE_VAL, HUGE_VAL};
    } catch (...) { // also a pole or an overflow; GiNaC::dunno is no std::exception
        return std::nullopt;
    }
}

} // namespace risch::fuzz
