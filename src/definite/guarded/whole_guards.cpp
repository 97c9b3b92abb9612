#include "definite/guarded/whole_guards.h"

#include "catalog/catalog.h"
#include "catalog/integers.h"
#include "definite/conditions.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

bool fails_for_some_integer(const guard& parts, const domain& known) {
    return known.has_integer(list_of(parts.conditions)) || may_meet_gamma_pole(parts.form, known);
}

exvector away_from_zeta_poles(const ex& form, const domain& known) {
    const auto is_zeta = [](const ex& e) {
        return (is_call_of(e, zeta_record) || function_name(e) == "zetaderiv") && has_symbols(e);
    };
    exvector conditions;
    for (const ex& call : subexpressions(form, is_zeta)) {
        const ex u = call.op(call.nops() - 1);
        if (!is_a<lst>(u) && !known.strict_sign(u - 1, list_of(symbols_of(u))))
            conditions.emplace_back(u - 1 != 0);
    }
    return conditions;
}

exvector assumptions_of(const domain& known) {
    return joined(transformed(known.integers(), integer),
                  transformed(known.positives(), [](const ex& w) { return ex(w > 0); }));
}

void add_assumptions(guard& parts, const domain& known) {
    const exvector parameters = free_symbols(parts.source);
    const auto is_parameter = [&](const ex& s) { return is_among(s, parameters); };
    for (const ex& condition : assumptions_of(known))
        if (any_of(symbols_of(condition), is_parameter) && !is_among(condition, parts.conditions))
            parts.conditions.push_back(condition);
    for (const ex& parameter : parameters)
        if (!is_among(parameter, parts.reals))
            parts.reals.push_back(parameter);
}

domain assumptions_left(const guard& parts, const exmap& values) {
    const auto is_whole = [](const ex& condition) { return is_call_of(condition, integer_record); };
    domain known = exact_domain();
    if (none_of(parts.conditions, is_whole))
        return known;
    try {
        for (const ex& condition : parts.conditions) {
            const ex left = substituted(condition, values);
            if (!has_symbols(left) || has_imaginary_unit(left))
                continue;
            if (is_whole(left))
                known.assume_integer(left.op(0));
            else if (left.info(info_flags::relation_greater))
                known.assume_positive(left.lhs() - left.rhs());
        }
    } catch (const std::logic_error&) { // a contradiction, or a pole
        return exact_domain();
    }
    return known;
}

} // namespace risch::definite
