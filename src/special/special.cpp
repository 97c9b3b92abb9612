#include "special/special.h"

#include "catalog/derivative.h"
#include "catalog/kind.h"
#include "catalog/polylog_word.h"
#include "hyperlog/polylogarithms.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
#include "special/by_parts.h"
#include "special/inversion.h"
#include "special/logarithmic_integrals.h"
#include "special/rewritings.h"
#include "special/shapes.h"
#include "strategy/dispatch.h"
#include "strategy/methods.h"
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

constexpr int most_depth = 14;
constexpr size_t most_terms_for_risch = 8;
/// One integration by parts on an elementary function can undo another. So it is tried only down to
/// this depth, and the problems that it leads to count as deeper.
constexpr int most_depth_for_parts = 5;
constexpr std::uint64_t effort_for_parts = 200 * effort_millisecond;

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

answer solve(const problem& task) {
    const integration found = find_integral(task);
    return found.is_solved() ? answer(found.value) : std::nullopt;
}

answer completed(const std::optional<partial_integral>& found, const problem& task) {
    const answer rest = found ? solve(task.lead_to(found->rest, task.x)) : std::nullopt;
    return rest ? answer(found->value + *rest) : std::nullopt;
}

template <std::optional<rewriting> (*Rule)(const ex&, const ex&)>
answer by_rewriting(const problem& task) {
    const auto change = Rule(task.f, task.x);
    const answer value = change ? solve(task.lead_to(change->g, change->u)) : std::nullopt;
    return value ? answer(replace(*value, change->back)) : std::nullopt;
}

answer by_polylogarithms(const problem& task) {
    return hyperlog::integrate_polylogarithms(task.f, task.x);
}

answer by_exponential_integrals(const problem& task) {
    const auto is_special = [&](const ex& e) { return is_special_call(e, task.x); };
    const auto encloses_special = [&](const ex& e) {
        return is_exponential_in(e, task.x) && any_subexpression(e, is_special);
    };
    // A special function outside the exponentials goes by parts.
    if (!has_exponential(task.f, task.x) ||
        (any_subexpression(task.f, is_special) && !any_subexpression(task.f, encloses_special)))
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
        // Only a special function in the integrand can make the new problem elementary.
        const problem next = task.lead_to(change->g, change->theta);
        if (const answer value =
                has_special_function(task.f, task.x) ? solve(next) : by_any_special_method(next))
            return change->undo(*value);
    }
    return std::nullopt;
}

answer by_parts(const problem& task, const ex& F, int depth) {
    const auto integrate = [&](const ex& g, bool is_last) {
        const bool may_be_special = is_last || has_special_function(task.f, task.x);
        return solve(
            {g, task.x, may_be_special ? answer_class::special : answer_class::elementary, depth});
    };
    const answer value = integrate_by_parts(task.f, F, task.x, integrate);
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
    const exvector calls = subexpressions(task.f, [&](const ex& e) {
        return is_special_call(e, task.x) && kind_of(e) != kind::lambert_w;
    });
    return calls.empty() ? std::nullopt : by_parts(task, calls.back(), task.depth + 1);
}

answer by_parts_on_inverse_function(const problem& task) {
    const exvector calls = subexpressions(
        task.f, [&](const ex& e) { return is_inverse_function(e) && e.has(task.x); });
    if (calls.empty() || task.depth > most_depth_for_parts)
        return std::nullopt;
    const effort_limit limit(effort_for_parts);
    return by_parts(task, calls.back(), most_depth_for_parts + 1);
}

/// A polynomial times a function of exponentials that holds radicals, such as x*sqrt(tan(x)).
answer by_parts_on_polynomial(const problem& task) {
    const ex& x = task.x;
    ex P = 1;
    for (const ex& part : factors_of(task.f))
        P *= part.is_polynomial(x) ? part : 1;
    const ex g = task.f / P;
    const auto is_root = [&](const ex& e) { return is_radical(e) && has_exponential(e, x); };
    if (task.depth > most_depth_for_parts || !P.has(x) || !any_subexpression(g, is_root))
        return std::nullopt;
    const effort_limit limit(effort_for_parts);
    const answer first = solve({g, x, answer_class::elementary, task.depth + 1});
    const answer second =
        first ? solve({*first * derivative(P, x), x, task.allowed, most_depth_for_parts + 1})
              : std::nullopt;
    return second ? answer(P * *first - *second) : std::nullopt;
}

/// Whether f has a sum of several functions of x that are not all rational, as a derivative has.
bool has_mixed_sum(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& part) {
        const auto moves = [&](const ex& term) { return term.has(x); };
        return GiNaC::is_a<GiNaC::add>(part) && !is_rational_in(part, x) &&
               std::count_if(part.begin(), part.end(), moves) > 1;
    });
}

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
            first_answer(task.lead_to(term, task.x),
                         {by_exponential_integrals, by_inversion, by_logarithmic_poles});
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
        by_logarithmic_poles, by_rewriting<substitute_argument>, by_parts_on_inverse_function,
        by_rewriting<free_powers>, by_rewriting<shift_to_branch_point>,
        by_reduction, by_parts_on_polynomial});
    // clang-format on
}

ex without_constant(const ex& e, const ex& x) {
    return GiNaC::is_a<GiNaC::add>(e)
               ? map_operands(e, [&](const ex& term) { return term.has(x) ? term : 0; })
               : e;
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
    return value
               ? std::optional(integration{status::solved,
                                           with_li(merge_powers(without_constant(*value, task.x))),
                                           0,
                                           {}})
               : std::nullopt;
}

std::optional<integration> integrate_hyperlogarithms(const problem& task) {
    const bool is_long = GiNaC::is_a<GiNaC::add>(task.f) && task.f.nops() > most_terms_for_risch;
    const auto is_wanted = [&](const ex& e) {
        const kind which = kind_of(e);
        return which >= (is_long ? kind::Li2 : kind::S) && which <= kind::G && e.has(task.x);
    };
    if (task.allowed != answer_class::special || !any_subexpression(task.f, is_wanted))
        return std::nullopt;
    exvector values;
    for (const ex& term : terms_of(task.f)) {
        const problem part = task.lead_to(term, task.x);
        const answer value =
            has_special_function(term, task.x) ? by_polylogarithms(part) : solve(part);
        if (!value)
            return std::nullopt;
        values.push_back(*value);
    }
    return integration{status::solved,
                       values.size() == 1 ? values[0]
                                          : tidy_antiderivative(GiNaC::add(values), task.x),
                       0,
                       {}};
}

std::optional<integration> integrate_gamma_multiple(const problem& task) {
    const answer value = task.allowed == answer_class::special
                             ? integrate_by_raising_gamma(task.f, task.x)
                             : std::nullopt;
    return value ? std::optional(integration{status::solved, *value, 0, {}}) : std::nullopt;
}

} // namespace risch
