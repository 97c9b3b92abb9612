#include <ginac-risch/equations.h>

#include "api/public_call.h"
#include "api/registration.h"
#include "kernel/factor.h"
#include "ode/combinations.h"
#include "ode/lode.h"
#include "present/present.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"

namespace risch {
namespace {

constexpr size_t most_signs = 3;

void check_function(const ex& e) {
    if (is_a<GiNaC::relational>(e) || is_a<lst>(e) || is_a<GiNaC::matrix>(e))
        throw std::invalid_argument("a coefficient or right side must be a function, and no "
                                    "relation, list or matrix: " +
                                    to_text(e));
}

ex with_opposite_unit(const ex& e) {
    return is_a<numeric>(e) ? e.conjugate() : map_operands(e, with_opposite_unit);
}

/// A real equation with sines is solved in exp(I*x); this takes real and imaginary parts.
void make_real(solution_space& space, const linear_operator& a, const elements& g,
               converted& input) {
    const std::optional<variable> unit = input.whole().constants().imaginary_variable();
    if (!unit)
        return;
    const element i = input.whole().variables().get(*unit);
    std::vector<solution> parts;
    for (const solution& s : space.basis) {
        const element conjugate = input.convert(with_opposite_unit(to_expression(s.y)));
        if (apply_operator(a, conjugate, input.field()) != dot(s.c, g))
            return;
        parts.push_back({s.c, (s.y + conjugate) / 2});
        parts.push_back({elements(g.size()), (s.y - conjugate) / (2 * i)});
    }
    space.basis.clear();
    element_matrix rows;
    for (const solution& s : parts) {
        rows.emplace_back(s.c).push_back(s.y);
        if (input.field().constant_relations(rows).empty())
            space.basis.push_back(s);
        else
            rows.pop_back();
    }
    echelonize(space);
}

/// Why the space may lack solutions. A space of the highest possible dimension lacks none.
std::string doubt_about(const solution_space& space, const linear_operator& a, const elements& g,
                        const tower& whole) {
    if (space.basis.size() == g.size() + static_cast<size_t>(a.degree()))
        return {};
    if (!space.gap.empty())
        return space.gap;
    const auto served = count_if(space.basis, [](const solution& s) { return !all_zero(s.c); });
    elements subjects = a.coefficients();
    if (static_cast<size_t>(served) < g.size())
        subjects.insert(subjects.end(), g.begin(), g.end());
    return whole.doubt_about(subjects);
}

/// A homogeneous solution without a constant factor.
ex present_multiple(const element& y, const tower& whole) {
    return split_constant_factor(present(y / factor_squarefree(y).unit, whole), whole.x())
        .variable_part;
}

/// The inputs are the coefficients up to that of the given order, then the right sides.
equation_result solve_in(converted& input, long order, bool is_real) {
    const auto middle = input.images().begin() + order + 1;
    const linear_operator a(elements(input.images().begin(), middle));
    const elements right(middle, input.images().end());
    if (a.is_zero())
        throw std::invalid_argument("every coefficient of the equation is zero");

    solution_space space = solve_lode(a, right, input.field());
    echelonize(space);
    if (is_real)
        make_real(space, a, right, input);
    const std::string doubt = doubt_about(space, a, right, input.whole());
    equation_result result;
    for (const solution& s : space.basis) {
        equation_solution& found = result.basis.emplace_back();
        found.y =
            all_zero(s.c) ? present_multiple(s.y, input.whole()) : present(s.y, input.whole());
        for (const element& c : s.c)
            found.c.push_back(present(c, input.whole()));
    }
    result.status = doubt.empty() ? status::solved : status::undecided;
    result.reason = doubt.empty() ? "bounds on the denominator and the degree" : doubt;
    return result;
}

/// The solutions that are those of `above` where sign is 1 and those of `below` where it is -1;
/// none unless both are complete and serve the same right sides.
std::optional<equation_result> joined_by_sign(equation_result above, const equation_result& below,
                                              const ex& sign, const ex& x) {
    if (above.status != status::solved || below.status != status::solved ||
        above.basis.size() != below.basis.size())
        return std::nullopt;
    const auto join = [&](const ex& a, const ex& b) {
        const converted image({(1 + sign) * a / 2 + (1 - sign) * b / 2}, x);
        return present(image[0], image.whole());
    };
    for (size_t i = 0; i < above.basis.size(); ++i) {
        equation_solution& found = above.basis[i];
        for (size_t k = 0; k < found.c.size(); ++k)
            if (!converts_to_zero(found.c[k] - below.basis[i].c[k], x))
                return std::nullopt;
        found.y = join(found.y, below.basis[i].y);
    }
    return above;
}

/// Where a sign such as sqrt(x^2)/x leaves a doubt, the equation is solved for both its values.
equation_result solve(const exvector& inputs, long order, const ex& x, exmap fixed) {
    converted input(inputs, x, fixed);
    equation_result result = solve_in(input, order, none_of(inputs, has_imaginary_unit));
    const exvector signs = input.whole().constants().signs();
    if (result.status == status::solved || signs.empty() ||
        fixed.size() + signs.size() > most_signs)
        return result;
    fixed[signs[0]] = 1;
    const equation_result above = solve(inputs, order, x, fixed);
    fixed[signs[0]] = -1;
    return joined_by_sign(above, solve(inputs, order, x, fixed), signs[0], x).value_or(result);
}

exvector divisors_of(const std::vector<equation_solution>& basis, const ex& x) {
    exvector values;
    for (const equation_solution& found : basis)
        values = joined(joined(std::move(values), {found.y}), found.c);
    return assumed_nonzero(list_of(values), x);
}

void write_answer(equation_result& result, bool has_list) {
    lst entries;
    if (has_list) {
        for (const equation_solution& s : result.basis)
            entries.append(lst{lst(s.c.begin(), s.c.end()), s.y});
        result.answer = entries;
    } else if (result.basis.empty() || result.basis[0].c[0].is_zero()) {
        result.status = status::impossible;
        result.reason = "no function within the bounds on the denominator and the degree solves it";
        result.answer = entries;
    } else {
        for (size_t i = 1; i < result.basis.size(); ++i)
            entries.append(result.basis[i].y);
        result.answer = lst{result.basis[0].y, entries};
    }
}

call_result answer_of(const equation_result& result) {
    return result.status == status::undecided ? call_result() : result.answer;
}

const registered_call rde_call("rde_solve", 3, [](const exvector& a) {
    return answer_of(solve_risch_equation(a[0], a[1], a[2], session_options()));
});
const help_entry rde_help(
    "rde_solve", "rde_solve(f,g,x)",
    "All y in the field of f and g with y'+f*y=g, as {particular,{homogeneous basis}}, or {} if it "
    "is proved that there is none. The call stays unevaluated if that is not decided.",
    "rde_solve(1/x,3*x,x);", "{x^2,{x^(-1)}}");
const help_entry rde_list_help(
    "rde_solve", "rde_solve(f,{g1,...},x)",
    "A basis of the solutions of y'+f*y=c1*g1+... with constants c, as a list of {{c1,...},y}.",
    "rde_solve(2*x,{1,2*x},x);", "{{{0,1},1}}");

const registered_call lode_call("lode_solve", 3, [](const exvector& a) {
    if (!is_a<lst>(a[0]))
        throw std::invalid_argument("lode_solve: the coefficients must be a list {f0,...,fn}");
    return answer_of(
        solve_linear_equation({a[0].begin(), a[0].end()}, a[1], a[2], session_options()));
});
const help_entry lode_help("lode_solve", "lode_solve({f0,...,fn},g,x)",
                           "As rde_solve, for f0*y+f1*y'+...+fn*y^(n)=g; g may be a list here too.",
                           "lode_solve({1,0,1},x^2,x);", "{-2+x^2,{}}");

} // namespace

equation_result solve_linear_equation(const exvector& f, const ex& g, const ex& x,
                                      const options& settings) {
    return public_call(f.size() == 2 ? "rde_solve" : "lode_solve", x, settings, [&] {
        exvector inputs = joined(f, entries_of(g));
        std::for_each(inputs.begin(), inputs.end(), check_function);
        for (ex& e : inputs)
            e = prepared_integrand(e, x);
        equation_result result = solve(inputs, static_cast<long>(f.size()) - 1, x, {});
        result.assumed_nonzero = divisors_of(result.basis, x);
        const overtime writing;
        if (result.status == status::solved)
            write_answer(result, is_a<lst>(g));
        return result;
    });
}

equation_result solve_risch_equation(const ex& f, const ex& g, const ex& x,
                                     const options& settings) {
    return solve_linear_equation({f, 1}, g, x, settings);
}

} // namespace risch
