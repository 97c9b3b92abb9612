#include <ginac-risch/families.h>

#include "catalog/declared_family.h"
#include "catalog/family_member.h"
#include "strategy/input.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// For the length of a call, writes a user's family in functions that have its derivative rule.
class family_scope {
public:
    family_scope(const function_family& family, const ex& x, const char* call)
        : family_(family), x_(x), call_(call),
          declared_([this](unsigned k, const ex& u) { return at(member(k), u); },
                    [this](unsigned k, const ex& u) { return at(rule(k), u); },
                    family.is_independent) {
        require_symbol(x, call);
        if (!family.member || !family.a)
            reject("the family lacks its members or its coefficients a");
    }

    /// An integrand with the members in place of the user's calls.
    ex hidden(const ex& f) {
        ex written = with_members(f);
        for (const ex& call : subexpressions(written, is_declared_member))
            while (call.op(0) >= rules_.size())
                (void)rule(rules_.size());
        return written;
    }

private:
    [[noreturn]] void reject(const std::string& cause) const {
        throw std::invalid_argument(call_ + ": " + cause);
    }

    [[nodiscard]] ex at(const ex& e, const ex& u) const { return replace(e, {{x_, u}}); }

    ex member(size_t k) {
        while (members_.size() <= k) {
            const auto n = static_cast<unsigned>(members_.size());
            const ex call = family_.member(n);
            if (!is_nonelementary(call, x_))
                reject("the member " + to_text(call) +
                       " is no call of a non-elementary function of " + to_text(x_));
            if (!hiding_.emplace(call, declared_member(n, x_)).second)
                reject("the member " + to_text(call) + " occurs twice");
            members_.push_back(call);
        }
        return members_[k];
    }

    ex with_members(const ex& e) {
        for (const ex& call :
             subexpressions(e, [&](const ex& part) { return is_nonelementary(part, x_); })) {
            while (hiding_.count(call) == 0 && members_.size() <= highest_family_order)
                (void)member(members_.size());
            // It may be a member at another argument, which would pass for a free function.
            if (hiding_.count(call) == 0 && as_family_member(call, x_))
                declared_.is_independent = false;
        }
        return replace(e, hiding_);
    }

    /// The derivative of the k-th member.
    ex rule(size_t k) {
        while (rules_.size() <= k) {
            const auto n = static_cast<unsigned>(rules_.size());
            const std::string index = std::to_string(n);
            const ex a = with_members(prepared_integrand(family_.a(n), x_));
            const ex b = family_.b ? with_members(prepared_integrand(family_.b(n), x_)) : 0;
            if (a.is_zero())
                reject("the coefficient a is zero for n = " + index);
            const auto is_later = [&](const ex& e) { return is_declared_member(e) && e.op(0) > n; };
            if (any_subexpression(a, is_later) || any_subexpression(b, is_later))
                reject("a coefficient a or b holds a later member for n = " + index);
            rules_.push_back(a * declared_member(n + 1, x_) + b);
        }
        return rules_[k];
    }

    const function_family& family_;
    ex x_;
    std::string call_;
    exvector members_;
    exvector rules_;
    exmap hiding_;
    declared_family declared_;
};

} // namespace

integral_result integrate_with_family(const ex& f, const ex& x, const function_family& family,
                                      const options& settings) {
    family_scope scope(family, x, "integrate_with_family");
    integral_result result = integrate_elementary(scope.hidden(f), x, settings);
    for (ex* part : {&result.value, &result.remainder, &result.answer})
        *part = with_declared_values(*part);
    return result;
}

parametric_result parametric_integrate_with_family(const exvector& integrands, const ex& x,
                                                   const function_family& family,
                                                   const options& settings) {
    family_scope scope(family, x, "parametric_integrate_with_family");
    const exvector hidden = transformed(integrands, [&](const ex& f) { return scope.hidden(f); });
    parametric_result result = parametric_integrate(hidden, x, settings);
    for (parametric_relation& relation : result.basis)
        relation.integral = with_declared_values(relation.integral);
    return result;
}

} // namespace risch
