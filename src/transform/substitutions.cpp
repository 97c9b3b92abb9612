// Substitutions of a linear function, of an exponential, and of any subexpression.

#include "transform/substitutions.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/root_objects.h"
#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "present/present.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// A sum is worth keeping whole from this power on.
constexpr int least_kept_power = 3;

/// The largest subexpressions that are linear in x; false once x is found alone.
bool gather_lines(const ex& e, const ex& x, exset& lines) {
    if (e.is_equal(x))
        return false;
    if ((is_exactly_a<GiNaC::add>(e) || is_exactly_a<GiNaC::mul>(e)) && linear_slope(e, x) &&
        !any_subexpression(e, is_bound_variable)) {
        lines.insert(e);
        return true;
    }
    return all_of(e, [&](const ex& part) { return gather_lines(part, x, lines); });
}

/// The calls and the powers in x that are not rational, their arguments, and highly raised sums.
exvector kernels_of(const ex& f, const ex& x) {
    exset found;
    const auto may_hold = [](const ex& e) { return is_exactly_a<GiNaC::power>(e) || is_call(e); };
    for (const ex& e : parts_with(x, f, may_hold)) {
        if (is_call(e) && !is_trigonometric(e))
            found.insert(e);
        if (!is_whole_power(e) || abs(ex_to<numeric>(e.op(1))) >= least_kept_power)
            for (const ex& operand : e)
                if (contains(operand, x) && !linear_slope(operand, x) &&
                    !is_trigonometric(operand) && !is_a<lst>(operand))
                    found.insert(operand);
    }
    return sorted(found);
}

/// Whether a product cannot be constant: it is one of powers of polynomials whose written degrees
/// do not add up to zero, or of those and of one transcendental function of a polynomial.
bool evidently_varies(const ex& e, const ex& x) {
    numeric degree = 0;
    int calls = 0;
    const auto is_varying_sum = [&](const ex& part) {
        return is_exactly_a<GiNaC::add>(part) && contains(part, x);
    };
    // The highest terms of a sum may cancel only if it holds another sum.
    const auto may_cancel = [&](const ex& part) {
        return is_exactly_a<GiNaC::add>(part) && any_bare_operand(part, [&](const ex& term) {
                   return any_bare_subexpression(term, is_varying_sum);
               });
    };
    const auto is_known = [&](const ex& part) {
        const bool is_raised =
            is_exactly_a<GiNaC::power>(part) && is_exactly_a<numeric>(part.op(1));
        const ex base = is_raised ? part.op(0) : part;
        const bool is_applied = is_exp_or_trigonometric(base) || is_inverse_function(base);
        const auto own = written_degree(is_applied ? base.op(0) : base, x);
        if (own && !own->is_zero() && is_applied)
            ++calls;
        else if (own)
            degree += is_raised ? *own * ex_to<numeric>(part.op(1)) : *own;
        return own.has_value();
    };
    return (is_exactly_a<GiNaC::mul>(e) ? all_of(e, is_known)
                                        : !is_exactly_a<GiNaC::add>(e) && is_known(e)) &&
           (calls == 1 || (calls == 0 && !degree.is_zero())) &&
           !any_bare_subexpression(e, may_cancel);
}

/// The value of e if it does not depend on x, although it is written with x.
std::optional<ex> hidden_constant(const ex& e, const ex& x) {
    if (evidently_varies(e, x))
        return std::nullopt;
    exmap point = generic_point(symbols_of(e));
    const auto first = approximate(e, point);
    point[x] /= 3;
    const auto second = approximate(e, point);
    if (!first || !second || std::abs(*first - *second) > 1e-8 * std::abs(*first))
        return std::nullopt;
    const converted image({e}, x);
    const ex value = present(image[0], image.whole());
    return contains(value, x) ? std::nullopt : std::optional(value);
}

/// g with f = g(kernel) * d(kernel)/dx.
std::optional<ex> divide_by_slope(const problem& task, const ex& kernel, const ex& u) {
    const exmap to_u{{kernel, u}};
    const ex written = replace(task.f, to_u);
    const auto is_mixed = [&](const ex& part) {
        return contains(part, u) && contains(part, task.x);
    };
    if (is_exactly_a<GiNaC::mul>(written) ? any_bare_operand(written, is_mixed) : is_mixed(written))
        return std::nullopt;
    const ex slope = replace(derivative(kernel, task.x), to_u);
    if (slope.is_zero())
        return std::nullopt;
    const auto [steady, rest] = split_constant_factor(direct::quotient(written, slope), task.x);
    if (rest.is_equal(1))
        return steady;
    if (contains(rest, u))
        return std::nullopt;
    if (const auto constant = hidden_constant(rest, task.x))
        return steady * *constant;
    // A product may stand in f by its logarithmic derivative.
    const auto constant = is_exactly_a<GiNaC::mul>(kernel)
                              ? hidden_constant(direct::product(rest, kernel), task.x)
                              : std::nullopt;
    return constant ? std::optional(steady * *constant / u) : std::nullopt;
}

} // namespace

integration solve_and_tidy(const problem& task, const substitution& step) {
    integration found = task.solve_by(step);
    if (is_exactly_a<GiNaC::power>(step.change.forward) &&
        !is_exactly_a<numeric>(step.change.forward.op(1)))
        found.value = merge_powers_throughout(found.value);
    found.value = tidy_antiderivative(found.value, task.x);
    return found;
}

attempt substitute_linear(const problem& task) {
    exset found;
    if (!gather_lines(task.f, task.x, found))
        return std::nullopt;
    const exvector lines = sorted(found);
    if (lines.size() > 1 && none_of(lines, [](const ex& e) { return is_exactly_a<GiNaC::add>(e); }))
        return std::nullopt;
    // GiNaC scales a sum in a product at will, so an argument that it leaves alone comes first.
    const exvector calls = subexpressions(task.f, [&](const ex& e) {
        return (is_call(e) || is_radical(e)) && found.count(e.op(0)) != 0;
    });
    const ex line = !calls.empty()             ? calls[0].op(0)
                    : has_minus_sign(lines[0]) ? -lines[0]
                                               : lines[0];
    if (is_exactly_a<numeric>(direct::quotient(line, task.x)) ||
        (lines.size() > 1 && !is_exactly_a<GiNaC::add>(line)))
        return std::nullopt;
    const symbol u("u");
    const ex slope = linear_slope(line, task.x).value();
    exmap to_u;
    for (const ex& other : lines) {
        const ex ratio =
            other.is_equal(line) ? 1 : direct::quotient(linear_slope(other, task.x).value(), slope);
        if (!sized_expand(direct::difference(other, direct::product(ratio, line))).is_zero())
            return std::nullopt;
        to_u[other] = direct::product(ratio, u);
    }

    const ex inverse = direct::quotient(direct::difference(u, replace(line, {{task.x, 0}})), slope);
    return solve_and_tidy(
        task, {{task.x, u, line, inverse}, direct::quotient(replace(task.f, to_u), slope)});
}

attempt substitute_exponential(const problem& task) {
    const ex& x = task.x;
    const auto is_exponential = [&](const ex& e) {
        return (is_call_of(e, exp_record) && linear_slope(e.op(0), x)) ||
               (is_exactly_a<GiNaC::power>(e) && !contains(e.op(0), x) && linear_slope(e.op(1), x));
    };
    exvector atoms = subexpressions(task.f, is_exponential);
    const auto is_irrational = [&](const ex& e) {
        return (is_radical(e) || is_call(e)) && any_subexpression(e.op(0), is_exponential);
    };
    if (atoms.empty() || !any_subexpression(task.f, is_irrational))
        return std::nullopt;
    const converted images(atoms, x);
    if (images.field().height != 2)
        return std::nullopt;
    const generator& growth = images.field().top();
    ring& variables = images.whole().variables();
    const ex value = variables.value(growth.t);
    const symbol u("u");
    variables.set_value(growth.t, u);
    exmap to_u;
    for (size_t i = 0; i < atoms.size(); ++i)
        to_u[atoms[i]] = to_expression(images[i]);
    const ex g = replace(task.f, to_u) / to_expression(growth.derivative);
    if (contains(g, x))
        return std::nullopt;
    return solve_and_tidy(task, {{x, u, value}, g});
}

attempt substitute_subexpression(const problem& task) {
    const exvector kernels = kernels_of(task.f, task.x);
    const symbol u("u");
    for (auto kernel = kernels.rbegin(); kernel != kernels.rend(); ++kernel) {
        spend(20 * static_cast<std::uint64_t>(size_of(task.f)));
        if (const auto g = divide_by_slope(task, *kernel, u))
            return if_solved(solve_and_tidy(task, {{task.x, u, *kernel}, *g}));
    }
    return std::nullopt;
}

} // namespace risch
