
#include "numeric/evaluate.h"
#include "points/partition.h"
#include "present/simplify.h"
#include "risch/decision.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch {

namespace {

constexpr long bits = 128;

/// A point in each interval on which e and real are analytic, but for those where real is not.
/// None if the intervals cannot all be found.
std::optional<exvector> telling_points(const ex& e, const ex& real, const ex& x) {
    domain line;
    partition parts({x, -infinity(), infinity()}, line);
    parts.refine(criticals_of(lst{e, real}, x));
    if (!parts.is_complete())
        return std::nullopt;
    exvector all;
    exvector kept;
    for (const interval& piece : parts.pieces()) {
        // Most functions have exact values at these.
        const exvector plain{0, 1, -1};
        const auto inside = std::find_if(plain.begin(), plain.end(), [&](const ex& point) {
            return place_of(point, piece, line) == place::inside;
        });
        all.push_back(inside != plain.end() ? *inside : point_inside(piece, line));
        const auto value = evaluate(real, {{x, all.back()}}, bits);
        if (!value || value->imag().contains_zero())
            kept.push_back(all.back());
    }
    return kept.empty() ? all : kept;
}

/// The value of the locally constant e at the point. A sign is known by its enclosure.
ex value_at(const ex& e, bool is_sign, const ex& x, const ex& point) {
    const auto enclosure = is_sign ? evaluate(e, {{x, point}}, bits) : std::nullopt;
    if (const auto sign = enclosure ? enclosure->real_sign() : std::nullopt)
        return *sign;
    return simplify(replace(e, {{x, point}}), x);
}

std::optional<ex> single_value(const ex& e, bool is_sign, const ex& real, const problem& task) {
    const auto points = telling_points(e, real, task.x);
    if (!points)
        return std::nullopt;
    exset values;
    for (const ex& point : *points)
        values.insert(value_at(e, is_sign, task.x, point));
    return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

/// Adds the first value that can be found; the tower then changes. Signs go first, since other
/// constants may be sums that vanish with them.
bool learn_a_value(exmap& known, const ex& real, const problem& task) {
    const converted image({task.f}, task.x, known);
    const constant_field& constants = image.whole().constants();
    exvector candidates = constants.signs();
    const size_t signs = candidates.size();
    for (const variable v : members(constants.opaques()))
        candidates.push_back(image.whole().variables().value(v));
    runner search;
    for (size_t i = 0; i < candidates.size(); ++i) {
        const ex& e = candidates[i];
        if (!e.has(task.x))
            continue;
        if (const auto value = search.attempt("the value of a locally constant expression", 0, [&] {
                return single_value(e, i < signs, real, task);
            }))
            return known.emplace(e, *value).second;
    }
    return false;
}

attempt decide_with_values(const problem& task, const ex& real) {
    exmap known;
    while (learn_a_value(known, real, task))
        spend();
    return known.empty() ? std::nullopt : if_decided(decide(task.f, task.x, task.where, known));
}

} // namespace

attempt decide_with_local_values(const problem& task) {
    return decide_with_values(task, 0);
}

attempt decide_where_real(const problem& task) {
    if (has_imaginary_unit(task.f) || symbols_of(task.f).size() > 1)
        return std::nullopt;
    return decide_with_values(task, task.f);
}

} // namespace risch
