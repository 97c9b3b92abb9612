#pragma once

#include "kernel/modular.h"

namespace risch::radicals {

/// The differential r/y dv on the curve y^n = radicand, with what it has factored.
struct factored_differential {
    long n = 1;
    polynomial_fraction r;
    polynomial radicand;
    std::vector<polynomial> bases; ///< the irreducible factors of the radicand, and v
    std::vector<long> orders;      ///< of the bases in the radicand
    std::vector<polynomial> poles; ///< the irreducible factors of the denominator of r, and v
    size_t true_poles = 0;         ///< how many of those divide the denominator

    /// The degree of the largest fibre that is looked for.
    [[nodiscard]] long room() const { return r.denominator.degree() + 3; }
};

/// An exponent for each base, or for each pole.
using exponents = std::vector<long>;

/// A function w = (product of powers of the bases) * top/bottom, where top/bottom is the fraction
/// of the given degrees for which w is y times the residue at a group of poles.
struct candidate {
    exponents powers;
    exponents group; ///< empty for top = bottom = 1
    long top_degree = 0;
    long bottom_degree = 0;
    /// The fibres of p = w^n/radicand that consist of poles, one for each set of conjugates.
    std::vector<exponents> fibres;
};

/// Tells, modulo primes and with numbers for the parameters, for which w the poles hold whole
/// fibres of w^n/radicand. It only proposes: whatever it finds is computed again exactly.
class fibre_sieve {
public:
    /// Throws gave_up if no prime suits.
    fibre_sieve(const factored_differential& form, const ring& variables);

    /// The powers of the bases for which p has a small degree, the smallest first.
    [[nodiscard]] std::vector<exponents> small_products() const;
    [[nodiscard]] candidate product(const exponents& powers) const;
    /// The candidates that come from residues and have a fibre.
    [[nodiscard]] std::vector<candidate> convergents() const;

    /// Whether the target is a combination of the polynomials.
    [[nodiscard]] bool spans(const std::vector<polynomial>& polynomials,
                             const polynomial& target) const;

private:
    struct fraction {
        modular_polynomial top;
        modular_polynomial bottom;
    };
    /// A reduction in which one pole has a root.
    struct sample {
        specialization reduce;
        word root;
        fraction residue; ///< times y, at any pole
        modular_polynomial radicand;
        std::vector<modular_polynomial> bases;
        std::vector<modular_polynomial> poles;
    };
    [[nodiscard]] sample sample_at(const polynomial& pole, const ring& variables) const;
    [[nodiscard]] static fraction product_in(const sample& at, const exponents& powers);
    [[nodiscard]] static std::optional<exponents> fibre(const sample& at, const fraction& p);
    [[nodiscard]] exponents poles_of_equal_residue(const sample& at) const;
    void add_convergents(const sample& at, candidate shape, std::vector<candidate>& found) const;

    const factored_differential& form_;
    std::vector<sample> samples_;
};

} // namespace risch::radicals
