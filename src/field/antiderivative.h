#pragma once

#include "field/tower.h"

namespace risch {

/// The sum of residue(r) * log(t - r) over the roots r of poles. Each residue(r) is a constant.
struct residue_sum {
    variable t;
    polynomial poles; ///< monic and squarefree
    polynomial residue;
};

struct logarithm_term {
    element coefficient; ///< a constant
    element argument;
};

/// weight * the sum of r*log(argument(r)) over the roots r of a squarefree constant polynomial.
struct conjugate_logarithms {
    element weight; ///< a constant
    polynomial roots;
    polynomial argument;
};

/// An integral in Liouville's form: the sum of everything in it.
struct antiderivative {
    elements in_field;
    std::vector<residue_sum> residues;
    std::vector<logarithm_term> logarithms;
    std::vector<conjugate_logarithms> conjugates;

    /// Adds constant * other.
    void add(const antiderivative& other, const element& constant = 1);
    [[nodiscard]] bool lies_in_field() const {
        return residues.empty() && logarithms.empty() && conjugates.empty();
    }
};

struct partial_antiderivative {
    antiderivative integral;
    elements remainder; ///< terms that stay apart because they stand at different poles or powers
};

} // namespace risch
