#pragma once

#include "definite/guarded/guard.h"
#include "definite/nested.h"
#include "present/identities.h"

namespace risch::definite {

/// What is to become of a value.
enum class purpose {
    formula,    ///< It is read, with its conditions. Only a constant that cancels is guarded.
    expression, ///< The same, in the forms of GiNaC's eval_integ where that has one.
    numbers,    ///< It goes to subs and evalf unread, so it is guarded wherever it could mislead.
};

/// The way from the integrals that a user wrote to the values that the user gets: guarded values go
/// back to their integrals, decimals are read, and the result is rounded and guarded.
class closed_forms {
public:
    explicit closed_forms(purpose wanted, bool in_decimals = false, domain known = exact_domain())
        : purpose_(wanted), in_decimals_(in_decimals), known_(std::move(known)) {}

    /// e with each outermost integral done, if it can be. Throws divergence and interrupted.
    [[nodiscard]] ex operator()(const ex& e);
    [[nodiscard]] ex integrate(const ex& f, const interval& range);

    /// The methods, and the conditions with their ranges; its value means nothing.
    [[nodiscard]] const evaluation& record() const { return record_; }
    /// Why an integral was left; empty if none was.
    [[nodiscard]] const std::string& obstacle() const { return obstacle_; }

private:
    /// A value with the method that found it; that is empty if there was none.
    struct solution {
        guard parts;
        std::string method;
    };

    [[nodiscard]] nested_evaluator evaluator() const {
        return nested_evaluator(purpose_ != purpose::formula);
    }
    ex scalar(const ex& f, const interval& range);
    solution solve(const ex& x, const ex& data);
    solution solve_with_decimals(const ex& x, const ex& data);

    purpose purpose_;
    bool in_decimals_;
    domain known_;
    evaluation record_;
    std::string obstacle_;
};

} // namespace risch::definite
