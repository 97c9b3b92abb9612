#pragma once

#include "curve/divisor.h"
#include "kernel/modular.h"

namespace risch {

/// The sections that vanish on a growing divisor, modulo a prime. Only the degrees of a reduced
/// basis are kept, with the matrices by which the functions that define the divisor act on it;
/// neither grows in size. Members may throw bad_reduction.
class section_lattice {
public:
    section_lattice(const curve_model& curve, const divisor& d, const specialization& reduce);

    /// Passes to the sections that vanish on further copies of the set d[index].
    void advance(size_t index, long copies);
    /// Whether the divisor so far is equivalent to whole fibres.
    [[nodiscard]] bool is_trivial() const {
        return least_degree() * static_cast<long>(degrees_.size()) == divisor_degree_;
    }
    [[nodiscard]] long divisor_degree() const { return divisor_degree_; }
    [[nodiscard]] long least_degree() const {
        return *std::min_element(degrees_.begin(), degrees_.end());
    }

private:
    using row = std::vector<modular_polynomial>;
    struct action {
        const place_set* places;
        modular_polynomial below;
        long degree;
        std::vector<row> matrix;
    };
    struct leading_term {
        long degree = -1;
        size_t position = 0;
    };

    [[nodiscard]] row zero_row() const { return row(degrees_.size(), modular_polynomial(prime_)); }
    [[nodiscard]] leading_term lead(const row& r) const;
    /// Cancels the leading term of r, and adds the multiple of pivot that it took to quotient.
    void cancel(row& r, const row& pivot, size_t position, modular_polynomial& quotient) const;
    [[nodiscard]] std::vector<row> reduced_basis(const action& step) const;
    [[nodiscard]] row image(const row& r, const action& by, const std::vector<row>& basis) const;
    void restrict_to(const action& step);
    void change_chart();

    word prime_;
    std::vector<long> degrees_;
    std::vector<action> actions_;
    long divisor_degree_ = 0;
    bool at_infinity_ = false;
};

} // namespace risch
