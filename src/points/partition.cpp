#include "points/partition.h"

#include "kernel/rational_form.h"
#include "points/crossings.h"
#include "points/isolate.h"
#include "points/zeros.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch {

using namespace GiNaC;

partition::partition(const interval& range, domain& known, const std::vector<critical>& criticals)
    : range_(range), known_(known), points_{range.low, range.high} {
    refine(criticals);
}

std::vector<interval> partition::pieces() const {
    std::vector<interval> all;
    all.reserve(points_.size());
    for (size_t i = 1; i < points_.size(); ++i)
        all.push_back({range_.x, points_[i - 1], points_[i]});
    return all;
}

std::vector<limit_point> partition::approaches() const {
    std::vector<limit_point> all;
    for (const interval& piece : pieces())
        all.insert(all.end(), {{piece.x, piece.low, 1}, {piece.x, piece.high, -1}});
    return all;
}

void partition::insert(const ex& point) {
    const place where = place_of(point, range_, known_);
    if (where == place::outside || where == place::at_an_end)
        return;
    if (where == place::inside && range_.is_bounded())
        std::ignore = known_.demand_sign(range_.high - range_.low);
    for (auto next = points_.begin() + 1; where == place::inside && next != points_.end(); ++next) {
        const auto order = known_.compare(point, *next);
        if (!order)
            break;
        if (*order < 0)
            points_.insert(next, point);
        if (*order <= 0)
            return;
    }
    if (!known_.has_parameters(lst{point, lst(points_.begin(), points_.end())}))
        throw gave_up("the order of two critical points cannot be told");
    if (none_of(loose_, [&](const ex& other) { return known_.is_zero(other - point); }))
        loose_.push_back(point);
}

sign_oracle partition::signs_in(const interval& piece) const {
    return [&known = known_, piece, is_complete = is_complete(),
            sample = point_inside(piece, known_)](const ex& u) -> std::optional<int> {
        if (is_complete && is_numerical(u, piece, known))
            return known.sign(at(u, piece.x, sample));
        const auto sign = known.with_range(piece.x, piece.low, piece.high).sign(u);
        if (sign || !is_complete)
            return sign;
        const auto sampled = known.sign(at(u, piece.x, sample));
        if (sampled)
            return sampled;
        return runner().attempt("the sign at the start of a piece", 30, [&] {
            return known.compare(piece.high, piece.low) == 1
                       ? std::optional(eventual_sign(u, {piece.x, piece.low, 1}, known))
                       : std::nullopt;
        });
    };
}

std::optional<exvector> partition::points_of(const critical& c, const interval& piece) {
    const ex& w = c.argument;
    const sign_oracle sign = signs_in(piece);
    if (is_real_valued(w, sign))
        return zeros_of(w, piece, known_);
    const auto parts = split_complex(w, sign);
    if (parts && !parts->real.has(piece.x) && known_.sign(parts->real) == 1)
        return exvector{};
    if (is_numerical(w, piece, known_) &&
        keeps_away(w, piece, known_, c.has_cut ? forbidden::zero_and_negatives : forbidden::zero))
        return exvector{};
    const auto without_harmless = [&](exvector points) {
        erase_if(points, [&](const ex& point) {
            const ball value = enclosure_at(w, piece.x, point, known_);
            return value.is_finite() &&
                   (c.has_cut ? value.real_sign() == 1 : !value.contains_zero());
        });
        return points;
    };
    const auto is_angle = [](const ex& e) { return is_call_of(e, atan2_record); };
    if (!parts || any_subexpression(parts->imaginary, is_angle))
        if (const auto points = where_algebraic_is_real(w, piece, known_))
            return without_harmless(*points);
    if (!parts)
        return std::nullopt;
    const domain inside = known_.with_range(piece.x, piece.low, piece.high);
    if (inside.is_zero(parts->imaginary))
        return zeros_of(parts->real, piece, known_);
    auto crossings = zeros_of(parts->imaginary, piece, known_);
    if (!crossings && inside.strict_sign(parts->real, piece.x) == 1)
        return exvector{};
    if (!crossings)
        return c.has_cut ? std::nullopt : zeros_of(parts->real, piece, known_);
    return without_harmless(*crossings);
}

void partition::refine(const std::vector<critical>& criticals) {
    for (const critical& c : criticals) {
        if (any_of(done_, [&](const critical& old) {
                return old.argument.is_equal(c.argument) && (old.has_cut || !c.has_cut);
            }))
            continue;
        done_.push_back(c);
        exvector found;
        bool is_resolved = true;
        for (const interval& piece : pieces()) {
            const auto points = unless_given_up([&] { return points_of(c, piece); });
            spend(1); // If it was the effort that ran out, this throws again.
            is_resolved = is_resolved && points;
            if (points)
                found.insert(found.end(), points->begin(), points->end());
        }
        for (const ex& point : found)
            insert(point);
        if (!is_resolved)
            unresolved_.push_back(c);
    }
}

} // namespace risch
