#include "maps/regions.h"

#include "catalog/derivative.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "maps/monotone.h"
#include "maps/normal_form.h"
#include "points/partition.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::maps {

using namespace GiNaC;

namespace {

/// A curve y = end(x) that bounds a region. Unless it is level it has an inverse.
struct boundary {
    ex least;
    ex greatest;
    std::optional<monotone_map> map;
};

std::optional<boundary> boundary_of(const ex& end, const interval& range, const ex& y,
                                    const domain& known) {
    if (!end.has(range.x))
        return boundary{end, end, std::nullopt};
    const auto map = inverted(end, range, y, known);
    return map ? std::optional(boundary{map->image.low, map->image.high, map}) : std::nullopt;
}

/// The points in ascending order, each once; none if two cannot be compared.
std::optional<exvector> ascending(const exvector& points, const domain& known) {
    exvector result;
    for (const ex& point : points) {
        auto next = result.begin();
        std::optional<int> order = 1;
        while (next != result.end() && (order = known.compare(point, *next)) == 1)
            ++next;
        if (!order)
            return std::nullopt;
        if (*order != 0)
            result.insert(next, point);
    }
    return result;
}

/// The swap where both ends of the inner range are monotone, in slabs between their extremes.
bool add_slabs(const nest& given, std::size_t outer, const domain& known, nest_sum& total) {
    const interval& across = given.ranges[outer];
    const interval& up = given.ranges[outer + 1];
    const auto floor = boundary_of(up.low, across, up.x, known);
    const auto roof = floor ? boundary_of(up.high, across, up.x, known) : std::nullopt;
    if (!floor || !roof)
        return false;
    const auto levels =
        ascending({floor->least, floor->greatest, roof->least, roof->greatest}, known);
    const auto is_at_most = [&](const ex& a, const ex& b) {
        const auto order = known.compare(a, b);
        if (!order)
            throw gave_up("the corners of the region cannot be ordered");
        return *order <= 0;
    };
    for (std::size_t k = 1; levels && k < levels->size(); ++k) {
        const interval slab{up.x, (*levels)[k - 1], (*levels)[k]};
        interval chord = across;
        const auto cut = [&](const boundary& curve, int side) {
            if (curve.map && is_at_most(curve.least, slab.low) &&
                is_at_most(slab.high, curve.greatest))
                (side * curve.map->direction > 0 ? chord.high : chord.low) = normal_form(
                    curve.map->inverse, up.x, known.with_range(up.x, slab.low, slab.high));
        };
        // Curves that cut the same end of a chord run apart, so they meet no common slab.
        cut(*floor, 1);
        cut(*roof, -1);
        nest part = given;
        part.ranges[outer] = slab;
        part.ranges[outer + 1] = chord;
        total.push_back(part);
    }
    return levels.has_value();
}

/// The nest with y = inverse(x, y) for one variable, which then has the ends given.
nest substituted(nest given, std::size_t index, const ex& inverse, const ex& low, const ex& high,
                 int direction, const domain& known) {
    const ex y = given.ranges[index].x;
    given.f = direction * at(given.f, y, inverse) * derivative(inverse, y);
    given.ranges[index] = {y, low, high};
    for (std::size_t k = index + 1; k < given.ranges.size(); ++k)
        for (ex* end : {&given.ranges[k].low, &given.ranges[k].high})
            *end = normal_form(at(*end, y, inverse), y, given.within(known, k));
    return given;
}

/// The nest with y = (the new y - offset)/slope.
std::optional<nest> sheared(const nest& given, std::size_t index, const ex& slope, const ex& offset,
                            const domain& known) {
    const auto& [y, low, high] = given.ranges[index];
    const domain around = given.within(known, index);
    const int side = around.sign(slope).value_or(0);
    if (side == 0 || !around.is_real(offset))
        return std::nullopt;
    const auto image = [&](const ex& end) {
        const ex& x = given.ranges[index == 0 ? 0 : index - 1].x;
        return infinite_sign(end) != 0 ? side * end : normal_form(slope * end + offset, x, around);
    };
    return substituted(given, index, (y - offset) / slope, image(side > 0 ? low : high),
                       image(side > 0 ? high : low), side, known);
}

/// f in normal form, also in the parts that hold only one of the two variables.
void normalise(nest& n, std::size_t outer, const domain& known) {
    const domain inside = n.within(known, n.ranges.size());
    const ex& x = n.ranges[outer].x;
    const ex& y = n.ranges[outer + 1].x;
    n.f = normal_form(normal_form(n.f, x, inside), y, inside);
}

/// The parts of a nest on either side of zero in one variable, reflected to the positive side.
std::optional<nest_sum> on_positive_side(const nest& given, std::size_t index,
                                         const domain& known) {
    const auto& [x, low, high] = given.ranges[index];
    const domain around = given.within(known, index);
    const auto start = around.compare(low, 0);
    const auto end = around.compare(high, 0);
    if (!start || !end)
        return std::nullopt;
    nest_sum parts;
    if (*end > 0)
        parts.push_back(substituted(given, index, x, *start > 0 ? low : 0, high, 1, known));
    if (*start < 0)
        parts.push_back(substituted(given, index, -x, *end < 0 ? -high : 0, -low, -1, known));
    return parts;
}

} // namespace

domain nest::within(const domain& known, std::size_t count) const {
    domain result = known;
    for (std::size_t k = 0; k < count; ++k)
        result = result.with_range(ranges[k].x, ranges[k].low, ranges[k].high);
    return result;
}

std::optional<nest_sum> swapped(const nest& given, std::size_t outer, const domain& known) {
    const interval& across = given.ranges[outer];
    const interval& up = given.ranges[outer + 1];
    std::vector<critical> turns;
    for (const ex& end : {up.low, up.high}) {
        const ex slope = end.has(across.x) ? numerator_of(derivative(end, across.x)) : 0;
        for (const critical& c : criticals_of(end, across.x))
            turns.push_back(c);
        if (slope.has(across.x))
            turns.push_back({slope});
    }
    domain around = given.within(known, outer);
    const partition parts(across, around, turns);
    nest_sum total;
    for (const interval& piece : parts.pieces()) {
        nest part = given;
        part.ranges[outer] = piece;
        const domain inside = part.within(known, outer + 1);
        for (ex* end : {&part.ranges[outer + 1].low, &part.ranges[outer + 1].high})
            *end = normal_form(*end, piece.x, inside);
        if (around.has_named_zero(piece.high) || !add_slabs(part, outer, around, total))
            return std::nullopt;
    }
    return total;
}

std::optional<nest_sum> by_level_lines(const nest& given, std::size_t outer, const ex& w,
                                       const domain& known) {
    const auto line = as_linear(w, given.ranges[outer + 1].x);
    const auto moved =
        line ? sheared(given, outer + 1, line->slope, line->offset, known) : std::nullopt;
    auto parts = moved ? swapped(*moved, outer, known) : std::nullopt;
    if (parts)
        for (nest& part : *parts)
            normalise(part, outer, known);
    return parts;
}

std::optional<nest_sum> by_rays(const nest& given, std::size_t outer, const domain& known) {
    const ex& x = given.ranges[outer].x;
    const ex& y = given.ranges[outer + 1].x;
    const auto halves = on_positive_side(given, outer, known);
    if (!halves)
        return std::nullopt;
    nest_sum total;
    for (const nest& half : *halves) {
        const auto parts = by_level_lines(half, outer, y / x, known);
        if (!parts)
            return std::nullopt;
        for (const nest& part : *parts) {
            // So far the inner variable is x; the distance serves only where it is simpler.
            auto radial = sheared(part, outer + 1, sqrt(1 + y * y), 0, known);
            if (radial)
                normalise(*radial, outer, known);
            const auto size = [&](const nest& n) {
                return size_of(lst{split_constant_factor(n.f, x).variable_part,
                                   n.ranges[outer + 1].low, n.ranges[outer + 1].high});
            };
            total.push_back(radial && size(*radial) < size(part) ? *radial : part);
        }
    }
    return total;
}

} // namespace risch::maps
