#include "risch/algebraic/residue_table.h"

#include "field/family.h"
#include "risch/algebraic/method.h"
#include "support/lists.h"

namespace risch {

element form_on_curve::value(const section& a) const {
    return dot(transformed(a, [&](const polynomial& p) { return p.at(base.t()); }), members);
}

long support_degree(const curve_model& chart, const section& a, const polynomial& below) {
    element_matrix images;
    for (size_t i = 0; i < chart.size(); ++i)
        for (long j = 0; j < below.degree(); ++j) {
            section member(chart.size());
            member[i] = polynomial::monomial(1, j);
            images.push_back(flattened(chart.multiply(a, member, below), below.degree()));
        }
    return static_cast<long>(row_reduce(images).size());
}

residue_table::residue_table(const form_on_curve& form, const variable_set& also_over)
    : form_(form), at_infinity_(form.model.at_infinity()),
      used_(form.model.variables() | variables_of(form.coordinates) | also_over) {
    const differential_field& base = form.base;
    const variable t = base.top().t;

    for (const polynomial& below : irreducible_poles(form.coordinates, base, used_)) {
        const polynomial scale = inverse_modulo(base.derive(below) % below, below).value();
        section residue;
        for (const element& entry : form.coordinates)
            residue.push_back(value_modulo(entry * below.at(base.t()), below, t) * scale % below);
        add(false, below, residue);
    }
    section residue;
    for (size_t i = 0; i < form.model.size() && base.height == 1; ++i)
        residue.emplace_back(
            -coefficient_at_infinity(form.coordinates[i], t, -1 - form.model.degrees[i]));
    if (!residue.empty())
        add(true, polynomial::monomial(1, 1), residue);
}

void residue_table::add(bool at_infinity, const polynomial& below, const section& residue) {
    fibre found{at_infinity, below, residue, {}, {}};
    section power = form_.model.basis_member(0);
    element_matrix powers{flattened(power, below.degree())};
    while (found.minimal.is_zero()) {
        power = chart(found).multiply(power, residue, below);
        powers.push_back(flattened(power, below.degree()));
        if (const element_matrix relations = linear_relations(powers, {}); !relations.empty())
            found.minimal = polynomial(relations[0]).monic();
    }
    if (found.minimal == polynomial::monomial(1, found.minimal.degree()))
        return;
    const tower& whole = *form_.base.whole;
    found.factors = factor(found.minimal, whole.variables(),
                           whole.variables().closure(used_) & whole.constants().algebraics());
    fibres_.push_back(std::move(found));
}

bool residue_table::is_constant() const {
    return all_of(fibres_,
                  [&](const fibre& over) { return form_.base.whole->is_constant(over.minimal); });
}

place_set residue_table::places(const fibre& over, const factor_power<polynomial>& factor,
                                const element& root) const {
    const curve_model& curve = chart(over);
    const auto at_residue = [&](const polynomial& p) {
        return curve.evaluate(p, over.residue, over.below);
    };
    const section conjugates = at_residue(factor.base.pow(factor.exponent));
    const long count = static_cast<long>(curve.size()) * over.below.degree() -
                       support_degree(curve, conjugates, over.below);
    const polynomial own = polynomial(elements{-root, 1}).pow(factor.exponent);
    return {over.at_infinity,
            over.below,
            at_residue(own),
            at_residue(over.minimal / own),
            count / factor.base.degree(),
            1};
}

} // namespace risch
