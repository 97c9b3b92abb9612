#include "risch/algebraic/twisted_curve.h"

#include "curve/torsion.h"
#include "risch/algebraic/radical_poles.h"
#include "support/budget.h"
#include "support/lists.h"

#include <list>
#include <numeric>

namespace risch {
namespace {

using verdict = matched_residues::verdict;

/// Orders up to this multiple of n are searched for.
constexpr long order_reach = 16;
constexpr long most_multiplicity = 24;
constexpr long most_special_multiplicity = 2;

/// Poles whose residues are rational multiples of those of the first.
using family = std::vector<const radical_pole*>;

/// The residues are weight * r times the multiplicities of the sheets.
struct scaled_family {
    const twisted_curve* twisted;
    std::vector<sheet> sheets;
    element weight;
};

/// A divisor whose logarithms have, times weight, the residues of a family.
struct plan {
    family poles;
    const twisted_curve* twisted;
    divisor d;
    element weight;
    multiples orders;

    /// About the degree of the argument: ramified places may make up for a factor of n in the
    /// order.
    [[nodiscard]] long cost(long n) const {
        return orders.count() / std::gcd(orders.count(), n) * degree_of(d) + 2;
    }
};

class residue_matcher {
public:
    residue_matcher(const cyclic_curve& curve, const element& h) : curve_(curve), rest_(h) {}

    [[nodiscard]] matched_residues run(bool decides);

private:
    [[nodiscard]] const twisted_curve& twisted_for(const polynomial& minimal);
    [[nodiscard]] std::optional<scaled_family> scaled(const family& poles, bool is_joint);

    [[nodiscard]] bool is_refuted(const std::vector<family>& families);
    [[nodiscard]] std::optional<plan> plan_for(const family& poles, bool is_joint,
                                               bool is_antisymmetric);
    [[nodiscard]] std::vector<plan> cheapest_plans(const family& poles);
    [[nodiscard]] bool carry_out(const plan& chosen);
    [[nodiscard]] bool complete_by_special_places(const plan& chosen);
    [[nodiscard]] bool try_section(const plan& chosen, long multiple, const divisor& d,
                                   long degree);

    const cyclic_curve& curve_;
    element rest_;
    polar_set unmatched_{polynomial(1), 0}; ///< of the rest
    antiderivative logarithms_;
    std::list<std::pair<polynomial, twisted_curve>> twisted_;
};

const twisted_curve& residue_matcher::twisted_for(const polynomial& minimal) {
    for (const auto& known : twisted_)
        if (known.first == minimal)
            return known.second;
    return twisted_.emplace_back(minimal, twisted_curve(curve_, minimal)).second;
}

/// The places of a family at which the residue is a rational multiple of the root r of the twisted
/// curve. Jointly, they are also taken for -r, which for odd n may be conjugate.
std::optional<scaled_family> residue_matcher::scaled(const family& poles, bool is_joint) {
    const twisted_curve& twisted = twisted_for(poles[0]->minimal);
    std::vector<std::pair<const radical_pole*, element>> scales;
    element common = 1;
    for (const radical_pole* member : poles)
        for (const element& q : rational_scales(*poles[0], *member, curve_.n))
            if (is_joint || scales.empty() || scales.back().first != member) {
                scales.emplace_back(member, q);
                common = lcm(common, q.denominator());
            }
    scaled_family result{
        &twisted, {}, 1 / (common * static_cast<long>(scales.size() / poles.size()))};
    for (const auto& [member, q] : scales) {
        const numeric multiplicity = (q * common).to_rational();
        if (abs(multiplicity) > most_multiplicity)
            return std::nullopt;
        const polynomial below =
            member->minimal.degree() == 1
                ? member->below
                : gcd(member->below,
                      member->radicand - member->power * (q.pow(curve_.n) * twisted.twist()));
        result.sheets.push_back(
            {member->at_infinity, below, member->value * q % below, multiplicity.to_long()});
    }
    return result;
}

/// An antisymmetric plan subtracts the places of -r, for even n.
std::optional<plan> residue_matcher::plan_for(const family& poles, bool is_joint,
                                              bool is_antisymmetric) {
    const std::optional<scaled_family> found = scaled(poles, is_joint);
    if (!found)
        return std::nullopt;
    const twisted_curve& twisted = *found->twisted;
    const long repeats = is_antisymmetric ? 2 : 1;
    plan result{poles, &twisted, {}, found->weight / repeats, {}};
    for (const sheet& own : found->sheets) {
        result.d.push_back(twisted.places(own, 1, own.multiplicity * repeats));
        if (is_antisymmetric)
            result.d.push_back(twisted.places(own, 2, -own.multiplicity));
    }
    result.orders = likely_multiples(twisted.model(), result.d, order_reach * curve_.n,
                                     curve_.base.variables());
    return result;
}

/// Whether one family stands apart from the others, and has no logarithms.
bool residue_matcher::is_refuted(const std::vector<family>& families) {
    const variable_set used = rest_.variables() | curve_.radicand().variables();
    const std::vector<polynomial> minimals =
        transformed(families, [&](const family& related) { return related[0]->minimal; });
    for (size_t i = 0; i < families.size(); ++i) {
        const std::optional<scaled_family> found =
            is_isolated(minimals, i, curve_, used) ? scaled(families[i], true) : std::nullopt;
        if (found && found->twisted->has_no_logarithm(found->sheets))
            return true;
    }
    return false;
}

/// The family as a whole, by equal residues, or pole by pole: whichever gives the least degree.
std::vector<plan> residue_matcher::cheapest_plans(const family& poles) {
    std::map<elements, family> by_minimal;
    std::vector<std::vector<family>> partitions{{poles}, {}, {}};
    for (const radical_pole* member : poles) {
        by_minimal[member->minimal.coefficients()].push_back(member);
        partitions[2].push_back({member});
    }
    for (const auto& equal : by_minimal)
        partitions[1].push_back(equal.second);
    std::vector<plan> best;
    long least_cost = 0;
    for (size_t i = 0; i < partitions.size(); ++i) {
        if (i > 0 && partitions[i].size() == partitions[i - 1].size())
            continue;
        std::vector<plan> plans;
        long cost = 0;
        for (const family& part : partitions[i])
            if (auto found = plan_for(part, false, false); found && found->orders.ends_at_order)
                cost += plans.emplace_back(std::move(*found)).cost(curve_.n);
        if (plans.size() == partitions[i].size() && (best.empty() || cost < least_cost)) {
            best = std::move(plans);
            least_cost = cost;
        }
    }
    if (!best.empty())
        return best;
    const bool is_odd = curve_.n % 2 == 1;
    if (auto found = plan_for(poles, is_odd, !is_odd && curve_.n > 2 && curve_.base.height == 1))
        best.push_back(std::move(*found));
    return best;
}

/// Tries the one section of that degree on d, which holds a multiple of the plan's divisor. Further
/// zeros do no harm at ramified and special places, as the derivative shows.
bool residue_matcher::try_section(const plan& chosen, long multiple, const divisor& d,
                                  long degree) {
    const std::vector<section> found = vanishing_sections(chosen.twisted->model(), d, degree);
    if (found.size() != 1)
        return false;
    const element weight = chosen.weight / multiple;
    const element rest = rest_ - weight * chosen.twisted->derivative(found[0]);
    polar_set expected = unmatched_;
    for (const radical_pole* member : chosen.poles) {
        if (member->at_infinity)
            expected.infinite = 0;
        else
            expected.finite = expected.finite / member->below;
    }
    const polar_set left = polar_set_of(curve_, rest);
    if (!(left.finite == expected.finite) || left.infinite != expected.infinite)
        return false;
    rest_ = rest;
    unmatched_ = left;
    logarithms_.add(chosen.twisted->logarithms(found[0], weight));
    return true;
}

bool residue_matcher::carry_out(const plan& chosen) {
    const curve_model& model = chosen.twisted->model();
    const long order = chosen.orders.count();
    for (long multiple = 1; multiple <= order; ++multiple) {
        divisor d = multiple_of(chosen.d, multiple);
        const long least = chosen.orders.least_degrees[static_cast<size_t>(multiple - 1)];
        if (curve_.base.height > 1 && multiple <= 2 &&
            least * curve_.n - degree_of(d) <= model.genus() &&
            try_section(chosen, multiple, d, least))
            return true;
        if (!chosen.orders.ends_at_order || order % multiple != 0 ||
            curve_.n % (order / multiple) != 0)
            continue;
        if (multiple < order)
            d = likely_completion(model, d, curve_.ramification(), curve_.base.variables());
        if (!d.empty() && try_section(chosen, multiple, d, degree_of(d) / curve_.n))
            return true;
    }
    return curve_.base.height > 1 && complete_by_special_places(chosen);
}

/// Over a tower, a logarithm may also have zeros and poles at special places.
bool residue_matcher::complete_by_special_places(const plan& chosen) {
    const twisted_curve& twisted = *chosen.twisted;
    divisor choices;
    for (const sheet& own : twisted.special_sheets())
        choices.push_back(twisted.places(own, 1, most_special_multiplicity));
    if (choices.empty())
        return false;
    const divisor ramified = curve_.ramification();
    choices.insert(choices.end(), ramified.rbegin(), ramified.rend());
    for (long multiple = 1; multiple <= curve_.n; ++multiple) {
        const divisor d = likely_completion(twisted.model(), multiple_of(chosen.d, multiple),
                                            choices, curve_.base.variables());
        if (!d.empty() && try_section(chosen, multiple, d, degree_of(d) / curve_.n))
            return true;
    }
    return false;
}

matched_residues residue_matcher::run(bool decides) {
    const std::vector<radical_pole> poles = poles_of(curve_, rest_);
    std::vector<family> families;
    for (const radical_pole& member : poles) {
        if (!curve_.base.whole->is_constant(member.minimal))
            return {{}, rest_ * curve_.z, verdict::impossible};
        if (member.at_infinity)
            unmatched_.infinite = member.value[0].inverse();
        else
            unmatched_.finite = unmatched_.finite * member.below;
        const auto home = find_if(families, [&](const family& known) {
            return !rational_scales(*known[0], member, curve_.n).empty();
        });
        (home == families.end() ? families.emplace_back() : *home).push_back(&member);
    }
    std::vector<family> unmatched;
    for (const family& related : families) {
        family left = related;
        for (const plan& chosen : cheapest_plans(related))
            if (carry_out(chosen))
                for (const radical_pole* member : chosen.poles)
                    left.erase(std::find(left.begin(), left.end(), member));
        if (!left.empty())
            unmatched.push_back(std::move(left));
    }
    if (unmatched.empty())
        return {logarithms_, rest_ * curve_.z, verdict::all};
    // Over a tower, special places may complete the divisor.
    const bool is_impossible = decides && curve_.base.height == 1 && is_refuted(unmatched);
    return {logarithms_, rest_ * curve_.z, is_impossible ? verdict::impossible : verdict::open};
}

} // namespace

matched_residues match_radical_residues(const cyclic_curve& curve, const element& h, bool decides) {
    return residue_matcher(curve, h).run(decides);
}

} // namespace risch
