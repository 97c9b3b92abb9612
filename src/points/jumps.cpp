#include "points/jumps.h"

#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "limit/jump.h"
#include "points/partition.h"
#include "points/period.h"
#include "present/identities.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"

#include <cmath>

namespace risch {

using namespace GiNaC;

namespace {

/// The flaws are known to seven digits, and their places lie much further apart.
constexpr double nearness = 1e-4;

ex jump_at(const ex& F, const ex& x, const ex& point, const domain& known) {
    const auto jump = jump_of(F, x, point, known);
    if (!jump)
        throw gave_up("an antiderivative is unbounded at a jump");
    // The field of more roots of parameters costs seconds.
    constexpr size_t most_roots = 3;
    const auto is_root_of_parameters = [](const ex& e) { return is_radical(e) && has_symbols(e); };
    ex height = *jump;
    if (subexpressions(height, is_root_of_parameters).size() <= most_roots)
        height = simplify_value(height, known);
    if (known.has_named_zero(lst{height, point}))
        throw gave_up("a jump lies at a point that has no closed form");
    return height;
}

/// The sum for k from 1 to n of terms c * k^m * exp(rate*k): by Newton's forward differences for
/// the polynomial part, and else by derivatives of the geometric series.
ex summed(const ex& height, const realsymbol& k, const ex& n) {
    ex total = 0;
    ex p = 0;
    for (const ex& term : terms_of(sized_expand(height))) {
        if (term.is_polynomial(k)) {
            p += term;
            continue;
        }
        const int m = term.degree(k);
        const ex rate = normalised(logarithmic_rate(term / pow(k, m), k));
        if (m < 0 || rate.has(k))
            throw gave_up("the heights of periodic jumps have no plain sum");
        const symbol c("c");
        const ex series = (exp(c * n) - 1) / (1 - exp(-c));
        total += at(term / pow(k, m), k, 0) * at(sized_diff(series, c, m), c, rate);
    }
    ex choices = n;
    for (int order = 1; !p.is_zero(); ++order) {
        total += simplify(at(p, k, 1), k) * choices;
        p = sized_expand(at(p, k, k + 1) - p);
        choices *= (n - order) / (order + 1);
    }
    return total;
}

/// 1 for the parameters at which the point is real, and 0 where a root or a logarithm makes it
/// complex: a step at its real part would be a new jump.
ex where_real(const ex& point) {
    const domain known = exact_domain();
    if (known.is_real(point))
        return 1;
    if (const ex square = sized_expand(pow(point, 2)); known.is_real(square))
        return step(square);
    exset conditions;
    for (const ex& node : subexpressions(point, has_symbols))
        for (const critical& c : criticals_of_node(node))
            if (c.has_cut && !c.is_real_on_cut && !known.sign(c.argument))
                conditions.insert(step(c.argument));
    return mul(exvector(conditions.begin(), conditions.end()));
}

class staircase {
public:
    staircase(const ex& x, const std::vector<flaw>& flaws, const flaw_finder& finder, domain known)
        : x_(x), finder_(finder), known_(std::move(known)) {
        for (const flaw& each : flaws)
            if (each.is_jump)
                (is_function_of_angles(each.cause.argument, x) ? periodic_ : single_)
                    .push_back(each);
    }

    ex of(const ex& F) { return single_steps(F) + periodic_steps(F); }

private:
    /// The real points among which are those of the flaws.
    exvector places(const std::vector<flaw>& flaws, const interval& range,
                    const std::function<ex(const ex&)>& moved) {
        exvector points;
        exset causes;
        for (const flaw& each : flaws) {
            if (!causes.insert(each.cause.argument).second)
                continue;
            std::vector<critical> criticals = criticals_of(moved(each.cause.argument), range.x);
            criticals.push_back({moved(each.cause.argument), each.cause.has_cut});
            const partition parts(range, known_, criticals);
            for (const ex& point :
                 joined(transformed(parts.pieces(), &interval::high), parts.loose_points()))
                if (infinite_sign(point) == 0 &&
                    none_of(points, [&](const ex& p) { return known_.is_zero(p - point); }))
                    points.push_back(point);
        }
        return points;
    }

    [[nodiscard]] bool is_met(const std::vector<flaw>& flaws, const ex& distance) const {
        return any_of(flaws, [&](const flaw& each) {
            return std::fabs(finder_.value_at(distance, each).value_or(1)) < nearness;
        });
    }

    ex single_steps(const ex& F) {
        ex total = 0;
        for (const ex& point :
             places(single_, {x_, -infinity(), infinity()}, [](const ex& e) { return e; }))
            if (is_met(single_, (x_ - point) / (1 + abs(point))))
                total += jump_at(F, x_, point, known_) * where_real(point) * csgn(x_ - point) / 2;
        return total;
    }

    ex periodic_steps(const ex& F) {
        const auto angle = linear_angle(
            list_of(transformed(periodic_, [](const flaw& each) { return each.cause.argument; })),
            x_);
        if (!angle)
            return 0;
        const symbol t("t");
        const realsymbol k("k");
        const linear_form line = as_linear(*angle, x_).value();
        // In the k-th period.
        const auto in_t = [&](const ex& e) {
            return with_expanded_angles(replace_parts(e, [&](const ex& part) -> std::optional<ex> {
                if (!part.is_equal(x_) && !repeats_with(part, line.slope))
                    return std::nullopt;
                return at(part, x_,
                          (t + (part.is_equal(x_) ? 2 * Pi * k : 0) - line.offset) / line.slope);
            }));
        };
        const ex G = in_t(F);
        exmap heights;
        for (const ex& point : places(periodic_, {t, -Pi, 2 * Pi}, in_t))
            if (known_.demand_sign(point - Pi) <= 0 && is_met(periodic_, sin((*angle - point) / 2)))
                heights[point] = jump_at(G, t, point, known_);
        ex total = 0;
        while (!heights.empty()) {
            const ex point =
                sorted(transformed(heights, [](auto& entry) { return entry.first; }))[0];
            const ex height = heights.extract(point).mapped();
            const auto twin = heights.find(point + (known_.demand_sign(point) > 0 ? -Pi : Pi));
            const bool is_twice =
                twin != heights.end() && !height.has(k) && known_.is_zero(twin->second - height);
            if (is_twice)
                heights.erase(twin);
            const ex count = periods_since(*angle, point, is_twice ? Pi : 2 * Pi);
            total += where_real(point) *
                     (height.has(k) ? summed(height, k, count) : height * without_constant(count));
        }
        return total;
    }

    [[nodiscard]] ex without_constant(const ex& count) const {
        exvector terms = terms_of(sized_expand(count * Pi));
        erase_if(terms, [&](const ex& term) { return !term.has(x_); });
        return add(terms) / Pi;
    }

    /// Whether e is a call that keeps its value as the angle with this slope makes a turn.
    [[nodiscard]] bool repeats_with(const ex& e, const ex& slope) const {
        const auto line =
            is_circular(e) || is_call_of(e, exp_record) ? as_linear(e.op(0), x_) : std::nullopt;
        if (!line)
            return false;
        const ex turns = cancelled(line->slope / slope) * (is_call_of(e, tan_record) ? 2 : 1);
        return (is_circular(e) ? turns : sized_expand(turns / I)).info(info_flags::integer);
    }

    const ex& x_;
    const flaw_finder& finder_;
    domain known_;
    std::vector<flaw> single_;
    std::vector<flaw> periodic_;
};

} // namespace

ex periods_since(const ex& angle, const ex& start, const ex& period) {
    const ex phase = (angle - start) * Pi / period - Pi / 2;
    const bool is_plain = sized_expand(2 * start / period).info(info_flags::odd);
    return (phase - atan(tan(is_plain ? angle * Pi / period : sized_expand(phase)))) / Pi;
}

ex staircase_of(const ex& F, const ex& x, const std::vector<flaw>& flaws,
                const flaw_finder& finder) {
    try {
        if (ex steps = staircase(x, flaws, finder, exact_domain()).of(F);
            !steps.is_zero() && (!has_imaginary_unit(steps) || symbols_of(F).size() == 1))
            return steps;
    } catch (const gave_up&) {
        spend(1); // If it was the effort that ran out, this throws again.
    }
    domain positive = exact_domain();
    for (const ex& parameter : symbols_of(F))
        if (!parameter.is_equal(x))
            positive.assume_positive(parameter);
    return positive.is_restricted() ? staircase(x, flaws, finder, positive).of(F) : 0;
}

} // namespace risch
