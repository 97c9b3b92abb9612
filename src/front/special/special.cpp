#include "front/special/special.h"

#include "front/dispatch.h"
#include "front/special/by_parts.h"
#include "front/special/inversion.h"
#include "front/special/logarithmic_integrals.h"
#include "front/special/polylogarithms.h"
#include "front/special/rewritings.h"
#include "front/special/shapes.h"
#include "functions/derivative.h"
#include "functions/kind.h"
#include "functions/polylog_word.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using GiNaC::ex;
using GiNaC::exvector;
using kind = function_kind;

namespace {

using answer = std::optional<ex>;

constexpr int most_depth = 12;
/// Integration by parts on a polynomial undoes that on an inverse function, so it is done only
/// once.
constexpr int most_depth_for_polynomials = 2;

answer by_any_special_method(const problem& task);

answer first_answer(const problem& task,
                    std::initializer_list<answer (*)(const problem&)> methods) {
    for (const auto method : methods) {
        try {
            if (answer value = method(task))
                return value;
        } catch (const std::runtime_error& stop) {
            spend(); // If it was the effort that ran out, this throws again.
            if (is_tracing())
                trace(std::string("gave up: ") + stop.what());
        }
    }
    return std::nullopt;
}

/// For the problems that our methods lead to, which are seldom elementary.
answer solve(const problem& task) {
    if (task.f.has(task.x))
        if (answer value = by_any_special_method(task))
            return value;
    const integration found = find_integral({task.f, task.x, answer_class::elementary, task.depth});
    return found.is_solved() ? answer(found.value) : std::nullopt;
}

answer solve_elementary_first(const problem& task) {
    const integration found = find_integral(task);
    return found.is_solved() ? answer(found.value) : std::nullopt;
}

bool has_exponential(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) { return is_exponential_in(e, x); });
}

answer completed(const std::optional<partial_integral>& found, const problem& task) {
    const answer rest =
        found ? solve_elementary_first(task.lead_to(found->rest, task.x)) : std::nullopt;
    return rest ? answer(found->value + *rest) : std::nullopt;
}

template <std::optional<rewriting> (*Rule)(const ex&, const ex&)>
answer by_rewriting(const problem& task) {
    const auto change = Rule(task.f, task.x);
    const answer value =
        change ? solve_elementary_first(task.lead_to(change->g, change->u)) : std::nullopt;
    return value ? answer(replace(*value, change->back)) : std::nullopt;
}

answer by_polylogarithms(const problem& task) {
    return integrate_polylogarithms(task.f, task.x);
}

answer by_exponential_integrals(const problem& task) {
    const auto is_special = [&](const ex& e) { return is_special_call(e, task.x); };
    if (!has_exponential(task.f, task.x) || any_subexpression(task.f, is_special))
        return std::nullopt;
    return completed(integrate_exponentials(task.f, task.x), task);
}

answer by_logarithmic_poles(const problem& task) {
    const auto is_logarithm = [&](const ex& e) { return kind_of(e) == kind::log && e.has(task.x); };
    const auto divides = [&](const ex& e) {
        return is_whole_power(e) && e.op(1).info(GiNaC::info_flags::negative) &&
               any_subexpression(e.op(0), is_logarithm);
    };
    if (!any_subexpression(task.f, divides))
        return std::nullopt;
    return completed(integrate_logarithmic_poles(task.f, task.x), task);
}

answer by_inversion(const problem& task) {
    const exvector kernels = subexpressions(
        task.f, [&](const ex& e) { return is_inverse_function(e) && e.has(task.x); });
    for (const ex& kernel : kernels) {
        if (is_plain_polynomial_in(task.f, kernel, task.x))
            continue;
        const auto change = invert(task.f, kernel, task.x);
        if (!change)
            continue;
        if (is_tracing())
            trace("with theta = " + to_text(kernel) + " the integrand is " + to_text(change->g));
        if (const answer value = solve(task.lead_to(change->g, change->theta)))
            return change->undo(*value);
    }
    return std::nullopt;
}

answer by_parts(const problem& task, const std::function<bool(const ex&)>& is_wanted) {
    const exvector calls = subexpressions(task.f, is_wanted);
    if (calls.empty())
        return std::nullopt;
    const answer value = integrate_by_parts(task.f, calls.back(), task.x, [&](const ex& g) {
        return solve_elementary_first(task.lead_to(g, task.x));
    });
    return value ? answer(tidy_antiderivative(*value, task.x)) : std::nullopt;
}

answer by_parts_on_special_function(const problem& task) {
    // Lowering an order that is not whole would never end.
    const exvector endless = subexpressions(task.f, [&](const ex& e) {
        return kind_of(e) == kind::Li && !word_of(e) && e.has(task.x);
    });
    if (!endless.empty())
        return GiNaC::is_a<GiNaC::lst>(endless[0].op(1))
                   ? std::nullopt
                   : integrate_by_raising_order(task.f, endless[0], task.x);
    return by_parts(task, [&](const ex& e) {
        return is_special_call(e, task.x) && kind_of(e) != kind::lambert_w;
    });
}

answer by_parts_on_inverse_function(const problem& task) {
    return by_parts(task, [&](const ex& e) { return is_inverse_function(e) && e.has(task.x); });
}

/// A polynomial times a function of exponentials that holds radicals, such as x*sqrt(tan(x)).
answer by_parts_on_polynomial(const problem& task) {
    const ex& x = task.x;
    ex P = 1;
    for (const ex& part : factors_of(task.f))
        P *= part.is_polynomial(x) ? part : 1;
    const ex g = task.f / P;
    const auto is_root = [&](const ex& e) { return is_radical(e) && has_exponential(e, x); };
    if (task.depth > most_depth_for_polynomials || !P.has(x) || !any_subexpression(g, is_root))
        return std::nullopt;
    const integration first = find_integral({g, x, answer_class::elementary, task.depth + 1});
    if (!first.is_solved())
        return std::nullopt;
    const ex left = first.value * derivative(P, x);
    const answer second =
        solve_elementary_first({left, x, task.allowed, most_depth_for_polynomials + 1});
    return second ? answer(P * first.value - *second) : std::nullopt;
}

/// What the Risch reduction leaves, term by term.
answer by_reduction(const problem& task) {
    const converted image({task.f}, task.x);
    if (image.field().is_on_curve())
        return std::nullopt;
    const partial_antiderivative partial = integrate_partly(image[0], image.field());
    if (sum(partial.remainder) == image[0] && partial.remainder.size() == 1)
        return std::nullopt;
    const auto [value, remainder] = present(partial, image.whole());
    const bool has_waves = has_exponential(task.f, task.x);
    exvector terms{remainder};
    if (!has_waves && partial.remainder.size() > 1) {
        terms.clear();
        for (const element& term : partial.remainder)
            terms.push_back(present(term, image.whole()));
    }
    ex total = value;
    for (const ex& term : terms) {
        const answer part =
            first_answer(task.lead_to(term, task.x), {by_exponential_integrals, by_inversion});
        if (!part)
            return std::nullopt;
        total += *part;
    }
    return total;
}

answer by_any_special_method(const problem& task) {
    if (task.depth > most_depth)
        return std::nullopt;
    // clang-format off
    return first_answer(task, {
        by_rewriting<write_out_gamma>, by_rewriting<halve_angles>,
        by_polylogarithms, by_exponential_integrals, by_rewriting<parametrize_conic>,
        by_parts_on_special_function, by_inversion,
        by_logarithmic_poles, by_parts_on_inverse_function,
        by_rewriting<free_powers>, by_rewriting<shift_to_branch_point>,
        by_reduction, by_parts_on_polynomial});
    // clang-format on
}

/// Ei(log(u)) is li(u).
ex with_li(const ex& e) {
    const auto is_li = [](const ex& part) {
        return kind_of(part) == kind::Ei && kind_of(part.op(0)) == kind::log;
    };
    GiNaC::exmap written;
    for (const ex& call : subexpressions(e, is_li))
        written[call] = li(call.op(0).op(0));
    return written.empty() ? e : replace(e, written);
}

} // namespace

std::optional<integration> integrate_special(const problem& task) {
    const answer value = by_any_special_method(task);
    return value ? std::optional(integration{status::solved, with_li(merge_powers(*value)), 0, {}})
                 : std::nullopt;
}

std::optional<integration> integrate_gamma_multiple(const problem& task) {
    const answer value = task.allowed == answer_class::special
                             ? integrate_by_raising_gamma(task.f, task.x)
                             : std::nullopt;
    return value ? std::optional(integration{status::solved, *value, 0, {}}) : std::nullopt;
}

} // namespace risch
