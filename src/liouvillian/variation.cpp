#include "liouvillian/variation.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/root_objects.h"
#include "kernel/linear_algebra.h"
#include "liouvillian/check.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
#include "strategy/search.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

#include <ginac-risch/functions.h>

namespace risch::liouvillian {
namespace {

/// In milliseconds of effort. The solution is at hand, and only its form is at stake.
constexpr std::uint64_t integration_effort = 500;
constexpr std::uint64_t wronskian_effort = 1000;

bool holds_curve(const ex& e, const ex& x) {
    return any_subexpression(e, [&](const ex& part) { return is_root_of(part) && part.has(x); });
}

/// The last column of the inverse of the Wronskian matrix.
exvector multipliers_in_tower(const exvector& basis, const ex& x) {
    // The formula holds for any constants, and symbols are easier to compute with than roots.
    exmap names;
    exmap values;
    for (const ex& root : subexpressions(list_of(basis), [&](const ex& e) {
             return !e.has(x) && (is_root_of(e) || is_complex_part(e));
         }))
        values[names[root] = symbol("r" + std::to_string(values.size()))] = root;
    const converted image(entries_of(replace(list_of(basis), names)), x);
    element_matrix wronskian{image.images()};
    while (wronskian.size() < basis.size())
        wronskian.push_back(transformed(wronskian.back(),
                                        [&](const element& y) { return image.whole().derive(y); }));
    const auto inverted = inverse(wronskian);
    if (!inverted)
        throw gave_up("the solutions that were found are not independent");
    return transformed(*inverted, [&](const elements& row) {
        return replace(present(row.back(), image.whole()), values);
    });
}

exvector multipliers_of(const exvector& basis, const ex& x) {
    if (basis.size() == 1)
        return {1 / basis[0]};
    if (basis.size() > 2)
        return multipliers_in_tower(basis, x);
    if (!holds_curve(list_of(basis), x))
        if (const auto found = runner().attempt("the Wronskian", wronskian_effort, [&] {
                return std::optional(multipliers_in_tower(basis, x));
            }))
            return *found;
    const ex wronskian = basis[0] * derivative(basis[1], x) - basis[1] * derivative(basis[0], x);
    return {-basis[1] / wronskian, basis[0] / wronskian};
}

/// 1/exp(w) as exp(-w), so that merge_powers joins it with the others.
ex without_reciprocal_exponentials(const ex& product) {
    ex result = 1;
    for (const ex& part : factors_of(product)) {
        const auto [base, exponent] = as_whole_power(part);
        result *= is_call_of(base, exp_record) ? exp(exponent * base.op(0)) : part;
    }
    return result;
}

} // namespace

ex antiderivative_of(const ex& f, const ex& x) {
    const auto [constant, integrand] = split_constant_factor(f, x);
    if (f.is_zero() || integrand.is_equal(1))
        return f * x;
    const auto found = runner().attempt("an integral in a solution", integration_effort, [&] {
        return holds_curve(f, x) ? std::nullopt
                                 : attempt(find_integral(split_constant_factor(f, x).variable_part,
                                                         x, answer_class::special));
    });
    if (found && found->is_solved() && !is_refuted({0, 1}, found->value, integrand, x))
        return scaled(constant, found->value);
    const bool is_proved = found && found->impossibility && !found->is_solved() &&
                           found->impossibility->is_about(integrand, x);
    return constant *
           (is_proved ? nonelementary_integral(integrand, x) : unevaluated_integral(integrand, x));
}

exvector vary_parameters(const exvector& basis, const exvector& right_sides, const ex& x) {
    if (right_sides.empty() || basis.empty())
        return right_sides;
    const exvector multipliers = multipliers_of(basis, x);
    return transformed(right_sides, [&](const ex& g) {
        ex y = 0;
        for (size_t i = 0; i < basis.size(); ++i)
            y += basis[i] *
                 antiderivative_of(
                     merge_powers(without_reciprocal_exponentials(multipliers[i] * g)), x);
        y = merge_powers(y);
        const bool may_cancel = any_subexpression(y, [&](const ex& e) {
            return e.has(x) && (is_a<GiNaC::add>(e) || is_trigonometric(e));
        });
        return may_cancel && !any_subexpression(y, is_left_over) ? simplify(y, x) : y;
    });
}

} // namespace risch::liouvillian
