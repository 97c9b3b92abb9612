#include "present/simplify.h"
#include "strategy/methods.h"
#include "strategy/search.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch {

namespace {

/// The terms that were integrated with their integrals, and the others with their outcomes.
struct sorted_terms {
    exvector solved;
    exvector values;
    exvector failed;
    std::vector<integration> failures;

    integration integrate(const exvector& terms, const problem& task) {
        failed.clear();
        failures.clear();
        for (const ex& term : terms) {
            integration found = task.with(term).solve();
            (found.is_solved() ? solved : failed).push_back(term);
            if (found.is_solved())
                values.push_back(found.value);
            else
                failures.push_back(std::move(found));
        }
        return task.with_terms(rest(task), solved, values);
    }

    /// What is known of the sum of the failed terms.
    [[nodiscard]] integration rest(const problem& task) const {
        if (failed.size() <= 1)
            return failed.empty() ? integration{} : failures[0];
        integration together = solve_whole(task.with(direct::sum(failed)));
        if (together.is_solved() || !together.value.is_zero())
            return together;
        together.remainder = 0;
        for (const integration& part : failures) {
            together.value += part.value;
            together.remainder += part.remainder;
        }
        return together;
    }
};

} // namespace

attempt integrate_sum(const problem& task) {
    if (!is_exactly_a<GiNaC::add>(task.f))
        return std::nullopt;
    sorted_terms terms;
    const problem elementary = task.allowing(answer_class::elementary);
    integration best = terms.integrate(terms_of(task.f), elementary);
    // A special function in one term widens the field over which the others are elementary.
    if (!best.is_solved() && !terms.values.empty() && has_special_function(task.f, task.x))
        best = solve_whole(elementary.with(task.f));
    if (best.is_solved() || task.allowed == answer_class::elementary)
        return best;
    const exvector failed = terms.failed;
    const integration special = terms.integrate(failed, task);
    return special.is_solved() || terms.failed.size() < failed.size() || !best.impossibility
               ? special
               : best;
}

attempt integrate_distributed(const problem& task) {
    if (!is_exactly_a<GiNaC::mul>(task.f))
        return std::nullopt;
    const exvector factors = factors_of(task.f);
    const auto largest = std::find_if(factors.rbegin(), factors.rend(), [&](const ex& part) {
        return is_exactly_a<GiNaC::add>(part) && !is_rational_in(part, task.x);
    });
    if (largest == factors.rend())
        return std::nullopt;
    exvector values;
    for (const ex& term : terms_of(*largest)) {
        const auto value = task.with(task.f / *largest * term).solution();
        if (!value)
            return std::nullopt;
        values.push_back(*value);
    }
    return integration{tidy_antiderivative(direct::sum(values), task.x)};
}

} // namespace risch
