#include "definite/methods/methods.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "present/angles.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

std::optional<evaluation> by_symmetry(const task& t, const partition& parts, bool is_thorough) {
    const ex& x = t.x();
    const ex mirror = t.range.is_whole_line() ? -x : t.range.low + t.range.high - x;
    if ((!t.range.is_bounded() && !t.range.is_whole_line()) || !parts.is_complete() ||
        (!is_thorough && !mirror.is_equal(-x)))
        return std::nullopt;
    const ex image = -change_of_variable{x, x, mirror, mirror}.pushed(t.f);
    const ex sum =
        reduce_angles(t.f) + reduce_angles(is_thorough ? resolve_signs(image, t.inside()) : image);
    const ex mean = is_thorough ? simplify(sum / 2, x) : sum / 2;
    if (mean.has(x) && size_of(split_constant_factor(mean, x).variable_part) >= size_of(t.f))
        return std::nullopt;
    // The halves may cancel only if each converges.
    const auto converges = [&](const limit_point& way) {
        return is_small_enough_to_integrate(t.f, way, t.known);
    };
    if (!unless_given_up([&] { return all_of(parts.approaches(), converges); }))
        return std::nullopt;
    evaluation result{0, "symmetry"};
    result.add(by_any_method({mean, t.range, t.known}));
    return result;
}

evaluation by_reflection(const task& t) {
    const ex cut = t.range.is_whole_line() ? 0 : t.range.high;
    evaluation total = by_any_method({t.f, {t.x(), cut, t.range.high}, t.known});
    const change_of_range reflection{{t.x(), t.x(), -t.x(), -t.x()}, -cut, infinity(), -1};
    total.add(reflection.solved(t, by_any_method));
    return total;
}

} // namespace risch::definite
