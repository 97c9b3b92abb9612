#pragma once

#include "support/names.h"

#include <vector>

namespace risch::maps {

/// Writes an expression as a rational function of symbols that stand for powers and exponentials,
/// so that their products cancel: x^(2*m+1) and x^(-m) become x*A^2 and 1/A. Only
///     b^(p+q) = b^p * b^q   and   b^(n*p) = (b^p)^n for whole n
/// are used, which hold on principal branches.
class power_atoms {
public:
    explicit power_atoms(const ex& e);

    /// Whether the degrees in the symbols are low enough to factorise.
    [[nodiscard]] bool has_low_degree() const;
    [[nodiscard]] const ex& hidden() const { return hidden_; }
    [[nodiscard]] ex shown(const ex& e) const;

private:
    /// name = base^(measure * monomial)
    struct atom {
        ex base;
        ex monomial;
        ex name;
        numeric measure = 0;
        numeric largest = 0;
    };

    ex visit(const ex& e);
    ex visit_power(const ex& base, const ex& exponent);
    ex power_of_atom(const ex& base, const ex& monomial, const numeric& multiple);

    std::vector<atom> atoms_;
    bool is_measured_ = false;
    bool has_high_power_ = false;
    ex hidden_;
};

} // namespace risch::maps
