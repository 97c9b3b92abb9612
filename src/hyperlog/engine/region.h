#pragma once

#include "domain/domain.h"
#include "hyperlog/engine/integrand.h"

namespace risch::hyperlog::engine {

/// The irreducible polynomials at whose zeros the integrand may be singular.
[[nodiscard]] std::vector<id> singularities(const orthant_integral& piece, fraction_field& field);

/// Of a polynomial in v; zero unless that is a quadratic.
[[nodiscard]] fraction discriminant(id base, variable v, fraction_field& field);

/// The parameters, as far as the signs that have been asked for confine them. The user's
/// assumptions imply these signs, and the integral is analytic wherever they hold.
class region {
public:
    /// The integral gives the dimension and the meanings of the parameters. The oracle knows the
    /// share as a symbol between 0 and 1.
    region(const orthant_integral& whole, sign_oracle oracle, ex share, fraction_field& field)
        : bound_(whole.bound()), meanings_(whole.meanings), oracle_(std::move(oracle)),
          share_(std::move(share)), field_(field) {}

    /// The sign on the positive orthant. If there is one, no face of the Newton polytope vanishes.
    [[nodiscard]] std::optional<int> sign(const fraction& f);

    /// Integrals that add up to this one, and whose integrands are analytic, but for crossings. The
    /// range of the innermost variable of a polynomial is cut at its root. Throws gave_up.
    [[nodiscard]] std::vector<orthant_integral> analytic_pieces(orthant_integral whole);

    /// Measures each parameter that a sign confines from one of its bounds, so that the region
    /// reaches into the corner of a fibration basis. Returns them in the order of that basis.
    [[nodiscard]] std::vector<variable> move_to_corner(orthant_integral& piece);

    /// Scales a variable by a positive function of the others, such that a quadratic in it loses
    /// them, as a quadratic form does. This mixes the variables. Throws gave_up if there is none.
    void isolate_quadratic(orthant_integral& piece);

private:
    std::optional<int> sign(id base);
    std::optional<int> parameter_sign(id base);
    std::optional<int> common_sign(const polynomial& p, variable_set peeled);
    std::optional<int> quadratic_sign(id base, variable v);
    int demand_sign(const fraction& f);

    std::optional<id> obstacle_in(orthant_integral& piece);
    bool add_crossing(orthant_integral& piece, const fraction& branch, id base);
    bool holds_from(const fraction& bound, int side, variable p, id condition);
    std::optional<fraction> corner_of(variable p, const std::vector<id>& conditions);

    variable_set bound_;
    exvector meanings_;
    sign_oracle oracle_;
    ex share_;
    fraction_field& field_;
    std::map<id, std::optional<int>> signs_;
    std::map<id, int> conditions_; ///< those that the oracle gave
};

} // namespace risch::hyperlog::engine
