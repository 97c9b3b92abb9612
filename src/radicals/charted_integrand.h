#pragma once

#include "radicals/divisors.h"
#include "radicals/logarithms.h"

#include <memory>

namespace risch::radicals {

/// How ill a chart suits an integrand.
struct difficulty {
    long genus = 0; ///< the highest
    long index = 2; ///< the highest; no curve is easier than a conic
    bool is_last_resort = false;
    long strain = 0; ///< counts w, and radicands that are fractions or written in other functions
    long branches = 0;
    long poles = 0;

    [[nodiscard]] bool has_only_conics() const { return genus == 0 && index == 2; }
    bool operator<(const difficulty& other) const {
        return std::tie(genus, index, is_last_resort, strain, branches, poles) <
               std::tie(other.genus, other.index, other.is_last_resort, other.strain,
                        other.branches, other.poles);
    }
};

/// An integrand as a polynomial in its transcendental function T, over the algebra of a chart.
class charted_integrand {
public:
    /// Throws gave_up if the integrand has no such form.
    charted_integrand(const problem& task, const chart& map, const ex& call);
    /// Null if it has none.
    [[nodiscard]] static std::unique_ptr<charted_integrand> in(const chart& map,
                                                               const problem& task);

    [[nodiscard]] workspace& work() { return work_; }
    [[nodiscard]] difficulty rank();

    /// Integrates by parts from the highest power of T down, and gives the reduced differentials
    /// that are left; none if T stays in them. It may be called once.
    [[nodiscard]] std::optional<std::vector<differential>> reduced();
    /// The whole integral, given that of those differentials as algebraic + others.
    [[nodiscard]] ex completed(const element& algebraic, const ex& others) const;

    /// Both steps, with the elementary integrals of the differentials or a proof between them.
    [[nodiscard]] attempt integrate();

private:
    [[nodiscard]] long strain_of(const shown_power& power) const;
    /// Adds the exact part of the coefficient of T^k to exact_, and returns what is left.
    std::vector<differential> reduce_level(size_t k);
    /// The same for T^0, where the logarithms of the divisors are split off too.
    std::vector<differential> reduce_last_level();

    algebra field_;
    workspace work_;
    divisors divisors_;
    ex generator_ = 1; ///< T
    element slope_;    ///< dT/du
    elements levels_;  ///< the coefficients of the powers of T in f dx/du
    elements exact_;   ///< and in the integral
    ex logarithms_;
};

} // namespace risch::radicals
