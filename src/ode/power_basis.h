#pragma once

#include "field/tower.h"

namespace risch {

/// The monomials in the algebraic generators at the top of a field, as a basis over the field
/// below them. The first member is 1.
class power_basis {
public:
    /// The basis of the subfield that the algebraic generators in wanted generate.
    explicit power_basis(const differential_field& field,
                         const variable_set& wanted = variable_set().set());

    /// The highest field below whose top generator is transcendental.
    [[nodiscard]] const differential_field& base() const { return base_; }
    /// From the lowest upward.
    [[nodiscard]] const std::vector<variable>& generators() const { return generators_; }
    [[nodiscard]] const elements& monomials() const { return monomials_; }
    [[nodiscard]] size_t size() const { return monomials_.size(); }

    /// a = sum of result[i] * monomials()[i].
    [[nodiscard]] elements coordinates(const element& a) const;

private:
    differential_field base_;
    std::vector<variable> generators_;
    std::vector<size_t> strides_;
    elements monomials_{1};
};

/// The highest subfield in the tower whose top generator is transcendental.
[[nodiscard]] differential_field below_curve(differential_field field);

/// The algebraic generators above that; their variables ascend as they do in the tower.
[[nodiscard]] variable_set curve_at_top(differential_field field);

} // namespace risch
