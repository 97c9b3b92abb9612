#include "special/special.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/polylog_word.h"
#include "hyperlog/polylogarithms.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
#include "risch/parametric.h"
#include "special/methods.h"
#include "special/rewritings.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "transform/by_parts.h"
#include "transform/shapes.h"
#include "transform/substitutions.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

using answer = std::optional<ex>;

/// A longer sum with polylogarithms has too high a tower for the Risch algorithm.
constexpr size_t most_terms_for_risch = 8;

using row = method<ex, problem>;

answer by_any_special_method(const problem& task);

template <std::optional<substitution> (*Rule)(const ex&, const ex&)>
answer by_substitution(const problem& task) {
    const auto step = Rule(task.f, task.x);
    return step ? task.solve_by(*step).solution() : std::nullopt;
}

answer by_polylogarithms(const problem& task) {
    return hyperlog::integrate_polylogarithms(task.f, task.x);
}

answer by_inversion(const problem& task) {
    for (const ex& kernel : parts_with(task.x, task.f, is_inverse_function)) {
        if (is_plain_polynomial_in(task.f, kernel, task.x))
            continue;
        const auto step = invert(task.f, kernel, task.x);
        // Only a special function in the integrand can make the new problem elementary.
        const auto solver = [&](const problem& next) {
            return has_special_function(task.f, task.x)
                       ? next.solve()
                       : solved_by(by_any_special_method(next)).value_or(integration{0, next.f});
        };
        if (answer value = step ? task.solve_by(*step, solver).solution() : std::nullopt)
            return value;
    }
    return std::nullopt;
}

problem after_parts(problem task) {
    task.is_after_parts = true;
    return task;
}

answer by_parts_on_special_function(const problem& task) {
    // Lowering an order that is not whole would never end.
    const exvector endless = parts_with(
        task.x, task.f, [](const ex& e) { return is_call_of(e, Li_record) && !word_of(e); });
    if (!endless.empty())
        return is_a<lst>(endless[0].op(1)) ? std::nullopt
                                           : integrate_by_raising_order(task.f, endless[0], task.x);
    const exvector calls = subexpressions(task.f, [&](const ex& e) {
        return is_special_call(e, task.x) && !is_call_of(e, lambert_w_record);
    });
    return calls.empty() ? std::nullopt : integrate_by_parts(task, calls.back(), task.allowed);
}

answer by_parts_on_inverse_function(const problem& task) {
    const exvector calls = parts_with(task.x, task.f, is_inverse_function);
    if (calls.empty() || task.is_after_parts)
        return std::nullopt;
    const auto inner =
        has_special_function(task.f, task.x) ? task.allowed : answer_class::elementary;
    return integrate_by_parts(after_parts(task), calls.back(), inner);
}

/// A polynomial times a function of exponentials that holds radicals, such as x*sqrt(tan(x)).
answer by_parts_on_polynomial(const problem& task) {
    const ex& x = task.x;
    ex P = 1;
    for (const ex& part : factors_of(task.f))
        P *= part.is_polynomial(x) ? part : 1;
    const ex g = task.f / P;
    const auto is_wanted = [&](const ex& e) { return is_radical(e) && has_exponential(e, x); };
    if (task.is_after_parts || !contains(P, x) || !any_subexpression(g, is_wanted))
        return std::nullopt;
    const answer first = task.with(g).allowing(answer_class::elementary).solution();
    const answer second =
        first ? after_parts(task).with(*first * derivative(P, x)).solution() : std::nullopt;
    return second ? answer(P * *first - *second) : std::nullopt;
}

/// Whether f has a sum of several functions of x that are not all rational, as a derivative has.
bool has_mixed_sum(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& part) {
        const auto varies = [&](const ex& term) { return contains(term, x); };
        return is_a<GiNaC::add>(part) && !is_rational_in(part, x) && count_if(part, varies) > 1;
    });
}

constexpr row polylogarithm_method{"polylogarithms", by_polylogarithms};
constexpr row exponential_method{"exponential integrals", integrate_exponentials};
constexpr row inversion_method{"an inverse function as the variable", by_inversion};
constexpr row logarithmic_method{"logarithmic integrals", integrate_logarithmic_poles};

/// What the Risch reduction leaves, term by term.
answer by_reduction(const problem& task) {
    if (!has_mixed_sum(task.f, task.x))
        return std::nullopt;
    const converted image({task.f}, task.x);
    if (image.field().is_on_curve())
        return std::nullopt;
    const partial_antiderivative partial = integrate_partly(image[0], image.field());
    if (sum(partial.remainder) == image[0] && partial.remainder.size() == 1)
        return std::nullopt;
    const auto [value, remainder] = present(partial, image.whole());
    const auto written = [&](const element& term) { return present(term, image.whole()); };
    const bool is_apart = !has_exponential(task.f, task.x) && partial.remainder.size() > 1;
    ex total = value;
    for (const ex& term :
         is_apart ? transformed(partial.remainder, written) : exvector{remainder}) {
        const answer part = first_result(std::array{exponential_method, inversion_method,
                                                    logarithmic_method, polylogarithm_method},
                                         task.with(term));
        if (!part)
            return std::nullopt;
        total += *part;
    }
    return total;
}

/// Integrands that are elementary in disguise: they must not reach the methods that name functions.
constexpr row plainer_spellings[]{
    {"gamma_upper of a whole order, written out", by_substitution<write_out_gamma>},
    {"half angles", by_substitution<halve_angles>},
};

/// Each finds one class of functions in the integrand as it stands.
constexpr row direct_methods[]{
    polylogarithm_method,
    exponential_method,
    logarithmic_method,
};

/// Each leads to problems for the direct methods. Those that remove a function come before those
/// that only move it.
constexpr row reductions[]{
    {"the parameter of a conic", by_substitution<parametrize_conic>},
    {"integration by parts on a special function", by_parts_on_special_function},
    inversion_method,
    {"the argument of a logarithm as the variable", by_substitution<substitute_argument>},
    {"integration by parts on an inverse function", by_parts_on_inverse_function, 200},
    {"powers without their scales", by_substitution<free_powers>},
    {"roots without their common zeros", by_substitution<merge_branch_points>},
    {"a branch point as the origin", by_substitution<shift_to_branch_point>},
    {"a logarithm as the variable", integrate_in_logarithm},
    {"the Risch reduction", by_reduction},
    {"powers as exponentials", by_substitution<write_out_powers>, 200},
    {"a reciprocal as the variable", by_substitution<substitute_reciprocal>, 500},
    {"integration by parts on a polynomial", by_parts_on_polynomial, 200},
};

answer by_any_special_method(const problem& task) {
    if (answer value = first_result(plainer_spellings, task))
        return value;
    if (answer value = first_result(direct_methods, task))
        return value;
    return first_result(reductions, task);
}

/// Ei(log(u)) is li(u).
ex with_li(const ex& e) {
    return replace_parts(e, [](const ex& part) {
        const bool is_li = is_call_of(part, Ei_record) && is_call_of(part.op(0), log_record);
        return is_li ? answer(li(part.op(0).op(0))) : std::nullopt;
    });
}

} // namespace

attempt integrate_special(const problem& task) {
    const answer value = by_any_special_method(task);
    if (!value)
        return std::nullopt;
    const auto if_variable = [&](const ex& term) { return contains(term, task.x) ? term : 0; };
    const bool is_sum = is_a<GiNaC::add>(*value);
    return solved_by(with_li(merge_powers(is_sum ? map_operands(*value, if_variable) : *value)));
}

attempt integrate_hyperlogarithms(const problem& task) {
    const bool is_long = is_a<GiNaC::add>(task.f) && task.f.nops() > most_terms_for_risch;
    const auto is_wanted = [&](const ex& e) {
        return (is_long ? is_polylogarithm(e) : is_call_of(e, S_record, H_record, G_record)) &&
               contains(e, task.x);
    };
    if (task.allowed != answer_class::special || !any_subexpression(task.f, is_wanted))
        return std::nullopt;
    exvector values;
    for (const ex& term : terms_of(task.f)) {
        const problem part = task.with(term);
        const answer value =
            has_special_function(term, task.x) ? by_polylogarithms(part) : part.solution();
        if (!value)
            return std::nullopt;
        values.push_back(*value);
    }
    return integration{values.size() == 1 ? values[0]
                                          : tidy_antiderivative(GiNaC::add(values), task.x)};
}

attempt integrate_gamma_multiple(const problem& task) {
    return task.allowed == answer_class::special
               ? solved_by(integrate_by_raising_gamma(task.f, task.x))
               : std::nullopt;
}

} // namespace risch
