#include "present/simplify.h"
#include "strategy/dispatch.h"
#include "strategy/methods.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;
using GiNaC::exvector;

namespace {

/// The values of the terms that were integrated, and the terms that were not with their outcomes.
struct sorted_terms {
    exvector values;
    exvector failed;
    std::vector<integration> failures;

    void integrate(const exvector& terms, const problem& task, answer_class allowed) {
        failed.clear();
        failures.clear();
        for (const ex& term : terms) {
            integration found = find_integral({term, task.x, allowed, task.depth + 1});
            if (found.is_solved()) {
                values.push_back(found.value);
                continue;
            }
            failed.push_back(term);
            failures.push_back(std::move(found));
        }
    }

    /// What is known of the sum of the failed terms.
    [[nodiscard]] integration rest(const problem& task, answer_class allowed) const {
        if (failed.size() <= 1)
            return failed.empty() ? integration{status::solved, 0, 0, {}} : failures[0];
        integration together =
            find_integral_whole({GiNaC::add(failed), task.x, allowed, task.depth + 1});
        if (together.is_solved() || !together.value.is_zero())
            return together;
        together.remainder = 0;
        for (const integration& part : failures) {
            together.value += part.value;
            together.remainder += part.remainder;
        }
        return together;
    }

    [[nodiscard]] integration with(integration rest, const ex& x) const {
        rest.value = tidy_antiderivative(rest.value + GiNaC::add(values), x);
        return rest;
    }
};

} // namespace

attempt integrate_sum(const problem& task) {
    if (!GiNaC::is_a<GiNaC::add>(task.f))
        return std::nullopt;
    sorted_terms terms;
    terms.integrate(terms_of(task.f), task, answer_class::elementary);
    integration best = terms.with(terms.rest(task, answer_class::elementary), task.x);
    // A special function in one term widens the field over which the others are elementary.
    if (!best.is_solved() && !terms.values.empty() && has_special_function(task.f, task.x))
        best = find_integral_whole({task.f, task.x, answer_class::elementary, task.depth + 1});
    if (best.is_solved() || task.allowed == answer_class::elementary)
        return best;
    const exvector failed = terms.failed;
    terms.integrate(failed, task, answer_class::special);
    const integration special = terms.with(terms.rest(task, answer_class::special), task.x);
    return special.is_solved() || terms.failed.size() < failed.size() ||
                   best.status != status::impossible
               ? special
               : best;
}

attempt integrate_distributed(const problem& task) {
    if (!GiNaC::is_a<GiNaC::mul>(task.f))
        return std::nullopt;
    const exvector factors = factors_of(task.f);
    const auto largest = std::find_if(factors.rbegin(), factors.rend(), [&](const ex& part) {
        return GiNaC::is_a<GiNaC::add>(part) && !is_rational_in(part, task.x);
    });
    if (largest == factors.rend())
        return std::nullopt;
    exvector values;
    for (const ex& term : terms_of(*largest)) {
        const integration found = find_integral(task.lead_to(task.f / *largest * term, task.x));
        if (!found.is_solved())
            return std::nullopt;
        values.push_back(found.value);
    }
    return integration{status::solved, tidy_antiderivative(GiNaC::add(values), task.x), 0, {}};
}

} // namespace risch
