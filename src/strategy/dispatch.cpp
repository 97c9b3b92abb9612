#include "strategy/dispatch.h"

#include "catalog/kind.h"
#include "domain/check.h"
#include "numeric/evaluate.h"
#include "present/simplify.h"
#include "radicals/radicals.h"
#include "special/special.h"
#include "strategy/highest_derivative.h"
#include "strategy/lambert.h"
#include "strategy/methods.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

#include <array>
#include <utility>

namespace risch {

using GiNaC::ex;

namespace {

constexpr int most_depth = 24;

struct method {
    const char* name;
    attempt (*run)(const problem&);
    /// Whether it leads to the same problem, so that no other method can do better.
    bool is_final;
    /// In milliseconds, so that the methods behind it get their turn; 0 for no bound.
    std::uint64_t effort;
};

constexpr std::array elementary_methods{
    method{"the power rule", integrate_linear_power, false, 0},
    method{"partial fractions", integrate_linear_factors, false, 0},
    method{"cases by sign", integrate_by_sign, false, 2000},
    method{"long numbers as parameters", integrate_with_long_numbers, false, 2000},
    method{"a linear substitution", substitute_linear, true, 0},
    method{"a power substitution", substitute_power, false, 3000},
    method{"the methods for radicals of an angle", integrate_roots_of_waves, false, 0},
    method{"a trigonometric substitution", substitute_trigonometric, false, 3000},
    method{"an exponential substitution", substitute_exponential, false, 3000},
    method{"the substitution of a subexpression", substitute_kernel, false, 1000},
    method{"integration by parts on gamma_upper", integrate_gamma_multiple, false, 0},
    method{"the substitution of Lambert's function", substitute_lambert_w, false, 1000},
    method{"the methods for radicals", integrate_radicals, false, 0},
    method{"the Risch algorithm", decide, false, 0},
    method{"the Risch algorithm for each sign", decide_by_signs, false, 1000},
    method{"integration in the highest derivative", integrate_highest_derivative, false, 2000},
    method{"integration of each term", integrate_distributed, false, 2000},
    method{"the parallel method", integrate_parallel, false, 400},
};
constexpr method sum_method{"integration of each term", integrate_sum, true, 0};
constexpr method family_method{"integration in the members of a family", integrate_stepping_up,
                               false, 2000};
constexpr method hyperlogarithm_method{"hyperlogarithms", integrate_hyperlogarithms, false, 0};
constexpr method special_method{"special functions", integrate_special, false, 0};

bool holds_everywhere(const integration& found, const problem& task) {
    if (found.value.is_zero() && found.remainder.is_equal(task.f))
        return true;
    const ex left_over = found.is_solved() ? 0 : unevaluated_integral(found.remainder, task.x);
    return check_antiderivative(task.f, found.value + left_over, task.x) != check_result::differs;
}

/// Runs methods on one problem and keeps the best outcome.
class contest {
public:
    explicit contest(const problem& task)
        : task_(task), best_{status::undecided, 0, task.f, "no method applies"} {}

    /// Whether the method has settled the problem, or shown that others will not.
    bool settles(const method& candidate) {
        attempt found = run(candidate);
        if (!found || !passes_check(*found, candidate.name))
            return false;
        if (found->reason.empty())
            found->reason = candidate.name;
        const bool is_over = candidate.is_final || found->status != status::undecided;
        if (found->is_solved() || rank(*found) >= rank(best_))
            best_ = std::move(*found);
        return is_over;
    }

    [[nodiscard]] const integration& best() const { return best_; }

    /// A limit refuses the problem only if no method got anywhere.
    [[nodiscard]] integration outcome() {
        if (const auto reduce = std::exchange(best_.reduction, nullptr)) {
            if (integration found = reduce(); passes_check(found, "reduction"))
                best_ = std::move(found);
        }
        if (refusal_ && rank(best_) == 0)
            throw std::length_error(*refusal_);
        return best_;
    }

private:
    [[nodiscard]] static int rank(const integration& found) {
        return (found.status == status::undecided ? 0 : 2) + (found.value.is_zero() ? 0 : 1);
    }

    void note_failure(const std::string& reason) {
        if (is_tracing())
            trace("gave up: " + reason);
        if (best_.status == status::undecided)
            best_.reason = reason;
    }

    attempt run(const method& candidate) {
        try {
            std::optional<effort_limit> limit;
            if (candidate.effort > 0)
                limit.emplace(candidate.effort * effort_millisecond);
            if (is_tracing())
                trace("trying " + std::string(candidate.name) + " on " + to_text(task_.f));
            attempt found = candidate.run(task_);
            if (found && is_tracing())
                trace(std::string(candidate.name) + " on " + to_text(task_.f) + " gives " +
                      to_text(found->value) + (found->is_solved() ? "" : "; " + found->reason));
            return found;
        } catch (const std::length_error& refusal) {
            refusal_ = refusal.what();
        } catch (const std::runtime_error& stop) {
            note_failure(stop.what());
        } catch (const std::domain_error& singular) {
            note_failure(singular.what());
        }
        return std::nullopt;
    }

    bool passes_check(const integration& found, const char* name) {
        if (task_.depth > 0 || holds_everywhere(found, task_))
            return true;
        note_failure(std::string("the answer by ") + name + " does not hold on every branch");
        return false;
    }

    const problem& task_;
    integration best_;
    std::optional<std::string> refusal_;
};

integration run_methods(const problem& task, bool may_split) {
    spend(500);
    if (task.depth > most_depth)
        return {status::undecided, 0, task.f, "the substitutions do not end"};
    contest methods(task);
    if (methods.settles(hyperlogarithm_method) || (may_split && methods.settles(sum_method)))
        return methods.outcome();
    for (const method& candidate : elementary_methods) {
        if (!methods.settles(candidate))
            continue;
        if (candidate.is_final || methods.best().is_solved())
            return methods.outcome();
        break;
    }
    if (task.allowed == answer_class::special && !methods.settles(family_method) &&
        !holds_arbitrary_function(task))
        (void)methods.settles(special_method);
    return methods.outcome();
}

/// Whether a proof may hold only for values of locally constant factors that f never has where it
/// is real. A change of variable hides such a factor, so the tower of f itself is asked.
bool may_rest_on_a_branch(const problem& task) {
    GiNaC::exset radicands;
    for (const ex& root : subexpressions(task.f, is_radical))
        if (root.has(task.x))
            radicands.insert(root.op(0));
    if (radicands.size() < 2)
        return false;
    try {
        const effort_limit limit(1000 * effort_millisecond);
        const converted image({task.f}, task.x);
        if (image.whole().doubt_about(image.images()).empty())
            return false;
        const attempt cases = decide_by_signs(task);
        return !cases || cases->status != status::impossible;
    } catch (const gave_up&) {
        return true;
    } catch (const std::length_error&) {
        return true;
    }
}

integration integrate_multiple(const problem& task, bool may_split) {
    if (!task.f.has(task.x))
        return {status::solved, task.f * task.x, 0, "the integrand is constant"};
    const auto [constant, moving] = split_constant_factor(task.f, task.x);
    integration found = run_methods({moving, task.x, task.allowed, task.depth}, may_split);
    found.value = scaled(constant, found.value);
    found.remainder *= constant;
    // A factor that is not real moves the region where the integrand is, and the check with it.
    if (task.depth == 0 &&
        (has_imaginary_unit(constant) || any_subexpression(constant, is_radical)) &&
        !holds_everywhere(found, task))
        return {status::undecided, 0, task.f, "the answer does not hold on every branch"};
    if (found.status == status::impossible && task.depth == 0 && may_rest_on_a_branch(task))
        return {status::undecided, found.value, found.remainder,
                "the proof may not hold for the signs that its radicals take"};
    if (found.status == status::impossible &&
        !constant.info(GiNaC::info_flags::rational_function) && !is_certainly_nonzero(constant))
        return {status::undecided, found.value, found.remainder,
                "the constant " + to_text(constant) + " cannot be tested for zero"};
    return found;
}

} // namespace

integration find_integral(const problem& task) {
    return integrate_multiple(task, true);
}

integration find_integral_whole(const problem& task) {
    return integrate_multiple(task, false);
}

} // namespace risch
