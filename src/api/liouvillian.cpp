#include <ginac-risch/liouvillian.h>

#include "api/notes.h"
#include "api/public_call.h"
#include "api/undecided.h"
#include "definite/boundary.h"
#include "liouvillian/equation.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {
namespace {

ex prepared_function(const ex& e, const ex& x) {
    if (is_a<GiNaC::relational>(e) || is_a<lst>(e) || is_a<GiNaC::matrix>(e))
        throw std::invalid_argument("liouvillian_solve: a coefficient or right side must be a "
                                    "function, and no relation, list or matrix: " +
                                    to_text(e));
    if (definite::holds_infinity(e) && !holds<GiNaC::integral>(e))
        throw std::invalid_argument("liouvillian_solve: a coefficient or right side is infinite: " +
                                    to_text(e));
    return prepared_integrand(e, x);
}

/// {particular,{basis}}, or the basis alone, as far as they are known.
lst found_in(const equation_result& result) {
    const exvector all = transformed(result.basis, &equation_solution::y);
    if (all.empty() || result.basis[0].c[0].is_zero())
        return list_of(all);
    return all.size() == 1 && all[0].is_zero() ? lst{}
                                               : lst{all[0], lst(all.begin() + 1, all.end())};
}

const registered_call solve_call("liouvillian_solve", 3, [](const exvector& a) -> call_result {
    if (!is_a<lst>(a[0]))
        throw std::invalid_argument(
            "liouvillian_solve: the coefficients must be a list {f0,...,fn}");
    const equation_result result =
        liouvillian_solve(entries_of(a[0]), a[1], a[2], session_options());
    show_conditions(transformed(result.assumed_nonzero, [](const ex& e) { return ex(e != 0); }));
    return if_decided("liouvillian_solve", result, result.answer, found_in(result));
});
const help_entry solve_help(
    "liouvillian_solve", "liouvillian_solve({f0,...,fn},g,x)",
    "The solutions of f0*y+f1*y'+...=g that are built by exponentials, integrals and algebraic "
    "functions, as {particular,{homogeneous basis}}. A short basis proves that there are no more, "
    "and {} that there is no particular one. The call stays unevaluated if that is not decided.",
    "liouvillian_solve({1,0,1},x,x);", "{x,{cos(x),sin(x)}}");

} // namespace

equation_result liouvillian_solve(const exvector& f, const ex& g, const ex& x,
                                  const options& settings) {
    return public_call("liouvillian_solve", x, settings, [&] {
        const auto prepared = [&](const ex& e) { return prepared_function(e, x); };
        return liouvillian::solve_equation(transformed(f, prepared), prepared(g), x);
    });
}

} // namespace risch
