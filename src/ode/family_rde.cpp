#include "ode/family_rde.h"

#include "field/family.h"
#include "ode/ansatz.h"
#include "ode/combinations.h"
#include "ode/lode.h"

namespace risch {
namespace {

/// Each solution is row.y + factor*z with  Dz + f*z = row.rest,  for a combination of the rows.
class order_descent {
public:
    order_descent(element f, const elements& g, const differential_field& field)
        : field_(field), chain_(*field.top().members), inputs_(g.size()), rows_(rows_of<row>(g)),
          f_(std::move(f)) {}

    solution_space run(homogeneous known) {
        while (const auto k = chain_.order_of(f_.variables() | variables_of(rests())))
            if (!lower_order(*k))
                return with_zero_rest();
        solution_space space = solve_rde(f_, rests(), field_.below(), known);
        for (solution& found : space.basis) {
            row made = combined(rows_, found.c, inputs_);
            found = {std::move(made.c), made.y + factor_ * found.y};
        }
        return space;
    }

private:
    using row = partial_solution;

    [[nodiscard]] elements rests() const { return transformed(rows_, &row::rest); }

    void subtract(row& target, const element& z) const {
        target.y += factor_ * z;
        target.rest -= field_.derive(z) + f_ * z;
    }

    /// Keeps the combinations of the rows on which a linear condition vanishes.
    template <class Condition> void demand(const Condition& condition) {
        restrict_rows(rows_, as_rows(transformed(rests(), condition)), field_);
    }

    solution_space with_zero_rest() {
        demand([](const element& rest) { return rest; });
        solution_space space;
        for (const row& known : rows_)
            space.basis.push_back({known.c, known.y});
        return space;
    }

    /// Removes t[k] from the equation; false if that leaves no freedom in z.
    bool lower_order(size_t k) {
        const variable t = chain_.variable_of(k);
        // The part of an element that Dz cannot have.
        const auto excess = [&](const element& a) {
            const linear_parts parts = split_linear(a, t);
            return k == 0 ? a - parts.constant : parts.excess;
        };
        if (const element divisor = excess(f_); !divisor.is_zero()) {
            demand([&](const element& g) { return partial_derivative(excess(g) / divisor, t); });
            for (row& known : rows_)
                subtract(known, excess(known.rest) / divisor);
            return false;
        }
        demand(excess);
        return k == 0 || solve_in_member(k - 1);
    }

    /// Solves for z as a function of t[k], from the coefficient of t[k+1].
    bool solve_in_member(size_t k) {
        const variable next = chain_.variable_of(k + 1);
        const element scale = chain_.scale(k);
        const auto leading = [&](const element& a) { return split_linear(a, next).linear / scale; };

        const tower line(*field_.whole, chain_.variable_of(k));
        solution_space space = solve_rde(leading(f_), transformed(rests(), leading), line.field());
        echelonize(space);
        element free_solution;
        if (!space.basis.empty() && all_zero(space.basis.back().c)) {
            free_solution = space.basis.back().y;
            space.basis.pop_back();
        }
        keep_constant_combinations(space.basis);
        if (free_solution.is_zero())
            return false;
        factor_ *= free_solution;
        f_ += field_.derive(free_solution) / free_solution;
        for (row& known : rows_)
            known.rest /= free_solution;
        return true;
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
    element f_;
    element factor_ = 1;
};

/// For an equation that lacks the members; a system may have further solutions.
solution_space from_below(solution_space space, const differential_field& field) {
    if (!field.top().members->is_chain())
        space.gap = ansatz_gap;
    return space;
}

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

solution_space solve_rde_in_family(const element& f, const elements& g,
                                   const differential_field& field, homogeneous known) {
    const family& members = *field.top().members;
    if (!members.order_of(f.variables() | variables_of(g)))
        return from_below(solve_rde(f, g, field.below(), known), field);
    if (members.is_chain())
        return order_descent(f, g, field).run(known);
    return solve_by_ansatz(linear_operator(elements{f, 1}), g, field);
}

solution_space solve_lode_in_family(const linear_operator& a, const elements& g,
                                    const differential_field& field) {
    if (field.top().members->order_of(variables_of(a.coefficients()) | variables_of(g)))
        return solve_by_ansatz(a, g, field);
    return from_below(solve_lode(a, g, field.below()), field);
}

} // namespace risch
