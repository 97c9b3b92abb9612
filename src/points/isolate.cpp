#include "points/isolate.h"

#include "catalog/derivative.h"
#include "catalog/precision.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "numeric/evaluate.h"
#include "points/partition.h"
#include "points/zeros.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

constexpr long search_bits = 128;
constexpr int boxes_to_exclude = 60;
constexpr int boxes_to_isolate = 3000;
constexpr int most_derivatives = 3;

using span = std::pair<ball, ball>;

std::optional<span> ends_of(const interval& range, const domain& known) {
    const auto low = range.is_bounded() ? known.enclose(range.low) : std::nullopt;
    const auto high = low ? known.enclose(range.high) : std::nullopt;
    return high ? std::optional(span(low->real(), high->real())) : std::nullopt;
}

/// Off the centre, where zeros like to lie.
ball dividing_point(const span& s) {
    return (s.first + (s.second - s.first) * ball(numeric(47, 97), search_bits)).midpoint();
}

/// Bisects until is_settled accepts every part, from left to right; false if the boxes run out.
bool cover(const span& whole, int boxes, const std::function<bool(const span&)>& is_settled) {
    std::vector<span> open{whole};
    for (; !open.empty() && boxes > 0 && open.size() < 50; --boxes) {
        spend(500);
        const span next = open.back();
        open.pop_back();
        if (is_settled(next))
            continue;
        const ball middle = dividing_point(next);
        open.emplace_back(middle, next.second);
        open.emplace_back(next.first, middle);
    }
    return open.empty();
}

int sign_at(const evaluator& g, const ball& point, long bits = search_bits) {
    const ball value = g({point}, bits);
    return value.is_finite() ? value.real_sign().value_or(0) : 0;
}

/// The one zero between two points at which g has opposite signs.
ex zero_between(const ex& g, const ex& x, span s, domain& known) {
    const long bits = std::max(256L, 2 * bits_of_digits());
    const evaluator value(g, {x});
    const int left_sign = sign_at(value, s.first);
    for (long step = 0; step < bits - 32; ++step) {
        spend(500);
        const ball middle = dividing_point({s.first.with_bits(bits), s.second.with_bits(bits)});
        const int sign = sign_at(value, middle, bits);
        if (sign == 0)
            break;
        (sign == left_sign ? s.first : s.second) = middle;
    }
    const ball where = s.first.joined(s.second);
    for (const ex& unit : {ex(1), ex(Pi)}) {
        const ball multiple = where / *evaluate(unit, {}, bits) * ball(720720);
        const auto top = multiple.unique_integer();
        if (top && known.is_zero(at(g, x, unit * *top / 720720)))
            return unit * *top / 720720;
    }
    return known.name_zero(g, x, where);
}

std::optional<exvector> by_bisection(const ex& g, const interval& range, domain& known) {
    const auto ends = ends_of(range, known);
    if (!ends)
        return std::nullopt;
    const evaluator value(g, {range.x});
    const evaluator slope(derivative(g, range.x), {range.x});
    std::vector<span> brackets;
    const auto is_settled = [&](const span& s) {
        const ball box = s.first.joined(s.second);
        if (sign_at(value, box) != 0)
            return true;
        if (sign_at(slope, box) == 0)
            return false;
        const int product = sign_at(value, s.first) * sign_at(value, s.second);
        if (product < 0)
            brackets.push_back(s);
        return product != 0 ||
               (box.overlaps(ends->first) && known.is_zero(at(g, range.x, range.low))) ||
               (box.overlaps(ends->second) && known.is_zero(at(g, range.x, range.high)));
    };
    if (!cover(*ends, boxes_to_isolate, is_settled))
        return std::nullopt;
    return transformed(brackets, [&](const span& s) { return zero_between(g, range.x, s, known); });
}

/// A point near the end at which g has the sign that it has in the limit.
std::optional<ball> witness(const evaluator& g, int sign, const ex& end, const ball& start,
                            const domain& known) {
    const int direction = infinite_sign(end);
    const auto target = direction == 0 ? known.enclose(end) : std::nullopt;
    for (long k = 0; k < 100 && (target || direction != 0); ++k) {
        const ball point = target ? target->real() + (start - target->real()).times_two_to(-k)
                                  : start + ball(direction).times_two_to(k);
        if (sign_at(g, point.midpoint()) == sign)
            return point.midpoint();
    }
    return std::nullopt;
}

/// Rolle's theorem: g has at most one zero between neighbouring zeros of its derivative.
std::optional<exvector> by_monotony(const ex& g, const interval& range, domain& known) {
    const auto turning = zeros_of(derivative(g, range.x), range, known);
    if (!turning)
        return std::nullopt;
    partition parts(range, known);
    for (const ex& point : *turning)
        parts.insert(point);
    const evaluator value(g, {range.x});
    exvector zeros;
    for (const interval& piece : parts.pieces()) {
        if (!piece.low.is_equal(range.low) && known.is_zero(at(g, range.x, piece.low)))
            zeros.push_back(piece.low);
        const int left = eventual_sign(g, {range.x, piece.low, 1}, known);
        if (left == eventual_sign(g, {range.x, piece.high, -1}, known))
            continue;
        const auto start = known.enclose(point_inside(piece, known));
        const auto low = start ? witness(value, left, piece.low, *start, known) : std::nullopt;
        const auto high = start ? witness(value, -left, piece.high, *start, known) : std::nullopt;
        if (!low || !high)
            return std::nullopt;
        zeros.push_back(zero_between(g, range.x, {*low, *high}, known));
    }
    return zeros;
}

} // namespace

bool is_numerical(const ex& g, const interval& range, const domain& known) {
    const auto is_other = [&](const ex& e) { return is_a<symbol>(e) && !e.is_equal(range.x); };
    return !any_subexpression(g, is_other) && !known.has_parameters(lst{range.low, range.high});
}

ball enclosure_at(const ex& g, const ex& x, const ex& point, const domain& known) {
    const auto box = known.enclose(point);
    return box ? evaluator(g, {x})({*box}, search_bits) : ball::indeterminate();
}

ball enclosure_on(const ex& g, const interval& range, const domain& known) {
    const auto ends = ends_of(range, known);
    return ends ? evaluator(g, {range.x})({ends->first.joined(ends->second)}, search_bits)
                : ball::indeterminate();
}

std::optional<std::pair<numeric, numeric>> value_range(const ex& u, const interval& range,
                                                       const domain& known) {
    std::optional<ball> values;
    const auto include = [&](const ball& more) {
        if (more.is_finite())
            values = values ? values->joined(more.real()) : more.real();
        return more.is_finite();
    };
    if (!range.is_bounded())
        return std::nullopt;
    if (as_linear(u, range.x)) {
        for (const ex& end : {range.low, range.high})
            if (!include(
                    known.enclose(cancelled(at(u, range.x, end))).value_or(ball::indeterminate())))
                return std::nullopt;
    } else {
        const auto ends = ends_of(range, known);
        const evaluator value(u, {range.x});
        if (!ends || !cover(*ends, boxes_to_isolate, [&](const span& s) {
                const ball part = value({s.first.joined(s.second)}, search_bits);
                return part.is_finite() && part.radius_magnitude() < 0 && include(part);
            }))
            return std::nullopt;
    }
    if (values->magnitude() > 50)
        return std::nullopt;
    const double centre = values->to_complex().real();
    const double radius =
        std::ldexp(1, static_cast<int>(std::max(-1L, values->radius_magnitude())));
    return {{static_cast<long>(std::floor(centre - radius)),
             static_cast<long>(std::ceil(centre + radius))}};
}

bool keeps_away(const ex& g, const interval& range, const domain& known, forbidden values) {
    const auto ends = ends_of(range, known);
    if (!ends)
        return false;
    const evaluator value(g, {range.x});
    return cover(*ends, boxes_to_exclude, [&](const span& s) {
        const ball image = value({s.first.joined(s.second)}, 64);
        if (!image.is_finite())
            return false;
        return values == forbidden::zero ? !image.contains_zero()
                                         : image.real_sign() == 1 || !image.imag().contains_zero();
    });
}

std::optional<exvector> isolate_zeros(const ex& g, const interval& range, domain& known) {
    static int derivatives = 0;
    struct counted {
        counted() { ++derivatives; }
        ~counted() { --derivatives; }
    } const guard;
    try {
        if (auto zeros = by_bisection(g, range, known))
            return zeros;
        return derivatives <= most_derivatives ? by_monotony(g, range, known) : std::nullopt;
    } catch (const pole_error&) {
        return std::nullopt;
    }
}

} // namespace risch
