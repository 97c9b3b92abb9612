// The complete decision of the logarithmic part, in the splitting field of the residues.

#include "curve/divisor_relations.h"
#include "curve/torsion.h"
#include "field/family.h"
#include "ode/combinations.h"
#include "risch/algebraic/residue_table.h"
#include "support/budget.h"

#include <set>

namespace risch {
namespace {

using verdict = matched_residues::verdict;

constexpr long most_splitting_degree = 32;
constexpr long most_independent_multiplicity = 500;
constexpr long least_split_multiplicity = 3;

/// A residue in the splitting field, and where it is taken.
struct split_residue {
    const fibre* over;
    elements values; ///< one for each form
    place_set places;
};

std::vector<split_residue> split_residues(const residue_table& table, const tower& whole) {
    std::vector<split_residue> result;
    std::map<elements, elements> known_roots;
    variable_set adjoined;
    for (const fibre& over : table.fibres())
        for (const auto& factor : over.factors) {
            elements& roots = known_roots[factor.base.coefficients()];
            for (polynomial rest = roots.empty() ? factor.base : polynomial(1);
                 rest.degree() > 0;) {
                roots.push_back(whole.constants().some_root(rest));
                rest = rest / polynomial(elements{-roots.back(), 1});
                adjoined |= whole.variables().closure(roots.back().variables());
                long degree = 1;
                for (const variable v : members(adjoined & whole.variables().algebraics()))
                    degree *= whole.variables().minimal(v).degree();
                if (degree > most_splitting_degree)
                    throw gave_up("the splitting field of the residues is too large");
            }
            for (const element& root : roots)
                result.push_back({&over, {root}, table.places(over, factor, root)});
        }
    return result;
}

/// The places that two sets of one fibre share, whose degree may be 0.
place_set intersection(const place_set& a, const place_set& b, const curve_model& chart) {
    place_set both = a;
    both.vanishing = chart.multiply(a.cofactor, b.vanishing, a.below);
    for (size_t i = 0; i < chart.size(); ++i)
        both.vanishing[i] = both.vanishing[i] + a.vanishing[i];
    both.cofactor = chart.multiply(a.cofactor, b.cofactor, a.below);
    both.degree = support_degree(chart, both.cofactor, a.below);
    return both;
}

/// The residues of several forms, on sets of places on which each of them has just one.
std::vector<split_residue> joint_residues(const std::deque<residue_table>& tables,
                                          const tower& whole) {
    using fibres = std::map<std::pair<bool, elements>, std::vector<split_residue>>;
    fibres joint;
    for (size_t i = 0; i < tables.size(); ++i) {
        fibres finer;
        for (const split_residue& own : split_residues(tables[i], whole)) {
            const std::pair key(own.over->at_infinity, own.over->below.coefficients());
            const auto add = [&](split_residue part) {
                part.values.resize(tables.size());
                part.values[i] = own.values[0];
                if (part.places.degree > 0)
                    finer[key].push_back(std::move(part));
            };
            if (joint.count(key) == 0)
                add({own.over, {}, own.places});
            else
                for (const split_residue& known : joint.at(key))
                    add({known.over, known.values,
                         intersection(known.places, own.places, tables[i].chart(*own.over))});
        }
        finer.merge(joint);
        joint = std::move(finer);
    }
    std::vector<split_residue> result;
    for (const auto& entry : joint)
        result.insert(result.end(), entry.second.begin(), entry.second.end());
    return result;
}

/// The residues of the first form are the sum of scale * multiplicities, over a basis.
struct residue_direction {
    element scale;
    std::vector<long> multiplicities;
    bool is_guess = false; ///< split off from a direction, so that its failure proves nothing
};

std::vector<residue_direction> rational_directions(const std::vector<split_residue>& residues) {
    const element_matrix values = transformed(residues, &split_residue::values);
    std::vector<residue_direction> result;
    element_matrix coordinates = null_space(rational_relations(values), values.size());
    const std::vector<size_t> pivots = row_reduce(coordinates);
    for (size_t k = 0; k < pivots.size(); ++k) {
        const element common = common_denominator(coordinates[k]);
        result.push_back({values[pivots[k]][0] / common, {}});
        for (const element& entry : coordinates[k]) {
            const numeric multiplicity = (entry * common).to_rational();
            if (abs(multiplicity) > most_independent_multiplicity)
                throw gave_up("the argument of a logarithm would be too large");
            result.back().multiplicities.push_back(multiplicity.to_long());
        }
    }
    return result;
}

/// The divisor of a direction is d less that of the polynomial `fibres`, and of a power of 1/t.
struct shifted_divisor {
    divisor d;
    polynomial fibres{1};
    integer_vector counts; ///< of each residue's places in d

    /// Given a section whose zeros are order*d.
    [[nodiscard]] element function(const section& a, long order, const form_on_curve& form) const {
        return form.value(a) / fibres.at(form.base.t()).pow(order);
    }
};

shifted_divisor effective_divisor(const std::vector<split_residue>& residues,
                                  const std::vector<long>& multiplicities) {
    std::map<const fibre*, long> lowest;
    for (size_t i = 0; i < residues.size(); ++i)
        lowest[residues[i].over] = std::min(lowest[residues[i].over], multiplicities[i]);
    shifted_divisor result;
    for (size_t i = 0; i < residues.size(); ++i) {
        const fibre* over = residues[i].over;
        if ((i == 0 || residues[i - 1].over != over) && !over->at_infinity)
            result.fibres = result.fibres * over->below.pow(-lowest[over]);
        result.counts.push_back(multiplicities[i] - lowest[over]);
        if (result.counts.back() > 0)
            result.d.emplace_back(residues[i].places).multiplicity = result.counts.back();
    }
    return result;
}

/// The nearest whole multiples of step, in units of it.
std::vector<long> rounded(const std::vector<long>& multiplicities, long step) {
    return transformed(multiplicities,
                       [&](const long m) { return (2 * m + (m < 0 ? -step : step)) / (2 * step); });
}

/// Takes from the direction a multiple of a smaller divisor that is likely to have finite order.
/// Logarithms that share a zero would otherwise merge into one of high powers.
std::optional<residue_direction> split_off(residue_direction& direction,
                                           const std::vector<split_residue>& residues,
                                           const form_on_curve& form) {
    std::set<long> steps;
    for (const long m : direction.multiplicities)
        if (std::abs(m) >= least_split_multiplicity)
            steps.insert(std::abs(m));
    for (const long step : steps) {
        const std::vector<long> part = rounded(direction.multiplicities, step);
        if (!likely_multiples(form.model, effective_divisor(residues, part).d,
                              2 * static_cast<long>(form.model.size()), form.base.variables())
                 .ends_at_order)
            continue;
        for (size_t i = 0; i < part.size(); ++i)
            direction.multiplicities[i] -= step * part[i];
        return residue_direction{direction.scale * step, part, true};
    }
    return std::nullopt;
}

} // namespace

matched_residues match_independent_residues(const form_on_curve& form) {
    const tower& whole = *form.base.whole;
    matched_residues result{{}, dot(form.coordinates, form.members), verdict::all};
    const residue_table table(form);
    const std::vector<split_residue> residues = split_residues(table, whole);
    std::vector<residue_direction> directions;
    // A part comes before what it leaves, which then has finite order exactly if the whole has.
    for (residue_direction& direction : rational_directions(residues)) {
        while (auto part = split_off(direction, residues, form))
            directions.push_back(std::move(*part));
        directions.push_back(std::move(direction));
    }
    for (const residue_direction& direction : directions) {
        const shifted_divisor shifted = effective_divisor(residues, direction.multiplicities);
        if (shifted.d.empty() && shifted.fibres.degree() == 0)
            continue;
        const torsion_verdict torsion = decide_torsion(form.model, shifted.d, whole.variables());
        if (!torsion.function) {
            const bool is_proof =
                torsion.is_decided && !direction.is_guess && form.base.height == 1;
            return {{},
                    dot(form.coordinates, form.members),
                    is_proof ? verdict::impossible : verdict::open};
        }
        const element u = shifted.function(*torsion.function, torsion.order, form);
        const element coefficient = direction.scale / torsion.order;
        result.logarithms.logarithms.push_back({coefficient, u});
        result.rest -= coefficient * whole.derive(u) / u;
    }
    return result;
}

special_logarithms joint_logarithms(const std::vector<form_on_curve>& forms) {
    const form_on_curve& first = forms.front();
    const tower& whole = *first.base.whole;
    variable_set used;
    for (const form_on_curve& form : forms)
        used |= variables_of(form.coordinates);
    std::deque<residue_table> tables;
    for (const form_on_curve& form : forms)
        tables.emplace_back(form, used);
    const std::vector<split_residue> residues = joint_residues(tables, whole);
    const integer_matrix directions =
        transformed(rational_directions(residues), &residue_direction::multiplicities);

    std::map<integer_vector, element> functions;
    const auto has_function = [&](const integer_vector& relation) {
        integer_vector multiplicities(residues.size());
        for (size_t k = 0; k < relation.size(); ++k)
            for (size_t i = 0; i < residues.size(); ++i)
                multiplicities[i] += relation[k] * directions[k][i];
        const shifted_divisor shifted = effective_divisor(residues, multiplicities);
        const torsion_verdict torsion = decide_torsion(first.model, shifted.d, whole.variables());
        if (torsion.function)
            functions[relation] = shifted.function(*torsion.function, torsion.order, first);
        return torsion.function.has_value();
    };
    const divisor_relations relations = find_divisor_relations(
        first.model, transformed(residues, &split_residue::places),
        transformed(directions,
                    [&](const integer_vector& m) { return effective_divisor(residues, m).counts; }),
        whole.variables(), has_function);
    special_logarithms result;
    for (const integer_vector& relation : relations.basis) {
        const element& u = functions.at(relation);
        known_logarithm& found = result.known.emplace_back();
        found.integral.logarithms.push_back({1, u});
        found.derivative = whole.derive(u) / u;
    }
    if (!relations.is_complete)
        result.gap = "the relations among the divisors of the residues are not all known";
    return result;
}

} // namespace risch
