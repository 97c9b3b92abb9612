// Logarithms for sets of conjugate residues, over the field of one of them.

#include "curve/torsion.h"
#include "risch/algebraic/residue_table.h"
#include "support/budget.h"

namespace risch {
namespace {

using verdict = matched_residues::verdict;

constexpr long small_order = 24;

/// The logarithms for the residues that are roots of minimal, if their divisor has a small order.
std::optional<known_logarithm> conjugate_class(const polynomial& minimal,
                                               const residue_table& table,
                                               const form_on_curve& form, bool needs_derivative) {
    ring& variables = form.base.variables();
    const element root = formal_root(minimal, variables);
    divisor d;
    for (const fibre& over : table.fibres())
        for (const auto& factor : over.factors)
            if (factor.base == minimal)
                d.push_back(table.places(over, factor, root));
    const multiples found = likely_multiples(form.model, d, small_order, variables);
    if (!found.ends_at_order)
        return std::nullopt;
    const std::vector<section> functions =
        vanishing_sections(form.model, multiple_of(d, found.count()), found.least_degrees.back());
    if (functions.empty())
        return std::nullopt;
    const element u = form.value(functions[0]);
    const element weight = element(1) / found.count();
    known_logarithm result;
    result.integral.conjugates.push_back({weight, minimal, in_root(u, root, minimal)});
    if (needs_derivative)
        result.derivative =
            weight *
            trace_modulo(in_root(root * form.base.whole->derive(u) / u, root, minimal), minimal);
    return result;
}

} // namespace

matched_residues match_conjugate_residues(const form_on_curve& form) {
    matched_residues result{{}, dot(form.coordinates, form.members), verdict::all};
    const residue_table table(form);
    if (!table.is_constant())
        return {{}, result.rest, verdict::impossible};
    // Without genus every divisor is torsion, and a form without poles is zero.
    const bool ends_in_zero = form.base.height == 1 && form.model.genus() == 0;
    std::vector<polynomial> seen{polynomial::monomial(1, 1)};
    for (const fibre& over : table.fibres())
        for (const auto& factor : over.factors) {
            if (std::find(seen.begin(), seen.end(), factor.base) != seen.end())
                continue;
            seen.push_back(factor.base);
            if (const auto found = conjugate_class(factor.base, table, form, !ends_in_zero)) {
                result.logarithms.add(found->integral);
                result.rest -= found->derivative;
            } else if (ends_in_zero) {
                throw gave_up("a divisor on a rational curve was not found to be principal");
            } else {
                result.matched = verdict::open;
            }
        }
    if (ends_in_zero)
        result.rest = 0;
    return result;
}

special_logarithms logarithms_on_fibre(const form_on_curve& form, bool at_infinity,
                                       const section& values) {
    residue_table table(form);
    table.add(at_infinity, polynomial::monomial(1, 1), values);
    special_logarithms result;
    for (const fibre& over : table.fibres())
        for (const auto& factor : over.factors) {
            const bool is_whole_fibre = over.factors.size() == 1 && factor.base.degree() == 1;
            if (is_whole_fibre || factor.base[0].is_zero())
                continue;
            if (auto found = conjugate_class(factor.base, table, form, true))
                result.known.push_back(std::move(*found));
            else
                result.gap = "it is not known whether some special places have finite order";
        }
    return result;
}

} // namespace risch
