#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <string>
#include <vector>

/// Linear differential equations, solved in the field that their coefficients and right sides
/// generate.
namespace risch {

/// y solves the equation whose right side is the sum of c[i]*g[i].
struct GINAC_RISCH_API equation_solution {
    std::vector<GiNaC::ex> c;
    GiNaC::ex y;
};

struct GINAC_RISCH_API equation_result {
    /// Impossible if it is proved that a single right side has no solution.
    risch::status status = risch::status::undecided;
    /// Independent solutions, with the vectors c in reduced echelon form and those with c = 0 last.
    /// They are a basis unless the status is undecided.
    std::vector<equation_solution> basis;
    /// What the GiNaC function returns, unless the status is undecided: {particular,{homogeneous}}
    /// or {} for a single right side, and {{{c1,...},y},...} for a list.
    GiNaC::ex answer;
    std::string reason;                     ///< the method, the obstruction or what stopped us
    std::vector<GiNaC::ex> assumed_nonzero; ///< what the solutions divide by, among the parameters
};

/// Solves y' + f*y = g, where g is one right side or a list of them. If f is a square matrix, y and
/// each right side are columns.
[[nodiscard]] GINAC_RISCH_API equation_result solve_risch_equation(const GiNaC::ex& f,
                                                                   const GiNaC::ex& g,
                                                                   const GiNaC::ex& x,
                                                                   const options& settings = {});

/// Solves f[0]*y + f[1]*y' + ... = g, where g is one right side or a list of them.
[[nodiscard]] GINAC_RISCH_API equation_result solve_linear_equation(const GiNaC::exvector& f,
                                                                    const GiNaC::ex& g,
                                                                    const GiNaC::ex& x,
                                                                    const options& settings = {});

} // namespace risch
