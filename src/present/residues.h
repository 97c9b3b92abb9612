#pragma once

#include "present/logarithms.h"

namespace risch {

/// Writes sums over residues as logarithms and arctangents with explicit constants, in the least
/// constant field, and as root_sum where radicals would be of no use.
/// Kaltofen, The Algebraic Theory of Integration, theorem 1.1; Rioboo's continuous arctangents as
/// in Bronstein, Symbolic Integration I, section 2.8.
class residue_writer {
public:
    residue_writer(const tower& whole, element_writer write)
        : whole_(whole), write_(std::move(write)) {}

    void add(const residue_sum& part);

    /// Everything added so far is the sum of both.
    std::vector<logarithm_term> logarithms;
    exvector others;

private:
    /// The sum of r(z) * log(t - z) over the roots z of an irreducible p.
    void add_irreducible(const polynomial& p, const polynomial& r, const element& t);
    void add_quadratic(const polynomial& p, const polynomial& r, const polynomial& minimal,
                       const element& t);
    [[nodiscard]] bool add_by_radicals(const polynomial& p, const polynomial& r, const element& t);
    [[nodiscard]] std::optional<polynomial> quadratic_split(const polynomial& p) const;
    void add_root_sum(const polynomial& p, const polynomial& r, const polynomial& minimal,
                      const element& t);

    const tower& whole_;
    element_writer write_;
};

/// The sum of r(z) * log(t - z) over the roots z of the monic p, in real form, if p divides a
/// binomial: its roots are then rho * exp(I*theta) with rational multiples theta of Pi.
[[nodiscard]] std::optional<ex> sum_over_circle(const polynomial& p, const polynomial& r,
                                                const ex& t);

} // namespace risch
