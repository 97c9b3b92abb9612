#include "field/root_supply.h"

#include "field/algebraic_constants.h"
#include "kernel/stride.h"
#include "support/budget.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

/// A splitting field that costs more than this gives no answer that anyone could use.
constexpr std::uint64_t splitting_effort = 500 * effort_millisecond;

} // namespace

const elements& root_supply::all_roots(const polynomial& p) {
    if (const auto known = split_.find(p.coefficients()); known != split_.end())
        return known->second;
    const effort_limit limit(splitting_effort);
    elements found;
    if (p.degree() > 2 && stride(p) % 2 == 0) {
        for (const element& square : all_roots(deflated(p, 2))) {
            found.push_back(whole_.constants().some_root(square, 2));
            found.push_back(-found.back());
        }
    } else {
        for (polynomial rest = p; rest.degree() > 0;) {
            found.push_back(rest.degree() == 1 ? -rest[0] / rest[1]
                                               : whole_.constants().some_root(rest));
            rest = rest / polynomial(elements{-found.back(), 1});
        }
    }
    return split_[p.coefficients()] = std::move(found);
}

const elements& root_supply::roots(const polynomial& p) {
    if (p.degree() <= 2 || split_.count(p.coefficients()) != 0)
        return all_roots(p);
    elements& generic = generic_roots_[p.coefficients()];
    if (generic.empty()) {
        ring& variables = whole_.variables();
        const variable z = variables.add_algebraic(p, symbol("z"));
        generic_.set(static_cast<size_t>(z));
        generic.push_back(variables.get(z));
    }
    return generic;
}

ex root_supply::summed(const exvector& terms) const {
    const ring& variables = whole_.variables();
    exvector rest = terms;
    ex total = 0;
    for (const variable v : members(generic_)) {
        const ex& z = variables.value(v);
        const auto bound =
            std::partition(rest.begin(), rest.end(), [&](const ex& term) { return !term.has(z); });
        const ex body = GiNaC::add(exvector(bound, rest.end()));
        rest.erase(bound, rest.end());
        const element& spare = variables.get(variables.scratch(2));
        const polynomial cleared(variables.minimal(v).at(spare).numerator(), variables.scratch(2));
        total += root_sum(expression_at(cleared, z), z, body);
    }
    return total + GiNaC::add(rest);
}

} // namespace risch
