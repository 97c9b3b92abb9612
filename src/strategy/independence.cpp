#include "strategy/independence.h"

#include "field/family.h"
#include "ode/combinations.h"
#include "ode/rde.h"
#include "present/present.h"
#include "structure/converter.h"
#include "support/lists.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

/// Theorem 15 for the primitives  sum over j of forms[i][j]*t[j]  of w[i]. A relation counts only
/// if it lacks the generators that were added to the field in question.
independence_result apply_theorem(const elements& w, const element_matrix& forms,
                                  const variable_set& added, const tower& whole) {
    solution_space space = solve_rde(0, w, whole.field());
    echelonize(space);
    independence_result result;
    result.reason = space.gap.empty() ? whole.doubt_about(w) : space.gap;
    for (const solution& found : space.basis) {
        if (all_zero(found.c))
            continue;
        const elements coefficients = combine_rows(found.c, forms);
        if (((variables_of(coefficients) | found.y.variables()) & added).any()) {
            result.reason = "they are related over a field with further integrals of the kernels";
            continue;
        }
        primitive_relation& relation = result.relations.emplace_back();
        for (const element& c : coefficients)
            relation.coefficients.push_back(present(c, whole));
        relation.value = present(found.y, whole);
    }
    if (!result.relations.empty()) {
        result.status = status::impossible;
        result.reason = "a combination of them lies in the field";
    } else if (result.reason.empty()) {
        result.status = status::solved;
        result.reason = "no combination of their derivatives has an integral in the field";
    }
    return result;
}

/// An integral of a. The tower grows by it if it has to, and those generators enter added.
element adjoin_integral(const element& a, converted& image, variable_set& added) {
    const tower& whole = image.whole();
    if (const auto found = particular_solution(solve_rde(0, {a}, image.field())))
        return found->y;
    const variable_set before = whole.generator_variables();
    element integral = image.convert(unevaluated_integral(present(a, whole), whole.x()));
    added |= whole.generator_variables() & ~before;
    return integral;
}

} // namespace

independence_result test_primitives(const exvector& w, const exvector& base, const ex& x) {
    const converted image(joined(w, base), x);
    element_matrix units(w.size(), elements(w.size()));
    for (size_t i = 0; i < w.size(); ++i)
        units[i][i] = 1;
    elements slopes = image.images();
    slopes.resize(w.size());
    return apply_theorem(slopes, units, {}, image.whole());
}

independence_result test_iterated_integrals(const exvector& a, const exvector& base, const ex& x) {
    converted image(joined(a, base), x);
    variable_set added;
    element_matrix b(a.size(), elements(a.size()));
    elements slopes(a.size());
    for (size_t i = 0; i < a.size(); ++i) {
        b[i][i] = 1;
        for (size_t j = i; j > 0; --j)
            b[i][j - 1] = -adjoin_integral(image[j] * b[i][j], image, added);
        slopes[i] = b[i][0] * image[0];
    }
    return apply_theorem(slopes, b, added, image.whole());
}

} // namespace risch
