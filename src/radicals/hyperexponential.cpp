#include "radicals/methods.h"

#include "ode/rde.h"
#include "present/powers.h"
#include "radicals/algebra.h"
#include "structure/converter.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// The rational function s of u with ds/du + rate*s = r.
std::optional<element> solve_in_chart(algebra& field, const element& rate, const element& r) {
    const ex& u = field.map().u;
    const element& name = field.variables().get(field.variables().add_variable(u));
    const auto written = [&](const element& a) {
        return to_expression(substitute(a, field.u(), name));
    };
    const converted images({written(rate), written(r)}, u);
    const auto found = particular_solution(solve_rde(images[0], {images[1]}, images.field()));
    return found ? std::optional(field.convert(to_expression(found->y))) : std::nullopt;
}

attempt integrate_in(const problem& task, const chart& map) {
    const auto is_transcendental = [&](const ex& e) {
        return !transcendental_parts(e, task.x, map.images).empty();
    };
    const auto [h, rest] = split_factors(task.f, is_transcendental);
    const ex rate_in_x = logarithmic_rate(h, task.x);
    if (h.is_equal(1) || is_transcendental(rate_in_x))
        return std::nullopt;
    algebra field(map, task, lst{rest, rate_in_x});
    const element rate = field.convert(rate_in_x) / field.speed();
    if (field.has_radical(rate))
        return std::nullopt;
    ex value = 0;
    for (const auto& [r, roots] : field.terms(field.convert(rest) / field.speed())) {
        const auto s = solve_in_chart(field, rate + field.derive(roots) / roots, r);
        if (!s)
            return std::nullopt;
        value += merge_powers(field.show(*s * roots) * h);
    }
    return integration{value, 0, "a Risch equation for a hyperexponential term"};
}

} // namespace

attempt integrate_hyperexponential(const problem& task, const std::vector<chart>& charts) {
    for (const chart& map : charts)
        if (auto found = unless_given_up([&] { return integrate_in(task, map); }))
            return found;
    return std::nullopt;
}

} // namespace risch::radicals
