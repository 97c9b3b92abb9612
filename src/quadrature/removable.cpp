#include "quadrature/removable.h"

#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Derivatives grow, and the bounds of a singular end serve as well.
constexpr int highest_order = 6;
constexpr std::uint64_t effort_of_search = 5;

} // namespace

std::unique_ptr<removable_quotient> removable_quotient::of(const ex& f, const ex& x,
                                                           const ex& point, path_function& plain,
                                                           computable place) {
    ex top = 1;
    ex bottom = 1;
    for (const ex& factor : factors_of(f))
        if (is_exactly_a<GiNaC::power>(factor) && factor.op(1).info(info_flags::negint))
            bottom /= factor;
        else
            top *= factor;
    if (!bottom.has(x) || !top.has(x) || holds<integral>(f))
        return nullptr;
    const auto vanishes = [&](const ex& u) { return risch::at(u, x, point).is_zero(); };
    const auto search = [&]() -> std::unique_ptr<removable_quotient> {
        exvector parts{top, bottom, top, bottom};
        int order = 0;
        for (; vanishes(parts[1]); ++order) {
            if (order == highest_order || !vanishes(parts[0]))
                return nullptr;
            parts[0] = derivative(parts[0], x);
            parts[1] = derivative(parts[1], x);
        }
        return order == 0 ? nullptr
                          : std::make_unique<removable_quotient>(parts, x, plain, std::move(place));
    };
    return runner().attempt("a removable point", effort_of_search, search);
}

removable_quotient::removable_quotient(const exvector& parts, const ex& x, path_function& plain,
                                       computable place)
    : plain_(plain), place_(std::move(place)) {
    for (const ex& part : parts)
        parts_.emplace_back(part, exvector{x});
}

view removable_quotient::over(const ball& range, long bits) {
    point_.reset();
    view direct = plain_.over(range, bits);
    if (direct.is_smooth)
        return direct;
    const ball point = place_(bits);
    std::vector<ball> values;
    for (range_machine& part : parts_) {
        const view seen = part.over({view{range.joined(point)}}, bits);
        if (!seen.is_smooth || seen.is_rough)
            return direct;
        values.push_back(seen.values);
    }
    if (values[1].contains_zero())
        return direct;
    point_ = point;
    return {values[0] / values[1]};
}

ball removable_quotient::near(const ball& box) {
    if (!point_)
        return plain_.near(box);
    const std::vector<ball> hull{box.joined(*point_)};
    return parts_[2].near(hull).is_finite() && parts_[3].near(hull).is_finite()
               ? parts_[0].near(hull) / parts_[1].near(hull)
               : ball::indeterminate();
}

} // namespace risch::definite
