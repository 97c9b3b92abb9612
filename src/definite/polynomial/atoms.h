#pragma once

#include "kernel/sparse_polynomial.h"

#include <optional>
#include <unordered_map>

namespace risch::definite {

/// base^(1/root), as a variable of sparse polynomials. The root is negative for a reciprocal.
struct atom {
    enum class kind : std::uint8_t {
        plain,   ///< GiNaC's products keep all its powers as they are, as those of a symbol
        radical, ///< a root of a rational number; its whole powers go into the coefficient
        call,    ///< plain to the first power
        shared,  ///< as 1/h beside h: plain, but for the products of the two
        other,   ///< GiNaC has to work out its powers and products, and to expand them
    };

    ex base;
    int root;
    unsigned hash;
    kind sort;
    bool is_integral;
};

/// For a real number; a decimal has its exact binary value.
[[nodiscard]] sparse::coefficient as_coefficient(const numeric& real);

/// Takes numbers and atoms into sparse polynomials, and writes these as GiNaC's expand would. So
/// sqrt(2)*sqrt(2) is 2, and sqrt(2)*sqrt(3) stays.
class atom_table {
public:
    /// The variable of base^(1/root); a new one is the next number.
    [[nodiscard]] std::uint32_t variable_of(const ex& base, int root = 1);
    [[nodiscard]] const std::vector<atom>& atoms() const { return atoms_; }

    /// Any number; I is the atom (-1)^(1/2).
    [[nodiscard]] sparse::polynomial polynomial_of(const numeric& number);

    /// Decimals are rounded here.
    [[nodiscard]] ex written(const sparse::polynomial& p) const;

private:
    [[nodiscard]] static atom::kind kind_of(const ex& base, int root);
    [[nodiscard]] std::optional<sparse::polynomial> reduced(const sparse::polynomial& p) const;

    std::vector<atom> atoms_;
    /// The variables by the hashes of their bases, except for the first few.
    std::unordered_multimap<unsigned, std::uint32_t> index_;
};

} // namespace risch::definite
