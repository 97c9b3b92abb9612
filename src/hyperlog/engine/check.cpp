#include "hyperlog/engine/check.h"

#include "catalog/catalog.h"
#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "support/expression.h"
#include "support/lists.h"

#include <cmath>
#include <random>

namespace risch::hyperlog::engine {
namespace {

using number = std::complex<double>;

constexpr int shifts = 8;

/// A prime number of points, and a multiplier that spreads them well.
struct lattice {
    long count;
    long multiplier;
};
constexpr lattice on_a_line{31, 1};
constexpr lattice coarse{127, 29};
constexpr lattice fine{1021, 76};
/// In more variables the fine rule has no verdict either.
constexpr std::size_t most_refined_variables = 5;

struct estimate {
    number value;
    double variance = 0;
    double mass = 0;
};

class sampled_nest {
public:
    sampled_nest(const flat_nest& nest, const exmap& point)
        : ranges_(nest.ranges), symbols_(transformed(nest.ranges, &range::x)),
          f_(replace(nest.f, point), symbols_) {
        for (const range& r : ranges_)
            for (const ex& end : {r.low, r.high})
                ends_.emplace_back(infinite_sign(end) == 0 ? replace(end, point) : 0, symbols_);
    }

    /// The integrand on the unit cube. Next to its boundary, where rounding may hit a pole, that
    /// counts as zero.
    [[nodiscard]] std::optional<number> at(const std::vector<double>& y) const {
        const double stretch = y.size() <= 3 ? 3 : 1.5;
        std::vector<number> x(y.size(), 1);
        number weight = 1;
        bool is_extreme = false;
        for (std::size_t i = y.size(); i-- > 0;) {
            const double u = std::pow(y[i] / (1 - y[i]), stretch);
            const int low_side = infinite_sign(ranges_[i].low);
            const int high_side = infinite_sign(ranges_[i].high);
            const auto low = ends_[2 * i].approximate(x);
            const auto high = ends_[2 * i + 1].approximate(x);
            if (!low || !high)
                return std::nullopt;
            const bool is_bounded = low_side == 0 && high_side == 0;
            x[i] = is_bounded ? (*low + *high * u) / (1 + u)
                              : *low + *high + u * (low_side + high_side);
            weight *=
                (is_bounded ? (*high - *low) / ((1 + u) * (1 + u)) : number(high_side - low_side)) *
                (u * stretch / (y[i] * (1 - y[i])));
            is_extreme = is_extreme || std::abs(std::log(u)) > 15;
        }
        const auto value = f_.approximate(x);
        return value        ? std::optional(*value * weight)
               : is_extreme ? std::optional(number())
                            : std::nullopt;
    }

private:
    std::vector<range> ranges_;
    exvector symbols_;
    evaluator f_;
    std::vector<evaluator> ends_;
};

bool add_estimate(estimate& total, const flat_nest& nest, const exmap& point, lattice rule) {
    const sampled_nest f(nest, point);
    const auto [count, multiplier] = rule;
    const auto size = static_cast<double>(count);
    std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed): the same on every run
    std::vector<number> means(shifts);
    number mean;
    for (number& own : means) {
        std::vector<double> y(nest.ranges.size());
        for (double& coordinate : y)
            coordinate = (static_cast<double>(random()) + 0.5) / 0x1p32;
        for (long k = 0; k < count; ++k) {
            spend(200);
            long step = 1;
            for (double& coordinate : y) {
                coordinate = std::fmod(coordinate + static_cast<double>(step) / size, 1);
                step = step * multiplier % count;
            }
            const auto value = f.at(y);
            if (!value)
                return false;
            own += *value / size;
            total.mass += std::abs(*value) / size / shifts;
        }
        mean += own / double{shifts};
    }
    total.value += mean;
    for (const number& own : means)
        total.variance += std::norm(own - mean) / (shifts * (shifts - 1));
    return true;
}

} // namespace

void check_by_numbers(const std::vector<flat_nest>& nests, const ex& value, const domain& known) {
    lst data{value};
    exvector bound;
    for (const flat_nest& nest : nests) {
        data.append(nest.f);
        for (const range& r : nest.ranges) {
            data.append(r.low).append(r.high);
            bound.push_back(r.x);
        }
    }
    if (any_subexpression(data, [](const ex& e) { return is_call_of(e, unspecified_record); }))
        return;
    exvector parameters = symbols_of(data);
    erase_if(parameters, [&](const ex& s) { return infinite_sign(s) != 0 || is_among(s, bound); });
    const exmap point = generic_point(parameters, known);
    estimate total;
    const auto has_estimate = [&](bool is_fine) {
        total = {};
        return all_of(nests, [&](const flat_nest& nest) {
            const bool is_line = nest.ranges.size() == 1;
            return add_estimate(total, nest, point,
                                is_fine ? (is_line ? coarse : fine)
                                        : (is_line ? on_a_line : coarse));
        });
    };
    const auto is_cheap = [](const flat_nest& nest) {
        return nest.ranges.size() <= most_refined_variables &&
               !any_subexpression(nest.f, is_polylogarithm);
    };
    if (point.size() < parameters.size() || !has_estimate(false) ||
        (std::sqrt(total.variance) > total.mass / 200 && all_of(nests, is_cheap) &&
         !has_estimate(true)))
        return;
    const double error = std::sqrt(total.variance);
    const double tolerance = 12 * error + 1e-3 * total.mass;
    const bool has_verdict = tolerance > 0 && error < total.mass / 50;
    if (is_tracing())
        trace(has_verdict ? "checking by lattice rules, to " +
                                std::to_string(std::lround(1000 * tolerance / total.mass)) +
                                " parts in 1000"
                          : "lattice rules are too coarse for a check");
    for (const long bits : {64, 256, 1024}) { // the terms of a value may cancel
        const auto exact = evaluate(value, point, bits);
        if (!exact || (tolerance > 0 &&
                       std::ldexp(1, static_cast<int>(exact->radius_magnitude())) > tolerance / 16))
            continue;
        if (has_verdict && std::abs(exact->to_complex() - total.value) > tolerance)
            throw gave_up("the closed form that was found disagrees with quadrature");
        return;
    }
    throw gave_up("the closed form that was found has no value");
}

bool decays(const flat_nest& nest, const std::vector<int>& way, int lowest_power,
            const domain& known) {
    const exvector bound = transformed(nest.ranges, &range::x);
    const ex f = nest.f * GiNaC::mul(bound);
    exvector parameters = symbols_of(f);
    erase_if(parameters, [&](const ex& s) { return is_among(s, bound); });
    exmap point = generic_point(parameters, known);
    const auto value_at = [&](long depth, long bits) {
        for (std::size_t v = 0; v < bound.size(); ++v)
            point[bound[v]] = numeric(7919 + 1000 * static_cast<long>(v * v), 10007) *
                              numeric(2).power(-depth * way[v]);
        return evaluate(f, point, bits);
    };
    // In bits of t. A polylogarithm has no numbers very near to its letters.
    const bool has_words = any_subexpression(f, is_polylogarithm);
    for (const long step : has_words ? std::vector<long>{20, 10} : std::vector<long>{64}) {
        const long bits = 32 + 2 * step * (2 - lowest_power);
        const auto near = value_at(step, bits);
        const auto nearer = value_at(2 * step, bits);
        if (!near || !nearer)
            continue;
        return (
            (nearer->contains_zero() && nearer->radius_magnitude() < -2 * step) ||
            (nearer->abs() * ball(numeric(2).power(step / 2), bits) - near->abs()).real_sign() ==
                -1);
    }
    return false;
}

} // namespace risch::hyperlog::engine
