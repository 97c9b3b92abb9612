#include "contour/kernels.h"
#include "catalog/catalog.h"
#include "definite/methods/contours.h"
#include "definite/solvers.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The integral of f over the line, or from 0, in a variable u; place is the old variable in u.
struct moved_task {
    ex f;
    ex u;
    ex place;
    bool is_half_line;
};

bool has_kernel(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) {
        return (is_call_of(e, tanh_record) && e.has(x)) ||
               (is_reciprocal(e) && is_whole_power(e) && has_part_with(x, e, is_exponential));
    });
}

std::optional<moved_task> moved_to_the_logarithm(const task& t) {
    const ex& x = t.x();
    const bool from_zero = t.range.low.is_zero();
    const bool to_infinity = !t.range.is_bounded();
    const auto is_logarithmic_in_x = [&](const ex& e) {
        return (is_call_of(e, log_record) || (is_exactly_a<power>(e) && !is_whole_power(e))) &&
               as_whole_power(e.op(0)).first.is_equal(x);
    };
    if ((!from_zero && !t.range.low.is_equal(1)) || (!to_infinity && !t.range.high.is_equal(1)) ||
        !any_subexpression(t.f, is_logarithmic_in_x))
        return std::nullopt;
    const symbol u("u");
    const ex logarithm = to_infinity ? ex(u) : -u;
    exmap values{{x, exp(logarithm)}};
    for (const ex& e : subexpressions(t.f, is_logarithmic_in_x)) {
        const ex inner = as_whole_power(e.op(0)).second * logarithm;
        values[e] = e.nops() == 1 ? inner : exp(replace(e.op(1), values) * inner);
    }
    return moved_task{replace(t.f, values) * exp(logarithm), u, exp(logarithm),
                      !from_zero || !to_infinity};
}

std::optional<moved_task> moved(const task& t) {
    const ex& x = t.x();
    if (t.range.is_bounded() || !has_exponential(t.f, x))
        return moved_to_the_logarithm(t);
    if (!has_kernel(t.f, x) && !has_part_with(x, t.f, is_reciprocal) &&
        !any_subexpression(t.f, [&](const ex& e) { return is_irrational_power(e, x); }))
        return std::nullopt;
    const ex place = t.range.is_whole_line()           ? x
                     : infinite_sign(t.range.low) == 0 ? t.range.low + x
                                                       : t.range.high - x;
    return moved_task{at(t.f, x, place), x, place, !t.range.is_whole_line()};
}

/// A kernel times more than polynomials and exponentials has no antiderivative. One whose poles
/// lie at the angle of a parameter has none that shows that angle.
bool is_due(const moved_task& m, turn when) {
    const auto is_algebraic = [&](const critical& c) {
        return !has_part_with(m.u, c.argument, is_exponential) ||
               any_subexpression(c.argument,
                                 [&](const ex& e) { return is_trigonometric(e) && !e.has(m.u); });
    };
    const bool is_hard = has_kernel(m.f, m.u) && any_of(criticals_of(m.f, m.u), is_algebraic);
    return is_hard == (when == turn::early);
}

std::optional<contour::contour_value> strips_of(const moved_task& m, const domain& known) {
    return has_kernel(m.f, m.u) ? contour::integral_by_strips(m.f, m.u, m.is_half_line, known)
                                : std::nullopt;
}

} // namespace

std::optional<contour::contour_value> around_strips(const task& t) {
    const auto m = moved(t);
    auto found = m ? strips_of(*m, t.known) : std::nullopt;
    if (found)
        for (ex& pole : found->real_poles)
            pole = at(m->place, m->u, pole);
    return found;
}

std::optional<evaluation> by_strips(const task& t, turn when) {
    const auto m = moved(t);
    const auto found =
        m && is_due(*m, when) ? quietly([&] { return strips_of(*m, t.known); }) : std::nullopt;
    if (!found)
        return std::nullopt;
    exset done;
    for (const ex& pole : found->real_poles)
        if (done.insert(pole).second && !limit(m->f, {m->u, pole, 1}, t.known))
            throw gave_up("a pole lies on the line");
    return evaluation{found->value, strips_method, found->conditions};
}

std::optional<evaluation> by_lerch_sums(const task& t, turn when) {
    const auto m = moved(t);
    const auto found =
        m && m->is_half_line && is_due(*m, when)
            ? quietly([&] { return contour::integral_by_lerch(m->f, m->u, t.known); })
            : std::nullopt;
    return found ? std::optional(evaluation{found->value, lerch_method, found->conditions})
                 : std::nullopt;
}

} // namespace risch::definite
