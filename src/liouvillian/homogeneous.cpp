#include "liouvillian/homogeneous.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "domain/domain.h"
#include "liouvillian/closed_form.h"
#include "liouvillian/kovacic.h"
#include "liouvillian/new_variable.h"
#include "liouvillian/places.h"
#include "liouvillian/real_basis.h"
#include "liouvillian/variation.h"
#include "ode/combinations.h"
#include "ode/lode.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::liouvillian {
namespace {

/// In milliseconds of effort, for a search that proves nothing if it fails.
constexpr std::uint64_t field_effort = 2000;

class operator_solver {
public:
    operator_solver(converted& input, bool is_real)
        : input_(input), whole_(input.whole()), x_(whole_.x()), is_real_(is_real) {}

    /// For a monic operator.
    solution_basis solve(const linear_operator& a) {
        if (a.degree() == 0)
            return {{}, {}, {1}};
        solution_basis found = a.degree() == 1  ? solution_basis{{exponential(-a[0])}, {}, {}}
                               : is_rational(a) ? over_rational_functions(a)
                                                : over_tower(a);
        if (static_cast<long>(found.basis.size()) == a.degree())
            return {found.basis, {}, {1}};
        if (found.basis.empty())
            found.quotient =
                transformed(a.coefficients(), [&](const element& c) { return present(c, whole_); });
        if (found.gap.empty())
            found.gap = is_liouvillian(whole_) ? whole_.doubt_about(a.coefficients())
                                               : "a coefficient is not known to be Liouvillian";
        return found;
    }

    /// Those of all the factors that were solved.
    [[nodiscard]] const exvector& seams() const { return seams_; }

private:
    [[nodiscard]] bool is_rational(const linear_operator& a) const {
        return std::all_of(a.coefficients().begin(), a.coefficients().end(),
                           [&](const element& c) { return is_rational_function(c, whole_); });
    }

    [[nodiscard]] ex exponential(const element& rate) const {
        return is_rational_function(rate, whole_) && !has_local_constant(whole_)
                   ? exponential_of(rate, whole_)
                   : exp_of(antiderivative_of(present(rate, whole_), x_), x_);
    }

    [[nodiscard]] linear_operator adjoint(const linear_operator& a) const {
        linear_operator result;
        for (long i = a.degree(); i >= 0; --i)
            result = compose(polynomial::monomial(-1, 1), result, whole_.field()) + a[i];
        return result.monic();
    }

    /// Reduction of order, for a right factor with a full basis of solutions.
    solution_basis reduced(const linear_operator& a, const linear_operator& right,
                           const exvector& basis) {
        solution_basis found = solve(divide_right(a, right, whole_.field()).quotient);
        found.basis = joined(basis, vary_parameters(basis, found.basis, x_));
        return found;
    }

    solution_basis reduced(const linear_operator& a,
                           const std::vector<exponential_solution>& solutions) {
        exvector basis;
        for (const exponential_solution& y : solutions)
            basis = joined(std::move(basis), conjugates_of(y, whole_));
        if (is_real_)
            basis = real_basis(basis, x_);
        if (static_cast<long>(basis.size()) == a.degree())
            return {basis, {}, {}};
        return reduced(a, annihilator(solutions, whole_), basis);
    }

    solution_basis over_rational_functions(const linear_operator& a) {
        if (a.degree() == 2) {
            const auto solutions = rational_exponentials(a, whole_);
            if (!solutions.empty())
                return reduced(a, solutions);
            solution_basis found = kovacic_solutions(a, whole_);
            seams_ = joined(std::move(seams_), found.seams);
            return found;
        }
        const exponential_space right = exponential_solutions(a, whole_);
        if (!right.basis.empty())
            return reduced(a, right.basis);
        std::optional<solution_basis> found = as_symmetric_square(a);
        if (!found)
            found = by_left_factor(a);
        if (!found)
            return {{},
                    "an operator of order " + std::to_string(a.degree()) +
                        " is left, for which no factor of order 1 was found",
                    {}};
        take_note(found->gap, right.gap);
        return *found;
    }

    /// For a = left * right without exponential solutions, where those of left span its kernel. If
    /// right has no Liouvillian solution, one of a would lead to an exponential one.
    std::optional<solution_basis> by_left_factor(const linear_operator& a) {
        const linear_operator dual = adjoint(a);
        const exponential_space factors = exponential_solutions(dual, whole_);
        if (factors.basis.empty())
            return std::nullopt;
        const linear_operator dual_left = annihilator(factors.basis, whole_);
        const linear_operator right =
            adjoint(divide_right(dual, dual_left, whole_.field()).quotient);
        if (right.degree() == 0)
            return std::nullopt;
        solution_basis found = solve(right);
        found.quotient.clear();
        if (found.basis.empty())
            return found;
        const exvector images = solve(adjoint(dual_left)).basis;
        if (static_cast<long>(found.basis.size()) == right.degree())
            found.basis = joined(found.basis, vary_parameters(found.basis, images, x_));
        found.gap = "the solutions of a factor could not all be found";
        return found;
    }

    /// The solutions of z''' = 4*r*z' + 2*r'*z are the products of two of y'' = r*y.
    std::optional<solution_basis> as_symmetric_square(const linear_operator& a) {
        if (a.degree() != 3)
            return std::nullopt;
        const linear_operator normal = twist(a, a[2] / -3, whole_.field());
        if (whole_.derive(normal[1]) != 2 * normal[0])
            return std::nullopt;
        const linear_operator root(elements{normal[1] / 4, 0, 1});
        solution_basis found = solve(twist(root, a[2] / 6, whole_.field()));
        if (const exvector y = found.basis; y.size() == 2)
            found.basis =
                transformed(exvector{y[0] * y[0], y[0] * y[1], y[1] * y[1]}, merge_powers);
        return found;
    }

    solution_basis over_tower(const linear_operator& a) {
        const element shift = a[a.degree() - 1] / -a.degree();
        const linear_operator normal = twist(a, shift, whole_.field());
        std::optional<solution_basis> found = is_rational(normal) ? std::nullopt : by_change(a);
        if (found)
            return *found;
        if (!shift.is_zero())
            found = is_rational(normal) ? solve(normal) : by_change(normal);
        if (found) {
            const ex size = found->basis.empty() ? 1 : exponential(shift);
            for (ex& y : found->basis)
                y = merge_powers(size * y);
            found->quotient.clear();
            return *found;
        }
        if (const linear_operator right = rational_factor(a); right.degree() > 0) {
            const exvector basis = solve(right).basis;
            if (static_cast<long>(basis.size()) == right.degree())
                return reduced(a, right, basis);
        }
        const auto space = runner().attempt("solutions in the field", field_effort, [&] {
            return std::optional(solve_lode(a, {}, whole_.field()));
        });
        if (!space || space->basis.empty())
            return {{}, "no change of variable makes the coefficients rational", {}};
        const element y = space->basis[0].y;
        return reduced(a, polynomial(elements{-whole_.derive(y) / y, 1}), {present(y, whole_)});
    }

    std::optional<solution_basis> by_change(const linear_operator& a) {
        const auto changed = in_new_variable(a, input_);
        if (!changed)
            return std::nullopt;
        solution_basis found = solve_homogeneous(changed->coefficients, changed->u);
        seams_ = joined(std::move(seams_), transformed(found.seams, changed->pulled_back));
        if (changed->turns && any_subexpression(list_of(found.basis), is_root_of))
            seams_.push_back(*changed->turns);
        for (ex& y : found.basis) {
            y = merge_powers(changed->pulled_back(y));
            if (any_subexpression(y, is_circular) && !any_subexpression(y, is_root_of) &&
                !any_subexpression(y, is_left_over))
                y = simplify(y, x_);
        }
        found.quotient.clear();
        if (!changed->keeps_proofs)
            found.gap = "the change of variable may have no Liouvillian inverse";
        return found;
    }

    /// The greatest right factor over the rational functions: that of the operators which stand at
    /// the monomials in the other generators.
    [[nodiscard]] linear_operator rational_factor(const linear_operator& a) const {
        const variable d = whole_.variables().add_variable(symbol());
        const element cleared = a.at(whole_.variables().get(d)).numerator();
        variable_set others = whole_.generator_variables() & cleared.variables();
        others.reset(x_variable);
        linear_operator common;
        for (const monomial_term& term : split_by_monomials(cleared, members(others)))
            for (linear_operator next(term.coefficient, d); !next.is_zero();)
                common = std::exchange(next, divide_right(common, next, whole_.field()).remainder);
        return common.monic();
    }

    converted& input_;
    const tower& whole_;
    ex x_;
    bool is_real_;
    exvector seams_;
};

/// y without its constant factor, be it in front or in each term.
ex primitive_multiple(const ex& y, const ex& x) {
    ex core = split_constant_factor(with_common_factor(y, x), x).variable_part;
    if (!is_a<GiNaC::add>(core))
        return core;
    numeric content = 0;
    for (const ex& term : core) {
        const numeric c = coefficient_of(term);
        content = common_measure(content, c.is_rational() ? c : 1);
    }
    return core / content;
}

} // namespace

solution_basis solve_homogeneous(const exvector& f, const ex& x) {
    converted input(f, x);
    const linear_operator a = linear_operator(input.images()).monic();
    const bool is_real = std::none_of(f.begin(), f.end(), has_imaginary_unit);
    operator_solver solver(input, is_real);
    solution_basis found = solver.solve(a);
    found.seams = solver.seams();
    erase_if(found.seams, [&](const ex& e) { return domain().strict_sign(e, x).has_value(); });
    if (is_real)
        found.basis = real_basis(found.basis, x);
    for (ex& y : found.basis)
        y = primitive_multiple(y, x);
    return found;
}

bool has_local_constant(const tower& whole) {
    return any_of(members(whole.constants().opaques()),
                  [&](variable v) { return whole.variables().value(v).has(whole.x()); });
}

bool is_liouvillian(const tower& whole) {
    return std::none_of(
        whole.generators().begin(), whole.generators().end(),
        [](const generator& step) { return step.kind == generator_kind::differential; });
}

} // namespace risch::liouvillian
