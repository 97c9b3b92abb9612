#include "risch/parametric.h"

#include "ode/combinations.h"
#include "ode/rde.h"
#include "risch/algebraic.h"
#include "risch/family.h"
#include "risch/hermite.h"
#include "support/expression.h"
#include "support/meaning.h"

#include <set>

namespace risch {
namespace {

/// The sum of c[i]*f[i] is D(integral) + rest.
struct row {
    elements c;
    antiderivative integral;
    laurent rest;

    void add(const row& other, const element& constant) {
        integral.add(other.integral, constant);
        rest.add(other.rest, constant);
    }
};

/// Integration in k(t) for a primitive or hyperexponential t.
class monomial_integration {
public:
    monomial_integration(const elements& f, const differential_field& field)
        : field_(field), inputs_(f.size()), rows_(unit_rows<row>(f.size())) {
        for (size_t i = 0; i < f.size(); ++i) {
            hermite_parts parts = hermite_reduce(f[i], field);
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
            demand_constant_residues();
            if (field_.top().kind == generator_kind::hyperexponential)
                integrate_exponential_powers();
            else
                integrate_primitive_powers();
            integrate_below();
        }
        for (row& found : in_echelon_form(rows_))
            if (!all_zero(found.c))
                space_.basis.push_back({std::move(found.c), std::move(found.integral)});
        return std::move(space_);
    }

private:
    [[nodiscard]] std::string name() const { return described(to_expression(field_.t())); }

    [[nodiscard]] elements coefficients(long power) const {
        elements result;
        result.reserve(rows_.size());
        for (const row& known : rows_)
            result.push_back(known.rest[power]);
        return result;
    }

    void integrate_powers_of_x() {
        for (row& known : rows_) {
            laurent integral;
            for (const auto& [power, coefficient] : known.rest.terms())
                integral.add(power + 1, coefficient / (power + 1));
            known.integral.in_field.push_back(sum(integral.terms_at(field_.t())));
        }
    }

    void demand_constant_residues() {
        std::map<std::pair<elements, long>, size_t> columns;
        element_matrix conditions(rows_.size());
        for (size_t i = 0; i < rows_.size(); ++i)
            for (const residue_sum& part : rows_[i].integral.residues)
                enter_variation(part, field_, columns, conditions[i]);
        if (columns.empty())
            return;
        space_.obstruction =
            "as a function of " + name() + " it has a residue that is not constant";
        std::vector<row> next;
        for (const elements& weights : field_.constant_relations(conditions))
            next.push_back(combined(rows_, weights, inputs_));
        rows_ = std::move(next);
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
            if (!solutions.gap.empty())
                space_.gap = solutions.gap;
            space_.obstruction = "the coefficient of " +
                                 described(to_expression(field_.t().pow(power))) +
                                 (is_primitive ? " has no integral in the field"
                                               : " leads to a Risch equation with no solution");
        }
        rows_ = std::move(next);
    }

    [[nodiscard]] bool is_exhausted() const {
        return std::all_of(rows_.begin(), rows_.end(), [](const row& r) { return all_zero(r.c); });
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
            if (power != 0 && !is_exhausted())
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
        for (long power = *powers().rbegin() + 1; power > 0 && !is_exhausted(); --power)
            apply(solve_rde(0, coefficients(power), field_.below()), power);
    }

    /// Finishes without new logarithms if that serves every input: on a curve it is much cheaper,
    /// and it answers with the generators themselves.
    bool integrate_in_field() {
        const std::vector<row> before = rows_;
        const integrable_space notes = space_;
        apply(solve_rde(0, coefficients(0), field_.below()), 0);
        space_ = notes;
        element_matrix served;
        for (const row& known : rows_)
            served.push_back(known.c);
        if (row_reduce(served).size() == inputs_)
            return true;
        rows_ = before;
        return false;
    }

    void integrate_below() {
        if (is_exhausted()) {
            rows_.clear();
            return;
        }
        if (field_.top().kind == generator_kind::primitive && field_.below().is_on_curve() &&
            integrate_in_field())
            return;
        // The row of an elementary t itself only says that Dt has an elementary integral.
        if (field_.top().is_elementary) {
            rows_ = in_echelon_form(rows_);
            while (all_zero(rows_.back().c))
                rows_.pop_back();
        }
        const integrable_space lower = integrate_parametric(coefficients(0), field_.below());
        if (!lower.gap.empty())
            space_.gap = lower.gap;
        if (!lower.obstruction.empty())
            space_.obstruction = lower.obstruction;
        std::vector<row> next;
        for (const integrable_combination& found : lower.basis)
            next.emplace_back(combined(rows_, found.c, inputs_)).integral.add(found.integral);
        rows_ = std::move(next);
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
    const bool is_used =
        std::any_of(f.begin(), f.end(), [&](const element& a) { return a.has(top.t); });
    const bool may_answer = top.kind == generator_kind::primitive && field.is_on_curve();
    if (!is_used && top.is_elementary && !may_answer && field.height > 1)
        return integrate_parametric(f, field.below());
    if (top.kind == generator_kind::algebraic)
        return integrate_on_curve(f, field);
    return monomial_integration(f, field).run();
}

} // namespace risch
