#include "liouvillian/exponential.h"

#include "field/root_supply.h"
#include "kernel/linear_algebra.h"
#include "liouvillian/local_exponents.h"
#include "liouvillian/places.h"
#include "ode/combinations.h"
#include "ode/lode.h"
#include "support/budget.h"

namespace risch::liouvillian {
namespace {

/// A splitting field may be of any size, and the other methods want their turn.
constexpr std::uint64_t splitting_effort = 2000 * effort_millisecond;

long conjugate_count(const std::vector<variable>& roots, const tower& whole) {
    long count = 1;
    for (const variable root : roots)
        count *= whole.variables().minimal(root).degree();
    return count;
}

long dimension_of(const std::vector<exponential_solution>& basis, const tower& whole) {
    long dimension = 0;
    for (const exponential_solution& y : basis)
        dimension += conjugate_count(y.roots, whole);
    return dimension;
}

/// Chooses a class of exponents at one place after the other, over the field that the earlier
/// choices generate. So it meets each set of conjugate solutions once.
class exponential_search {
public:
    exponential_search(const linear_operator& a, const variable_set& base, long most_degree,
                       const tower& whole)
        : a_(a), base_(base), most_degree_(most_degree), whole_(whole) {
        const polynomial singular(common_denominator(a.coefficients()), x_variable);
        std::vector<polynomial> places = factors_of(singular, base);
        places.emplace_back();
        for (const polynomial& place : places) {
            const local_exponents& local = exponents(place, {});
            if (local.needs_splitting) {
                unsplit.push_back(place);
            } else if (local.classes.empty()) {
                unsplit.clear();
                return;
            }
        }
        descend(places, {});
    }

    std::vector<exponential_solution> found;
    /// The places at whose conjugate roots a solution that was not found must differ.
    std::vector<polynomial> unsplit;

private:
    [[nodiscard]] variable_set field_with(const std::vector<variable>& roots) const {
        variable_set over = base_;
        for (const variable root : roots)
            over.set(static_cast<size_t>(root));
        return over;
    }

    /// Those of low degree last, since they may extend the field over which the others split.
    [[nodiscard]] std::vector<polynomial> factors_of(const polynomial& p,
                                                     const variable_set& over) const {
        std::vector<polynomial> parts =
            transformed(factor(p, whole_.variables(), over), &factor_power<polynomial>::base);
        std::stable_sort(parts.begin(), parts.end(),
                         [](const auto& u, const auto& v) { return u.degree() > v.degree(); });
        return parts;
    }

    const local_exponents& exponents(const polynomial& place, const std::vector<variable>& roots) {
        const auto key = std::pair(place.coefficients(), roots);
        if (const auto known = known_.find(key); known != known_.end())
            return known->second;
        const long room = most_degree_ / conjugate_count(roots, whole_);
        return known_[key] = exponents_at(place, a_, field_with(roots), room, whole_);
    }

    void descend(std::vector<polynomial> places, const local_exponent& chosen) {
        spend();
        if (dimension_of(found, whole_) == a_.degree())
            return;
        if (places.empty()) {
            add_solutions(chosen);
            return;
        }
        if (places.back().degree() > 1 && !chosen.roots.empty()) {
            const auto parts = factors_of(places.back(), field_with(chosen.roots));
            places.pop_back();
            places.insert(places.end(), parts.begin(), parts.end());
        }
        const local_exponents& local = exponents(places.back(), chosen.roots);
        places.pop_back();
        for (const local_exponent& next : local.classes) {
            local_exponent total{0, chosen.weight + next.weight, chosen.roots};
            total.roots.insert(total.roots.end(), next.roots.begin(), next.roots.end());
            rates_.push_back(next.rate);
            descend(places, total);
            rates_.pop_back();
        }
    }

    /// By Fuchs's relation the multiplier's degree is at most minus the weight.
    void add_solutions(const local_exponent& chosen) {
        if (!chosen.weight.is_integer() || chosen.weight.leading_sign() > 0)
            return;
        const differential_field field = rational_functions(whole_);
        const element rate = sum(rates_);
        const solution_space space = solve_lode(twist(a_, rate, field), {}, field, 1);
        if (!space.gap.empty())
            throw gave_up(space.gap);
        for (auto s = space.basis.rbegin(); s != space.basis.rend(); ++s) // low degrees first
            found.push_back({s->y, rate, chosen.roots});
    }

    const linear_operator& a_;
    variable_set base_;
    long most_degree_;
    const tower& whole_;
    elements rates_;
    std::map<std::pair<elements, std::vector<variable>>, local_exponents> known_;
};

} // namespace

exponential_space exponential_solutions(const linear_operator& a, const tower& whole) {
    const exponential_search first(a, algebraics_in(a.variables(), whole), a.degree(), whole);
    if (first.unsplit.empty() || dimension_of(first.found, whole) == a.degree())
        return {first.found, {}};
    if (!first.found.empty())
        return {first.found, "conjugate singular points were not told apart"};
    try {
        const effort_limit limit(splitting_effort);
        root_supply supply(whole);
        for (const polynomial& place : first.unsplit)
            std::ignore = supply.all_roots(place);
        return {exponential_search(a, whole.constants().algebraics(), a.degree(), whole).found, {}};
    } catch (const gave_up&) {
        return {{}, "the singular points need too large a field of constants"};
    }
}

std::vector<exponential_solution> rational_exponentials(const linear_operator& a,
                                                        const tower& whole) {
    return exponential_search(a, algebraics_in(a.variables(), whole), 1, whole).found;
}

linear_operator annihilator(const std::vector<exponential_solution>& basis, const tower& whole) {
    element_matrix derivatives(static_cast<size_t>(dimension_of(basis, whole)) + 1);
    variable_set roots;
    for (const exponential_solution& y : basis) {
        element derivative = y.multiplier;
        for (elements& row : derivatives) {
            row.push_back(derivative);
            derivative = whole.derive(derivative) + y.rate * derivative;
        }
        for (const variable root : y.roots)
            roots.set(static_cast<size_t>(root));
    }
    return polynomial(linear_relations(derivatives, roots).at(0)).monic();
}

} // namespace risch::liouvillian
