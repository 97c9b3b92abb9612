#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "hypergeometric/charts.h"
#include "hypergeometric/methods.h"
#include "hypergeometric/writing.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/runner.h"
#include "transform/shapes.h"
#include "transform/sinusoids.h"

namespace risch {

using namespace hypergeometric;

namespace {

/// Whether x is reached only through arithmetic, powers, exponentials and sinusoids.
bool is_made_of_powers(const ex& e, const ex& x) {
    if (!e.has(x) || is_exp_or_trigonometric(e))
        return true;
    if (is_inverse_hyperbolic(e))
        return has_part_with(x, e, is_hyperbolic);
    if (is_a<GiNaC::function>(e) && !is_call_of(e, abs_record))
        return false;
    return all_of(e, [&](const ex& part) { return is_made_of_powers(part, x); });
}

/// exp(k*asinh(z)) and exp(k*acosh(z)) are algebraic for a whole k.
ex with_algebraic_exponentials(const ex& f) {
    return replace_parts(f, [](const ex& e) -> std::optional<ex> {
        const numeric k = is_call_of(e, exp_record) ? coefficient_of(e.op(0)) : 0;
        if (k.is_zero() || !k.is_integer() || !is_call_of(e.op(0) / k, asinh_record, acosh_record))
            return std::nullopt;
        const ex call = e.op(0) / k;
        const ex root = companion_of(call, 0).root;
        const bool is_sine = is_call_of(call, asinh_record);
        return sized_pow(is_sine ? root + k.csgn() * call.op(0) : call.op(0) + k.csgn() * root,
                         abs(k));
    });
}

struct candidate {
    std::unique_ptr<workspace> space;
    reduced_forms forms;
};

/// The first chart that needs no appell_f1, or else the best.
std::optional<candidate> best_chart(const std::vector<chart>& charts, const ex& x, probe& samples) {
    std::optional<candidate> best;
    for (const chart& read : charts) {
        auto space = std::make_unique<workspace>(x, samples);
        const auto forms = unless_given_up([&] { return reduce(read(*space), *space); });
        if (!forms || (forms->integrals.empty() && forms->exact.empty()))
            continue;
        if (!best || forms->is_simpler_than(best->forms))
            best = {std::move(space), *forms};
        if (!best->forms.needs_appell())
            break;
    }
    return best;
}

std::optional<ex> integrate_in(const std::vector<chart>& charts, const problem& task,
                               bool is_periodic) {
    probe samples(task.f, task.x);
    const auto best = best_chart(charts, task.x, samples);
    if (!best)
        return std::nullopt;
    ex total = write_integral(best->forms, *best->space, is_periodic);
    for (const form& part : best->forms.elementary) {
        const ex g = part.kernel * best->space->written(part.factor, part.variable) *
                     derivative(part.variable, task.x);
        const auto value = task.with(g).allowing(answer_class::elementary).solution();
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return merge_powers_throughout(total);
}

} // namespace

attempt integrate_euler(const problem& task) {
    if (!is_made_of_powers(task.f, task.x))
        return std::nullopt;
    if (const auto angle = as_angle_integrand(task.f, task.x)) {
        std::vector<chart> charts = charts_of_angle(*angle);
        // The first of the others, in exp(I*theta), would cross its cuts once a period.
        const std::vector<chart> others = charts_of_powers(angle->g, angle->theta);
        charts.insert(charts.end(), others.begin() + (angle->is_hyperbolic ? 0 : 1), others.end());
        const auto value =
            integrate_in(charts, task.with(angle->g, angle->theta), !angle->is_hyperbolic);
        return value ? attempt(
                           {scaled(angle->scale, replace(*value, {{angle->theta, angle->value}}))})
                     : std::nullopt;
    }
    const ex f = with_algebraic_exponentials(task.f);
    return solved_by(integrate_in(charts_of_powers(f, task.x), task.with(f), false));
}

} // namespace risch
