#pragma once

#include "radicals/algebra.h"

namespace risch::radicals {

/// The sums of radicals by which an integrand divides.
///
/// Splitting an integrand by its radicals replaces such a sum by its norm, so each part also has
/// poles where only a conjugate vanishes. They cancel in the whole, but an answer that shows them
/// cannot be evaluated there. This class keeps the sums in the answer.
class divisors {
public:
    explicit divisors(algebra& field) : field_(field) {}

    /// Notes the factors of a product that are such reciprocals, and algebraic in the chart.
    void add(const ex& product);

    struct logarithmic_part {
        ex value;
        element derivative; ///< by u
    };
    /// The logarithms of the sums that account for poles of f du, given the term of f that has no
    /// radical, after reduction to simple poles.
    [[nodiscard]] logarithmic_part logarithms_for(const element& rational_term) const;

    /// A sum with each pair c*atanh(a) + c*atanh(b) as one term, in which their common singular
    /// points cancel.
    [[nodiscard]] ex joined(const ex& sum) const;

    /// A small expression for a, over the sums where that removes poles.
    [[nodiscard]] ex show(const element& a) const;

private:
    struct divisor {
        ex written;
        element image;
    };
    /// The c for which r and the rational term of c*sum'/sum have the same residues at the zeros of
    /// the sum; 0 if there is none.
    [[nodiscard]] element residue_at(const element& sum, const element& r) const;

    algebra& field_;
    std::vector<divisor> sums_;
};

} // namespace risch::radicals
