#include "curve/cartier.h"
#include "curve/integral_basis.h"
#include "ode/combinations.h"
#include "ode/system.h"
#include "risch/algebraic/residue_table.h"
#include "support/budget.h"

namespace risch {
namespace {

constexpr size_t most_degree = 24;

/// The system for the coordinates z with D(z*w) = 0, where D(w) = rates*w.
linear_system constants_system(const element_matrix& rates) {
    linear_system rows(rates.size());
    for (size_t j = 0; j < rates.size(); ++j)
        for (size_t i = 0; i < rates.size(); ++i)
            rows[j].operators.emplace_back(elements{rates[i][j], i == j ? 1 : 0});
    return rows;
}

class general : public curve_method {
public:
    general(const power_basis& powers, const differential_field& field)
        : curve_(normalize_curve(powers)), field_(field) {}

    [[nodiscard]] const differential_module& module() const override { return curve_.module; }
    [[nodiscard]] const elements& members() const override { return curve_.basis.members(); }
    [[nodiscard]] elements coordinates(const element& form) const override {
        return curve_.basis.coordinates(form);
    }

    [[nodiscard]] size_t dimension_bound(const elements& forms) const override {
        if (module().base.height > 1 || curve_.model.genus() <= 0 || !curve_.model.is_connected())
            return forms.size();
        element_matrix traces;
        for (const element& form : forms)
            traces.push_back(combine_rows(coordinates(form), curve_.trace_form));
        return elementary_dimension_bound(curve_.model, traces, module().base);
    }

    [[nodiscard]] matched_residues match_residues(const element& form,
                                                  bool decides) const override {
        if (!curve_.model.is_connected() && !form.is_zero())
            throw gave_up("the curve falls apart over the algebraic numbers");
        matched_residues result = match_conjugate_residues(on_curve(form));
        if (result.matched != matched_residues::verdict::open || !decides)
            return result;
        matched_residues more = match_independent_residues(on_curve(result.rest));
        more.logarithms.add(result.logarithms);
        return more;
    }

    [[nodiscard]] special_logarithms shared_logarithms(const elements& forms) const override {
        return joint_logarithms(
            transformed(forms, [&](const element& form) { return on_curve(form); }));
    }

    [[nodiscard]] special_logarithms specials() const override;
    [[nodiscard]] std::optional<elements> special_span() const override;

    [[nodiscard]] element mean(const element& form) const override {
        return curve_.basis.trace(form) / static_cast<long>(curve_.basis.size());
    }

    [[nodiscard]] solution_space integrate_in_field(const elements& forms) const override {
        return solve_rde(0, forms, field_);
    }

private:
    [[nodiscard]] form_on_curve on_curve(const element& form) const {
        return {curve_.model, members(), module().base, coordinates(form)};
    }

    normal_curve curve_;
    differential_field field_;
};

/// The residues of a sum of logarithms at a special fibre are a constant of its algebra.
special_logarithms general::specials() const {
    const differential_field& base = module().base;
    if (!curve_.model.is_connected())
        return {{}, "the curve falls apart over the algebraic numbers"};
    special_logarithms result;
    for (const bool at_infinity : {true, false}) {
        if (!at_infinity && base.top().kind != generator_kind::hyperexponential)
            continue;
        const system_solutions constants =
            solve_system(constants_system(module().special_rates(at_infinity)), base.below());
        take_note(result.gap, constants.gap);
        for (const system_solution& values : constants.basis) {
            const special_logarithms found =
                logarithms_on_fibre(on_curve(0), at_infinity, {values.z.begin(), values.z.end()});
            result.known.insert(result.known.end(), found.known.begin(), found.known.end());
            take_note(result.gap, found.gap);
        }
    }
    return result;
}

std::optional<elements> general::special_span() const {
    const differential_field& base = module().base;
    if (!curve_.model.is_connected() ||
        (curve_.model.variables() & base.whole->generator_variables()).any())
        return std::nullopt;
    const element_matrix dual = inverse(curve_.trace_form).value();
    const long lowest = base.top().kind == generator_kind::hyperexponential ? -1 : 0;
    elements span;
    for (size_t j = 0; j < dual.size(); ++j)
        for (long k = lowest; k < curve_.model.degrees[j]; ++k)
            span.push_back(dot(dual[j], members()) * base.t().pow(k) * base.top().derivative);
    return span;
}

} // namespace

std::unique_ptr<curve_method> general_method(const variable_set& used,
                                             const differential_field& field) {
    const power_basis powers(field, used);
    if (powers.size() > most_degree)
        throw gave_up("the degree of the curve is too high");
    return std::make_unique<general>(powers, field);
}

} // namespace risch
