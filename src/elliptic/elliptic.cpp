#include "elliptic/elliptic.h"

#include "catalog/catalog.h"
#include "elliptic/descent.h"
#include "elliptic/legendre.h"
#include "radicals/charted_integrand.h"

namespace risch {

namespace elliptic {

namespace {

using radicals::chart;
using radicals::charted_integrand;

/// Each move lowers the genus or the index, or prepares for one that does.
constexpr int most_moves = 12;

void integrate_reduced(context& site, const form& reduced, int moves) {
    if (reduced.r.is_zero())
        return;
    if (reduced.curve.genus() == 0) {
        const radicals::logarithms found = radicals::integrate_reduced(site.work, reduced);
        if (!found.is_solved())
            throw gave_up("an elementary part of an elliptic integral was not found");
        site.others += found.value;
        return;
    }
    if (moves > most_moves)
        throw gave_up("the descent to an elliptic curve does not end");
    descent next = descend(site, reduced);
    if (!next.branches.empty())
        integrate_in_legendre_form(site, reduced, next.branches);
    site.has_several_parts = site.has_several_parts || next.parts.size() > 1;
    for (form& part : next.parts) {
        site.algebraic += reduce(part, site.field.variables());
        integrate_reduced(site, part, moves + 1);
    }
}

attempt integrate_in(charted_integrand& integrand) {
    radicals::algebra& field = integrand.work().field;
    context site{integrand.work(), field, field.radicals()};
    const auto forms = integrand.reduced();
    if (!forms || none_of(*forms, [](const auto& left) { return left.curve.genus() > 0; }))
        return std::nullopt;
    site.has_several_parts = forms->size() > 1;
    for (const radicals::differential& reduced : *forms)
        integrate_reduced(site, in_chart(field, reduced), 0);
    return integration{integrand.completed(site.algebraic, site.others), 0,
                       "reduction to Legendre's elliptic integrals"};
}

/// u = x, where the hyperbolic functions of a whole multiple of a logarithm are rational.
chart chart_in_x(const problem& task) {
    chart map = radicals::plain_chart(task.f, task);
    for (const ex& call : parts_with(task.x, task.f, is_exponential)) {
        const numeric multiple = coefficient_of(call.op(0));
        const ex logarithm = call.op(0) / multiple;
        if (!multiple.is_integer() || !is_call_of(logarithm, log_record) ||
            !is_rational_in(logarithm.op(0), task.x))
            continue;
        const ex power = sized_pow(replace(logarithm.op(0), map.images), multiple);
        map.images[call] = is_call_of(call, exp_record)
                               ? power
                               : sine_and_cosine{(power - 1 / power) / 2,
                                                 (power + 1 / power) / 2}[sinusoid_of(call)];
    }
    return map;
}

/// The chart whose variable all radicands are written in comes first.
std::vector<chart> charts_for(const problem& task) {
    std::vector<chart> charts = radicals::angle_charts(task.f, task);
    const auto radicands = radicals::radicands_of(task.f, task.x);
    std::stable_partition(charts.begin(), charts.end(), [&](const chart& map) {
        return all_of(radicands, [&](const auto& root) { return root.base.has(map.forward); });
    });
    charts.push_back(chart_in_x(task));
    return charts;
}

} // namespace

} // namespace elliptic

attempt integrate_elliptic(const problem& task) {
    using namespace elliptic;
    if (!has_part_with(task.x, task.f, is_root) &&
        !has_part_with(task.x, task.f, is_inverse_function))
        return std::nullopt;
    const problem elementary = task.allowing(answer_class::elementary);
    std::unique_ptr<charted_integrand> best;
    radicals::difficulty least;
    for (const chart& map : charts_for(elementary)) {
        auto integrand = charted_integrand::in(map, elementary);
        // Beside the functions of an angle, x itself is transcendental.
        if (!integrand && !map.theta.value.is_zero())
            integrand = unless_given_up(
                [&] { return std::make_unique<charted_integrand>(elementary, map, task.x); });
        if (!integrand)
            continue;
        const radicals::difficulty rank = integrand->rank();
        if (!best || rank < least) {
            best = std::move(integrand);
            least = rank;
        }
        if (least.genus <= 1 && least.index == 2)
            break;
    }
    return best ? integrate_in(*best) : std::nullopt;
}

} // namespace risch
