#include "risch/parametric.h"

#include "field/family.h"
#include "ode/combinations.h"
#include "ode/rde.h"
#include "risch/algebraic.h"
#include "risch/family.h"
#include "risch/hermite.h"
#include "risch/rows.h"
#include "support/meaning.h"

#include <set>

namespace risch {
namespace {

using row = integral_row_in<laurent>;

/// Integration in k(t) for a primitive or hyperexponential t.
class monomial_integration {
public:
    monomial_integration(const elements& f, const differential_field& field)
        : field_(field), inputs_(f.size()), rows_(unit_rows<row>(f.size())) {
        for (size_t i = 0; i < f.size(); ++i) {
            hermite_parts parts = hermite_reduce(f[i], field, f.size() > 1);
            rows_[i].integral.in_field = std::move(parts.integrated);
            rows_[i].rest = std::move(parts.reduced);
            for (simple_part& part : parts.simple) {
                rows_[i].rest.add(0, -logarithm_excess(part.residues, field));
                rows_[i].integral.residues.push_back(std::move(part.residues));
            }
        }
    }

    integrable_space run() {
        if (field_.height == 1) {
            integrate_powers_of_x();
        } else {
            demand_constant_residues(rows_, field_.top().t, field_, space_);
            if (field_.top().kind == generator_kind::hyperexponential)
                integrate_exponential_powers();
            else
                integrate_primitive_powers();
            integrate_below();
        }
        return spanned_by(rows_, std::move(space_));
    }

private:
    [[nodiscard]] elements coefficients(long power) const {
        return transformed(rows_, [&](const row& known) { return known.rest[power]; });
    }

    void integrate_powers_of_x() {
        for (row& known : rows_) {
            laurent integral;
            for (const auto& [power, coefficient] : known.rest.terms())
                integral.add(power + 1, coefficient / (power + 1));
            known.integral.in_field.push_back(sum(integral.terms_at(field_.t())));
        }
    }

    /// Removes a power of t by the solutions y of an equation for its coefficient.
    void apply(const solution_space& solutions, long power) {
        const bool is_primitive = field_.top().kind == generator_kind::primitive;
        std::vector<row> next;
        for (const solution& found : solutions.basis) {
            row& made = next.emplace_back(combined(rows_, found.c, inputs_));
            made.rest.erase(power);
            if (found.y.is_zero())
                continue;
            made.integral.in_field.push_back(found.y * field_.t().pow(power));
            if (is_primitive)
                made.rest.add(power - 1, found.y * -power * field_.top().derivative);
        }
        if (next.size() < rows_.size() + (is_primitive ? 1 : 0)) {
            take_note(space_.gap, solutions.gap);
            space_.obstruction = "the coefficient of " +
                                 described(to_expression(field_.t().pow(power))) +
                                 (is_primitive ? " has no integral in the field"
                                               : " leads to a Risch equation with no solution");
        }
        rows_ = std::move(next);
    }

    [[nodiscard]] std::set<long> powers() const {
        std::set<long> found{0};
        for (const row& known : rows_)
            for (const auto& term : known.rest.terms())
                found.insert(term.first);
        return found;
    }

    void integrate_exponential_powers() {
        for (const long power : powers())
            if (power != 0 && !is_exhausted(rows_))
                apply(solve_rde(field_.top().rate * power, coefficients(power), field_.below(),
                                homogeneous::none),
                      power);
        if (!field_.top().is_elementary) {
            row& logarithm = rows_.emplace_back(row{elements(inputs_), {}, {}});
            logarithm.integral.logarithms.push_back({1, field_.t()});
            logarithm.rest.add(0, -field_.top().rate);
        }
    }

    /// The constant of integration at each power adds a row, which the next power uses up.
    void integrate_primitive_powers() {
        for (long power = *powers().rbegin() + 1; power > 0 && !is_exhausted(rows_); --power)
            apply(solve_rde(0, coefficients(power), field_.below()), power);
    }

    /// Finishes without new logarithms if that serves every input: on a curve it is much cheaper,
    /// and it answers with the generators themselves.
    bool integrate_in_field() {
        const std::vector<row> before = rows_;
        const integrable_space notes = space_;
        apply(solve_rde(0, coefficients(0), field_.below()), 0);
        space_ = notes;
        element_matrix served = transformed(rows_, &row::c);
        if (row_reduce(served).size() == inputs_)
            return true;
        rows_ = before;
        return false;
    }

    void integrate_below() {
        if (is_exhausted(rows_))
            return;
        if (field_.top().kind == generator_kind::primitive && field_.below().is_on_curve() &&
            integrate_in_field())
            return;
        // The row of an elementary t itself only says that Dt has an elementary integral.
        if (field_.top().is_elementary) {
            rows_ = in_echelon_form(rows_);
            while (all_zero(rows_.back().c))
                rows_.pop_back();
        }
        add_integrals(rows_, integrate_parametric(coefficients(0), field_.below()), space_);
    }

    differential_field field_;
    size_t inputs_;
    std::vector<row> rows_;
    integrable_space space_;
};

} // namespace

integrable_space integrate_parametric(const elements& f, const differential_field& field) {
    if (all_zero(f))
        return {unit_rows<integrable_combination>(f.size()), {}, {}};
    if (ends_in_family(field))
        return integrate_in_family(f, field);
    const generator& top = field.top();
    const bool is_used = top.occurs_in(variables_of(f));
    const bool may_answer = top.kind == generator_kind::primitive && field.is_on_curve();
    if (!is_used && top.is_elementary && !may_answer && field.height > 1)
        return integrate_parametric(f, field.below());
    if (top.kind == generator_kind::algebraic)
        return integrate_on_curve(f, field);
    return monomial_integration(f, field).run();
}

} // namespace risch
