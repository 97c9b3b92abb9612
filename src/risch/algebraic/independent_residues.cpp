// The complete decision of the logarithmic part, in the splitting field of the residues.

#include "curve/torsion.h"
#include "ode/combinations.h"
#include "risch/algebraic/residue_table.h"
#include "support/budget.h"

#include <set>

namespace risch {
namespace {

using verdict = matched_residues::verdict;

constexpr long most_splitting_degree = 32;
constexpr long most_multiplicity = 500;
constexpr long least_split_multiplicity = 3;

/// A residue in the splitting field, and where it is taken.
struct split_residue {
    const fibre* over;
    element value;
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
                result.push_back({&over, root, table.places(over, factor, root)});
        }
    return result;
}

/// The residues are the sum of scale * multiplicities, over a basis.
struct residue_direction {
    element scale;
    std::vector<long> multiplicities;
    bool is_guess = false; ///< split off from a direction, so that its failure proves nothing
};

std::vector<residue_direction> rational_directions(const std::vector<split_residue>& residues) {
    const elements values = transformed(residues, &split_residue::value);
    std::vector<residue_direction> result;
    element_matrix coordinates = null_space(rational_relations(as_rows(values)), values.size());
    const std::vector<size_t> pivots = row_reduce(coordinates);
    for (size_t k = 0; k < pivots.size(); ++k) {
        const element common = common_denominator(coordinates[k]);
        result.push_back({values[pivots[k]] / common, {}});
        for (const element& entry : coordinates[k]) {
            const numeric multiplicity = (entry * common).to_rational();
            if (abs(multiplicity) > most_multiplicity)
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
        if (multiplicities[i] > lowest[over])
            result.d.emplace_back(residues[i].places).multiplicity =
                multiplicities[i] - lowest[over];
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
        const element u =
            form.value(*torsion.function) / shifted.fibres.at(form.base.t()).pow(torsion.order);
        const element coefficient = direction.scale / torsion.order;
        result.logarithms.logarithms.push_back({coefficient, u});
        result.rest -= coefficient * whole.derive(u) / u;
    }
    return result;
}

} // namespace risch
