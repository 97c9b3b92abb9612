#pragma once

#include "curve/divisor.h"
#include "field/tower.h"
#include "kernel/factor.h"
#include "risch/algebraic/method.h"

/// The residues of a form on any curve, without extensions of its field: at each fibre, the minimal
/// polynomial of a section whose values they are.
namespace risch {

/// A form with at most simple poles, by its coordinates in the integral basis of a model.
struct form_on_curve {
    const curve_model& model;
    const elements& members;
    differential_field base;
    elements coordinates;

    /// A section of the model as an element.
    [[nodiscard]] element value(const section& a) const;
};

/// The places over an irreducible polynomial, or over infinity.
struct fibre {
    bool at_infinity;
    polynomial below;
    /// Its value at each place is the residue, divided by the ramification index.
    section residue;
    polynomial minimal;
    polynomial_factors factors; ///< of minimal
};

class residue_table {
public:
    /// The fibres are irreducible over the algebraic numbers of the form and those in `also_over`.
    explicit residue_table(const form_on_curve& form, const variable_set& also_over = {});

    /// Adds a fibre, unless all its residues vanish.
    void add(bool at_infinity, const polynomial& below, const section& residue);

    [[nodiscard]] const std::vector<fibre>& fibres() const { return fibres_; }
    [[nodiscard]] bool is_constant() const;
    /// The places of the fibre whose residue is root, a root of the factor.
    [[nodiscard]] place_set places(const fibre& over, const factor_power<polynomial>& factor,
                                   const element& root) const;
    [[nodiscard]] const curve_model& chart(const fibre& over) const {
        return over.at_infinity ? at_infinity_ : form_.model;
    }

private:
    const form_on_curve& form_;
    curve_model at_infinity_;
    variable_set used_;
    std::vector<fibre> fibres_;
};

/// The dimension of the multiples of a section modulo `below`: the number of places over that
/// polynomial at which it does not vanish, if it vanishes to the full order at the others.
[[nodiscard]] long support_degree(const curve_model& chart, const section& a,
                                  const polynomial& below);

// The logarithmic part on any curve. Trager, Integration of Algebraic Functions, chapter 5.

/// Takes away each set of conjugate residues whose places form a divisor of small finite order.
[[nodiscard]] matched_residues match_conjugate_residues(const form_on_curve& form);

/// Writes the residues in a basis over the rationals, in their splitting field. Logarithms exist
/// exactly if the divisor of each member of that basis has finite order.
[[nodiscard]] matched_residues match_independent_residues(const form_on_curve& form);

/// The logarithms that any combination of the forms can need, on a curve over the constants: those
/// of the relations among the divisors of all those bases.
[[nodiscard]] special_logarithms joint_logarithms(const std::vector<form_on_curve>& forms);

/// The logarithms whose residues are the values of a section at the places over infinity, or over
/// t = 0. Those values are constants; the form only names the curve.
[[nodiscard]] special_logarithms logarithms_on_fibre(const form_on_curve& form, bool at_infinity,
                                                     const section& values);

} // namespace risch
