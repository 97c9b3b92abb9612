#pragma once

#include "kernel/modular.h"
#include "kernel/mpoly.h"

#include <random>

namespace risch {

/// Values modulo a prime, indexed by variable.
using modular_point = std::vector<word>;

/// Chooses primes and points, the same in every run.
class chance {
public:
    [[nodiscard]] word prime();
    /// A value that is not zero.
    [[nodiscard]] word residue(word prime);
    /// Such values for all variables that p has room for.
    [[nodiscard]] modular_point point(const mpoly& p, word prime);

private:
    std::minstd_rand numbers_; // NOLINT(cert-msc32-c,cert-msc51-cpp): meant to repeat
};

/// p modulo a prime as a polynomial in main, at many points for the other variables.
class modular_evaluator {
public:
    modular_evaluator(const mpoly& p, variable main, word prime);

    [[nodiscard]] modular_polynomial operator()(const modular_point& point) const;

private:
    struct term {
        word coefficient;
        size_t degree; ///< in main
        size_t end;    ///< of its entries in factors_
    };
    word prime_;
    long degree_;
    std::vector<std::pair<variable, long>> powers_;
    std::vector<unsigned> factors_; ///< indices into powers_
    std::vector<term> terms_;
};

/// The monic polynomial with these roots.
[[nodiscard]] modular_polynomial with_roots(const std::vector<word>& roots, word prime);

/// c with values[k] = sum of c[i] * ratios[i]^k, for k up to the number of ratios. Throws
/// bad_reduction if there is none.
[[nodiscard]] std::vector<word> amplitudes(const std::vector<word>& ratios,
                                           const std::vector<word>& values, word prime);

/// Gives the images at a point of some unknown polynomials, each of a fixed degree in main.
using black_box = std::function<std::vector<modular_polynomial>(const modular_point&)>;

struct interpolant {
    size_t which;
    mpoly value;
};

/// The sparsest of the polynomials over the integers whose images box_modulo(prime) gives. Their
/// variables are among those of shape, and their degrees at most its highest. The result is only
/// very probable, so the caller checks it. Throws bad_reduction after an unlucky choice.
/// Ben-Or and Tiwari, A deterministic algorithm for sparse multivariate polynomial interpolation,
/// with the exponents from ratios of coefficients; Zippel, Interpolating polynomials from their
/// values, for the further primes.
[[nodiscard]] interpolant interpolate(const std::function<black_box(word)>& box_modulo,
                                      variable main, const mpoly& shape, chance& choose);

} // namespace risch
