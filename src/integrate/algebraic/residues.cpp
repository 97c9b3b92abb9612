#include "integrate/algebraic/residues.h"

#include "curve/torsion.h"
#include "kernel/factor.h"
#include "support/budget.h"

namespace risch {
namespace {

using verdict = matched_residues::verdict;

constexpr long small_order = 24;
constexpr long most_splitting_degree = 32;
constexpr long most_multiplicity = 500;

/// The places over an irreducible polynomial, or over infinity.
struct fibre {
    bool at_infinity;
    polynomial below;
    /// Its value at each place is the residue, divided by the ramification index.
    section residue;
    polynomial minimal;
    polynomial_factors factors; ///< of minimal
};

class residue_table {
public:
    explicit residue_table(const form_on_curve& form);

    [[nodiscard]] const std::vector<fibre>& fibres() const { return fibres_; }
    [[nodiscard]] bool is_constant() const;
    /// The places of the fibre whose residue is root, a root of the factor.
    [[nodiscard]] place_set places(const fibre& over, const factor_power<polynomial>& factor,
                                   const element& root) const;

private:
    [[nodiscard]] const curve_model& chart(const fibre& over) const {
        return over.at_infinity ? at_infinity_ : form_.model;
    }
    void add(bool at_infinity, const polynomial& below, const section& residue);

    const form_on_curve& form_;
    curve_model at_infinity_;
    variable_set used_;
    std::vector<fibre> fibres_;
};

residue_table::residue_table(const form_on_curve& form)
    : form_(form), at_infinity_(form.model.at_infinity()), used_(form.model.variables()) {
    const differential_field& base = form.base;
    const variable t = base.top().t;
    for (const element& entry : form.coordinates)
        used_ |= entry.variables();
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
    return std::all_of(fibres_.begin(), fibres_.end(), [&](const fibre& over) {
        return (over.minimal.variables() & form_.base.whole->generator_variables()).none();
    });
}

place_set residue_table::places(const fibre& over, const factor_power<polynomial>& factor,
                                const element& root) const {
    const curve_model& curve = chart(over);
    const auto at_residue = [&](const polynomial& p) {
        return curve.evaluate(p, over.residue, over.below);
    };
    const section conjugates = at_residue(factor.base.pow(factor.exponent));
    element_matrix images;
    for (size_t i = 0; i < curve.size(); ++i)
        for (long j = 0; j < over.below.degree(); ++j) {
            section member(curve.size());
            member[i] = polynomial::monomial(1, j);
            images.push_back(
                flattened(curve.multiply(conjugates, member, over.below), over.below.degree()));
        }
    const size_t dimension = images.size();
    const auto count = static_cast<long>(dimension - row_reduce(images).size());
    const polynomial own = polynomial(elements{-root, 1}).pow(factor.exponent);
    return {over.at_infinity,
            over.below,
            at_residue(own),
            at_residue(over.minimal / own),
            count / factor.base.degree(),
            1};
}

element value_of(const section& a, const form_on_curve& form) {
    elements coordinates(a.size());
    std::transform(a.begin(), a.end(), coordinates.begin(),
                   [&](const polynomial& p) { return p.at(form.base.t()); });
    return dot(coordinates, form.members);
}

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
    const element u = value_of(functions[0], form);
    const element weight = element(1) / found.count();
    known_logarithm result;
    result.integral.conjugates.push_back({weight, minimal, in_root(u, root, minimal)});
    if (needs_derivative)
        result.derivative =
            weight *
            trace_modulo(in_root(root * form.base.whole->derive(u) / u, root, minimal), minimal);
    return result;
}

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
};

std::vector<residue_direction> rational_directions(const std::vector<split_residue>& residues) {
    elements values;
    values.reserve(residues.size());
    for (const split_residue& residue : residues)
        values.push_back(residue.value);
    std::vector<residue_direction> result;
    element_matrix coordinates = null_space(rational_relations(as_rows(values)), values.size());
    const std::vector<size_t> pivots = row_reduce(coordinates);
    for (size_t k = 0; k < pivots.size(); ++k) {
        element common = 1;
        for (const element& entry : coordinates[k])
            common = lcm(common, entry.denominator());
        result.push_back({values[pivots[k]] / common, {}});
        for (const element& entry : coordinates[k]) {
            const GiNaC::numeric multiplicity = (entry * common).to_rational();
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

matched_residues match_independent_residues(const form_on_curve& form) {
    const tower& whole = *form.base.whole;
    matched_residues result{{}, dot(form.coordinates, form.members), verdict::all};
    const residue_table table(form);
    const std::vector<split_residue> residues = split_residues(table, whole);
    for (const residue_direction& direction : rational_directions(residues)) {
        const shifted_divisor shifted = effective_divisor(residues, direction.multiplicities);
        const torsion_verdict torsion = decide_torsion(form.model, shifted.d, whole.variables());
        if (!torsion.function) {
            const bool is_proof = torsion.is_decided && form.base.height == 1;
            return {{},
                    dot(form.coordinates, form.members),
                    is_proof ? verdict::impossible : verdict::open};
        }
        const element u =
            value_of(*torsion.function, form) / shifted.fibres.at(form.base.t()).pow(torsion.order);
        const element coefficient = direction.scale / torsion.order;
        result.logarithms.logarithms.push_back({coefficient, u});
        result.rest -= coefficient * whole.derive(u) / u;
    }
    return result;
}

} // namespace risch
