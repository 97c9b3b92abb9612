#pragma once

#include "curve/divisor.h"
#include "field/tower.h"
#include "kernel/factor.h"

namespace risch {

/// The curve z^n = unit * product of factors over k[t]. The factors are monic, squarefree and
/// coprime, with exponents between 0 and n, so that the integral basis has a closed form:
/// w[j] = z^j / denominator(j). Trager, Integration of Algebraic Functions, chapter 2.
struct cyclic_curve {
    differential_field base; ///< k(t)
    long n = 0;
    element z;
    element rate; ///< Dz/z
    element unit;
    polynomial_factors factors;

    /// The curve of a radical over base: z is a multiple of it by an element of base.
    cyclic_curve(const element& radical, const differential_field& field);

    /// w[j]^n.
    [[nodiscard]] polynomial radicand(long j = 1) const;
    [[nodiscard]] polynomial denominator(long j) const;
    /// The product of the factors.
    [[nodiscard]] polynomial ramified() const;
    /// The degree of w[j]^n.
    [[nodiscard]] long radicand_degree(long j = 1) const;
    /// As curve_model::degrees.
    [[nodiscard]] long basis_degree(long j) const { return (radicand_degree(j) + n - 1) / n; }
    [[nodiscard]] long genus() const;
    /// False if the curve falls apart over the algebraic closure of k.
    [[nodiscard]] bool is_connected() const;

    /// The places over each irreducible factor, and over infinity, each with its ramification index
    /// less 1; the same in every model.
    [[nodiscard]] divisor ramification() const;
    /// The model in which z/r stands for z, where r^n = twist.
    [[nodiscard]] curve_model model(const element& twist = 1) const;
};

} // namespace risch
