#pragma once

#include "support/names.h"

#include <functional>
#include <optional>

namespace risch {

/// How far a family is followed; each member is a variable of the ring.
constexpr long highest_family_order = 400;

enum class family_kind {
    unknown,     ///< unspecified, or a function of the user's that has no derivative rule
    derivatives, ///< of a differentially transcendental function, as psi(n,u) and zetaderiv(n,u)
    polylog,     ///< Li(n,u), and S(n,p,u) by the name p, for an n that is no whole number
    repeated,    ///< repeated_integral(f,u,n) for such an n
    declared,    ///< a member of a function_family
};

/// A call as one of a sequence of functions, each of which holds the next in its derivative.
struct family_member {
    family_kind kind = family_kind::unknown;
    ex name;     ///< tells the function apart from others of its kind
    ex argument; ///< the first that holds x
    ex order;    ///< grows by one with each derivative; it is -n for Li(n,u)
    /// The member of another order.
    std::function<ex(const ex& order)> at;
    /// Whether further arguments hold x, so that the derivative has other terms too.
    bool has_several_arguments = false;

    /// The factor of the next member in the derivative of one, for all but declared families.
    [[nodiscard]] ex scale(const ex& x) const;
    /// Whether the order is a whole number, so that the family begins with the order 0.
    [[nodiscard]] bool has_whole_order() const;
    /// Whether nothing is known of the function: it is unspecified, or the user's and has no
    /// values.
    [[nodiscard]] bool is_arbitrary() const;
    /// By how much the order exceeds that of other, if both are of one function and it is whole.
    [[nodiscard]] std::optional<long> distance_from(const family_member& other) const;
};

/// Whether e is a call of a function that is not elementary, or an integral, and holds x.
[[nodiscard]] bool is_nonelementary(const ex& e, const ex& x);

/// Whether e holds x and enters a tower by its derivative rule alone, so that it may satisfy
/// relations that we do not know. This is the default for a function of the catalog.
[[nodiscard]] bool is_known_by_rule(const ex& e, const ex& x);

/// None for other expressions, for calls without x, and for calls whose order holds x.
[[nodiscard]] std::optional<family_member> as_family_member(const ex& e, const ex& x);

/// The members in e, in stable order.
[[nodiscard]] std::vector<family_member> family_members_in(const ex& e, const ex& x);

/// The formal derivatives of a call of the user's by each of its arguments.
[[nodiscard]] GiNaC::paramset formal_derivatives(const ex& call);
/// The call with other formal derivatives.
[[nodiscard]] ex with_formal_derivatives(const ex& call, const GiNaC::paramset& wanted);

} // namespace risch
