#include "ode/ansatz.h"

#include "field/family.h"
#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "support/budget.h"

#include <numeric>

namespace risch {
namespace {

/// Each is an unknown of one linear system, which takes seconds at this size.
constexpr size_t most_fractions = 1200;
/// The first adds a degree, the second a special pole; each multiplies the number of fractions.
constexpr long most_widenings = 2;
/// A failed ansatz proves nothing, so it must leave time for other methods.
constexpr std::uint64_t ansatz_effort = 600 * effort_millisecond;

/// The members that are in the data, or next to one of those by a derivative.
std::vector<variable> nearby_members(const variable_set& used, family& members) {
    const size_t count =
        members.is_chain() ? members.order_of(used).value_or(0) + 1 : members.closed_size();
    variable_set near = used;
    variable_set closed;
    for (size_t k = 0; k < count; ++k) {
        const auto t = static_cast<size_t>(members.variable_of(k));
        const variable_set next = members.derivative(k).variables() & members.variables();
        closed.set(t);
        if (used[t])
            near |= next;
        if (members.is_chain() || (next & used).any())
            near.set(t);
    }
    return risch::members(near & closed);
}

bool is_special(const element& p, const differential_field& field) {
    return gcd(field.derive(p).numerator(), p) == p;
}

long total_degree(const element& p, const std::vector<variable>& chosen) {
    long degree = 0;
    for (const monomial_term& term : split_by_monomials(p, chosen))
        degree =
            std::max(degree, std::accumulate(term.exponents.begin(), term.exponents.end(), 0L));
    return degree;
}

/// Multiplies the list by the monomials in the chosen variables, up to a total degree.
void multiply_by_monomials(elements& list, const std::vector<variable>& chosen, long degree,
                           const ring& variables) {
    std::vector<long> room(list.size(), degree);
    for (const variable t : chosen)
        for (size_t i = 0; i < list.size() && list.size() <= most_fractions; ++i)
            if (room[i] > 0) {
                list.push_back(list[i] * variables.get(t));
                room.push_back(room[i] - 1);
            }
}

elements fractions_for(const elements& data, const differential_field& field, long slack) {
    family& top = *field.top().members;
    const ring& variables = field.variables();
    element bottom = 1;
    for (const auto& [p, order] : likely_poles(data, field))
        bottom *= p.pow(order + (slack > 1 && p.term_count() <= 2 && is_special(p, field) ? 1 : 0));
    const auto degree_in = [&](const std::vector<variable>& chosen) {
        long degree = 0;
        for (const element& a : data)
            degree = std::max(degree, total_degree(a.numerator(), chosen) -
                                          total_degree(a.denominator(), chosen));
        return degree + total_degree(bottom, chosen);
    };
    elements list{bottom.inverse()};
    variable_set lower =
        (variables_of(data) | top.dependencies()) & field.whole->generator_variables();
    lower.set(0);
    for (differential_field level = field; level.height > 0; level = level.below()) {
        const std::shared_ptr<family>& group = level.top().members;
        if (!group || (group.get() != &top && (group->is_chain() || !level.top().occurs_in(lower))))
            continue;
        const std::vector<variable> near = nearby_members(variables_of(data), *group);
        multiply_by_monomials(list, near, degree_in(near) + std::min(slack, 1L), variables);
        lower &= ~group->variables();
    }
    for (const variable t : members(lower))
        multiply_by_monomials(list, {t},
                              variables.is_algebraic(t)
                                  ? variables.minimal(t).degree() - 1
                                  : degree_in({t}) + (t == 0 ? slack + 1 : slack / 2),
                              variables);
    return list;
}

} // namespace

std::map<element, long> likely_poles(const elements& data, const differential_field& field) {
    std::map<element, long> poles;
    for (const element& a : data)
        for (const auto& [p, order] : factor(a.denominator()).factors)
            if (!field.whole->is_constant(p))
                poles[p] = std::max(poles[p], is_special(p, field) ? order : order - 1);
    family& top = *field.top().members;
    for (const variable t : nearby_members(variables_of(data), top))
        for (const auto& [p, order] : factor(field.derive(field.variables().get(t))).factors)
            if (p.has(t) && (order < 0 || (p.variables() & top.variables()).count() == 1))
                poles.try_emplace(p, 0);
    return poles;
}

void widen_ansatz(const elements& data, const differential_field& field,
                  const std::function<bool(const elements&)>& attempt) {
    try {
        const effort_limit limit(ansatz_effort);
        for (long slack = 0; slack <= most_widenings; ++slack) {
            const elements fractions = fractions_for(data, field, slack);
            if (fractions.size() > most_fractions || attempt(fractions))
                return;
        }
    } catch (const gave_up&) {
        spend(); // If it was the caller's effort that ran out, this throws again.
    }
}

solution_space solve_by_ansatz(const linear_operator& a, const elements& g,
                               const differential_field& field) {
    elements data = g;
    data.insert(data.end(), a.coefficients().begin(), a.coefficients().end());
    solution_space space{{}, ansatz_gap};
    widen_ansatz(data, field, [&](const elements& fractions) {
        // The simplest fractions come last, so that the echelon form prefers them.
        elements images = g;
        for (auto y = fractions.rbegin(); y != fractions.rend(); ++y)
            images.push_back(-apply_operator(a, *y, field));
        const auto count = static_cast<long>(g.size());
        std::vector<solution> basis;
        element_matrix served;
        for (const elements& c : field.constant_relations(as_rows(images))) {
            served.emplace_back(c.begin(), c.begin() + count);
            basis.push_back({served.back(), dot({c.rbegin(), c.rend() - count}, fractions)});
        }
        space.basis = std::move(basis);
        return !g.empty() && row_reduce(served).size() == g.size();
    });
    return space;
}

} // namespace risch
