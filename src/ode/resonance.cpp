#include "ode/resonance.h"

#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "ode/combinations.h"
#include "ode/denominator_bound.h"
#include "ode/power_basis.h"
#include "ode/rde.h"
#include "support/lists.h"

#include <set>

namespace risch {
namespace {

/// The unknowns take the scratch variables from here up, above all that others use.
constexpr int first_unknown_scratch = 200;

/// Values of some unknowns, affine in the others.
using affine_space = std::map<variable, element>;

/// The rational zeros of a product of forms that are affine in the unknowns over an algebraic
/// extension. Such a zero of one form is a zero of its conjugates, and so of their sum. Earlier
/// unknowns are solved for first.
void add_rational_zeros(const element& product, const std::vector<variable>& unknowns,
                        const affine_space& known, std::set<affine_space>& spaces) {
    if (product.is_zero()) {
        spaces.insert(known);
        return;
    }
    const auto first_in = [&](const element& a) {
        return find_if(unknowns, [&](variable u) { return a.has(u); });
    };
    for (const auto& part : factor(product.numerator()).factors) {
        const auto main = first_in(part.base);
        if (main == unknowns.end())
            continue;
        const polynomial conjugates(part.base, *main);
        const element total =
            conjugates.leading() * conjugates.degree() * part.base.owner()->get(*main) +
            conjugates[conjugates.degree() - 1];
        variable_set others = total.variables();
        for (const variable u : unknowns)
            others.reset(static_cast<size_t>(u));
        const element equation = split_by_monomials(total, members(others))[0].coefficient;
        const auto solved = first_in(equation);
        if (solved == unknowns.end())
            continue;
        const polynomial line(equation, *solved);
        const element value = -line[0] / line[1];
        affine_space next{{*solved, value}};
        for (const auto& [u, earlier] : known)
            next[u] = substitute(earlier, *solved, value);
        add_rational_zeros(substitute(part.base, *solved, value), unknowns, next, spaces);
    }
}

/// The product of the conjugates of a by the chosen algebraic variables.
element norm_by(element a, const variable_set& chosen) {
    while (a.has_any(chosen))
        a = norm(a, members(a.variables() & chosen).back());
    return a;
}

/// The roots in t of an irreducible polynomial, or infinity.
struct place {
    variable t;
    polynomial roots; ///< t for infinity
    bool is_infinite;
    /// Whether the derivation raises the order of a pole here.
    bool is_normal;

    [[nodiscard]] bool is_pole_of(const element& a) const {
        const polynomial top(a.numerator(), t);
        const polynomial bottom(a.denominator(), t);
        return is_infinite ? top.degree() > bottom.degree()
                           : multiplicity(roots, bottom) > multiplicity(roots, top);
    }

    /// The product of the leading coefficients of the numerator of a at the roots.
    [[nodiscard]] element leading(const element& a) const {
        const polynomial top(a.numerator(), t);
        return is_infinite ? top.leading()
                           : resultant(roots, (top / roots.pow(multiplicity(roots, top))) % roots);
    }
};

/// The infinite place and those at which rate has a pole, over the algebraic variables in `over`.
std::vector<place> places_of(const element& rate, const differential_field& base,
                             const variable_set& over) {
    const variable t = base.top().t;
    const bool is_exponential = base.top().kind == generator_kind::hyperexponential;
    std::vector<place> result{{t, polynomial::monomial(1, 1), true, base.height == 1}};
    for (const auto& part : factor(polynomial(rate.denominator(), t), base.variables(), over))
        result.push_back({t, part.base, false, !is_exponential || !part.base[0].is_zero()});
    return result;
}

/// An operator over the field below the curve that has the solutions of a among its own.
linear_operator multiple_below(const linear_operator& a, const differential_field& field) {
    const power_basis basis(field, a.variables());
    if (basis.size() == 1)
        return a;
    element_matrix remainders;
    for (linear_operator power(1);;
         power =
             divide_right(compose(polynomial::monomial(1, 1), power, field), a, field).remainder) {
        elements& row = remainders.emplace_back();
        for (const element& coefficient : power.coefficients()) {
            const elements parts = basis.coordinates(coefficient);
            row.insert(row.end(), parts.begin(), parts.end());
        }
        if (const element_matrix relations = linear_relations(remainders, {}); !relations.empty())
            return linear_operator(relations[0]);
    }
}

/// The solutions h of a(h) = 0 with Dh/h = rate + Dy/y for an algebraic y. Rate is linear and
/// power is affine in unknown rational numbers.
struct family {
    linear_operator a;
    element rate;
    element power;
};

class resonance_search {
public:
    explicit resonance_search(const ring& variables) : variables_(variables) {
        (void)new_unknown();
    }

    [[nodiscard]] element new_unknown() {
        unknowns_.push_back(
            variables_.scratch(first_unknown_scratch + static_cast<int>(unknowns_.size())));
        return variables_.get(unknowns_.back());
    }

    /// Gathers the powers that the family allows; false if they were not found to be finitely many.
    [[nodiscard]] bool run(const family& solutions, const differential_field& field);
    [[nodiscard]] const std::set<element>& powers() const { return powers_; }

private:
    /// The unknown for the order of y at a place.
    [[nodiscard]] const element& order() const { return variables_.get(unknowns_[0]); }
    [[nodiscard]] element condition_at(const place& where, const family& solutions,
                                       const differential_field& field) const;
    [[nodiscard]] family restricted(const family& solutions, const affine_space& space,
                                    const differential_field& field) const;
    [[nodiscard]] family leading_terms(const family& solutions, const differential_field& field);

    const ring& variables_;
    std::vector<variable> unknowns_;
    std::set<element> powers_;
};

/// A polynomial in the unknowns that vanishes for each solution: Newton's at a place where h is
/// irregular, else the indicial one.
element resonance_search::condition_at(const place& where, const family& solutions,
                                       const differential_field& field) const {
    const element local = where.roots.at(variables_.get(where.t));
    const element scale = where.is_normal ? field.derive(local) / local : 1;
    const element residue = solutions.rate / scale;
    const variable_set curve = curve_at_top(field);
    const auto leading = [&](const element& a) {
        return norm_by(where.leading(norm_by(a, curve)), variables_.algebraics());
    };
    if (where.is_pole_of(norm_by(1 + residue, curve)))
        return leading(solutions.rate) * leading(solutions.a.at(solutions.rate));
    if (!where.is_normal)
        return 0;
    element indicial = 0;
    for (long i = solutions.a.degree(); i >= 0; --i)
        indicial = indicial * scale * (residue + order() - i) + solutions.a[i];
    return leading(indicial);
}

family resonance_search::restricted(const family& solutions, const affine_space& space,
                                    const differential_field& field) const {
    const element rate = substitute(solutions.rate, space);
    element known = rate;
    for (const variable u : unknowns_)
        known = substitute(known, u, 0);
    return {twist(solutions.a, known, field), rate - known, substitute(solutions.power, space)};
}

family resonance_search::leading_terms(const family& solutions, const differential_field& field) {
    const generator& top = below_curve(field).top();
    const std::vector<polynomial> cleared =
        cleared_coefficients(multiple_below(solutions.a, field).coefficients(), top.t);
    long highest = 0;
    for (const polynomial& coefficient : cleared)
        highest = std::max(highest, coefficient.degree());
    elements layer =
        transformed(cleared, [&](const polynomial& coefficient) { return coefficient[highest]; });
    const polynomial bottom(solutions.rate.denominator(), top.t);
    element rate =
        polynomial(solutions.rate.numerator(), top.t)[bottom.degree()] / bottom.leading();
    if (top.kind == generator_kind::hyperexponential)
        rate += new_unknown() * top.rate;
    return {linear_operator(std::move(layer)), rate, solutions.power};
}

bool resonance_search::run(const family& solutions, const differential_field& field) {
    if (solutions.a.degree() == 0)
        return true;
    if (solutions.power.is_rational()) {
        powers_.insert(solutions.power);
        return true;
    }
    if (solutions.rate.is_zero())
        return false;
    const differential_field base = below_curve(field);
    const variable_set over =
        variables_.closure(solutions.a.variables() | solutions.rate.variables() |
                           base.top().derivative.variables()) &
        ~curve_at_top(field);
    for (const place& where : places_of(solutions.rate, base, over)) {
        std::set<affine_space> spaces;
        add_rational_zeros(condition_at(where, solutions, field), unknowns_, {}, spaces);
        const auto narrows = [&](const affine_space& space) {
            return space.size() > space.count(unknowns_[0]);
        };
        if (all_of(spaces, narrows))
            return all_of(spaces, [&](const affine_space& space) {
                return run(restricted(solutions, space, field), field);
            });
    }
    return base.height > 1 && field.whole->field_of(solutions.rate).height <= base.height &&
           run(leading_terms(solutions, field), base.below());
}

} // namespace

std::optional<std::vector<long>> resonant_powers(const linear_operator& a, const element& rate,
                                                 const differential_field& field) {
    resonance_search search(field.variables());
    const element j = search.new_unknown();
    if (!search.run({a, j * rate, j}, field))
        return std::nullopt;
    const auto line = [](const element& power) { return polynomial(elements{-power, 1}); };
    return integer_roots(product_over(search.powers(), line));
}

std::optional<long> first_order_resonance(const element& f, const element& rate,
                                          const differential_field& field, std::string& gap) {
    const auto powers = resonant_powers(linear_operator(elements{f, 1}), rate, field);
    if (!powers)
        gap = "a degree bound needs the logarithmic derivatives on a curve";
    for (const long j : powers.value_or(std::vector<long>())) {
        const solution_space space = solve_rde(f + rate * j, {}, field);
        if (!space.basis.empty())
            return j;
        take_note(gap, space.gap);
    }
    return std::nullopt;
}

} // namespace risch
