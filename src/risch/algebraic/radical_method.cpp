#include "curve/cartier.h"
#include "kernel/monomials.h"
#include "ode/combinations.h"
#include "risch/algebraic/residue_table.h"
#include "risch/algebraic/twisted_curve.h"
#include "support/budget.h"

namespace risch {
namespace {

using verdict = matched_residues::verdict;

constexpr long most_index_for_logarithms = 24;

class radical : public curve_method {
public:
    radical(const element& monomial, const differential_field& field)
        : curve_(monomial, field), members_{curve_.z},
          reciprocal_(curve_.z.inverse()), module_{curve_.base,
                                                   {{curve_.rate}},
                                                   {curve_.basis_degree(1)}} {
        if (curve_.factors.empty())
            throw gave_up("a product of radicals is constant in the top generator");
    }

    [[nodiscard]] const differential_module& module() const override { return module_; }
    [[nodiscard]] const elements& members() const override { return members_; }
    [[nodiscard]] elements coordinates(const element& form) const override {
        return {form * reciprocal_};
    }

    [[nodiscard]] element_matrix residue_drifts(const elements& forms) const override;

    [[nodiscard]] size_t dimension_bound(const elements& forms) const override {
        const auto is_polar = [&](const element& form) { return has_residues(form); };
        if (curve_.base.height > 1 || curve_.genus() == 0 || !curve_.is_connected() ||
            none_of(forms, is_polar))
            return forms.size();
        return elementary_dimension_bound(curve_, combine_rows({reciprocal_}, {forms}));
    }

    [[nodiscard]] matched_residues match_residues(const element& form, bool decides) const override;

    [[nodiscard]] special_logarithms shared_logarithms(const elements& forms) const override {
        if (!curve_.is_connected() || curve_.n > most_index_for_logarithms)
            return {{}, "logarithms are not decided on a curve of this kind"};
        const curve_model model = curve_.model();
        const elements basis = integral_basis();
        return joint_logarithms(
            transformed(forms, [&](const element& form) { return on_curve(form, model, basis); }));
    }

    [[nodiscard]] special_logarithms specials() const override {
        if (!curve_.is_connected() || curve_.n > most_index_for_logarithms)
            return {{}, "logarithms at infinity are not decided on a curve of this kind"};
        return radical_specials(curve_);
    }

    [[nodiscard]] std::optional<elements> special_span() const override {
        return curve_.is_connected() ? radical_special_span(curve_) : std::nullopt;
    }

    [[nodiscard]] solution_space integrate_in_field(const elements& forms) const override {
        solution_space space = solve_rde(curve_.rate, combine_rows({reciprocal_}, {forms}),
                                         curve_.base, homogeneous::none);
        for (solution& s : space.basis)
            s.y *= curve_.z;
        return space;
    }

private:
    [[nodiscard]] element cleared(const element& form) const {
        return form * reciprocal_ * curve_.ramified().at(curve_.base.t());
    }
    [[nodiscard]] bool has_residues(const element& form) const;

    [[nodiscard]] elements integral_basis() const {
        elements basis;
        for (long j = 0; j < curve_.n; ++j)
            basis.push_back(curve_.z.pow(j) / curve_.denominator(j).at(curve_.base.t()));
        return basis;
    }
    [[nodiscard]] form_on_curve on_curve(const element& form, const curve_model& model,
                                         const elements& basis) const {
        elements coordinates(model.size());
        coordinates[1] = form * reciprocal_;
        return {model, basis, curve_.base, coordinates};
    }

    cyclic_curve curve_;
    elements members_;
    element reciprocal_;
    differential_module module_;
};

bool radical::has_residues(const element& form) const {
    if (form.is_zero())
        return false;
    const variable t = curve_.base.top().t;
    const element bottom = cleared(form).denominator();
    if (curve_.base.height > 1)
        return !normal_poles({cleared(form)}, curve_.base).empty();
    return bottom.has(t) ||
           (degree_at_infinity(form * reciprocal_, t) + 1) * curve_.n + curve_.radicand_degree() >=
               0;
}

/// With b the product of the poles, the residue of a*z/(b*ramified) at a root of b is a*z/g for
/// g = ramified*Db. Its derivative along those roots, times g^2/z, needs no division.
element_matrix radical::residue_drifts(const elements& forms) const {
    const differential_field& base = curve_.base;
    element_matrix rows(forms.size());
    if (base.height == 1)
        return rows;
    const variable t = base.top().t;
    const elements tops = transformed(forms, [&](const element& form) { return cleared(form); });
    element b = 1;
    for (const auto& pole : normal_poles(tops, base))
        b *= pole.first;
    if (b.is_one())
        return rows;
    const element slope = base.derive(b);
    const element slope_by_t = partial_derivative(b, t);
    const auto along_roots = [&](const element& a) {
        return slope_by_t * base.derive(a) - slope * partial_derivative(a, t);
    };
    const element ramified = curve_.ramified().at(base.t());
    const element g = ramified * slope;
    element factor = g * along_roots(curve_.unit) / (curve_.unit * curve_.n) - along_roots(g);
    for (const auto& [part, exponent] : curve_.factors)
        factor += (curve_.ramified() / part).at(base.t()) * slope * along_roots(part.at(base.t())) *
                  exponent / curve_.n;
    const element shift = base.t().pow(common_denominator(tops).low_degree(t) + 1);
    for (size_t i = 0; i < forms.size(); ++i) {
        const element a = tops[i] * b;
        const polynomial drift((g * along_roots(a) + factor * a) * shift, t);
        rows[i] = (drift % polynomial(b, t)).coefficients();
    }
    return rows;
}

matched_residues radical::match_residues(const element& form, bool decides) const {
    if (!has_residues(form))
        return {{}, form, verdict::all};
    if (!curve_.is_connected() || curve_.n > most_index_for_logarithms)
        return {{}, form, verdict::open};
    matched_residues result = match_radical_residues(curve_, form * reciprocal_, decides);
    if (result.matched != verdict::open || !decides)
        return result;
    const curve_model model = curve_.model();
    const elements basis = integral_basis();
    matched_residues more = match_independent_residues(on_curve(result.rest, model, basis));
    more.logarithms.add(result.logarithms);
    return more;
}

} // namespace

std::unique_ptr<curve_method> radical_method(const element& monomial,
                                             const differential_field& field) {
    return std::make_unique<radical>(monomial, field);
}

} // namespace risch
