#include "subfield/relations.h"

#include "subfield/symmetry.h"
#include "subfield/writing.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

galois_group_result galois_group(const subfield& top, const subfield& middle,
                                 const subfield& base) {
    const tower& whole = top.whole();
    ring& variables = whole.variables();
    galois_group_result group;
    group.status = status::solved;
    variable_set shifted;
    variable_set scaled;
    triangular_set unknowns;
    for (const auto& [t, g] : top.generators()) {
        if (base.holds(g))
            continue;
        const element slope = whole.derive(g);
        const bool is_primitive = base.holds(slope);
        const ex shown = written_generator(g, whole);
        if (variables.is_algebraic(t))
            throw gave_up("the field needs the algebraic generator " + to_text(shown));
        if (!is_primitive && !base.holds(slope / g))
            throw gave_up(to_text(shown) + " is neither an antiderivative nor the exponential of "
                                           "an integral over the base");
        variable_set& kind = is_primitive ? shifted : scaled;
        kind.set(static_cast<size_t>(t));
        const symbol name((is_primitive ? "c" : "m") + std::to_string(kind.count()));
        unknowns[t] = variables.get(variables.add_variable(name));
        group.action.emplace_back(shown == (is_primitive ? shown + name : shown * name));
    }
    linear_forms forms(whole, shifted);
    power_products products(whole, scaled);
    for (const auto& entry : middle.generators()) {
        const element fixed = top.rewrite(entry.second);
        forms.add(fixed);
        products.add(fixed);
    }
    for (const auto& entry : forms.basis())
        group.equations.emplace_back(to_expression(substitute(entry.second, unknowns)) == 0);
    for (const auto& entry : products.basis())
        group.equations.emplace_back(to_expression(substitute(entry.second, unknowns)) == 1);
    group.dimension = group.action.size() - group.equations.size();
    return group;
}

} // namespace risch
