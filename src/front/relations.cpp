#include "front/relations.h"

#include "front/dispatch.h"
#include "integrate/parametric.h"
#include "numeric/check.h"
#include "present/present.h"
#include "structure/converter.h"
#include "support/budget.h"

namespace risch {

using GiNaC::ex;
using GiNaC::exvector;

namespace {

/// The multiple of a combination whose constants have no denominator.
parametric_relation written(const integrable_combination& found, const tower& whole) {
    element scale = 1;
    for (const element& c : found.c)
        scale = lcm(scale, c.denominator());
    parametric_relation relation;
    relation.coefficients.reserve(found.c.size());
    for (const element& c : found.c)
        relation.coefficients.push_back(c.is_zero() ? 0 : present(c * scale, whole));
    antiderivative integral;
    integral.add(found.integral, scale);
    relation.integral = present(integral, whole);
    return relation;
}

/// A constant of the tower may be constant only locally, as csgn(x) is.
bool holds_everywhere(const parametric_relation& relation, const exvector& f, const ex& x) {
    exvector terms;
    terms.reserve(f.size());
    for (size_t i = 0; i < f.size(); ++i) {
        if (relation.coefficients[i].has(x))
            return false;
        terms.push_back(relation.coefficients[i] * f[i]);
    }
    return check_antiderivative(GiNaC::add(terms), relation.integral, x) != check_result::differs;
}

/// The relations in the tower of all integrands; the reason is empty if they are complete.
parametric_result relations_in_tower(const exvector& f, const ex& x) {
    const converted image(f, x);
    const integrable_space space = integrate_parametric(image.images(), image.field());
    parametric_result result;
    result.reason = space.gap.empty() ? image.whole().doubt_about(image.images()) : space.gap;
    for (const integrable_combination& found : space.basis) {
        parametric_relation relation = written(found, image.whole());
        if (holds_everywhere(relation, f, x))
            result.basis.push_back(std::move(relation));
        else
            result.reason = "a relation does not hold on every branch";
    }
    if (result.reason.empty() || result.basis.size() == f.size()) {
        result.status = status::solved;
        result.reason =
            result.basis.size() == f.size() ? "each has an integral" : space.obstruction;
    }
    return result;
}

} // namespace

parametric_result find_relations(const exvector& f, const ex& x) {
    try {
        return relations_in_tower(f, x);
    } catch (const gave_up& stop) {
        return {status::undecided, {}, stop.what(), {}};
    }
}

} // namespace risch
