#pragma once

#include "domain/real_samples.h"
#include "hyperlog/projective_line.h"
#include "present/term_sum.h"

namespace risch::hyperlog {

/// A function whose differential is a form with simple poles.
struct line_logarithm {
    ex value;
    residue_table residues;

    /// Whether it is, up to constants, the logarithm of a Moebius function.
    [[nodiscard]] bool is_moebius() const { return residues.size() == 2; }
};

/// Integrates products of logarithms against forms with simple poles, in classical polylogarithms.
/// All rests on one formula: if dL = n dz/z, then
///     integral of L^k dLi(j,z) = L^k Li(j,z) - k n integral of L^(k-1) dLi(j+1,z).
/// It needs no relation between L and log(z), so it holds on every branch.
/// Lewin, Polylogarithms and Associated Functions.
class log_products {
public:
    log_products(projective_line& line, const real_samples& samples, term_sum& answer)
        : line_(line), samples_(samples), answer_(answer) {}

    /// Notes a logarithm of the integrand, to be used in place of one that differs by a constant.
    void prefer(const ex& logarithm, const element& form) { preferred_.emplace(form, logarithm); }
    /// Adds the integral of the preferred share of a form, and returns the rest of the form.
    [[nodiscard]] element add_preferred_share(element form);

    /// Adds the integral of coefficient * L^k * dLi(j,z), where dL = n dz/z.
    void add_chain(const element& coefficient, const ex& L, long k, const element& n, long j,
                   const ex& z);
    /// Adds the integral of L^k * form, for a Moebius logarithm L.
    void add_power(const line_logarithm& L, long k, const element& form);
    /// Adds the integral of L * form by parts, where dL is slope.
    void add_linear(const ex& L, const element& slope, const element& form);
    /// Adds the integral of L * M * form.
    void add_product(const line_logarithm& L, const line_logarithm& M, const element& form);
    /// A logarithm with the differential form.
    [[nodiscard]] line_logarithm logarithm_of(const element& form);

private:
    /// The logarithm of a function with a zero at p and a pole at q.
    [[nodiscard]] ex moebius_logarithm(place p, place q) const;
    /// Moebius logarithms that add up to L, each with a pole at q.
    [[nodiscard]] std::vector<line_logarithm> pieces_of(const line_logarithm& L, place q) const;

    projective_line& line_;
    const real_samples& samples_;
    term_sum& answer_;
    std::map<element, ex> preferred_; ///< by their differentials
};

} // namespace risch::hyperlog
