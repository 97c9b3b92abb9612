#pragma once

#include "transform/problem.h"

/// The methods whose answers hold functions of hypergeometric type. Each gives nothing where its
/// precondition fails, and none proves anything.
namespace risch {

/// After a change of variable, f dx is a sum of terms R(u) * H du, where R is rational and H a
/// product of powers. Each is reduced to the fewest Euler integrals: hyp2f1 for three singular
/// points, appell_f1 for four. DLMF sections 8.17, 15.6 and 16.15.
[[nodiscard]] attempt integrate_euler(const problem& task);

/// f = g * (a + b*L)^k for an inverse function or a polylogarithm L, where g and its integral G
/// hold no function:  G * (a + b*L)^k, less the integral of G * d((a + b*L)^k).
[[nodiscard]] attempt integrate_powers_by_parts(const problem& task);

/// f is a power of z times a function with a hypergeometric_form in z:
///     integral of z^s * pFq(a; b; z) dz/z = z^s/s * pFq(a, s; b, s+1; z).
[[nodiscard]] attempt integrate_series(const problem& task);

/// The k of unspecified(f,u,k).
[[nodiscard]] inline ex derivative_order(const ex& call) {
    return call.nops() == 3 ? call.op(2) : 0;
}

/// unspecified(name,x,order) = value, which holds only lower derivatives.
struct declared_equation {
    ex name;
    ex order;
    ex value;
};

/// f is a polynomial in functions that satisfy linear differential equations. With the monomials m
/// in them and their derivatives, Dm = A*m and f = r.m, the integral is v.m for a solution of
///     Dv + transpose(A)*v = r
/// in the field of the coefficients. For Bessel's functions of a whole order, what is left may take
/// Struve's. Piquette, A Method for Symbolic Evaluation of Indefinite Integrals Containing Special
/// Functions or their Products.
[[nodiscard]] attempt integrate_by_equations(const problem& task,
                                             const std::vector<declared_equation>& declared = {});

/// Whether f calls a function of x whose record states its differential equation.
[[nodiscard]] bool has_stated_equation(const ex& f, const ex& x);

} // namespace risch
