#include "definite/guarded/removable_poles.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/root_objects.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// So many gaps between poles are searched for one that holds the argument.
constexpr int most_gaps = 4;

bool may_be_pole(const ex& z, const domain& known) {
    if (!has_symbols(z) || has_imaginary_unit(z) || known.has_integer(z) ||
        any_subexpression(z, is_bound_variable))
        return false;
    for (int k = 0; k <= most_gaps; ++k)
        if (known.sign(z + k) == 1)
            return k > 0 && known.sign(z + k - 1) != -1;
    return true;
}

/// What must not be one of 0, -1, -2, ...
exvector polar_arguments(const ex& e) {
    if (is_call_of(e, tgamma_record, psi_record))
        return {e.op(e.nops() - 1)};
    const auto terms =
        is_hypergeometric(e) ? record_of(e).hypergeometric_form(e) : hypergeometric_terms();
    return terms.size() == 1 ? terms[0].lower : exvector();
}

/// The sine of Pi*z up to its sign, without the whole part of z.
ex sine_of(const ex& z) {
    ex variable_part = 0;
    for (const ex& term : terms_of(sized_expand(z)))
        variable_part += as_rational(term) ? 0 : term;
    const int sign = has_minus_sign(variable_part) ? -1 : 1;
    const numeric constant = as_rational(sized_expand(sign * (z - variable_part))).value_or(0);
    const numeric fraction = mod(constant.numer(), constant.denom()) / constant.denom();
    const ex angle = sign * Pi * variable_part;
    return 2 * fraction == 1 ? ex(cos(angle)) : ex(sin(angle + Pi * fraction));
}

bool is_reciprocal(const ex& e) {
    return is_exactly_a<power>(e) && e.op(1).info(info_flags::negative);
}

void gather_conditions(const ex& e, const domain& known, exset& found) {
    if (is_reciprocal(e) && is_call_of(e.op(0), tgamma_record))
        return;
    for (const ex& z : polar_arguments(e))
        if (may_be_pole(z, known))
            found.insert(sine_of(z));
    for (const ex& operand : e)
        gather_conditions(operand, known, found);
}

} // namespace

exvector off_removable_poles(const ex& value, const domain& known) {
    exset found;
    gather_conditions(value, known, found);
    return transformed(sorted(found), [](const ex& sine) { return ex(sine != 0); });
}

bool may_meet_removable_pole(const ex& value, const domain& known) {
    return any_subexpression(value, [&](const ex& e) {
        if (is_reciprocal(e) && is_call_of(e.op(0), sin_record, cos_record, tan_record))
            return e.has(Pi) && has_symbols(e) && !known.sign(e.op(0));
        return any_of(polar_arguments(e), [&](const ex& z) { return may_be_pole(z, known); });
    });
}

} // namespace risch::definite
