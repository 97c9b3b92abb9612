#pragma once

#include "risch/integration.h"
#include "transform/change_of_variable.h"

namespace risch {

/// Which functions an answer may hold beyond those of the integrand.
enum class answer_class { elementary, special };

/// f dx = scale * g du, for a scale that is constant, or locally constant and nowhere zero.
struct substitution {
    change_of_variable change;
    ex g;
    ex scale = 1;
};

/// An integral to do. The integrand is exact: it holds no decimals.
struct problem {
    ex f;
    ex x; ///< a symbol
    domain where;
    answer_class allowed;
    /// The search among all methods, which is how a method solves the problems that it leads to.
    integration (*search)(const problem&);
    int depth = 0; ///< how many problems lie above this one
    /// One integration by parts on an elementary function can undo another, so this forbids them.
    bool is_after_parts = false;

    /// A problem in the same variable that this one leads to.
    [[nodiscard]] problem with(const ex& g) const;
    /// The same in a new variable, of which nothing is known.
    [[nodiscard]] problem with(const ex& g, const ex& u) const;
    [[nodiscard]] problem allowing(answer_class functions) const;

    [[nodiscard]] integration solve() const { return search(*this); }
    [[nodiscard]] std::optional<ex> solution() const { return solve().solution(); }

    /// The pull-back of what the solver finds for g on the image of the domain. A proof comes along
    /// if the change has an elementary inverse, the scale does not vanish, and the constants of the
    /// change only multiply g, since a proof takes them for free parameters.
    [[nodiscard]] integration solve_by(const substitution& step,
                                       const std::function<integration(const problem&)>& solver =
                                           std::mem_fn(&problem::solve)) const;

    /// The pull-back from a sum without its solved terms: rest, with their integrals added.
    [[nodiscard]] integration with_terms(integration rest, const exvector& solved_terms,
                                         const exvector& integrals) const;
};

} // namespace risch
