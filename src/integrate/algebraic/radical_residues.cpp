#include "integrate/algebraic/radical_residues.h"

#include "curve/torsion.h"
#include "integrate/algebraic/twisted_curve.h"
#include "support/budget.h"

#include <list>
#include <numeric>

namespace risch {
namespace {

using GiNaC::numeric;
using verdict = matched_residues::verdict;

/// Orders up to this multiple of n are searched for.
constexpr long order_reach = 16;
constexpr long most_multiplicity = 24;

/// The places over an irreducible polynomial, or over infinity. The residue there is z/value.
struct pole {
    bool at_infinity;
    polynomial below;
    polynomial value;
    polynomial radicand; ///< z^n modulo below
    polynomial power;    ///< value^n modulo below
    polynomial minimal;  ///< of the n-th power of the residue
};

/// Where h*z has residues: the normal part of a denominator, and the residue at infinity over z.
struct polar_set {
    polynomial finite;
    element infinite;
};

polar_set polar_set_of(const cyclic_curve& curve, const element& h) {
    const differential_field& base = curve.base;
    polar_set result{as_fraction(h * curve.ramified().at(base.t()), base.top().t).denominator, 0};
    while (base.top().kind == generator_kind::hyperexponential && result.finite[0].is_zero())
        result.finite = result.finite / polynomial::monomial(1, 1);
    const long degree = curve.radicand_degree();
    if (base.height == 1 && degree % curve.n == 0)
        result.infinite = -coefficient_at_infinity(h, base.top().t, -1 - degree / curve.n);
    return result;
}

/// The minimal polynomial of top/bottom modulo the irreducible m, without a division.
polynomial minimal_of_quotient(const polynomial& top, const polynomial& bottom,
                               const polynomial& m) {
    std::vector<polynomial> products{polynomial(1)};
    for (long degree = 1;; ++degree) {
        products.push_back(products.back() * top % m);
        element_matrix rows;
        for (size_t j = 0; j < products.size(); ++j) {
            if (j + 1 < products.size())
                products[j] = products[j] * bottom % m;
            rows.push_back(products[j].coefficients());
        }
        if (m.degree() % degree != 0)
            continue;
        if (const element_matrix relations = linear_relations(rows, {}); !relations.empty())
            return polynomial(relations[0]).monic();
    }
}

std::vector<pole> poles_of(const cyclic_curve& curve, const element& h) {
    const differential_field& base = curve.base;
    const polynomial ramified = curve.ramified();
    const polynomial radicand = curve.radicand();
    const element cleared = h * ramified.at(base.t());
    const polynomial_fraction fraction = as_fraction(cleared, base.top().t);
    std::vector<pole> result;
    for (const polynomial& below :
         irreducible_poles({cleared}, base, h.variables() | radicand.variables())) {
        const division others = divide(fraction.denominator, below);
        if (!others.remainder.is_zero())
            continue;
        const polynomial top =
            (others.quotient % below) * (ramified % below) % below * base.derive(below) % below;
        const polynomial value =
            top * inverse_modulo(fraction.numerator % below, below).value() % below;
        pole found{false, below, value, radicand % below, value, {}};
        for (long j = 1; j < curve.n; ++j)
            found.power = found.power * value % below;
        found.minimal = minimal_of_quotient(found.radicand, found.power, below);
        result.push_back(std::move(found));
    }
    if (const element residue = polar_set_of(curve, h).infinite; !residue.is_zero())
        result.push_back({true, polynomial::monomial(1, 1), residue.inverse(), curve.unit,
                          residue.pow(-curve.n),
                          polynomial(elements{-curve.unit * residue.pow(curve.n), 1})});
    return result;
}

/// The rational q for which the residues at `other` are q times those at `first`; for even n, the
/// positive ones.
elements rational_scales(const pole& first, const pole& other, long n) {
    const long degree = first.minimal.degree();
    if (other.minimal.degree() != degree)
        return {};
    const element ratio = other.minimal[0] / first.minimal[0];
    if (!ratio.is_rational())
        return {};
    const GiNaC::ex size = pow(GiNaC::ex(abs(ratio.to_rational())), numeric(1, n * degree));
    if (!GiNaC::is_a<numeric>(size))
        return {};
    elements result;
    for (long sign = 1; sign >= (n % 2 == 0 ? 1 : -1); sign -= 2) {
        const element q = element(GiNaC::ex_to<numeric>(size)) * sign;
        if (other.minimal.composed_with(polynomial::monomial(q.pow(n), 1)).monic() == first.minimal)
            result.push_back(q);
    }
    return result;
}

/// Poles whose residues are rational multiples of those of the first.
using family = std::vector<const pole*>;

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

    [[nodiscard]] matched_residues run();

private:
    [[nodiscard]] const twisted_curve& twisted_for(const polynomial& minimal);
    [[nodiscard]] std::optional<plan> plan_for(const family& poles, bool is_joint,
                                               bool is_antisymmetric);
    [[nodiscard]] std::vector<plan> cheapest_plans(const family& poles);
    [[nodiscard]] bool carry_out(const plan& chosen);
    [[nodiscard]] bool try_section(const plan& chosen, long multiple, const divisor& d,
                                   long degree);

    const cyclic_curve& curve_;
    element rest_;
    antiderivative logarithms_;
    std::list<std::pair<polynomial, twisted_curve>> twisted_;
};

const twisted_curve& residue_matcher::twisted_for(const polynomial& minimal) {
    for (const auto& known : twisted_)
        if (known.first == minimal)
            return known.second;
    return twisted_.emplace_back(minimal, twisted_curve(curve_, minimal)).second;
}

/// A joint plan also uses that r and -r are conjugate, for odd n. An antisymmetric one subtracts
/// the places of -r, for even n.
std::optional<plan> residue_matcher::plan_for(const family& poles, bool is_joint,
                                              bool is_antisymmetric) {
    const twisted_curve& twisted = twisted_for(poles[0]->minimal);
    std::vector<std::pair<const pole*, element>> scaled;
    element common = 1;
    for (const pole* member : poles)
        for (const element& q : rational_scales(*poles[0], *member, curve_.n))
            if (is_joint || scaled.empty() || scaled.back().first != member) {
                scaled.emplace_back(member, q);
                common = lcm(common, q.denominator());
            }
    const auto repeats =
        static_cast<long>(scaled.size() / poles.size()) * (is_antisymmetric ? 2 : 1);
    plan result{poles, &twisted, {}, 1 / (common * repeats), {}};
    for (const auto& [member, q] : scaled) {
        const numeric multiplicity = abs((q * common).to_rational());
        if (multiplicity > most_multiplicity)
            return std::nullopt;
        const polynomial below = gcd(
            member->below, member->radicand - member->power * (q.pow(curve_.n) * twisted.twist()));
        const polynomial value = member->value * q % below;
        const place_set own = twisted.places(member->at_infinity, below, value);
        result.d.emplace_back(q.leading_sign() > 0 ? own : complement(own, curve_.n)).multiplicity =
            multiplicity.to_long() * (is_antisymmetric ? 2 : 1);
        if (is_antisymmetric)
            result.d.emplace_back(twisted.other_places(member->at_infinity, below, value))
                .multiplicity = multiplicity.to_long();
    }
    result.orders = likely_multiples(twisted.model(), result.d, order_reach * curve_.n,
                                     curve_.base.variables());
    return result;
}

/// The family as a whole, by equal residues, or pole by pole: whichever gives the least degree.
std::vector<plan> residue_matcher::cheapest_plans(const family& poles) {
    std::map<elements, family> by_minimal;
    std::vector<std::vector<family>> partitions{{poles}, {}, {}};
    for (const pole* member : poles) {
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
    polar_set expected = polar_set_of(curve_, rest_);
    for (const pole* member : chosen.poles) {
        if (member->at_infinity)
            expected.infinite = 0;
        else
            expected.finite = expected.finite / member->below;
    }
    const polar_set left = polar_set_of(curve_, rest);
    if (!(left.finite == expected.finite) || left.infinite != expected.infinite)
        return false;
    rest_ = rest;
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
    return false;
}

matched_residues residue_matcher::run() {
    const std::vector<pole> poles = poles_of(curve_, rest_);
    std::vector<family> families;
    for (const pole& member : poles) {
        if ((member.minimal.variables() & curve_.base.whole->generator_variables()).any())
            return {{}, rest_ * curve_.z, verdict::impossible};
        const auto home = std::find_if(families.begin(), families.end(), [&](const family& known) {
            return !rational_scales(*known[0], member, curve_.n).empty();
        });
        (home == families.end() ? families.emplace_back() : *home).push_back(&member);
    }
    size_t matched = 0;
    for (const family& related : families)
        for (const plan& chosen : cheapest_plans(related))
            matched += carry_out(chosen) ? chosen.poles.size() : 0;
    return {logarithms_, rest_ * curve_.z, matched == poles.size() ? verdict::all : verdict::open};
}

/// Adds the logarithms for the unramified places at which z^n is `level`, an element of k. Returns
/// false if it is proved that they have infinite order.
bool add_special(const cyclic_curve& curve, bool at_infinity, const element& level,
                 special_logarithms& result) {
    // Unless z is a constant times an element of k there, conjugate places cancel.
    const differential_field below = curve.base.below();
    const solution_space roots = solve_rde(-below.derive(level) / (level * curve.n), {}, below);
    if (!roots.gap.empty())
        result.gap = roots.gap;
    if (roots.basis.empty())
        return true;
    const element& value = roots.basis[0].y;
    const twisted_curve twisted(curve, polynomial(elements{-level / value.pow(curve.n), 1}));
    const divisor d{twisted.places(at_infinity, polynomial::monomial(1, 1), value)};
    const torsion_verdict torsion = decide_torsion(twisted.model(), d, below.variables());
    if (torsion.function)
        result.known.push_back({twisted.logarithms(*torsion.function, 1),
                                twisted.derivative(*torsion.function) * curve.z});
    else if (!torsion.is_decided || !GiNaC::is_prime(curve.n))
        result.gap = "it is not known whether a place at infinity has finite order";
    return torsion.function.has_value();
}

} // namespace

matched_residues match_radical_residues(const cyclic_curve& curve, const element& h) {
    return residue_matcher(curve, h).run();
}

special_logarithms radical_specials(const cyclic_curve& curve) {
    special_logarithms result;
    const element at_zero = curve.radicand()[0];
    int infinite_orders = 0;
    if (curve.radicand_degree() % curve.n == 0 && !add_special(curve, true, curve.unit, result))
        ++infinite_orders;
    if (curve.base.top().kind == generator_kind::hyperexponential && !at_zero.is_zero() &&
        !add_special(curve, false, at_zero, result))
        ++infinite_orders;
    if (infinite_orders > 1)
        result.gap = "the places at zero and at infinity may have a relation that was not found";
    return result;
}

} // namespace risch
