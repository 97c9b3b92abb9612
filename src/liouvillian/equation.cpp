#include "liouvillian/equation.h"

#include "liouvillian/check.h"
#include "liouvillian/homogeneous.h"
#include "liouvillian/real_basis.h"
#include "liouvillian/variation.h"
#include "ode/lode.h"
#include "present/present.h"
#include "strategy/input.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "support/step.h"

namespace risch::liouvillian {
namespace {

/// In milliseconds of effort, where variation of parameters will succeed anyway.
constexpr std::uint64_t shortcut_effort = 200;

/// A solution, or why its absence is no proof; neither if it is proved that there is none.
struct particular {
    std::optional<ex> y;
    std::string gap;
};

bool switches(const exvector& functions, const ex& x) {
    return has_local_constant(converted(functions, x).whole());
}

particular in_field(const exvector& f, const ex& g, const ex& x) {
    const converted input(joined(f, {g}), x);
    const linear_operator a(elements(input.images().begin(), input.images().end() - 1));
    const solution_space space = solve_lode(a, {input.images().back()}, input.field());
    if (const auto found = particular_solution(space))
        return {present(found->y, input.whole()), {}};
    if (!is_liouvillian(input.whole()))
        return {std::nullopt, "the right side is not known to be Liouvillian"};
    return {std::nullopt,
            space.gap.empty() ? input.whole().doubt_about(input.images()) : space.gap};
}

particular find_particular(const exvector& f, const ex& g, const solution_basis& space,
                           const ex& x) {
    if (g.is_zero())
        return {g, {}};
    if (!space.basis.empty()) {
        // At a switch the solution in the field jumps, and that by integrals does not.
        const auto plain = runner().attempt("a solution in the field", shortcut_effort, [&] {
            return switches(joined(f, {g}), x) ? std::nullopt : in_field(f, g, x).y;
        });
        if (plain)
            return {plain, {}};
    }
    if (space.quotient.empty())
        return {std::nullopt, "the homogeneous solutions do not lower the order"};
    particular found{g / f.back(), {}};
    if (space.quotient.size() > 1)
        found = in_field(space.quotient, g / f.back(), x);
    if (found.y)
        found.y = vary_parameters(space.basis, {*found.y}, x)[0];
    return found;
}

/// Adds what passes the check to the result.
void solve_into(equation_result& result, const exvector& f, const ex& g, const ex& x) {
    const solution_basis space = solve_homogeneous(f, x);
    result.assumed_nonzero = space.seams;
    const auto require_solution = [&](const ex& y, const ex& right) {
        if (is_refuted(f, y, right, x))
            throw gave_up("a solution that was found does not hold on every branch");
    };
    const size_t rank = space.basis.size();
    if (independent_among(space.basis, x, rank).value_or(space.basis).size() < rank)
        throw gave_up("the solutions that were found are not seen to be independent");
    for (const ex& y : space.basis) {
        require_solution(y, 0);
        result.basis.push_back({{0}, y});
    }
    particular found = find_particular(f, g, space, x);
    if (found.y) {
        const bool is_real = !has_imaginary_unit(list_of(joined(f, {g})));
        found.y = is_real ? formal_real_part(*found.y) : *found.y;
        require_solution(*found.y, g);
        result.basis.insert(result.basis.begin(), {{1}, *found.y});
    }
    result.reason = space.gap.empty() ? found.gap : space.gap;
    if (!result.reason.empty())
        return;
    result.answer = found.y ? lst{*found.y, list_of(space.basis)} : lst{};
    result.status = found.y ? status::solved : status::impossible;
    result.reason = space.basis.size() + 1 == f.size()
                        ? "a full basis of solutions"
                        : "the Galois group allows no other Liouvillian solution";
}

} // namespace

equation_result solve_equation(exvector f, const ex& g, const ex& x) {
    const converted input(f, x);
    f.resize(static_cast<size_t>(linear_operator(input.images()).degree() + 1));
    if (f.empty())
        throw std::invalid_argument("every coefficient of the equation is zero");
    // A sign would count as a parameter, for whose true values the solutions may coincide,
    // or the order may drop.
    if (has_local_constant(input.whole()) && (f.size() > 2 || switches({f.back()}, x)))
        throw gave_up("a coefficient has different forms on different intervals");
    equation_result result;
    try {
        solve_into(result, f, g, x);
    } catch (const std::runtime_error& stop) { // gave_up, or a division by a hidden zero
        result.reason = stop.what();
    } catch (const interrupted& stop) {
        result.reason = stop.reason;
    }
    const overtime writing;
    const exvector solutions = transformed(result.basis, &equation_solution::y);
    result.assumed_nonzero = joined(assumed_nonzero(list_of(solutions), x), result.assumed_nonzero);
    return result;
}

} // namespace risch::liouvillian
