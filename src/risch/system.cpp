#include "risch/family.h"

#include "field/family.h"
#include "ode/ansatz.h"
#include "risch/rows.h"

namespace risch {
namespace {

/// Adds the rows  0 = D(logarithms) + rest  for the logarithms of the factors of p.
void add_logarithms(integral_rows& rows, const element& p, const differential_field& field) {
    const size_t inputs = rows[0].c.size();
    integral_row& whole = rows.emplace_back(integral_row{elements(inputs), {}, {}});
    whole.integral.logarithms.push_back({1, p});
    whole.rest = -field.derive(p) / p;
    const std::vector<variable> used = members(p.variables() & field.whole->generator_variables());
    if (used.size() != 1)
        return;
    const polynomial poles = polynomial(p, used[0]).monic();
    for (long k = 1; k < poles.degree(); ++k) {
        const residue_sum part{used[0], poles, polynomial::monomial(1, k)};
        rows.push_back({elements(inputs), {}, -derivative_of(part, field)});
        rows.back().integral.residues.push_back(part);
    }
}

/// Keeps the combinations whose rests lack the members, and so equal their values at any point.
void remove_members(integral_rows& rows, const differential_field& field) {
    std::map<variable, element> point;
    for (const variable t : members(field.top().members->variables()))
        point[t] = 101 + 36 * static_cast<long>(point.size() * point.size());
    const auto change = [&](const element& rest) { return rest - substitute(rest, point); };
    restrict_rows(rows, as_rows(transformed(rests_of(rows), change)), field);
}

} // namespace

integrable_space integrate_in_system(const elements& f, const differential_field& field) {
    const variable_set& system = field.top().members->variables();
    integrable_space space;
    if ((variables_of(f) & system).none())
        space = integrate_parametric(f, field.below());
    if (space.basis.size() < f.size())
        widen_ansatz(f, field, [&](const elements& fractions) {
            // The simplest terms come last, so that the echelon form prefers them.
            integral_rows rows = rows_of<integral_row>(f);
            for (const auto& pole : likely_poles(f, field))
                if (pole.first.has_any(system))
                    add_logarithms(rows, pole.first, field);
            for (auto y = fractions.rbegin(); y != fractions.rend(); ++y)
                if (y->has_any(system)) {
                    rows.push_back({elements(f.size()), {}, -field.derive(*y)});
                    rows.back().integral.in_field.push_back(*y);
                }
            remove_members(rows, field);
            space = integrate_rests(rows, field.below(), {});
            return space.basis.size() == f.size();
        });
    space.gap = ansatz_gap;
    return space;
}

} // namespace risch
