#include "catalog/derivative.h"
#include "definite/methods/methods.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/methods.h"
#include "present/simplify.h"
#include "strategy/search.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort.
constexpr std::uint64_t effort_for_a_factor = 400;
constexpr std::uint64_t effort_for_an_antiderivative = 100;

/// The factors that a derivative makes simpler: each alone, and then all together.
exvector removable_factors(const ex& f, const ex& x) {
    exvector found;
    ex polynomial = 1;
    for (const ex& part : factors_of(f)) {
        if (primitive_weight(derivative(part, x), x) < primitive_weight(part, x))
            found.push_back(part);
        else if (part.is_polynomial(x))
            polynomial *= part;
    }
    if (found.size() > 1)
        found.push_back(product_over(found, [](const ex& u) { return u; }));
    if (found.empty() && polynomial.has(x) && has_special_function(f, x))
        found.push_back(polynomial);
    return found;
}

/// V less those constants that may give u*V a limit at an end.
exvector shifted(const ex& V, const task& given) {
    exvector all{V};
    for (const limit_point& way :
         {limit_point{given.x(), given.range.low, 1}, {given.x(), given.range.high, -1}}) {
        const auto value = unless_given_up([&] { return limit(V, way, given.known); });
        if (value && !is_among(V - *value, all))
            all.push_back(V - *value);
    }
    return all;
}

std::optional<evaluation> integrated_term(const ex& F, const task& given) {
    task whole{derivative(F, given.x()), given.range, given.known};
    try {
        const partition parts(whole.range, whole.known, criticals_of(whole.f, whole.x()));
        evaluation found = from_antiderivative(whole, parts, F);
        return whole.known.has_named_zero(found.value) ? std::nullopt : std::optional(found);
    } catch (const divergence&) {
        return std::nullopt;
    }
}

std::optional<evaluation> with_factor_removed(const task& given, const ex& u) {
    const ex& x = given.x();
    const auto antiderivative = within_effort(effort_for_an_antiderivative, [&] {
        return find_integral(given.f / u, x, answer_class::special).solution();
    });
    if (!antiderivative)
        return std::nullopt;
    // One function may be traded for another, but only once.
    const long gain =
        primitive_weight(given.f, x) - primitive_weight(*antiderivative * derivative(u, x), x);
    if (!u.is_polynomial(x) &&
        gain < (derivation_steps::taken() == 0 && !is_exactly_a<mul>(u) ? 0 : 1))
        return std::nullopt;
    for (const ex& V : shifted(*antiderivative, given)) {
        const auto ends = integrated_term(u * V, given);
        if (!ends)
            continue;
        const derivation_steps step;
        const ex rest = simplify(-V * derivative(u, x), x, given.inside());
        evaluation total{0, "integration by parts"};
        total.add(*ends);
        total.add(derived_integral({rest, given.range, given.known}));
        return total;
    }
    return std::nullopt;
}

} // namespace

std::optional<evaluation> by_parts(const task& given) {
    if (derivation_steps::taken() >= derivation_steps::most)
        return std::nullopt;
    const exvector factors = removable_factors(given.f, given.x());
    // An antiderivative is promised only where the integrand is real.
    if (factors.empty() || !given.inside().is_real(given.f))
        return std::nullopt;
    return for_both_signs(given, [&](const task& one_case) {
        return first_value(factors, effort_for_a_factor,
                           [&](const ex& u) { return with_factor_removed(one_case, u); });
    });
}

} // namespace risch::definite
