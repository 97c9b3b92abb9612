#include "telescoping/telescoper.h"

#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "ode/combinations.h"
#include "present/compact.h"
#include "present/simplify.h"
#include "strategy/relations.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"
#include "telescoping/reduction.h"

namespace risch::telescoping {
namespace {

/// An integrand need have no telescoper, so the search must end somewhere.
constexpr size_t highest_order = 12;

telescoper by_ansatz(const ex& f, const ex& x, const parameter_step& step) {
    std::string gap;
    for (exvector images{f}; images.size() <= highest_order + 1;
         images.push_back(step(images.back()))) {
        const parametric_result found = find_relations(images, x);
        if (!found.basis.empty()) {
            telescoper least{found.basis[0].coefficients, found.basis[0].integral, gap};
            while (least.coefficients.back().is_zero())
                least.coefficients.pop_back();
            return least;
        }
        small_step();
        spend();
        // A proof at one order covers the lower ones.
        gap =
            found.status == status::solved ? "" : "a lower order is not ruled out: " + found.reason;
    }
    throw gave_up("no equation up to the order " + std::to_string(highest_order) + " was found");
}

/// The telescoper of c*h from that of h, for a c that lacks x.
telescoper with_factor(const telescoper& of_h, const ex& c, const parameter_step& step) {
    const size_t count = of_h.coefficients.size();
    exvector moved{1 / c};
    while (moved.size() < count)
        moved.push_back(step(moved.back()));
    telescoper scaled{exvector(count), c * of_h.certificate, of_h.gap};
    for (size_t j = 0; j < count; ++j) {
        ex total = of_h.coefficients[j] * moved[step.is_shift ? j : 0];
        for (size_t i = j + 1; i < count && !step.is_shift; ++i)
            total += of_h.coefficients[i] * moved[i - j] * binomial(numeric(i), numeric(j));
        scaled.coefficients[j] = simplify(simplify_value(c * total, domain()), step.parameter);
    }
    rational_form form(list_of(scaled.coefficients));
    const elements p =
        transformed(scaled.coefficients, [&](const ex& e) { return form.convert(e); });
    const element unit = p.back().inverse();
    const element common = unit * common_denominator(combine_rows({unit}, {p}));
    scaled.coefficients = transformed(p, [&](const element& e) { return compact(e * common); });
    scaled.certificate *= compact(common);
    return scaled;
}

} // namespace

ex parameter_step::operator()(const ex& e) const {
    return is_shift ? at(e, parameter, parameter + 1) : derivative(e, parameter);
}

telescoper find_telescoper(const ex& f, const ex& x, const parameter_step& step) {
    if (f.is_zero())
        return {{1}, 0, {}};
    std::optional<telescoper> found = by_reduction(f, x, step);
    if (!found) {
        // A factor such as 1/tgamma(n) would bring constants with relations into the field.
        const auto [constant, rest] = split_constant_factor(f, x);
        if (is_rational_in(constant, step.parameter))
            found = by_ansatz(f, x, step);
        else
            found = with_factor(find_telescoper(rest, x, step), constant, step);
    }
    if (has_minus_sign(sized_expand(found->coefficients.back()))) {
        found->coefficients = transformed(found->coefficients, std::negate<>());
        found->certificate = -found->certificate;
    }
    return *found;
}

} // namespace risch::telescoping
