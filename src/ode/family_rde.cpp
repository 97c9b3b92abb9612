#include "ode/family_rde.h"

#include "field/family.h"
#include "ode/ansatz.h"
#include "ode/combinations.h"
#include "ode/lode.h"

namespace risch {
namespace {

/// Each solution is row.y + factor*z with  a(z) = row.rest,  for a combination of the rows.
class order_descent {
public:
    /// For a monic operator.
    order_descent(linear_operator a, const elements& g, const differential_field& field)
        : field_(field), chain_(*field.top().members), inputs_(g.size()), rows_(rows_of<row>(g)),
          a_(std::move(a)), order_(static_cast<size_t>(a_.degree())) {}

    solution_space run(homogeneous known) {
        while (const auto k = chain_.order_of(a_.variables() | variables_of(rests())))
            if (auto space = lower_order(*k))
                return std::move(*space);
        return lifted(order_ == 1 ? solve_rde(a_[0], rests(), field_.below(), known)
                                  : solve_lode(a_, rests(), field_.below()));
    }

private:
    using row = partial_solution;

    [[nodiscard]] elements rests() const { return transformed(rows_, &row::rest); }

    void subtract(row& target, const element& z) const {
        target.y += factor_ * z;
        target.rest -= apply_operator(a_, z, field_);
    }

    /// The solutions y, from the solutions z.
    [[nodiscard]] solution_space lifted(solution_space space) const {
        for (solution& found : space.basis) {
            row made = combined(rows_, found.c, inputs_);
            found = {std::move(made.c), made.y + factor_ * found.y};
        }
        return space;
    }

    /// The solutions, from a space that holds every z.
    [[nodiscard]] solution_space among(solution_space space) const {
        const elements errors = transformed(space.basis, [&](const solution& found) {
            return apply_operator(a_, found.y, field_) - dot(found.c, rests());
        });
        restrict_rows(space.basis, as_rows(errors), field_);
        return lifted(std::move(space));
    }

    /// Applies to both sides a map that is linear over z and its lower derivatives, and removes the
    /// highest. Gives the solutions unless that leaves nothing of the operator.
    template <class Part> std::optional<solution_space> demand(const Part& part) {
        const linear_operator lower = a_.mapped(part);
        const elements sides = transformed(rests(), part);
        if (!lower.is_zero())
            return among(solve_lode(lower, sides, field_));
        restrict_rows(rows_, as_rows(sides), field_);
        return std::nullopt;
    }

    /// An operator that lacks z itself is one of lower order for Dz.
    [[nodiscard]] solution_space by_derivative() const {
        const solution_space slopes = solve_lode(a_ / polynomial::monomial(1, 1), rests(), field_);
        solution_space space = solve_rde(0, transformed(slopes.basis, &solution::y), field_);
        for (solution& found : space.basis)
            found.c = slopes.basis.empty()
                          ? elements(rows_.size())
                          : combine_rows(found.c, transformed(slopes.basis, &solution::c));
        if (space.gap.empty())
            space.gap = slopes.gap;
        return space;
    }

    /// Removes t[k] from the equation, or else solves it.
    std::optional<solution_space> lower_order(size_t k) {
        const variable t = chain_.variable_of(k);
        if (k < order_)
            return demand([&](const element& c) { return partial_derivative(c, t); });
        if (auto space = demand([&](const element& c) { return split_linear(c, t).excess; }))
            return space;
        for (long i = 1; i < a_.degree(); ++i)
            if (a_[i].has(t))
                return lifted(a_[0].is_zero() ? by_derivative()
                                              : solve_by_ansatz(a_, rests(), field_));
        element scale = 1;
        for (size_t j = k - order_; j < k; ++j)
            scale *= chain_.scale(j);
        const auto leading = [&](const element& c) { return split_linear(c, t).linear / scale; };
        for (size_t j = k - order_ + 1; j < k; ++j)
            if (auto space = demand([&, between = chain_.variable_of(j)](const element& c) {
                    return partial_derivative(leading(c), between);
                }))
                return space;
        return solve_in_member(k - order_, leading(a_[0]), transformed(rests(), leading));
    }

    /// Solves  dz/dt[k] + f*z = sides.  Gives the solutions if that leaves no freedom in z.
    std::optional<solution_space> solve_in_member(size_t k, const element& f,
                                                  const elements& sides) {
        const tower line(*field_.whole, chain_.variable_of(k));
        solution_space space = solve_rde(f, sides, line.field());
        echelonize(space);
        element free_solution;
        if (!space.basis.empty() && all_zero(space.basis.back().c)) {
            free_solution = space.basis.back().y;
            space.basis.pop_back();
        }
        keep_constant_combinations(space.basis);
        if (free_solution.is_zero())
            return among({unit_rows<solution>(rows_.size()), {}});
        factor_ *= free_solution;
        a_ = twist(a_, field_.derive(free_solution) / free_solution, field_);
        for (row& known : rows_)
            known.rest /= free_solution;
        return std::nullopt;
    }

    /// The weights of the solutions are constants in one member only. They are in echelon form, so
    /// a combination with true constants for weights is itself a constant one.
    void keep_constant_combinations(const std::vector<solution>& solutions) {
        const element_matrix weights = transformed(solutions, &solution::c);
        const elements values = transformed(solutions, &solution::y);
        element_matrix variations = weights;
        for (elements& variation : variations)
            for (element& c : variation)
                c = field_.derive(c);
        std::vector<row> next;
        for (const elements& choice : field_.constant_relations(variations))
            subtract(next.emplace_back(combined(rows_, combine_rows(choice, weights), inputs_)),
                     dot(choice, values));
        rows_ = std::move(next);
    }

    differential_field field_;
    family& chain_;
    size_t inputs_;
    std::vector<row> rows_;
    linear_operator a_;
    size_t order_;
    element factor_ = 1;
};

} // namespace

linear_parts split_linear(const element& a, variable t) {
    if (!a.has(t))
        return {a, 0, 0};
    const element bottom = a.denominator();
    const polynomial whole =
        bottom.has(t) ? polynomial(a.numerator(), t) / polynomial(bottom, t) : polynomial(a, t);
    if (!bottom.has(t) && whole.degree() == 1)
        return {whole[0], whole[1], 0};
    return {whole[0], whole[1], a - whole[0] - whole[1] * a.owner()->get(t)};
}

solution_space solve_lode_in_family(const linear_operator& a, const elements& g,
                                    const differential_field& field, homogeneous known) {
    const family& members = *field.top().members;
    if (members.is_chain())
        return order_descent(a.monic(), combine_rows({a.leading().inverse()}, {g}), field)
            .run(known);
    if (members.order_of(a.variables() | variables_of(g)))
        return solve_by_ansatz(a, g, field);
    // A system may have further solutions of an equation that lacks its members.
    return {(a.degree() == 1 && a[1].is_one() ? solve_rde(a[0], g, field.below(), known)
                                              : solve_lode(a, g, field.below()))
                .basis,
            ansatz_gap};
}

} // namespace risch
