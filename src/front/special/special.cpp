#include "front/special/special.h"

#include "front/dispatch.h"
#include "front/methods.h"
#include "front/special/by_parts.h"
#include "front/special/exponential_integrals.h"
#include "front/special/inversion.h"
#include "front/special/polylog_integrand.h"
#include "front/special/polylogarithms.h"
#include "functions/kind.h"
#include "functions/polylog_word.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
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
/// Up to this order gamma_upper of a whole order is written out.
constexpr int highest_written_order = 30;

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
    return any_subexpression(f, [&](const ex& e) {
        const bool is_call =
            kind_of(e) >= kind::exp && kind_of(e) <= kind::tanh && kind_of(e) != kind::log;
        return is_call ? e.has(x) : GiNaC::is_a<GiNaC::power>(e) && e.op(1).has(x);
    });
}

bool is_irrational_power(const ex& e, const ex& x) {
    return GiNaC::is_a<GiNaC::power>(e) && !e.op(1).info(GiNaC::info_flags::integer) &&
           !e.op(1).has(x) && e.op(0).has(x);
}

bool is_polynomial_in(const ex& f, const ex& call) {
    const GiNaC::symbol t;
    return replace(f, {{call, t}}).is_polynomial(t);
}

answer by_polylogarithms(const problem& task) {
    return integrate_polylogarithms(task.f, task.x);
}

answer by_exponential_integrals(const problem& task) {
    const auto is_special = [&](const ex& e) { return is_special_call(e, task.x); };
    if (!has_exponential(task.f, task.x) || any_subexpression(task.f, is_special))
        return std::nullopt;
    const auto found = integrate_exponentials(task.f, task.x);
    if (!found)
        return std::nullopt;
    const answer rest = solve_elementary_first(task.lead_to(found->rest, task.x));
    return rest ? answer(found->value + *rest) : std::nullopt;
}

answer by_inversion(const problem& task) {
    const exvector kernels = subexpressions(
        task.f, [&](const ex& e) { return is_inverse_function(e) && e.has(task.x); });
    for (const ex& kernel : kernels) {
        // A polynomial in a logarithm gains nothing, unless there are powers to be rid of.
        const auto is_irrational = [&](const ex& e) { return is_irrational_power(e, task.x); };
        const bool has_rational_slope = kind_of(kernel) == kind::log ||
                                        kind_of(kernel) == kind::atan ||
                                        kind_of(kernel) == kind::atanh;
        if (has_rational_slope && is_polynomial_in(task.f, kernel) &&
            !any_subexpression(task.f, is_irrational))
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

/// gamma_upper(n,z) is exp(-z) times a polynomial.
answer by_writing_out_gamma(const problem& task) {
    GiNaC::exmap written;
    for (const ex& call :
         subexpressions(task.f, [](const ex& e) { return kind_of(e) == kind::gamma_upper; })) {
        if (!GiNaC::is_a<GiNaC::numeric>(call.op(0)) ||
            !call.op(0).info(GiNaC::info_flags::posint) || call.op(0) > highest_written_order)
            continue;
        ex sum = 0;
        ex term = 1;
        for (int k = GiNaC::ex_to<GiNaC::numeric>(call.op(0)).to_int() - 1; k >= 0; term *= k--)
            sum += term * pow(call.op(1), k);
        written[call] = sum * exp(-call.op(1));
    }
    return written.empty() ? std::nullopt
                           : solve_elementary_first(task.lead_to(replace(task.f, written), task.x));
}

/// Powers such as (c*x)^m and exp(x)^m are x^m and exp(m*x) times locally constant factors.
answer by_freeing_powers(const problem& task) {
    const ex& x = task.x;
    GiNaC::exmap freed;
    GiNaC::exmap factors;
    for (const ex& e : subexpressions(task.f, [&](const ex& part) {
             return is_irrational_power(part, x) && !part.op(0).is_equal(x);
         })) {
        const ex rate = logarithmic_rate(e, x);
        if (rate.has(x) && (rate * x).has(x))
            continue;
        const ex plain = rate.has(x) ? pow(x, (rate * x).expand()) : ex(exp(rate * x));
        const GiNaC::symbol name("scale" + std::to_string(factors.size()));
        factors[name] = e / plain;
        freed[e] = name * plain;
    }
    const answer value = freed.empty()
                             ? std::nullopt
                             : solve_elementary_first(task.lead_to(replace(task.f, freed), x));
    return value ? answer(replace(*value, factors)) : std::nullopt;
}

/// The linear base of a power such as (c+d*x)^n becomes the variable.
answer by_shift(const problem& task) {
    const exvector powers =
        subexpressions(task.f, [&](const ex& e) { return is_irrational_power(e, task.x); });
    const auto has_other_base = [&](const ex& e) { return !e.op(0).is_equal(powers[0].op(0)); };
    if (powers.empty() || powers[0].op(0).is_equal(task.x) ||
        std::any_of(powers.begin(), powers.end(), has_other_base))
        return std::nullopt;
    const ex line = powers[0].op(0);
    const auto slope = linear_slope(line, task.x);
    if (!slope)
        return std::nullopt;
    const GiNaC::symbol u("u");
    const ex g =
        replace(task.f, {{line, u}, {task.x, (u - line.subs(task.x == 0)) / *slope}}) / *slope;
    const answer value = solve_elementary_first(task.lead_to(g, u));
    return value ? answer(replace(*value, {{u, line}})) : std::nullopt;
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
    return first_answer(task,
                        {by_writing_out_gamma, by_polylogarithms, by_exponential_integrals,
                         by_parts_on_special_function, by_inversion, by_parts_on_inverse_function,
                         by_freeing_powers, by_shift, by_reduction});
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

} // namespace risch
