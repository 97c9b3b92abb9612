#include "risch/family_rows.h"

#include "ode/combinations.h"

namespace risch {

integral_rows rows_of(const elements& f) {
    integral_rows rows = unit_rows<integral_row>(f.size());
    for (size_t i = 0; i < f.size(); ++i)
        rows[i].rest = f[i];
    return rows;
}

elements rests_of(const integral_rows& rows) {
    elements rests;
    rests.reserve(rows.size());
    for (const integral_row& known : rows)
        rests.push_back(known.rest);
    return rests;
}

bool restrict_rows(integral_rows& rows, const element_matrix& conditions,
                   const differential_field& field) {
    if (std::all_of(conditions.begin(), conditions.end(), all_zero))
        return false;
    integral_rows next;
    for (const elements& weights : field.constant_relations(conditions))
        next.push_back(combined(rows, weights, rows[0].c.size()));
    rows = std::move(next);
    return true;
}

integrable_space integrate_rests(const integral_rows& rows, const differential_field& field,
                                 integrable_space notes) {
    if (std::all_of(rows.begin(), rows.end(), [](const integral_row& r) { return all_zero(r.c); }))
        return notes;
    const integrable_space lower = integrate_parametric(rests_of(rows), field);
    if (!lower.gap.empty())
        notes.gap = lower.gap;
    if (!lower.obstruction.empty())
        notes.obstruction = lower.obstruction;
    integral_rows solved;
    for (const integrable_combination& found : lower.basis)
        solved.emplace_back(combined(rows, found.c, rows[0].c.size())).integral.add(found.integral);
    for (integral_row& found : in_echelon_form(solved))
        if (!all_zero(found.c))
            notes.basis.push_back({std::move(found.c), std::move(found.integral)});
    return notes;
}

element derivative_of(const residue_sum& part, const differential_field& field) {
    // A root r of p has Dr = -moved(r)/p'(r), and the sum of h(r)/(t-r) is (h*p' mod p)/p.
    const polynomial& p = part.poles;
    const element& t = field.variables().get(part.t);
    const polynomial moved = p.mapped([&](const element& c) { return field.derive(c); });
    return (((part.residue * p.derivative()) % p).at(t) * field.derive(t) +
            ((part.residue * moved) % p).at(t)) /
           p.at(t);
}

} // namespace risch
