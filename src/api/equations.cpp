#include <ginac-risch/equations.h>

#include "api/public_call.h"
#include "api/undecided.h"
#include "strategy/equation.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"

namespace risch {
namespace {

using GiNaC::matrix;

exvector prepared_entries(exvector entries, const ex& x) {
    for (ex& e : entries) {
        if (is_a<GiNaC::relational>(e) || is_a<lst>(e) || is_a<matrix>(e))
            throw std::invalid_argument("a coefficient or right side must be a function, and no "
                                        "relation, list or matrix: " +
                                        to_text(e));
        e = prepared_integrand(e, x);
    }
    return entries;
}

/// The entries of a right side of a system.
exvector column_of(const ex& g, unsigned size) {
    if (!is_a<matrix>(g) && g.is_zero())
        return exvector(size);
    const bool is_column = is_a<lst>(g) || (is_a<matrix>(g) && ex_to<matrix>(g).cols() == 1);
    if (!is_column || g.nops() != size)
        throw std::invalid_argument(
            "rde_solve: the right side of this system must be a column of " + std::to_string(size) +
            " entries, and not " + to_text(g));
    return {g.begin(), g.end()};
}

/// In a system a list of functions is one column, and a list of columns is several.
bool has_several_sides(const ex& g, bool is_system) {
    const auto is_column = [](const ex& e) { return is_a<matrix>(e) || is_a<lst>(e); };
    return is_a<lst>(g) && (!is_system || g.nops() == 0 || any_of(g, is_column));
}

linear_equation system_of(const matrix& a, const ex& g, const ex& x) {
    if (a.rows() != a.cols() || a.rows() == 0)
        throw std::invalid_argument("rde_solve: the matrix must be square, but it has " +
                                    std::to_string(a.rows()) + " rows and " +
                                    std::to_string(a.cols()) + " columns");
    const ex entries = a;
    const ex unit = GiNaC::unit_matrix(a.rows());
    linear_equation system{
        a.rows(),
        {prepared_entries({entries.begin(), entries.end()}, x), {unit.begin(), unit.end()}},
        {}};
    for (const ex& side : has_several_sides(g, true) ? entries_of(g) : exvector{g})
        system.sides.push_back(prepared_entries(column_of(side, a.rows()), x));
    return system;
}

lst listed(const std::vector<equation_solution>& basis) {
    lst entries;
    for (const equation_solution& s : basis)
        entries.append(lst{list_of(s.c), s.y});
    return entries;
}

/// {particular,{homogeneous}}; none if the basis has no particular solution.
std::optional<ex> affine_space(const std::vector<equation_solution>& basis) {
    if (basis.empty() || basis[0].c[0].is_zero())
        return std::nullopt;
    lst homogeneous;
    for (size_t i = 1; i < basis.size(); ++i)
        homogeneous.append(basis[i].y);
    return ex(lst{basis[0].y, homogeneous});
}

equation_result solved(const linear_equation& equation, bool is_system, const ex& g, const ex& x) {
    const written_solutions found = solve_equation(equation, x);
    equation_result result;
    exvector values;
    for (const written_solution& s : found.basis) {
        const auto size = static_cast<unsigned>(s.y.size());
        result.basis.push_back({s.c, is_system ? matrix(size, 1, list_of(s.y)) : s.y[0]});
        values = joined(joined(std::move(values), s.y), s.c);
    }
    result.assumed_nonzero = assumed_nonzero(list_of(values), x);
    result.reason = found.doubt;
    if (!found.doubt.empty())
        return result;
    const overtime writing;
    const std::optional<ex> answer =
        has_several_sides(g, is_system) ? listed(result.basis) : affine_space(result.basis);
    result.answer = answer.value_or(lst());
    result.status = answer ? status::solved : status::impossible;
    result.reason = answer ? "bounds on the denominator and the degree"
                           : "no function within the bounds on the denominator and the degree "
                             "solves it";
    return result;
}

call_result answer_of(const char* call, const equation_result& result, bool has_list) {
    report_outcome(result);
    if (result.status != status::undecided)
        return result.answer;
    const std::optional<ex> found = has_list ? std::nullopt : affine_space(result.basis);
    return undecided(call, result.reason, found.value_or(listed(result.basis)));
}

const registered_call rde_call("rde_solve", 3, [](const exvector& a) {
    return answer_of("rde_solve", solve_risch_equation(a[0], a[1], a[2], session_options()),
                     has_several_sides(a[1], is_a<matrix>(a[0])));
});
const help_entry rde_help(
    "rde_solve", "rde_solve(f,g,x)",
    "All y in the field of f and g with y'+f*y=g, as {particular,{homogeneous basis}}, or {} if it "
    "is proved that there is none. The call stays unevaluated if that is not decided.",
    "rde_solve(1/x,3*x,x);", "{x^2,{1/x}}");
const help_entry rde_list_help(
    "rde_solve", "rde_solve(f,{g1,...},x)",
    "A basis of the solutions of y'+f*y=c1*g1+... with constants c, as a list of {{c1,...},y}.",
    "rde_solve(2*x,{1,2*x},x);", "{{{0,1},1}}");
const help_entry
    rde_system_help("rde_solve", "rde_solve(A,g,x)",
                    "The same for the system y'+A*y=g, with a square matrix A and columns y and g.",
                    "rde_solve([[0,-1],[1,0]],[[0],[x]],x);", "{[[x],[1]],{}}");

const registered_call lode_call("lode_solve", 3, [](const exvector& a) {
    if (!is_a<lst>(a[0]))
        throw std::invalid_argument("lode_solve: the coefficients must be a list {f0,...,fn}");
    return answer_of("lode_solve",
                     solve_linear_equation(entries_of(a[0]), a[1], a[2], session_options()),
                     is_a<lst>(a[1]));
});
const help_entry lode_help("lode_solve", "lode_solve({f0,...,fn},g,x)",
                           "As rde_solve, for f0*y+f1*y'+...+fn*y^(n)=g; g may be a list here too.",
                           "lode_solve({1,0,1},x^2,x);", "{x^2-2,{}}");

} // namespace

equation_result solve_linear_equation(const exvector& f, const ex& g, const ex& x,
                                      const options& settings) {
    return public_call(f.size() == 2 ? "rde_solve" : "lode_solve", x, settings, [&] {
        const auto alone = [&](const ex& e) { return prepared_entries({e}, x); };
        return solved({1, transformed(f, alone), transformed(entries_of(g), alone)}, false, g, x);
    });
}

equation_result solve_risch_equation(const ex& f, const ex& g, const ex& x,
                                     const options& settings) {
    if (!is_a<matrix>(f))
        return solve_linear_equation({f, 1}, g, x, settings);
    return public_call("rde_solve", x, settings,
                       [&] { return solved(system_of(ex_to<matrix>(f), g, x), true, g, x); });
}

} // namespace risch
