#include "api/polynomial_hooks.h"

#include "definite/polynomial/nest.h"
#include "support/budget.h"
#include "support/operands.h"
#include "support/step.h"

namespace risch::detail {

using namespace GiNaC;
using definite::polynomial_goal;

namespace {

/// Whether e is of one of GiNaC's own classes that have operands and hide nothing.
bool is_transparent(const ex& e) {
    return is_sum_or_product(e) || is_exactly_a<power>(e) || is_exactly_a<indexed>(e) ||
           is_exactly_a<idx>(e) || is_exactly_a<varidx>(e) || is_exactly_a<function>(e);
}

bool has_variable_or_wildcard(const ex& e, const ex& x) {
    if (is_exactly_a<symbol>(e))
        return e.is_equal(x);
    if (is_transparent(e) || is_exactly_a<integral>(e))
        return any_bare_operand(e, [&](const ex& u) { return has_variable_or_wildcard(u, x); });
    return !is_exactly_a<numeric>(e) && (e.has(x) || haswild(e));
}

/// Whether eval_integ changes no part of e, except perhaps integrals. Any class but these may have
/// its own version of that method.
bool is_inert(const ex& e, bool except_integrals) {
    if (is_exactly_a<symbol>(e) || is_exactly_a<numeric>(e))
        return true;
    if (is_transparent(e))
        return !any_bare_operand(e, [&](const ex& u) { return !is_inert(u, except_integrals); });
    return is_exactly_a<integral>(e) ? except_integrals
                                     : is_exactly_a<realsymbol>(e) || is_exactly_a<possymbol>(e) ||
                                           is_exactly_a<constant>(e);
}

bool is_zero_number(const ex& e) {
    return is_exactly_a<numeric>(e) && ex_to<numeric>(e).is_zero();
}

bool is_exact_number(const ex& e) {
    return is_exactly_a<numeric>(e) && ex_to<numeric>(e).is_rational();
}

/// The library's own steps are left to GiNaC, so that they are the same without the drop-in.
std::optional<ex> for_the_host(const ex& e, polynomial_goal goal) {
    try {
        return is_in_call() ? std::nullopt : definite::integrate_polynomial(e, goal);
    } catch (const interrupted&) {
        return std::nullopt;
    }
}

} // namespace

std::optional<ex> trivial_integral(const ex& x, const ex& a, const ex& b, const ex& f) {
    if (is_zero_number(f))
        return f;
    const bool has_exact_ends = is_exact_number(a) && is_exact_number(b);
    if (!has_variable_or_wildcard(f, x))
        return has_exact_ends ? (b - a) * f : b * f - a * f;
    const bool is_empty = has_exact_ends ? a.is_equal(b) : static_cast<bool>(a == b);
    return is_empty ? std::optional<ex>(0) : std::nullopt;
}

std::optional<ex> polynomial_integral(const ex& x, const ex& a, const ex& b, const ex& f) {
    if (is_zero_number(f)) // as most inner products are after their first variable
        return f;
    try {
        return definite::integrate_polynomial(dynallocate<integral>(x, a, b, f).hold(),
                                              polynomial_goal::eval_integ);
    } catch (const interrupted&) {
        return integral(x, a, b, f);
    }
}

std::optional<ex> expanded_polynomial_integral(const ex& x, const ex& a, const ex& b, const ex& f) {
    return for_the_host(dynallocate<integral>(x, a, b, f).hold(), polynomial_goal::expand);
}

std::optional<ex> with_polynomials_integrated(const ex& e) {
    if (is_inert(e, false))
        return e;
    if (!is_sum_or_product(e) || !e.info(info_flags::expanded) || !is_inert(e, true))
        return std::nullopt;
    return for_the_host(e, polynomial_goal::eval_integ);
}

} // namespace risch::detail
